//! The oscillator and the rate of the PWM slots (sections 7.4, 9.27 and 9.29).

use rust_hdl::prelude::*;

use crate::cdc::Synchronizer;
use crate::time::{PhaseAccumulator, increment};

/// The internal source runs at 16 times the datasheet's 726 kHz, which keeps the slots' jitter below 0.1 us.
const SOURCE_HZ: f64 = 726_000.0 * 16.0;
/// With 64 lines.
const FRAME_HZ: [f64; 8] = [70.0, 78.5, 88.5, 100.0, 115.0, 130.0, 140.0, 157.5];
const STEPS: [f64; 4] = [9.0, 9.0, 12.0, 15.0];

/// One tick for each PWM slot, so that the line rate does not depend on the number of steps.
#[derive(LogicBlock)]
pub struct Oscillator {
    pub clock: Signal<In, Clock>,
    /// The code of the frame frequency.
    pub rate: Signal<In, Bits<3>>,
    /// The code of the number of steps.
    pub pwm: Signal<In, Bits<2>>,
    /// High: `cl` replaces the internal source.
    pub use_cl: Signal<In, Bit>,
    /// Asynchronous.
    pub cl: Signal<In, Bit>,
    /// High: the rising edges of `bench_tick` are the ticks.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// High for one cycle.
    pub tick: Signal<Out, Bit>,
    source: PhaseAccumulator<12>,
    source_step: Constant<Bits<12>>,
    external: Synchronizer<Bit>,
    was_high: DFF<Bit>,
    steps: ROM<Bits<16>, 5>,
    step: DFF<Bits<16>>,
    slots: PhaseAccumulator<16>,
    outside: Signal<Local, Bit>,
    outside_rose: Signal<Local, Bit>,
}

impl Oscillator {
    pub fn new(clock_hz: u64) -> Self {
        let step = |code: usize| (code.to_bits(), increment(FRAME_HZ[code % 8] * 64.0 * STEPS[code / 8], SOURCE_HZ));
        Oscillator {
            clock: Default::default(),
            rate: Default::default(),
            pwm: Default::default(),
            use_cl: Default::default(),
            cl: Default::default(),
            use_bench: Default::default(),
            bench_tick: Default::default(),
            tick: Default::default(),
            source: Default::default(),
            source_step: Constant::new(increment(SOURCE_HZ, clock_hz as f64)),
            external: Default::default(),
            was_high: Default::default(),
            steps: ROM::new((0..32).map(step).collect()),
            step: Default::default(),
            slots: Default::default(),
            outside: Default::default(),
            outside_rose: Default::default(),
        }
    }
}

impl Logic for Oscillator {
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
        self.outside_rose.next = self.outside.val() && !self.was_high.q.val();

        self.steps.address.next = (bit_cast::<5, 2>(self.pwm.val()) << 3) | bit_cast::<5, 3>(self.rate.val());
        self.slots.increment.next = self.step.q.val();
        if self.use_cl.val() {
            self.step.d.next = self.steps.data.val() << 4;
            self.slots.advance.next = self.outside_rose.val();
        } else {
            self.step.d.next = self.steps.data.val();
            self.slots.advance.next = self.source.rose.val();
        }
        if self.use_bench.val() {
            self.tick.next = self.outside_rose.val();
        } else {
            self.tick.next = self.slots.rose.val();
        }
    }
}
