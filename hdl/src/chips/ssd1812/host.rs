//! The MPU interfaces, the status register and the read latch.

use rust_hdl::prelude::*;

use super::settings::Basic;
use crate::bus::{Access, Framing, ParallelPort, SpiPort};
use crate::cdc::ResetPin;

/// The inputs from `res_n` to `d_in` are the chip's pins, and asynchronous.
#[derive(LogicBlock, Fields, Default)]
pub struct Host {
    pub clock: Signal<In, Clock>,
    pub res_n: Signal<In, Bit>,
    pub is_parallel: Signal<In, Bit>,
    pub is_6800: Signal<In, Bit>,
    pub cs1_n: Signal<In, Bit>,
    pub cs2: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub rw_wr: Signal<In, Bit>,
    pub e_rd: Signal<In, Bit>,
    pub d_in: Signal<In, Bits<8>>,
    /// Combinational from `dc`.
    pub d_out: Signal<Out, Bits<8>>,
    /// Combinational from the pins.
    pub d_oe: Signal<Out, Bit>,
    /// For the status.
    pub basic: Signal<In, Basic>,
    /// The byte at the RAM address, in the cycle after a data read's `access`.
    pub fetched: Signal<In, Bits<8>>,
    /// RES in the system clock's domain; also high after power-on.
    pub reset: Signal<Out, Bit>,
    /// Registered.
    pub access: Signal<Out, Access>,
    reset_pin: ResetPin,
    parallel: ParallelPort,
    serial: SpiPort,
    taken: DFF<Access>,
    loading: DFF<Bit>,
    latch: DFF<Bits<8>>,
    selected: Signal<Local, Bit>,
    status: Signal<Local, Bits<8>>,
}

impl Logic for Host {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, parallel, serial);
        dff_setup!(self, clock, taken, loading, latch);
        self.reset_pin.res_n.next = self.res_n.val();
        self.reset.next = self.reset_pin.reset.val();

        self.selected.next = !self.cs1_n.val() && self.cs2.val();
        self.parallel.is_6800.next = self.is_6800.val();
        self.parallel.selected.next = self.selected.val() && self.is_parallel.val();
        self.parallel.rw_wr.next = self.rw_wr.val();
        self.parallel.e_rd.next = self.e_rd.val();
        self.parallel.dc.next = self.dc.val();
        self.parallel.data.next = self.d_in.val();
        self.serial.selected.next = self.selected.val() && self.res_n.val();
        self.serial.framing.next = Framing::FourWire;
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

        // Figure 4: a read gives the latch, and then loads it.
        self.loading.d.next = self.taken.q.val().read && self.taken.q.val().is_data;
        if self.reset.val() {
            self.latch.d.next = 0.into();
        } else if self.loading.q.val() {
            self.latch.d.next = self.fetched.val();
        }

        // The maker's code; then busy and initialising, reversed segments, and display off.
        self.status.next = 0x0A.into();
        if self.reset.val() {
            self.status.next = self.status.val() | 0x90;
        }
        if self.basic.val().segment_remap {
            self.status.next = self.status.val() | 0x40;
        }
        if !self.basic.val().display_on {
            self.status.next = self.status.val() | 0x20;
        }
        self.d_oe.next = self.parallel.output_enable.val();
        if !self.is_parallel.val() {
            self.d_out.next = 0.into();
        } else if self.dc.val() {
            self.d_out.next = self.latch.q.val();
        } else {
            self.d_out.next = self.status.val();
        }
    }
}
