//! The seven host interfaces and the three status bytes ("Host interface", command 3).

use rust_hdl::prelude::*;

use super::settings::{Addressing, OtpState, Screen};
use crate::bus::{Access, BytePort, DcLevel, Framing, LatchedPort, Nibbles, SpiPort};
use crate::cdc::ResetPin;
use crate::options::Options;
use crate::ports::bytes::{Reply, only_with_stream};

/// The inputs from `res_n` to `id` are the chip's pins, and asynchronous.
#[derive(LogicBlock, Fields, Default)]
pub struct Host {
    pub clock: Signal<In, Clock>,
    pub res_n: Signal<In, Bit>,
    pub bm0: Signal<In, Bit>,
    pub bm1: Signal<In, Bit>,
    pub cs0_n: Signal<In, Bit>,
    pub cs1: Signal<In, Bit>,
    pub cd: Signal<In, Bit>,
    pub wr0: Signal<In, Bit>,
    pub wr1: Signal<In, Bit>,
    pub d_in: Signal<In, Bits<8>>,
    pub id: Signal<In, Bit>,
    /// Combinational from `cd`.
    pub d_out: Signal<Out, Bits<8>>,
    /// Combinational from the pins.
    pub d_oe: Signal<Out, Bits<8>>,
    /// In place of the bus pins, in a core that is built for a stream.
    pub bytes_in: Vec<Signal<In, Access>>,
    pub bytes_out: Vec<Signal<Out, Reply>>,
    /// For the status.
    pub memory: Signal<In, Addressing>,
    pub screen: Signal<In, Screen>,
    pub potentiometer: Signal<In, Bits<8>>,
    pub otp: Signal<In, OtpState>,
    /// What a data read gives.
    pub latch: Signal<In, Bits<8>>,
    /// RST in the system clock's domain; also high after power-on.
    pub reset: Signal<Out, Bit>,
    /// Registered.
    pub access: Signal<Out, Access>,
    reset_pin: ResetPin,
    parallel: LatchedPort,
    cd_level: DcLevel,
    nibbles: Nibbles,
    serial: SpiPort,
    stream: Vec<BytePort>,
    taken: DFF<Access>,
    /// Which of the three status bytes is next.
    status_index: DFF<Bits<2>>,
    selected: Signal<Local, Bit>,
    is_serial: Signal<Local, Bit>,
    rests_high: Signal<Local, Bit>,
    status: Signal<Local, Bits<8>>,
    answer: Signal<Local, Bits<8>>,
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
        clock!(self, clock, reset_pin, parallel, cd_level, nibbles, serial);
        dff_setup!(self, clock, taken, status_index);
        self.reset_pin.res_n.next = self.res_n.val();
        self.reset.next = self.reset_pin.reset.val();
        self.selected.next = !self.cs0_n.val() && self.cs1.val();
        self.is_serial.next = !self.bm1.val() && self.d_in.val().get_bit(7);

        self.parallel.is_6800.next = self.bm0.val();
        self.parallel.selected.next = self.selected.val() && !self.is_serial.val();
        self.parallel.rw_wr.next = self.wr0.val();
        self.parallel.e_rd.next = self.wr1.val();
        self.parallel.dc.next = self.cd.val();
        self.parallel.data.next = self.d_in.val();
        self.cd_level.selected.next = self.selected.val() && !self.is_serial.val();
        self.cd_level.dc.next = self.cd.val();
        self.nibbles.steady_dc.next = self.cd_level.steady_dc.val();
        self.nibbles.reset.next = self.reset.val();
        self.nibbles.cycle.next = self.parallel.access.val();
        self.nibbles.dc.next = self.cd.val();
        if self.bm0.val() {
            self.serial.framing.next = Framing::NineBits;
        } else if self.d_in.val().get_bit(6) {
            self.serial.framing.next = Framing::Compact;
        } else {
            self.serial.framing.next = Framing::EarlyDc;
        }
        self.serial.selected.next = self.selected.val() && self.res_n.val();
        self.serial.sck.next = self.d_in.val().get_bit(0);
        self.serial.sda.next = self.d_in.val().get_bit(3);
        self.serial.dc.next = self.cd.val();
        if self.bm1.val() {
            self.taken.d.next = self.parallel.access.val();
        } else if self.is_serial.val() {
            self.taken.d.next = self.serial.access.val();
        } else {
            self.taken.d.next = self.nibbles.access.val();
        }
        if self.reset.val() {
            self.taken.d.next.write = false;
            self.taken.d.next.read = false;
        }
        self.access.next = self.taken.q.val();

        if self.taken.q.val().read && !self.taken.q.val().is_data && (self.status_index.q.val() != 2) {
            self.status_index.d.next = self.status_index.q.val() + 1;
        } else if self.taken.q.val().read || self.taken.q.val().write || self.reset.val() {
            self.status_index.d.next = 0.into();
        }
        // Command 3: the three bytes take turns within one low pulse of CD.
        self.rests_high.next = self.cd_level.steady_dc.val().high;
        for _i in 0..self.stream.len() {
            self.rests_high.next = false;
        }
        if self.rests_high.val() {
            self.status_index.d.next = 0.into();
        }
        if self.status_index.q.val().get_bit(1) {
            self.status.next = self.otp.val().offset;
        } else if self.status_index.q.val().get_bit(0) {
            self.status.next = self.potentiometer.val();
        } else {
            // Bit 1 says that the chip has an OTP.
            self.status.next = bits::<8>(0x02).replace_bit(7, self.id.val());
            self.status.next = self.status.val().replace_bit(6, self.memory.val().mirror_x);
            self.status.next = self.status.val().replace_bit(5, self.screen.val().mirror_y);
            self.status.next = self.status.val().replace_bit(4, self.memory.val().wraps);
            self.status.next = self.status.val().replace_bit(3, self.screen.val().display_on);
            self.status.next = self.status.val().replace_bit(2, self.otp.val().succeeded);
            self.status.next = self.status.val().replace_bit(0, self.otp.val().running);
        }
        if self.cd.val() {
            self.answer.next = self.latch.val();
        } else {
            self.answer.next = self.status.val();
        }
        self.nibbles.whole.next = self.answer.val();

        self.d_out.next = 0.into();
        self.d_oe.next = 0.into();
        if self.bm1.val() {
            self.d_out.next = self.answer.val();
        } else if !self.is_serial.val() {
            self.d_out.next = bit_cast::<8, 4>(self.nibbles.half.val());
        }
        if self.parallel.output_enable.val() && self.bm1.val() {
            self.d_oe.next = 0xFF.into();
        } else if self.parallel.output_enable.val() {
            self.d_oe.next = 0x0F.into();
        }
        for i in 0..self.stream.len() {
            self.stream[i].bytes_in.next = self.bytes_in[i].val();
            self.stream[i].reset.next = self.reset.val();
            self.stream[i].data.next = self.latch.val();
            self.stream[i].status.next = self.status.val();
            self.bytes_out[i].next = self.stream[i].bytes_out.val();
            self.taken.d.next = self.stream[i].access.val();
            self.d_out.next = 0.into();
            self.d_oe.next = 0.into();
        }
    }
}
