//! Puts parameters into the command registers, each byte as it comes (section 7).

use rust_hdl::prelude::*;

use super::decoder::Progress;
use super::opcodes::Op;
use super::settings::{Control, Reading, Thermal, control_after_reset, scan_after_reset, thermal_after_reset};
use super::variant::Variant;
use crate::paper::frame::Scan;

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Registers {
    pub clock: Signal<In, Clock>,
    /// High after power-on and 12h.
    pub restore: Signal<In, Bit>,
    pub op: Signal<In, Op>,
    pub progress: Signal<In, Progress>,
    pub reading: Signal<In, Reading>,
    /// Change in the cycle after the byte was given.
    pub scan: Signal<Out, Scan>,
    pub control: Signal<Out, Control>,
    /// High while 2Bh has had the two bytes that reduce glitches on VCOM.
    pub deglitch: Signal<Out, Bit>,
    pub thermal: Signal<Out, Thermal>,
    frame: DFF<Scan>,
    power: DFF<Control>,
    thermal_state: DFF<Thermal>,
    frame_reset: Constant<Scan>,
    power_reset: Constant<Control>,
    thermal_reset: Constant<Thermal>,
    has_gate_start: Constant<Bit>,
    has_source_range: Constant<Bit>,
    value: Signal<Local, Bits<8>>,
    /// `value` as the low bits of a row's number, and as its ninth.
    low: Signal<Local, Bits<9>>,
    high: Signal<Local, Bits<9>>,
}

impl Registers {
    /// `otp` is the OTP's image at power-on.
    pub fn new(variant: Variant, otp: &[u8]) -> Self {
        with_defaults!(Registers {
            frame_reset: Constant::new(scan_after_reset(variant, otp)),
            power_reset: Constant::new(control_after_reset()),
            thermal_reset: Constant::new(thermal_after_reset()),
            has_gate_start: Constant::new(variant.has_gate_start),
            has_source_range: Constant::new(variant.has_source_range),
        })
    }
}

impl Logic for Registers {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, frame, power, thermal_state);
        self.value.next = self.progress.val().value;
        self.low.next = bit_cast::<9, 8>(self.value.val());
        self.high.next = self.low.val() << 8;

        if self.progress.val().first {
            match self.op.val() {
                Op::DriverOutput => self.frame.d.next.mux = (self.frame.q.val().mux & 0x100) | self.low.val(),
                Op::GateStart => self.frame.d.next.first_row = (self.frame.q.val().first_row & 0x100) | self.low.val(),
                Op::RamOptions => {
                    self.frame.d.next.bypass_bw = self.value.val().get_bit(2);
                    self.frame.d.next.invert_bw = self.value.val().get_bit(3);
                    self.frame.d.next.bypass_red = self.value.val().get_bit(6);
                    self.frame.d.next.invert_red = self.value.val().get_bit(7);
                }
                Op::Border => self.frame.d.next.border = self.value.val(),
                Op::SoftStart => self.power.d.next.soft_start_1 = bit_cast::<7, 8>(self.value.val()),
                Op::DetectVci => self.power.d.next.vci_level = bit_cast::<3, 8>(self.value.val()),
                Op::Sequence => self.power.d.next.sequence = self.value.val(),
                Op::SenseDuration => self.power.d.next.sense_time = bit_cast::<4, 8>(self.value.val()),
                Op::VcomControl => self.power.d.next.deglitch_1 = self.value.val() == 0x04,
                Op::OtpMode => self.power.d.next.otp_supply = (self.value.val() & 3) == 3,
                Op::ReadPlane => self.power.d.next.read_red = self.value.val().get_bit(0),
                Op::SelectSensor => self.thermal_state.d.next.internal = self.value.val().get_bit(7),
                Op::Temperature => {
                    self.thermal_state.d.next.temperature =
                        (self.thermal_state.q.val().temperature & 0x00F) | (bit_cast::<12, 8>(self.value.val()) << 4);
                }
                Op::WriteSensor => self.thermal_state.d.next.pointer = self.value.val(),
                _ => {}
            }
        }
        if self.progress.val().second {
            match self.op.val() {
                Op::DriverOutput => self.frame.d.next.mux = (self.frame.q.val().mux & 0xFF) | self.high.val(),
                Op::GateStart => self.frame.d.next.first_row = (self.frame.q.val().first_row & 0xFF) | self.high.val(),
                Op::RamOptions => self.frame.d.next.from_s8 = self.value.val().get_bit(7),
                Op::SoftStart => self.power.d.next.soft_start_2 = bit_cast::<7, 8>(self.value.val()),
                Op::VcomControl => self.power.d.next.deglitch_2 = self.value.val() == 0x63,
                Op::Temperature => {
                    self.thermal_state.d.next.temperature =
                        (self.thermal_state.q.val().temperature & 0xFF0) | (bit_cast::<12, 8>(self.value.val()) >> 4);
                }
                Op::WriteSensor => self.thermal_state.d.next.first = self.value.val(),
                _ => {}
            }
        }
        if self.progress.val().third {
            match self.op.val() {
                Op::DriverOutput => {
                    self.frame.d.next.reversed = self.value.val().get_bit(0);
                    self.frame.d.next.interlaced = self.value.val().get_bit(1);
                    self.frame.d.next.odd_first = self.value.val().get_bit(2);
                }
                Op::SoftStart => self.power.d.next.soft_start_3 = bit_cast::<7, 8>(self.value.val()),
                Op::WriteSensor => self.thermal_state.d.next.second = self.value.val(),
                _ => {}
            }
        }
        if self.progress.val().fourth && (self.op.val() == Op::SoftStart) {
            self.power.d.next.soft_start_times = bit_cast::<6, 8>(self.value.val());
        }
        if self.reading.val().valid {
            self.thermal_state.d.next.temperature = self.reading.val().value;
        }

        if self.restore.val() {
            self.frame.d.next = self.frame_reset.val();
            self.power.d.next = self.power_reset.val();
            self.thermal_state.d.next = self.thermal_reset.val();
        }
        if !self.has_gate_start.val() {
            self.frame.d.next.first_row = 0.into();
        }
        if !self.has_source_range.val() {
            self.frame.d.next.from_s8 = false;
        }
        self.scan.next = self.frame.q.val();
        self.control.next = self.power.q.val();
        self.thermal.next = self.thermal_state.q.val();
        self.deglitch.next = self.control.val().deglitch_1 && self.control.val().deglitch_2;
    }
}
