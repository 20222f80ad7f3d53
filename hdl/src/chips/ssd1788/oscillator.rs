//! The oscillator and the CL pin (sections 6.21, 7.6 and 9.29, table 14).

use rust_hdl::prelude::*;

use super::settings::Screen;
use crate::time::{PhaseAccumulator, SlotClock, increment};

const OSCILLATOR_HZ: f64 = 477_360.0;
/// With 68 lines.
const FRAME_HZ: [f64; 16] =
    [60.5, 62.5, 64.5, 66.5, 68.0, 71.0, 73.5, 76.5, 78.0, 81.5, 85.0, 89.0, 93.0, 98.0, 103.5, 111.0];
/// For each gray method.
const SLOTS: [f64; 4] = [15.0, 1.0, 4.0, 4.0];

/// With the oscillator off, the scan runs on CL for as long as that has a clock.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Oscillator {
    pub clock: Signal<In, Clock>,
    pub screen: Signal<In, Screen>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// Asynchronous.
    pub cl_in: Signal<In, Bit>,
    /// High: the rising edges of `bench_tick` are the ticks.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// Registered.
    pub cl_out: Signal<Out, Bit>,
    /// High while the chip is awake and has a clock; low within 2 ms after CL has stopped.
    pub running: Signal<Out, Bit>,
    /// High while the oscillator itself runs.
    pub oscillating: Signal<Out, Bit>,
    /// High for one cycle in each PWM slot.
    pub tick: Signal<Out, Bit>,
    slots: SlotClock<6, 20>,
    wave: PhaseAccumulator<16>,
    wave_step: Constant<Bits<16>>,
    /// Whether CL has risen in this millisecond, and in the one before.
    cl_seen: DFF<Bits<2>>,
}

impl Oscillator {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(Oscillator {
            slots: SlotClock::new(clock_hz, OSCILLATOR_HZ, 0..64, |code| FRAME_HZ[code % 16] * 68.0 * SLOTS[code / 16]),
            wave_step: Constant::new(increment(OSCILLATOR_HZ, clock_hz as f64)),
        })
    }
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, slots, wave);
        dff_setup!(self, clock, cl_seen);
        self.wave.advance.next = !self.screen.val().asleep;
        self.wave.increment.next = self.wave_step.val();
        self.cl_out.next = self.wave.wave.val();

        self.slots.code.next =
            (bit_cast::<6, 2>(self.screen.val().gray_method) << 4) | bit_cast::<6, 4>(self.screen.val().frame_rate);
        self.slots.use_cl.next = !self.screen.val().oscillator;
        self.slots.cl.next = self.cl_in.val();
        self.slots.use_bench.next = self.use_bench.val();
        self.slots.bench_tick.next = self.bench_tick.val();
        self.tick.next = self.slots.tick.val();

        if self.screen.val().oscillator || self.use_bench.val() {
            self.cl_seen.d.next = 0.into();
        } else if self.slots.cl_rose.val() {
            self.cl_seen.d.next = 3.into();
        } else if self.ms.val() {
            self.cl_seen.d.next = self.cl_seen.q.val() >> 1;
        }
        self.oscillating.next = self.screen.val().oscillator && !self.screen.val().asleep;
        self.running.next =
            !self.screen.val().asleep && (self.screen.val().oscillator || self.cl_seen.q.val().get_bit(0));
    }
}
