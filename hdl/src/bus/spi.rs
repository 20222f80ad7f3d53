//! SPI, for writing (SSD1812, "MPU Serial interface"; SSD1788, section 7.1; UC1681, "Serial interface").

use rust_hdl::prelude::*;

use super::Access;
use crate::cdc::{ClearableDff, ToggleCrossing};

/// Where D/C comes from.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Framing {
    /// Its pin, as SCK rises for the eighth time.
    FourWire,
    /// A ninth bit, before the byte.
    NineBits,
    /// Its pin, as SCK falls before the last bit.
    EarlyDc,
    /// The same, and each change of the pin begins a byte.
    Compact,
}

/// Shifts on the serial clock itself, and hands whole bytes to the system clock.
#[derive(LogicBlock, Fields, Default)]
pub struct SpiPort {
    pub clock: Signal<In, Clock>,
    /// Static.
    pub framing: Signal<In, Framing>,
    /// Asynchronous. While low, the bits of an unfinished byte are forgotten.
    pub selected: Signal<In, Bit>,
    /// Asynchronous; bits are taken as it rises, the high one first.
    pub sck: Signal<In, Bit>,
    /// Valid as `sck` rises.
    pub sda: Signal<In, Bit>,
    /// Valid when `framing` says.
    pub dc: Signal<In, Bit>,
    /// One to two cycles after a byte's last bit.
    pub access: Signal<Out, Access>,
    count: ClearableDff<4>,
    shift: DFF<Bits<8>>,
    value: DFF<Bits<8>>,
    is_data: DFF<Bit>,
    sck_toggle: DFF<Bit>,
    early_dc: DFF<Bit>,
    /// Differs from `seen_rises` once D/C has risen, so that no number of pulses between two bits is missed.
    dc_rises: DFF<Bit>,
    seen_rises: DFF<Bit>,
    seen_dc: DFF<Bit>,
    crossing: ToggleCrossing,
    serial_clock: Signal<Local, Clock>,
    serial_clock_n: Signal<Local, Clock>,
    dc_clock: Signal<Local, Clock>,
    gathered: Signal<Local, Bits<8>>,
    ends_word: Signal<Local, Bit>,
    restarts: Signal<Local, Bit>,
}

impl Logic for SpiPort {
    #[hdl_gen]
    fn update(&mut self) {
        self.serial_clock_n.next = (!self.sck.val()).into();
        clock!(self, serial_clock_n, early_dc);
        self.early_dc.d.next = self.dc.val();
        self.dc_clock.next = self.dc.val().into();
        clock!(self, dc_clock, dc_rises);
        self.dc_rises.d.next = !self.seen_rises.q.val();

        self.serial_clock.next = self.sck.val().into();
        dff_setup!(self, serial_clock, count, shift, value, is_data, sck_toggle, seen_rises, seen_dc);
        self.seen_rises.d.next = self.dc_rises.q.val();
        self.seen_dc.d.next = self.dc.val();
        self.restarts.next = (self.framing.val() == Framing::Compact)
            && ((self.seen_rises.q.val() != self.dc_rises.q.val()) || (self.seen_dc.q.val() != self.dc.val()));
        if self.framing.val() == Framing::NineBits {
            self.ends_word.next = self.count.q.val().get_bit(3);
        } else {
            self.ends_word.next = (self.count.q.val() & 7) == 7;
        }

        self.gathered.next = (self.shift.q.val() << 1).replace_bit(0, self.sda.val());
        self.shift.d.next = self.gathered.val();
        self.count.clear.next = !self.selected.val();
        self.count.d.next = self.count.q.val() + 1;
        if self.restarts.val() {
            self.count.d.next = 1.into();
        } else if self.ends_word.val() {
            self.count.d.next = 0.into();
            self.value.d.next = self.gathered.val();
            self.sck_toggle.d.next = !self.sck_toggle.q.val();
            match self.framing.val() {
                Framing::FourWire => self.is_data.d.next = self.dc.val(),
                Framing::NineBits => self.is_data.d.next = self.shift.q.val().get_bit(7),
                _ => self.is_data.d.next = self.early_dc.q.val(),
            }
        }

        clock!(self, clock, crossing);
        self.crossing.toggle.next = self.sck_toggle.q.val();
        self.access.next.write = self.crossing.pulse.val();
        self.access.next.read = false;
        self.access.next.is_data = self.is_data.q.val();
        self.access.next.value = self.value.q.val();
    }
}
