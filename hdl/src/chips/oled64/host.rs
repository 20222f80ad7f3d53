//! The MCU interface (section 8.1), the status and the read latch.

use rust_hdl::prelude::*;

use super::variant::Variant;
use crate::bus::{Access, BytePort, Framing, I2cPort, ParallelPort, SpiPort};
use crate::cdc::ResetPin;
use crate::options::Options;
use crate::ports::bytes::{Reply, only_with_stream};

/// The pins that a host drives, which are asynchronous, and the three straps that choose the bus (table 7-1).
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostPins {
    /// High for 3-wire SPI.
    pub strap0: Bit,
    /// High for the 8080 bus and for I2C.
    pub strap1: Bit,
    /// High for the parallel buses.
    pub strap2: Bit,
    pub res_n: Bit,
    pub cs_n: Bit,
    pub dc: Bit,
    pub rw_wr: Bit,
    pub e_rd: Bit,
}

/// The RAM answers a read `LATENCY` cycles after its `access`.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Host<const LATENCY: usize> {
    pub clock: Signal<In, Clock>,
    pub pins: Signal<In, HostPins>,
    pub d_in: Signal<In, Bits<8>>,
    /// Combinational from D/C.
    pub d_out: Signal<Out, Bits<8>>,
    /// On a parallel bus, combinational from the pins.
    pub d_oe: Signal<Out, Bits<8>>,
    /// In place of the bus pins, in a core that is built for a stream.
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    /// For the status.
    pub display_on: Signal<In, Bit>,
    /// The RAM's answer.
    pub fetched: Signal<In, Bits<8>>,
    /// RES in the system clock's domain; also high after power-on.
    pub reset: Signal<Out, Bit>,
    /// Combinational from the ports' registers; none in a reset.
    pub access: Signal<Out, Access>,
    reset_pin: ResetPin,
    parallel: ParallelPort,
    serial: SpiPort,
    stream: Vec<BytePort>,
    i2c: I2cPort,
    /// A bit for each read that the RAM has yet to answer.
    in_flight: DFF<Bits<LATENCY>>,
    latch: DFF<Bits<8>>,
    oldest: Constant<Bits<LATENCY>>,
    status_when_on: Constant<Bits<8>>,
    sda_out: Constant<Bits<8>>,
    reads_ram_over_i2c: Constant<Bit>,
    is_i2c: Signal<Local, Bit>,
    chosen: Signal<Local, Access>,
    status: Signal<Local, Bits<8>>,
}

impl<const LATENCY: usize> Host<LATENCY> {
    pub fn new(variant: &Variant, options: &Options) -> Self {
        with_defaults!(Host {
            bytes_in: only_with_stream(options),
            stream: only_with_stream(options),
            bytes_out: only_with_stream(options),
            i2c: I2cPort::with_reads(options.clock_hz),
            oldest: Constant::new(bits(1 << (LATENCY - 1))),
            status_when_on: Constant::new(variant.status.to_bits()),
            sda_out: Constant::new(bits(1 << variant.sda_out)),
            reads_ram_over_i2c: Constant::new(variant.reads_ram_over_i2c),
        })
    }
}

impl<const LATENCY: usize> Logic for Host<LATENCY> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, parallel, serial, i2c);
        dff_setup!(self, clock, in_flight, latch);
        self.reset_pin.res_n.next = self.pins.val().res_n;
        self.reset.next = self.reset_pin.reset.val();
        self.is_i2c.next = self.pins.val().strap1 && !self.pins.val().strap2;

        self.parallel.is_6800.next = !self.pins.val().strap1;
        self.parallel.selected.next = !self.pins.val().cs_n && self.pins.val().strap2;
        self.parallel.rw_wr.next = self.pins.val().rw_wr;
        self.parallel.e_rd.next = self.pins.val().e_rd;
        self.parallel.dc.next = self.pins.val().dc;
        self.parallel.data.next = self.d_in.val();

        self.serial.selected.next = !self.pins.val().cs_n && self.pins.val().res_n;
        self.serial.framing.next = Framing::FourWire;
        if self.pins.val().strap0 {
            self.serial.framing.next = Framing::NineBits;
        }
        self.serial.sck.next = self.d_in.val().get_bit(0);
        self.serial.sda.next = self.d_in.val().get_bit(1);
        self.serial.dc.next = self.pins.val().dc;

        self.i2c.reset.next = self.reset.val();
        self.i2c.address.next = bits::<7>(0x3C) | bit_cast::<7, 1>(self.pins.val().dc.into());
        self.i2c.scl.next = self.d_in.val().get_bit(0);
        self.i2c.sda.next = self.d_in.val().get_bit(1);

        if self.pins.val().strap2 {
            self.chosen.next = self.parallel.access.val();
        } else if self.is_i2c.val() {
            self.chosen.next = self.i2c.access.val();
            self.chosen.next.read = self.i2c.access.val().read && self.reads_ram_over_i2c.val();
        } else {
            self.chosen.next = self.serial.access.val();
        }
        for i in 0..self.bytes_in.len() {
            self.chosen.next = self.stream[i].access.val();
        }
        self.access.next = self.chosen.val();
        if self.reset.val() {
            self.access.next.write = false;
            self.access.next.read = false;
        }

        // Figure 8-4: a read gives the latch, and then loads it.
        self.in_flight.d.next =
            (self.in_flight.q.val() << 1).replace_bit(0, self.access.val().read && self.access.val().is_data);
        if self.reset.val() {
            self.latch.d.next = 0.into();
        } else if (self.in_flight.q.val() & self.oldest.val()).any() {
            self.latch.d.next = self.fetched.val();
        }

        self.status.next = self.status_when_on.val();
        if !self.display_on.val() {
            self.status.next = self.status_when_on.val() | 0x40;
        }
        for i in 0..self.i2c.answer.len() {
            // One assignment a pass: with two, this block and the port wake each other for ever under Icarus Verilog.
            if self.i2c.access.val().is_data && self.reads_ram_over_i2c.val() {
                self.i2c.answer[i].next = self.latch.q.val();
            } else {
                self.i2c.answer[i].next = self.status.val();
            }
        }
        if !self.pins.val().strap2 {
            self.d_out.next = 0.into();
        } else if self.pins.val().dc {
            self.d_out.next = self.latch.q.val();
        } else {
            self.d_out.next = self.status.val();
        }
        if self.parallel.output_enable.val() {
            self.d_oe.next = 0xFF.into();
        } else if self.is_i2c.val() && self.i2c.acknowledge.val() {
            self.d_oe.next = self.sda_out.val();
        } else {
            self.d_oe.next = 0.into();
        }
        for i in 0..self.stream.len() {
            self.stream[i].bytes_in.next = self.bytes_in[i].val();
            self.stream[i].reset.next = self.reset.val();
            self.stream[i].data.next = self.latch.q.val();
            self.stream[i].status.next = self.status.val();
            self.bytes_out[i].next = self.stream[i].bytes_out.val();
            self.d_out.next = 0.into();
            self.d_oe.next = 0.into();
        }
    }
}
