//! The header pins of both revisions, after Alchitry's own pin tables (`CuPin.kt` and `CuV2Pin.kt` of Alchitry Labs).

use rust_hdl_bsp_alchitry_cu::pins::map_alchitry_pin_to_cu_pad;

/// The balls that both revisions share.
const SHARED: [(&str, &str); 4] =
    [("oscillator", "P7"), ("button_n", "P8"), ("serial_in", "P14"), ("serial_out", "M9")];
const V1_LEDS: [&str; 8] = ["J11", "K11", "K12", "K14", "L12", "L14", "M12", "N14"];
const V2_LEDS: [&str; 8] = ["J11", "K11", "G12", "H12", "K14", "J12", "L14", "K12"];

/// The part of the first revision that RustHDL's board crate knows.
#[rustfmt::skip]
const V1_BANK_A: [&str; 32] = [
    "A2", "A3", "A5", "A6", "A8", "A9", "A11", "A12", "A14", "A15", "A17", "A18", "A20", "A21", "A23", "A24",
    "A27", "A28", "A30", "A31", "A33", "A34", "A36", "A37", "A39", "A40", "A42", "A43", "A45", "A46", "A48", "A49",
];

#[rustfmt::skip]
const V1_OTHER_BANKS: [(&str, &str); 47] = [
    ("B2", "A6"), ("B3", "A7"), ("B5", "A10"), ("B6", "A11"), ("B8", "C9"), ("B9", "C10"), ("B11", "A12"),
    ("B12", "B14"), ("B14", "C14"), ("B15", "D14"), ("B17", "E14"), ("B18", "E12"), ("B20", "F14"), ("B21", "G14"),
    ("B23", "H12"), ("B24", "J12"), ("B27", "H11"), ("B28", "G11"), ("B30", "G12"), ("B31", "F12"), ("B33", "F11"),
    ("B34", "E11"), ("B36", "D12"), ("B37", "D11"), ("B39", "C12"), ("B40", "C11"), ("B42", "D10"), ("B43", "D9"),
    ("B45", "D7"), ("B46", "D6"), ("B48", "C7"), ("B49", "C6"), ("C2", "M3"), ("C3", "M4"), ("C5", "L4"),
    ("C6", "L5"), ("C8", "M6"), ("C9", "M7"), ("C11", "L9"), ("C39", "P10"), ("C40", "P9"), ("C42", "L8"),
    ("C43", "L6"), ("C45", "P5"), ("C46", "P4"), ("C48", "P3"), ("C49", "P2"),
];

/// Without B34 and B36, which choose the boot image.
#[rustfmt::skip]
const V2: [(&str, &str); 77] = [
    ("A3", "C1"), ("A4", "H3"), ("A5", "D3"), ("A6", "J1"), ("A9", "B1"), ("A10", "G3"), ("A11", "A1"),
    ("A12", "F3"), ("A15", "D4"), ("A16", "F4"), ("A17", "A2"), ("A18", "E1"), ("A21", "C3"), ("A22", "E4"),
    ("A23", "A3"), ("A24", "D1"), ("A27", "C4"), ("A28", "H4"), ("A29", "A4"), ("A30", "G4"), ("A33", "C5"),
    ("A34", "D5"), ("A35", "A5"), ("A36", "D6"), ("A39", "C6"), ("A40", "D7"), ("A41", "A6"), ("A42", "H1"),
    ("A45", "C7"), ("A46", "D9"), ("A47", "A7"), ("A48", "G1"), ("A51", "A10"), ("A52", "D10"), ("A53", "C9"),
    ("A54", "D11"), ("A57", "A11"), ("A58", "E11"), ("A59", "C10"), ("A60", "F11"), ("A63", "A12"), ("A64", "G11"),
    ("A65", "C11"), ("A66", "H11"), ("A69", "C12"), ("A70", "E12"), ("A71", "B14"), ("A72", "D14"), ("A75", "D12"),
    ("A76", "F12"), ("A77", "C14"), ("A78", "E14"), ("B3", "L1"), ("B4", "P2"), ("B5", "J3"), ("B6", "L4"),
    ("B9", "M1"), ("B10", "P3"), ("B11", "K3"), ("B12", "M4"), ("B15", "N1"), ("B16", "P4"), ("B17", "P1"),
    ("B18", "M6"), ("B21", "M3"), ("B22", "P5"), ("B23", "K4"), ("B24", "M7"), ("B27", "L5"), ("B28", "P9"),
    ("B29", "L6"), ("B30", "M12"), ("B33", "N14"), ("B35", "L12"), ("B39", "L8"), ("B41", "G14"), ("B42", "F14"),
];

/// A revision of the Cu. A bitstream for one must not be loaded into the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Revision {
    /// The first, with four 50-pin connectors.
    #[default]
    V1,
    /// The second, with two 80-pin connectors and a control connector.
    V2,
}

impl Revision {
    /// The name that `--board` takes.
    pub fn name(self) -> &'static str {
        match self {
            Revision::V1 => "cu",
            Revision::V2 => "cu-v2",
        }
    }

    /// The constraints for the clock, the button and the serial port, which are the same on every revision.
    pub fn shared_pcf() -> String {
        SHARED.map(|(signal, ball)| format!("set_io {signal} {ball}\n")).concat()
    }

    /// The signals that are wired on the board itself, each with its ball.
    pub(crate) fn fixed(self) -> Vec<(String, &'static str)> {
        let leds = if self == Revision::V1 { V1_LEDS } else { V2_LEDS };
        let leds = leds.into_iter().enumerate().map(|(number, ball)| (format!("led{number}"), ball));
        SHARED.map(|(signal, ball)| (signal.into(), ball)).into_iter().chain(leds).collect()
    }

    /// The free header pins in the connectors' order, each with its ball.
    pub(crate) fn headers(self) -> Vec<(&'static str, &'static str)> {
        match self {
            Revision::V1 => {
                let bank_a = V1_BANK_A.map(|header| (header, map_alchitry_pin_to_cu_pad(header)));
                bank_a.into_iter().chain(V1_OTHER_BANKS).collect()
            }
            Revision::V2 => V2.to_vec(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_header_shares_a_ball_with_another_or_with_a_fixed_function() {
        let flash = ["M11", "P11", "P12", "P13"];
        for revision in [Revision::V1, Revision::V2] {
            let fixed = revision.fixed().into_iter().map(|(_, ball)| ball);
            let balls: Vec<_> =
                revision.headers().into_iter().map(|(_, ball)| ball).chain(fixed).chain(flash).collect();
            assert_eq!(balls.iter().collect::<BTreeSet<_>>().len(), balls.len(), "{revision:?}");
        }
    }
}
