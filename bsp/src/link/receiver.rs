//! Packets from the PC: each is kept whole, and announced only if its CRC is right.

use comseg_hdl::kit::{Memory, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use super::buffer::buffer;
use super::crc::Crc;
use super::uart::UartReceiver;

#[derive(LogicBlock, WithDefaults)]
pub struct Receiver {
    pub clock: Signal<In, Clock>,
    /// Asynchronous.
    pub line: Signal<In, Bit>,
    /// While high, the packet is kept, and any other is dropped.
    pub locked: Signal<In, Bit>,
    /// High for one cycle.
    pub arrived: Signal<Out, Bit>,
    /// With `arrived`: the packet's bytes, without the CRC.
    pub length: Signal<Out, Bits<8>>,
    pub address: Signal<In, Bits<8>>,
    /// In the cycle after `address`.
    pub stored: Signal<Out, Bits<8>>,
    uart: UartReceiver,
    crc: Crc,
    buffer: Memory<8, 8>,
    count: DFF<Bits<8>>,
    escaped: DFF<Bit>,
    corrupt: DFF<Bit>,
    is_flag: Signal<Local, Bit>,
    is_content: Signal<Local, Bit>,
    content: Signal<Local, Bits<8>>,
}

impl Receiver {
    pub fn new(clock_hz: u64, has_spram: bool) -> Self {
        with_defaults!(Receiver { uart: UartReceiver::new(clock_hz), buffer: buffer(has_spram) })
    }
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, uart, crc, buffer);
        dff_setup!(self, clock, count, escaped, corrupt);
        self.uart.line.next = self.line.val();
        self.is_flag.next = self.uart.valid.val() && (self.uart.value.val() == 0x7E);
        self.is_content.next = self.uart.valid.val() && !self.is_flag.val() && (self.uart.value.val() != 0x7D);
        self.content.next = self.uart.value.val();
        if self.escaped.q.val() {
            self.content.next = self.uart.value.val() ^ 0x20;
        }
        if self.uart.valid.val() {
            self.escaped.d.next = self.uart.value.val() == 0x7D;
        }

        self.crc.clear.next = self.is_flag.val();
        self.crc.add.next = self.is_content.val();
        self.crc.value.next = self.content.val();
        if self.is_flag.val() {
            self.count.d.next = 0.into();
            self.corrupt.d.next = false;
        } else if self.is_content.val() {
            self.count.d.next = self.count.q.val() + 1;
            self.corrupt.d.next = self.corrupt.q.val() || self.locked.val() || (self.count.q.val() == 255);
        }
        self.arrived.next =
            self.is_flag.val() && !self.corrupt.q.val() && (self.count.q.val() >= 3) && (self.crc.sum.val() == 0);
        self.length.next = self.count.q.val() - 2;

        self.buffer.write.next = self.is_content.val() && !self.locked.val();
        self.buffer.write_data.next = self.content.val();
        self.buffer.read.next = true;
        self.buffer.address.next = self.address.val();
        if self.buffer.write.val() {
            self.buffer.address.next = self.count.q.val();
        }
        self.stored.next = self.buffer.read_data.val();
    }
}
