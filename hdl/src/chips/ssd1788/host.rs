//! The microprocessor interface and the status register (section 7.1, table 6).

use rust_hdl::prelude::*;

use super::settings::{DataOrder, Screen};
use crate::bus::{Access, BytePort, Framing, LatchedPort, SpiPort};
use crate::cdc::ResetPin;
use crate::options::Options;
use crate::ports::bytes::{Reply, only_with_stream};

/// The inputs from `res_n` to `d_in` are the chip's pins, and asynchronous.
#[derive(LogicBlock, Fields, Default)]
pub struct Host {
    pub clock: Signal<In, Clock>,
    pub res_n: Signal<In, Bit>,
    pub is_parallel: Signal<In, Bit>,
    /// High for the 6800 bus or for 3-wire SPI.
    pub ps1: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub rw_wr: Signal<In, Bit>,
    pub e_rd: Signal<In, Bit>,
    pub d_in: Signal<In, Bits<8>>,
    /// Combinational from `dc`.
    pub d_out: Signal<Out, Bits<8>>,
    /// Combinational from the pins.
    pub d_oe: Signal<Out, Bit>,
    /// In place of the bus pins, in a core that is built for a stream.
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    /// For the status.
    pub screen: Signal<In, Screen>,
    pub order: Signal<In, DataOrder>,
    /// What a data read gives.
    pub latch: Signal<In, Bits<8>>,
    /// RES in the system clock's domain; also high after power-on.
    pub reset: Signal<Out, Bit>,
    /// Registered.
    pub access: Signal<Out, Access>,
    reset_pin: ResetPin,
    parallel: LatchedPort,
    serial: SpiPort,
    stream: Vec<BytePort>,
    taken: DFF<Access>,
    status: Signal<Local, Bits<8>>,
}

impl Host {
    pub fn new(options: &Options) -> Self {
        Host {
            bytes_in: only_with_stream(options),
            stream: only_with_stream(options),
            bytes_out: only_with_stream(options),
            ..Host::default()
        }
    }
}

impl Logic for Host {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, parallel, serial, taken);
        self.reset_pin.res_n.next = self.res_n.val();
        self.reset.next = self.reset_pin.reset.val();

        self.parallel.is_6800.next = self.ps1.val();
        self.parallel.selected.next = !self.cs_n.val() && self.is_parallel.val();
        self.parallel.rw_wr.next = self.rw_wr.val();
        self.parallel.e_rd.next = self.e_rd.val();
        self.parallel.dc.next = self.dc.val();
        self.parallel.data.next = self.d_in.val();
        if self.ps1.val() {
            self.serial.framing.next = Framing::NineBits;
        } else {
            self.serial.framing.next = Framing::FourWire;
        }
        self.serial.selected.next = !self.cs_n.val() && self.res_n.val();
        self.serial.sck.next = self.d_in.val().get_bit(6);
        self.serial.sda.next = self.d_in.val().get_bit(7);
        self.serial.dc.next = self.dc.val();
        if self.is_parallel.val() {
            self.taken.d.next = self.parallel.access.val();
        } else {
            self.taken.d.next = self.serial.access.val();
        }
        if self.reset.val() {
            self.taken.d.next.write = false;
            self.taken.d.next.read = false;
        }
        self.access.next = self.taken.q.val();

        self.status.next = (bit_cast::<8, 2>(self.screen.val().scroll_mode) << 6) | 0x02;
        self.status.next = self.status.val().replace_bit(4, self.order.val().pages_first);
        self.status.next = self.status.val().replace_bit(3, self.screen.val().display_on);
        self.status.next = self.status.val().replace_bit(2, self.screen.val().asleep);
        self.status.next = self.status.val().replace_bit(0, self.screen.val().partial);
        if self.screen.val().inverse {
            self.status.next = self.status.val() & 0xFD;
        }
        self.d_oe.next = self.parallel.output_enable.val();
        if !self.is_parallel.val() {
            self.d_out.next = 0.into();
        } else if self.dc.val() {
            self.d_out.next = self.latch.val();
        } else {
            self.d_out.next = self.status.val();
        }
        for i in 0..self.stream.len() {
            self.stream[i].bytes_in.next = self.bytes_in[i].val();
            self.stream[i].reset.next = self.reset.val();
            self.stream[i].data.next = self.latch.val();
            self.stream[i].status.next = self.status.val();
            self.bytes_out[i].next = self.stream[i].bytes_out.val();
            self.taken.d.next = self.stream[i].access.val();
            self.d_out.next = 0.into();
            self.d_oe.next = false;
        }
    }
}
