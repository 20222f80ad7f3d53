//! Makes any rate from another, exact on average.

use rust_hdl::prelude::*;

/// The increment with which an `N`-bit accumulator that advances at `from_hz` overflows at `to_hz`.
pub fn increment<const N: usize>(to_hz: f64, from_hz: f64) -> Bits<N> {
    bits((to_hz / from_hz * (1u64 << N) as f64).round() as u64)
}

/// A square wave of `increment` / 2^N periods for each cycle in which `advance` is high.
#[derive(LogicBlock, Fields)]
pub struct PhaseAccumulator<const N: usize> {
    pub clock: Signal<In, Clock>,
    pub advance: Signal<In, Bit>,
    /// At most 2^(N-1).
    pub increment: Signal<In, Bits<N>>,
    /// The wave; registered, and low at power-on.
    pub wave: Signal<Out, Bit>,
    /// High in the first cycle of each high half.
    pub rose: Signal<Out, Bit>,
    phase: DFF<Bits<N>>,
    was_high: DFF<Bit>,
    half: Constant<Bits<N>>,
}

impl<const N: usize> Default for PhaseAccumulator<N> {
    fn default() -> Self {
        PhaseAccumulator {
            clock: Default::default(),
            advance: Default::default(),
            increment: Default::default(),
            wave: Default::default(),
            rose: Default::default(),
            phase: Default::default(),
            was_high: Default::default(),
            half: Constant::new(bits(1 << (N - 1))),
        }
    }
}

impl<const N: usize> Logic for PhaseAccumulator<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, phase, was_high);
        if self.advance.val() {
            self.phase.d.next = self.phase.q.val() + self.increment.val();
        }
        self.wave.next = (self.phase.q.val() & self.half.val()).any();
        self.was_high.d.next = self.wave.val();
        self.rose.next = self.wave.val() && !self.was_high.q.val();
    }
}
