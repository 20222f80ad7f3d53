//! SPI, for reading.

use rust_hdl::prelude::*;

use crate::cdc::{ClearableDff, Synchronizer};

/// Answers SPI reads on the data pin that also takes the writes (SSD1680, sections 6.3.2 and 6.3.3).
///
/// It shifts a byte out on the falling edges of the serial clock. The [`SpiPort`](super::SpiPort) sees the same byte go
/// by, and its access tells that the read has ended.
#[derive(LogicBlock, Fields, Default)]
pub struct SpiRead {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High if each byte follows a D/C bit from the host; static.
    pub nine_bits: Signal<In, Bit>,
    /// High while the chip is selected; asynchronous.
    pub selected: Signal<In, Bit>,
    /// The serial clock; asynchronous.
    pub sck: Signal<In, Bit>,
    /// The level of the data pin; valid as `sck` rises.
    pub sda: Signal<In, Bit>,
    /// The D/C pin; holds through a byte.
    pub dc: Signal<In, Bit>,
    /// High while bytes with D/C high are reads; valid from two cycles after an opcode's access.
    pub reading: Signal<In, Bit>,
    /// The byte to send; it may change from the access of one byte until the first bit of the next is due.
    pub answer: Signal<In, Bits<8>>,
    /// The bit of `answer` that is due; combinational from the serial clock's registers.
    pub sda_out: Signal<Out, Bit>,
    /// High while the data pin is to be driven; combinational from the pins and the serial clock's registers.
    pub sda_oe: Signal<Out, Bit>,
    /// The rising edges of this byte so far.
    count: ClearableDff<4>,
    /// 1 in a command byte, from its first rising edge to its last.
    in_command: ClearableDff<1>,
    /// The bits of `answer` that are done, and 8 while a data byte's D/C bit has come.
    shown: ClearableDff<4>,
    sck_level: Synchronizer<Bit>,
    command_level: Synchronizer<Bit>,
    /// A read is over once a new opcode begins, though `reading` only falls after its end.
    muted: DFF<Bits<4>>,
    driving: DFF<Bit>,
    held: DFF<Bits<8>>,
    rising: Signal<Local, Clock>,
    falling: Signal<Local, Clock>,
    sck_low: Signal<Local, Bit>,
    is_command: Signal<Local, Bit>,
    bit_index: Signal<Local, Bits<3>>,
}

impl Logic for SpiRead {
    #[hdl_gen]
    fn update(&mut self) {
        self.sck_low.next = !self.sck.val();
        self.rising.next = self.sck.val().into();
        self.falling.next = self.sck_low.val().into();
        dff_setup!(self, rising, count, in_command);
        clock!(self, falling, shown);
        self.count.clear.next = !self.selected.val();
        self.in_command.clear.next = !self.selected.val();
        self.shown.clear.next = !self.selected.val();

        self.is_command.next = !self.dc.val();
        if self.nine_bits.val() {
            self.is_command.next = !self.sda.val();
        }
        self.count.d.next = self.count.q.val() + 1;
        if self.count.q.val() == 0 {
            self.in_command.d.next = self.is_command.val().into();
        }
        if (self.count.q.val() == 8) || ((self.count.q.val() == 7) && !self.nine_bits.val()) {
            self.count.d.next = 0.into();
            self.in_command.d.next = 0.into();
        }
        self.shown.d.next = self.count.q.val();
        if self.nine_bits.val() && self.count.q.val().any() {
            self.shown.d.next = self.count.q.val() + 7;
        }
        if self.in_command.q.val().any() {
            self.shown.d.next = 0.into();
        }

        clock!(self, clock, sck_level, command_level);
        dff_setup!(self, clock, muted, driving, held);
        self.sck_level.raw.next = self.sck.val();
        self.command_level.raw.next = self.in_command.q.val().any();
        self.muted.d.next = (self.muted.q.val() << 1) | bit_cast::<4, 1>(self.command_level.level.val().into());
        self.driving.d.next = self.reading.val() && !self.muted.q.val().any();
        // The last bit of a byte stays until the clock falls.
        if !self.sck_level.level.val() {
            self.held.d.next = self.answer.val();
        }

        self.bit_index.next = bit_cast::<3, 4>(self.shown.q.val()) ^ 7;
        self.sda_out.next = self.held.q.val().get_bit(self.bit_index.val().index());
        self.sda_oe.next =
            self.selected.val() && self.driving.q.val() && self.dc.val() && !self.in_command.q.val().any();
        if self.nine_bits.val() {
            self.sda_oe.next = self.driving.q.val() && self.shown.q.val().get_bit(3);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    fn port(nine_bits: bool) -> Harness<SpiRead> {
        let mut port = harness!(SpiRead::default());
        (port.nine_bits.next, port.selected.next, port.reading.next) = (nine_bits, true, true);
        port.answer.next = 0xA6.into();
        port
    }

    /// What a host sees as SCK rises, `count` times: the bit, or `z` where the pin is not driven.
    fn read(port: &mut Harness<SpiRead>, count: usize) -> String {
        let bit = |_| {
            port.sck.next = false;
            port.cycles(4);
            let seen = if port.sda_oe.val() { char::from(b'0' + u8::from(port.sda_out.val())) } else { 'z' };
            port.sck.next = true;
            port.cycles(4);
            seen
        };
        (0..count).map(bit).collect()
    }

    #[test]
    fn the_answer_comes_high_bit_first_while_dc_is_high() {
        let mut port = port(false);
        port.dc.next = true;
        assert_eq!(read(&mut port, 8), "10100110");
        port.dc.next = false;
        assert_eq!(read(&mut port, 8), "zzzzzzzz");
    }

    #[test]
    fn on_three_wires_the_host_has_the_pin_for_the_dc_bit_and_for_commands() {
        let mut port = port(true);
        port.sda.next = true;
        assert_eq!(read(&mut port, 9), "z10100110");
        port.sda.next = false;
        assert_eq!(read(&mut port, 9), "zzzzzzzzz");
    }
}
