//! Packets to the PC: each is gathered whole, and then sent with its number and its CRC.

use comseg_hdl::kit::{Memory, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use super::buffer::buffer;
use super::crc::Crc;
use super::uart::UartTransmitter;

/// A packet's content, as it is gathered.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Payload {
    /// High with each byte.
    pub valid: Bit,
    pub value: Bits<8>,
    /// With the last byte, or after it.
    pub last: Bit,
    /// With `last`: it is a reply, and not one of the view's records.
    pub is_reply: Bit,
}

/// What goes out next.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Part {
    Nothing,
    Opening,
    NumberHigh,
    NumberLow,
    Content,
    SumHigh,
    SumLow,
    Closing,
}

#[derive(LogicBlock, WithDefaults)]
pub struct Sender {
    pub clock: Signal<In, Clock>,
    /// While high, a packet may be gathered. It falls in the cycle after `last`.
    pub free: Signal<Out, Bit>,
    pub payload: Signal<In, Payload>,
    pub line: Signal<Out, Bit>,
    uart: UartTransmitter,
    crc: Crc,
    buffer: Memory<9, 8>,
    part: DFF<Part>,
    length: DFF<Bits<9>>,
    sent: DFF<Bits<9>>,
    is_reply: DFF<Bit>,
    /// The records so far, from which the PC sees a loss.
    number: DFF<Bits<15>>,
    /// The byte of `part`, which is there long before the one before it has gone.
    due: DFF<Bits<8>>,
    escaped: DFF<Bit>,
    is_flag: Signal<Local, Bit>,
    /// The byte goes out, and not its escape.
    advances: Signal<Local, Bit>,
    is_last: Signal<Local, Bit>,
    following: Signal<Local, Bits<9>>,
}

impl Sender {
    pub fn new(clock_hz: u64, has_spram: bool) -> Self {
        with_defaults!(Sender { uart: UartTransmitter::new(clock_hz), buffer: buffer(has_spram) })
    }
}

impl Logic for Sender {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, uart, crc, buffer);
        dff_setup!(self, clock, part, length, sent, is_reply, number, due, escaped);
        self.free.next = self.part.q.val() == Part::Nothing;
        self.buffer.write.next = self.payload.val().valid;
        self.buffer.write_data.next = self.payload.val().value;
        self.buffer.read.next = true;
        self.buffer.address.next = self.sent.q.val();
        if self.free.val() {
            self.buffer.address.next = self.length.q.val();
        }
        if self.payload.val().valid {
            self.length.d.next = self.length.q.val() + 1;
        }
        if self.payload.val().last {
            self.is_reply.d.next = self.payload.val().is_reply;
            self.part.d.next = Part::Opening;
        }

        self.is_flag.next = (self.part.q.val() == Part::Opening) || (self.part.q.val() == Part::Closing);
        self.uart.send.next = !self.free.val();
        self.uart.value.next = self.due.q.val();
        self.advances.next = !self.free.val() && self.uart.ready.val();
        if self.is_flag.val() {
            self.uart.value.next = 0x7E.into();
        } else if self.escaped.q.val() {
            self.uart.value.next = self.due.q.val() ^ 0x20;
        } else if (self.due.q.val() == 0x7E) || (self.due.q.val() == 0x7D) {
            self.uart.value.next = 0x7D.into();
            self.advances.next = false;
        }
        if self.uart.ready.val() {
            self.escaped.d.next = !self.free.val() && !self.advances.val();
        }
        self.line.next = self.uart.line.val();

        self.crc.clear.next = self.part.q.val() == Part::Opening;
        self.crc.add.next = self.advances.val() && (self.part.q.val() != Part::SumHigh);
        self.crc.value.next = self.due.q.val();
        self.following.next = self.sent.q.val() + 1;
        self.is_last.next = self.following.val() == self.length.q.val();
        match self.part.q.val() {
            Part::NumberHigh => {
                self.due.d.next = bit_cast::<8, 15>(self.number.q.val() >> 8).replace_bit(7, self.is_reply.q.val());
            }
            Part::NumberLow => self.due.d.next = bit_cast::<8, 15>(self.number.q.val()),
            Part::SumHigh => self.due.d.next = self.crc.sum.val().get_bits::<8>(8),
            Part::SumLow => self.due.d.next = self.crc.sum.val().get_bits::<8>(0),
            _ => self.due.d.next = self.buffer.read_data.val(),
        }
        if self.advances.val() {
            match self.part.q.val() {
                Part::Opening => self.part.d.next = Part::NumberHigh,
                Part::NumberHigh => self.part.d.next = Part::NumberLow,
                Part::NumberLow => self.part.d.next = Part::Content,
                Part::Content => {
                    self.sent.d.next = self.following.val();
                    if self.is_last.val() {
                        self.part.d.next = Part::SumHigh;
                    }
                }
                Part::SumHigh => self.part.d.next = Part::SumLow,
                Part::SumLow => self.part.d.next = Part::Closing,
                _ => {
                    self.part.d.next = Part::Nothing;
                    if !self.is_reply.q.val() {
                        self.number.d.next = self.number.q.val() + 1;
                    }
                    self.length.d.next = 0.into();
                    self.sent.d.next = 0.into();
                }
            }
        }
    }
}
