//! Packets from the PC: each is kept whole, and announced only if its CRC is right.

use rust_hdl::prelude::*;

use super::crc::Crc;
use super::uart::UartReceiver;

#[derive(LogicBlock, Default)]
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
    buffer: RAM<Bits<8>, 8>,
    count: DFF<Bits<8>>,
    escaped: DFF<Bit>,
    corrupt: DFF<Bit>,
    is_flag: Signal<Local, Bit>,
    is_content: Signal<Local, Bit>,
    content: Signal<Local, Bits<8>>,
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, uart, crc);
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

        self.buffer.write_clock.next = self.clock.val();
        self.buffer.write_enable.next = self.is_content.val() && !self.locked.val();
        self.buffer.write_address.next = self.count.q.val();
        self.buffer.write_data.next = self.content.val();
        self.buffer.read_clock.next = self.clock.val();
        self.buffer.read_address.next = self.address.val();
        self.stored.next = self.buffer.read_data.val();
    }
}
