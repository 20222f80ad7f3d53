//! The line rate ("Clock & timing generator").

use rust_hdl::prelude::*;

use super::settings::Screen;
use crate::time::SlotClock;

const LINE_HZ: [f64; 4] = [14_000.0, 16_100.0, 18_400.0, 21_000.0];
const TRIMS: [f64; 4] = [1.0, 0.9, 1.1, 1.2];
const SLOTS: f64 = 4.0;
/// The datasheet gives none; any that is well above the slots' rate will do.
const OSCILLATOR_HZ: f64 = 500_000.0;

/// From the low end, a code has the line rate, its trim, a 1 for 32 shades, and the divider, which is 1 to 3.
fn slot_hz(code: usize) -> f64 {
    let scale = if code & 0x10 == 0 { 0.7 } else { 1.0 } / (code >> 5) as f64;
    LINE_HZ[code & 3] * TRIMS[code >> 2 & 3] * scale * SLOTS
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Oscillator {
    pub clock: Signal<In, Clock>,
    pub screen: Signal<In, Screen>,
    /// The OTP's change to the line rate.
    pub trim: Signal<In, Bits<2>>,
    /// The mux rate, less one.
    pub last_line: Signal<In, Bits<7>>,
    /// High: the rising edges of `bench_tick` are the ticks.
    pub use_bench: Signal<In, Bit>,
    pub bench_tick: Signal<In, Bit>,
    /// High for one cycle in each PWM slot.
    pub tick: Signal<Out, Bit>,
    /// What a low mux rate divides the line rate by; combinational.
    pub divider: Signal<Out, Bits<2>>,
    slots: SlotClock<7, 18>,
}

impl Oscillator {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(Oscillator { slots: SlotClock::new(clock_hz, OSCILLATOR_HZ, 1 << 5..4 << 5, slot_hz) })
    }
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, slots);
        if self.last_line.val() < 16 {
            self.divider.next = 3.into();
        } else if self.last_line.val() < 28 {
            self.divider.next = 2.into();
        } else {
            self.divider.next = 1.into();
        }
        self.slots.code.next = ((bit_cast::<7, 2>(self.divider.val()) << 5)
            | (bit_cast::<7, 2>(self.trim.val()) << 2)
            | bit_cast::<7, 2>(self.screen.val().line_rate))
        .replace_bit(4, self.screen.val().all_shades);
        self.slots.use_cl.next = false;
        self.slots.cl.next = false;
        self.slots.use_bench.next = self.use_bench.val();
        self.slots.bench_tick.next = self.bench_tick.val();
        self.tick.next = self.slots.tick.val();
    }
}
