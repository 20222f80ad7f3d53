//! The registers, and their values after power-on and 12h (section 7).

use super::command::{BorderSource, GateOrder, RamOption};
use super::otp::{self, Otp};
use super::ram::{Counter, Plane};
use super::waveform::Setting;
use super::{Member, analog};
use crate::analog::Rails;

#[derive(Clone)]
pub(super) struct Registers {
    /// The gates to scan, less one.
    pub mux: usize,
    pub first_gate: usize,
    pub gate_order: GateOrder,
    pub bw_option: RamOption,
    pub red_option: RamOption,
    pub from_s8: bool,
    pub border: BorderSource,
    pub counter: Counter,
    pub read_plane: Plane,
    pub setting: Setting,
    pub sequence: u8,
    /// The three phases, then their times.
    pub soft_start: [u8; 4],
    pub vci_level: u8,
    pub sense_seconds: u8,
    pub vcom_control: [u8; 2],
    pub internal_sensor: bool,
    /// Twelve bits.
    pub temperature: u16,
    pub options: [u8; 10],
    pub user_id: [u8; 10],
    pub initial_code: [u8; 4],
    pub otp_supply: bool,
    pub crc: u16,
    pub clock_on: bool,
    pub analog_on: bool,
    pub hv_not_ready: bool,
    pub vci_low: bool,
}

impl Registers {
    pub fn new(member: &Member, otp: &Otp) -> Self {
        let mut registers = Registers {
            mux: member.geometry.gates - 1,
            first_gate: 0,
            gate_order: GateOrder::default(),
            bw_option: RamOption::default(),
            red_option: RamOption::default(),
            from_s8: otp.from_s8,
            border: BorderSource::Released,
            counter: Counter::new(member.row_bytes(), member.geometry.gates),
            read_plane: Plane::Bw,
            setting: Setting::RESET,
            sequence: 0xFF,
            soft_start: [0x8B & 0x7F, 0x9C & 0x7F, 0x96 & 0x7F, 0x0F],
            vci_level: 0b100,
            sense_seconds: 10,
            vcom_control: [0; 2],
            internal_sensor: false,
            temperature: 0x7FF,
            options: otp.read(otp::OPTIONS.start),
            user_id: otp.read(otp::USER_ID.start),
            initial_code: otp.read(otp::INITIAL_CODE.start),
            otp_supply: false,
            crc: 0,
            clock_on: false,
            analog_on: false,
            hv_not_ready: false,
            vci_low: false,
        };
        [registers.setting.vcom] = otp.read(registers.vcom_place());
        registers
    }

    /// Where the OTP keeps VCOM: in its usual byte, or in the spare one.
    pub fn vcom_place(&self) -> usize {
        otp::VCOM + usize::from(self.options[0] >> 7)
    }

    /// Whether 37h marks the waveform set of that number as one for display mode 2.
    pub fn is_for_mode_2(&self, set: usize) -> bool {
        self.options[1 + set / 8] >> (set % 8) & 1 == 1
    }

    pub fn rails(&self) -> Rails {
        self.rails_when(self.analog_on)
    }

    pub fn rails_when(&self, analog_on: bool) -> Rails {
        let Setting { vgh, sources: [vsh1, vsh2, vsl], vcom, .. } = self.setting;
        analog::rails_of(analog_on, [vgh, vsh1, vsh2, vsl, vcom])
    }

    pub fn ping_pong(&self) -> bool {
        self.options[5] & 0x40 != 0
    }
}
