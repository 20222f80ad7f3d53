//! SPI, for writing.

use rust_hdl::prelude::*;

use super::Access;
use crate::cdc::{ClearableDff, ToggleCrossing};

/// Where an [`SpiPort`] takes D/C from.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Framing {
    /// Its pin, as SCK rises for the eighth time.
    FourWire,
    /// A ninth bit, before the byte.
    NineBits,
    /// Its pin, as SCK falls before the last bit.
    EarlyDc,
    /// As `EarlyDc`, and each change of the pin begins a byte.
    Compact,
}

/// Takes bytes from SPI in mode 0 or 3 (SSD1812, "MPU Serial interface"; SSD1788, section 7.1; UC1681, "Serial
/// interface").
///
/// It shifts on the serial clock itself, and hands whole bytes to the system clock. Bytes must end three cycles apart.
#[derive(LogicBlock, Fields, Default)]
pub struct SpiPort {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// Where D/C comes from; static.
    pub framing: Signal<In, Framing>,
    /// High while the chip is selected; asynchronous. While it is low, the bits of an unfinished byte are forgotten, so
    /// a chip whose reset pin does that too gives `!cs_n && res_n`.
    pub selected: Signal<In, Bit>,
    /// The serial clock; asynchronous. Bits are taken as it rises, the high one first.
    pub sck: Signal<In, Bit>,
    /// The serial data; valid as `sck` rises.
    pub sda: Signal<In, Bit>,
    /// The D/C pin; valid when `framing` says.
    pub dc: Signal<In, Bit>,
    /// A write, one to two cycles after a byte's last bit.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::access::Event::{self, *};
    use crate::sim::harness::{Harness, harness};

    fn port(framing: Framing) -> Harness<SpiPort> {
        let mut port = harness!(SpiPort::default());
        (port.framing.next, port.selected.next) = (framing, true);
        port
    }

    /// Sends the low `count` bits of `word`, and leaves SCK low.
    fn shift(port: &mut Harness<SpiPort>, word: u16, count: usize) -> Vec<Event> {
        let mut cycles = Vec::new();
        for bit in (0..count).rev() {
            port.sda.next = word >> bit & 1 == 1;
            port.settle();
            for level in [true, false] {
                port.sck.next = level;
                cycles.extend(port.record(2, |port| port.access.val()));
            }
        }
        Event::all(cycles)
    }

    #[test]
    fn dc_is_taken_with_the_last_bit_or_just_before_it() {
        for (framing, expected) in [(Framing::FourWire, Data(0xA7)), (Framing::EarlyDc, Command(0xA7))] {
            let mut port = port(framing);
            assert_eq!(shift(&mut port, 0xA7 >> 1, 7), []);
            port.dc.next = true;
            assert_eq!(shift(&mut port, 1, 1), [expected]);
        }
    }

    #[test]
    fn bytes_follow_each_other_while_the_chip_stays_selected() {
        assert_eq!(shift(&mut port(Framing::FourWire), 0x21C5, 16), [Command(0x21), Command(0xC5)]);
    }

    #[test]
    fn a_pulse_on_selected_restarts_the_byte_without_any_clock() {
        let mut port = port(Framing::FourWire);
        shift(&mut port, 0x7F, 7);
        port.selected.next = false;
        port.settle();
        port.selected.next = true;
        assert_eq!(shift(&mut port, 0x12, 8), [Command(0x12)]);
        port.selected.next = false;
        assert_eq!(shift(&mut port, 0xFFFF, 16), []);
    }

    #[test]
    fn the_first_of_nine_bits_is_dc() {
        let mut port = port(Framing::NineBits);
        assert_eq!(shift(&mut port, 0x125, 9), [Data(0x25)]);
        assert_eq!(shift(&mut port, 0x0A5, 9), [Command(0xA5)]);
    }

    #[test]
    fn a_change_of_dc_restarts_a_compact_byte() {
        let mut port = port(Framing::Compact);
        shift(&mut port, 0x7, 3);
        port.dc.next = true;
        assert_eq!(shift(&mut port, 0x42, 8), [Data(0x42)]);
    }
}
