//! A Wishbone B4 slave for classic cycles, with a port size and a granularity of 8 bits, over the byte stream.

use rust_hdl::prelude::*;

use super::stream::StreamPort;
use crate::bus::Access;
use crate::ports::bytes::Reply;
use crate::ports::pins;

pins! {
    /// The signals have the specification's names. CLK_I is the system clock.
    pub struct WishbonePins {
        /// RST_I: ends a bus cycle. It does not reset the chip, which `res_n` does.
        pub rst_i: Signal<In, Bit>,
        /// CYC_I.
        pub cyc_i: Signal<In, Bit>,
        /// STB_I.
        pub stb_i: Signal<In, Bit>,
        /// WE_I.
        pub we_i: Signal<In, Bit>,
        /// ADR_I: 0 for a command or the status, 1 for data. 2 and 3 read as BUSY in bit 0, and ignore a write.
        pub adr_i: Signal<In, Bits<2>>,
        /// DAT_I.
        pub dat_i: Signal<In, Bits<8>>,
        /// DAT_O; valid with `wb_ack_o`.
        pub dat_o: Signal<Out, Bits<8>>,
        /// ACK_O: high for one cycle of each transfer, and only while `wb_cyc_i` and `wb_stb_i` are.
        pub ack_o: Signal<Out, Bit>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    Idle,
    Reading,
    Done,
}

#[derive(LogicBlock, Fields, Default)]
pub struct Wishbone {
    pub clock: Signal<In, Clock>,
    pub wb: WishbonePins,
    /// The chip's BUSY, or low.
    pub busy: Signal<In, Bit>,
    /// These are the stream's.
    pub res_n: Signal<In, Bit>,
    pub access: Signal<Out, Access>,
    pub reply: Signal<In, Reply>,
    port: StreamPort,
    phase: DFF<Phase>,
    /// The cycles until BUSY shows what the last byte has begun.
    settling: DFF<Bits<4>>,
    requested: Signal<Local, Bit>,
}

impl Logic for Wishbone {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, port);
        dff_setup!(self, clock, phase, settling);
        self.port.res_n.next = self.res_n.val();
        self.port.reply.next = self.reply.val();
        self.access.next = self.port.access.val();

        self.requested.next = self.wb.cyc_i.val() && self.wb.stb_i.val() && !self.wb.rst_i.val();
        self.port.stream.valid.next =
            self.requested.val() && (self.phase.q.val() == Phase::Idle) && !self.wb.adr_i.val().get_bit(1);
        self.port.stream.dc.next = self.wb.adr_i.val().get_bit(0);
        self.port.stream.read.next = !self.wb.we_i.val();
        self.port.stream.data.next = self.wb.dat_i.val();
        if self.settling.q.val() != 0 {
            self.settling.d.next = self.settling.q.val() - 1;
        }

        match self.phase.q.val() {
            Phase::Idle => {
                if self.port.stream.valid.val() && self.port.stream.ready.val() {
                    self.settling.d.next = 12.into();
                    self.phase.d.next = Phase::Done;
                    if !self.wb.we_i.val() {
                        self.phase.d.next = Phase::Reading;
                    }
                } else if self.port.stream.ready.val() && (self.settling.q.val() == 0) {
                    self.phase.d.next = Phase::Done;
                }
            }
            Phase::Reading => {
                if self.port.stream.read_valid.val() {
                    self.phase.d.next = Phase::Done;
                }
            }
            _ => self.phase.d.next = Phase::Idle,
        }
        // The stream finishes a read that the master has given up, before it takes the next transfer.
        if !self.requested.val() {
            self.phase.d.next = Phase::Idle;
        }

        self.wb.ack_o.next = self.requested.val() && (self.phase.q.val() == Phase::Done);
        self.wb.dat_o.next = self.port.stream.read_data.val();
        if self.wb.adr_i.val().get_bit(1) {
            self.wb.dat_o.next = bit_cast::<8, 1>(self.busy.val().into());
        }
    }
}
