//! The MPU interfaces, the status register and the read latch.

use rust_hdl::prelude::*;

use super::{Settings, Variant};
use crate::bus::{Access, BytePort, Framing, ParallelPort, SpiPort};
use crate::cdc::ResetPin;
use crate::options::Options;
use crate::ports::bytes::{Reply, only_with_stream};

/// The control pins of the buses, all asynchronous.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostPins {
    pub res_n: Bit,
    pub is_parallel: Bit,
    pub is_6800: Bit,
    /// High while every chip select is active.
    pub selected: Bit,
    pub dc: Bit,
    pub rw_wr: Bit,
    pub e_rd: Bit,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Host {
    pub clock: Signal<In, Clock>,
    pub pins: Signal<In, HostPins>,
    /// Asynchronous.
    pub d_in: Signal<In, Bits<8>>,
    /// Combinational from `dc`.
    pub d_out: Signal<Out, Bits<8>>,
    /// Combinational from the pins.
    pub d_oe: Signal<Out, Bit>,
    /// In place of the bus pins, in a core that is built for a stream.
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    /// For the status.
    pub settings: Signal<In, Settings>,
    /// The byte at the RAM address, in the cycle after a data read's `access`.
    pub fetched: Signal<In, Bits<8>>,
    /// RES in the system clock's domain; also high after power-on.
    pub reset: Signal<Out, Bit>,
    /// Registered.
    pub access: Signal<Out, Access>,
    reset_pin: ResetPin,
    parallel: ParallelPort,
    serial: SpiPort,
    stream: Vec<BytePort>,
    taken: DFF<Access>,
    loading: DFF<Bit>,
    latch: DFF<Bits<8>>,
    ready: Constant<Bits<8>>,
    in_reset: Constant<Bits<8>>,
    status: Signal<Local, Bits<8>>,
}

impl Host {
    pub fn new(variant: &Variant, options: &Options) -> Self {
        with_defaults!(Host {
            bytes_in: only_with_stream(options),
            stream: only_with_stream(options),
            bytes_out: only_with_stream(options),
            parallel: if variant.has_data_hold { ParallelPort::default() } else { ParallelPort::without_data_hold() },
            ready: Constant::new(variant.status.to_bits()),
            in_reset: Constant::new(variant.status_in_reset.to_bits()),
        })
    }
}

impl Logic for Host {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, parallel, serial);
        dff_setup!(self, clock, taken, loading, latch);
        self.reset_pin.res_n.next = self.pins.val().res_n;
        self.reset.next = self.reset_pin.reset.val();

        self.parallel.is_6800.next = self.pins.val().is_6800;
        self.parallel.selected.next = self.pins.val().selected && self.pins.val().is_parallel;
        self.parallel.rw_wr.next = self.pins.val().rw_wr;
        self.parallel.e_rd.next = self.pins.val().e_rd;
        self.parallel.dc.next = self.pins.val().dc;
        self.parallel.data.next = self.d_in.val();
        self.serial.selected.next = self.pins.val().selected && self.pins.val().res_n;
        self.serial.framing.next = Framing::FourWire;
        self.serial.sck.next = self.d_in.val().get_bit(6);
        self.serial.sda.next = self.d_in.val().get_bit(7);
        self.serial.dc.next = self.pins.val().dc;
        if self.pins.val().is_parallel {
            self.taken.d.next = self.parallel.access.val();
        } else {
            self.taken.d.next = self.serial.access.val();
        }
        if self.reset.val() {
            self.taken.d.next.write = false;
            self.taken.d.next.read = false;
        }
        self.access.next = self.taken.q.val();

        // Figure 4: a read gives the latch, and then loads it.
        self.loading.d.next = self.taken.q.val().read && self.taken.q.val().is_data;
        if self.reset.val() {
            self.latch.d.next = 0.into();
        } else if self.loading.q.val() {
            self.latch.d.next = self.fetched.val();
        }

        self.status.next = self.ready.val();
        if self.reset.val() {
            self.status.next = self.status.val() | self.in_reset.val();
        }
        if self.settings.val().segment_remap {
            self.status.next = self.status.val() | 0x40;
        }
        if !self.settings.val().display_on {
            self.status.next = self.status.val() | 0x20;
        }
        self.d_oe.next = self.parallel.output_enable.val();
        if !self.pins.val().is_parallel {
            self.d_out.next = 0.into();
        } else if self.pins.val().dc {
            self.d_out.next = self.latch.q.val();
        } else {
            self.d_out.next = self.status.val();
        }
        for i in 0..self.stream.len() {
            self.stream[i].bytes_in.next = self.bytes_in[i].val();
            self.stream[i].reset.next = self.reset.val();
            self.stream[i].data.next = self.latch.q.val();
            self.stream[i].status.next = self.status.val();
            self.bytes_out[i].next = self.stream[i].bytes_out.val();
            self.taken.d.next = self.stream[i].access.val();
            self.d_out.next = 0.into();
            self.d_oe.next = false;
        }
    }
}
