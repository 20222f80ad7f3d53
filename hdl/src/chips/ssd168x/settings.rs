//! The command registers that are flip-flops, and their values after power-on and 12h (section 7).

use rust_hdl::prelude::*;

use super::store::initial_code;
use super::variant::Variant;
use crate::paper::frame::Scan;

/// The settings of the sequencer and the analog circuits.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Control {
    /// The parameter of 22h.
    pub sequence: Bits<8>,
    pub soft_start_1: Bits<7>,
    pub soft_start_2: Bits<7>,
    pub soft_start_3: Bits<7>,
    pub soft_start_times: Bits<6>,
    pub vci_level: Bits<3>,
    /// VCOM is sensed for one second more than this.
    pub sense_time: Bits<4>,
    /// The first byte of 2Bh was 04h, and the second 63h.
    pub deglitch_1: Bit,
    pub deglitch_2: Bit,
    pub otp_supply: Bit,
    /// 27h and 34h read the RED RAM.
    pub read_red: Bit,
}

/// The temperature register, and the choice of sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Thermal {
    pub internal: Bit,
    /// Signed, in 1/16 °C.
    pub temperature: Bits<12>,
    /// The three bytes of 1Ch.
    pub pointer: Bits<8>,
    pub first: Bits<8>,
    pub second: Bits<8>,
}

/// A temperature from one of the sensors; `value` holds in the one cycle in which `valid` is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Reading {
    pub valid: Bit,
    pub value: Bits<12>,
}

/// The format of the initial code in the image `otp` is not published. The core knows one code: 21h with its two bytes,
/// of which it takes `B[7]`.
pub fn scan_after_reset(variant: Variant, otp: &[u8]) -> Scan {
    let from_s8 = variant.has_source_range && matches!(initial_code(otp), Some([0x21, _, 0x80..=0xFF, _]));
    Scan { mux: (variant.geometry.gates - 1).to_bits(), from_s8, border: 0xC0.into(), ..Default::default() }
}

pub fn control_after_reset() -> Control {
    Control {
        sequence: 0xFF.into(),
        soft_start_1: 0x0B.into(),
        soft_start_2: 0x1C.into(),
        soft_start_3: 0x16.into(),
        soft_start_times: 0x0F.into(),
        vci_level: 4.into(),
        sense_time: 9.into(),
        ..Default::default()
    }
}

pub fn thermal_after_reset() -> Thermal {
    Thermal { temperature: 0x7FF.into(), ..Default::default() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::frame::Geometry;

    #[test]
    fn only_an_initial_code_of_21h_with_b7_moves_the_ram_to_s8() {
        let from_s8 = |has_source_range, code: [u8; 4]| {
            let geometry = Geometry { sources: 24, gates: 6, lines: 8 };
            let variant = Variant { name: "", geometry, has_gate_start: true, has_source_range };
            scan_after_reset(variant, &[&[0; 5852][..], &code, &[0; 2]].concat()).from_s8
        };
        assert!(from_s8(true, [0x21, 0, 0x80, 0]) && from_s8(true, [0x21, 0xFF, 0xC1, 0xFF]));
        assert!(!from_s8(true, [0x21, 0x80, 0x7F, 0x80]) && !from_s8(true, [0x23, 0, 0x80, 0]));
        assert!(!from_s8(false, [0x21, 0, 0x80, 0]));
    }
}
