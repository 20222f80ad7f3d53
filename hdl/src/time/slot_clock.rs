//! The oscillator of a chip with shades: one tick for each PWM slot.

use std::ops::Range;

use rust_hdl::prelude::*;

use super::{PhaseAccumulator, increment};
use crate::cdc::Synchronizer;

/// The internal source runs this many times faster than the chip's oscillator, which keeps the slots' jitter small.
const OVERSAMPLING: f64 = 16.0;

/// Makes any of up to 2^CODE rates, to `N` bits, from the chip's oscillator or from a clock that replaces it.
#[derive(LogicBlock, Fields)]
pub struct SlotClock<const CODE: usize, const N: usize> {
    pub clock: Signal<In, Clock>,
    /// Chooses the rate.
    pub code: Signal<In, Bits<CODE>>,
    /// High: `cl` replaces the internal source.
    pub use_cl: Signal<In, Bit>,
    /// Asynchronous.
    pub cl: Signal<In, Bit>,
    /// High: the rising edges of `bench_tick` are the ticks.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// High for one cycle.
    pub tick: Signal<Out, Bit>,
    /// High for one cycle after each rising edge of `cl`, or with `use_bench` of `bench_tick`.
    pub cl_rose: Signal<Out, Bit>,
    source: PhaseAccumulator<12>,
    source_step: Constant<Bits<12>>,
    external: Synchronizer<Bit>,
    was_high: DFF<Bit>,
    steps: ROM<Bits<N>, CODE>,
    step: DFF<Bits<N>>,
    slots: PhaseAccumulator<N>,
    outside: Signal<Local, Bit>,
}

impl<const CODE: usize, const N: usize> SlotClock<CODE, N> {
    /// `slot_hz` gives the rate for each of the `codes`, with the oscillator or `cl` at `oscillator_hz`.
    pub fn new(clock_hz: u64, oscillator_hz: f64, codes: Range<usize>, slot_hz: impl Fn(usize) -> f64) -> Self {
        let source_hz = oscillator_hz * OVERSAMPLING;
        let step = |code: usize| (code.to_bits(), increment(slot_hz(code), source_hz));
        SlotClock {
            clock: Default::default(),
            code: Default::default(),
            use_cl: Default::default(),
            cl: Default::default(),
            use_bench: Default::default(),
            bench_tick: Default::default(),
            tick: Default::default(),
            cl_rose: Default::default(),
            source: Default::default(),
            source_step: Constant::new(increment(source_hz, clock_hz as f64)),
            external: Default::default(),
            was_high: Default::default(),
            steps: ROM::new(codes.map(step).collect()),
            step: Default::default(),
            slots: Default::default(),
            outside: Default::default(),
        }
    }
}

impl<const CODE: usize, const N: usize> Logic for SlotClock<CODE, N> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, source, external, was_high, step, slots);
        self.source.advance.next = true;
        self.source.increment.next = self.source_step.val();
        self.external.raw.next = self.cl.val();
        if self.use_bench.val() {
            self.outside.next = self.bench_tick.val();
        } else {
            self.outside.next = self.external.level.val();
        }
        self.was_high.d.next = self.outside.val();
        self.cl_rose.next = self.outside.val() && !self.was_high.q.val();

        self.steps.address.next = self.code.val();
        self.slots.increment.next = self.step.q.val();
        if self.use_cl.val() {
            self.step.d.next = self.steps.data.val() << 4;
            self.slots.advance.next = self.cl_rose.val();
        } else {
            self.step.d.next = self.steps.data.val();
            self.slots.advance.next = self.source.rose.val();
        }
        if self.use_bench.val() {
            self.tick.next = self.cl_rose.val();
        } else {
            self.tick.next = self.slots.rose.val();
        }
    }
}
