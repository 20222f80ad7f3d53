//! A chip's oscillator: one tick for each PWM slot, or for each line of a chip without shades.

use std::ops::Range;

use rust_hdl::prelude::*;

use super::{PhaseAccumulator, increment};
use crate::cdc::Synchronizer;

/// The internal source runs this many times faster than the chip's oscillator, which keeps the slots' jitter small.
const OVERSAMPLING: f64 = 16.0;

/// Makes the scan's tick, at any of up to 2^CODE rates, from the chip's oscillator or from a clock that replaces it.
///
/// A chip with one rate takes a `SlotClock<1, N>` with the codes `0..1`. A rate is rounded to a multiple of 16 / 2^N of
/// the oscillator's, and the oscillator's to a multiple of 1/65536 of the system clock's.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct SlotClock<const CODE: usize, const N: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// Chooses the rate, from the next cycle.
    pub code: Signal<In, Bits<CODE>>,
    /// High if `cl` replaces the oscillator.
    pub use_cl: Signal<In, Bit>,
    /// The external clock; asynchronous. Each level lasts at least a cycle.
    pub cl: Signal<In, Bit>,
    /// High if the rising edges of `bench_tick` are the ticks; static.
    pub use_bench: Signal<In, Bit>,
    /// The bench's tick; on the system clock.
    pub bench_tick: Signal<In, Bit>,
    /// High for one cycle in each slot.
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
    /// `slot_hz` gives the rate for each of the `codes`, with the oscillator or `cl` at `oscillator_hz`. A rate is at
    /// most half of that, and that at most 1/32 of `clock_hz`.
    ///
    /// The oscillator is rounded to a step of `clock_hz` / 65,536, so one below 100 kHz wants a [`PhaseAccumulator`] instead.
    pub fn new(clock_hz: u64, oscillator_hz: f64, codes: Range<usize>, slot_hz: impl Fn(usize) -> f64) -> Self {
        let source_hz = oscillator_hz * OVERSAMPLING;
        let step = |code: usize| (code.to_bits(), increment(slot_hz(code), source_hz));
        with_defaults!(SlotClock {
            source_step: Constant::new(increment(source_hz, clock_hz as f64)),
            steps: ROM::new(codes.map(step).collect()),
        })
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// 48 lines in 480 periods of a 32 kHz oscillator (PCD8544, section 12), and twice that rate for code 1.
    fn oscillator() -> Harness<SlotClock<1, 16>> {
        harness!(SlotClock::new(1_024_000, 32_000.0, 0..2, |code| [3200.0, 6400.0][code]))
    }

    fn ticks(oscillator: &mut Harness<SlotClock<1, 16>>, cycles: usize) -> usize {
        oscillator.record(cycles, |oscillator| oscillator.tick.val()).into_iter().filter(|&tick| tick).count()
    }

    #[test]
    fn the_code_chooses_the_rate() {
        for (code, in_2_5_ms) in [(0, 8), (1, 16)] {
            let mut oscillator = oscillator();
            oscillator.code.next = code.into();
            assert_eq!(ticks(&mut oscillator, 2560), in_2_5_ms);
        }
    }

    #[test]
    fn an_external_clock_is_divided_as_the_oscillator_is() {
        let mut oscillator = oscillator();
        oscillator.use_cl.next = true;
        let half_period = |half| {
            oscillator.cl.next = half % 2 == 0;
            ticks(&mut oscillator, 2)
        };
        assert_eq!((0..2 * 480).map(half_period).sum::<usize>(), 48);
    }

    #[test]
    fn on_the_bench_only_the_rising_edges_of_its_tick_count() {
        let mut oscillator = oscillator();
        (oscillator.use_bench.next, oscillator.bench_tick.next) = (true, true);
        assert_eq!(ticks(&mut oscillator, 400), 1);
    }
}
