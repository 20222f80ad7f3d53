//! The oscillator and the CL pin (section 9.27).

use rust_hdl::prelude::*;

use super::settings::{Basic, Persistent};
use crate::time::SlotClock;

const OSCILLATOR_HZ: f64 = 726_000.0;
/// The frame rates with 64 lines.
const FRAME_HZ: [f64; 8] = [70.0, 78.5, 88.5, 100.0, 115.0, 130.0, 140.0, 157.5];
/// The slots in a line, for each PWM code.
pub const SLOTS: [f64; 4] = [9.0, 9.0, 12.0, 15.0];

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Oscillator {
    pub clock: Signal<In, Clock>,
    pub basic: Signal<In, Basic>,
    pub persistent: Signal<In, Persistent>,
    /// Asynchronous.
    pub cl: Signal<In, Bit>,
    /// High: the rising edges of `bench_tick` are the ticks.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// High while the oscillator is on and the chip is awake.
    pub running: Signal<Out, Bit>,
    /// High while the display is off or the oscillator stands still.
    pub blank: Signal<Out, Bit>,
    /// High for one cycle in each PWM slot.
    pub tick: Signal<Out, Bit>,
    slots: SlotClock<5, 16>,
}

impl Oscillator {
    pub fn new(clock_hz: u64) -> Self {
        let slot_hz = |code: usize| FRAME_HZ[code % 8] * 64.0 * SLOTS[code / 8];
        with_defaults!(Oscillator { slots: SlotClock::new(clock_hz, OSCILLATOR_HZ, 0..32, slot_hz) })
    }
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, slots);
        self.running.next = self.persistent.val().oscillator && !self.persistent.val().asleep;
        self.blank.next = !self.persistent.val().display_on || !self.running.val();
        self.slots.code.next =
            (bit_cast::<5, 2>(self.basic.val().pwm) << 3) | bit_cast::<5, 3>(self.persistent.val().frame_rate);
        self.slots.use_cl.next = self.persistent.val().external_clock;
        self.slots.cl.next = self.cl.val();
        self.slots.use_bench.next = self.use_bench.val();
        self.slots.bench_tick.next = self.bench_tick.val();
        self.tick.next = self.slots.tick.val();
    }
}
