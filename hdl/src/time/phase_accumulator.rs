//! Makes any rate from another, exact on average.

use rust_hdl::prelude::*;

/// The increment with which an `N`-bit accumulator that advances at `from_hz` overflows at `to_hz`.
pub fn increment<const N: usize>(to_hz: f64, from_hz: f64) -> Bits<N> {
    bits((to_hz / from_hz * (1u64 << N) as f64).round() as u64)
}

/// A square wave of `increment` / 2^N periods for each cycle in which `advance` is high.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct PhaseAccumulator<const N: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High in each cycle in which `increment` is added.
    pub advance: Signal<In, Bit>,
    /// The step of the phase, at most 2^(N-1); valid with `advance`.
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
        with_defaults!(PhaseAccumulator { half: Constant::new(bits(1 << (N - 1))) })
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn a_rate_that_does_not_divide_the_clock_is_exact_on_average() {
        let mut accumulator = harness!(PhaseAccumulator::<6>::default());
        accumulator.increment.next = increment(3.0, 32.0);
        for (advance, periods) in [(false, 0), (true, 9)] {
            accumulator.advance.next = advance;
            let edges = accumulator.record(96, |accumulator| accumulator.rose.val());
            assert_eq!(edges.into_iter().filter(|&rose| rose).count(), periods);
        }
    }
}
