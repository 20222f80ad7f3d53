//! The line rate ("Clock & timing generator") and the shade modulation (the chip's page of the manual).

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
pub struct Shades {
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
    /// The frames of an FRC cycle, less one.
    pub last_frame: Signal<Out, Bits<4>>,
    pub level: Signal<In, Bits<5>>,
    /// The mean width for `level`, in sixteenths of a slot; combinational.
    pub shade: Signal<Out, Bits<8>>,
    slots: SlotClock<7, 18>,
    shading: Shading,
}

impl Shades {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(Shades { slots: SlotClock::new(clock_hz, OSCILLATOR_HZ, 1 << 5..4 << 5, slot_hz) })
    }
}

impl Logic for Shades {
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

        self.shading.screen.next = self.screen.val();
        self.shading.level.next = self.level.val();
        self.last_frame.next = self.shading.last_frame.val();
        self.shade.next = self.shading.shade.val();
    }
}

/// From a level to its shade; combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Shading {
    pub screen: Signal<In, Screen>,
    pub level: Signal<In, Bits<5>>,
    /// As those of [`Shades`].
    pub last_frame: Signal<Out, Bits<4>>,
    pub shade: Signal<Out, Bits<8>>,
    /// In sixteenths of a slot: the bits of `level` that show, and the last one's weight.
    shown: Signal<Local, Bits<8>>,
    weight: Signal<Local, Bits<8>>,
}

impl Logic for Shading {
    #[hdl_gen]
    fn update(&mut self) {
        self.shown.next = bit_cast::<8, 5>(self.level.val()) << 1;
        if self.screen.val().narrowed {
            self.last_frame.next = 0.into();
            self.shown.next = self.shown.val() & 0x20;
            self.weight.next = 0x20.into();
        } else if self.screen.val().all_shades {
            self.last_frame.next = 7.into();
            self.weight.next = 0x02.into();
        } else {
            self.last_frame.next = 1.into();
            self.shown.next = self.shown.val() & 0x38;
            self.weight.next = 0x08.into();
        }
        // The upper levels move up by one, so that the highest is always on.
        if self.screen.val().all_on {
            self.shade.next = 0x40.into();
        } else if self.level.val().get_bit(4) {
            self.shade.next = self.shown.val() + self.weight.val();
        } else {
            self.shade.next = self.shown.val();
        }
    }
}
