//! From the analog codes to volts (commands 03h, 04h, 15h and 2Ch). The formulas also serve outside the tables.

use crate::Codes;
use crate::paper::Rails;

pub(super) fn vgh(code: u8) -> i32 {
    if code == 0 { 20_000 } else { 10_000 + 500 * (i32::from(code) - 0x03) }
}

pub(super) fn vsh(code: u8) -> i32 {
    if code & 0x80 == 0 { 9000 + 200 * (i32::from(code) - 0x23) } else { 2400 + 100 * (i32::from(code) - 0x8E) }
}

pub(super) fn vsl(code: u8) -> i32 {
    -5000 - 250 * (i32::from(code) - 0x0A)
}

pub(super) fn dc_vcom(code: u8) -> i32 {
    -25 * i32::from(code)
}

pub(super) fn vci_level(code: u8) -> i32 {
    2200 + 100 * (i32::from(code) - 3)
}

pub(crate) fn rails(codes: &Codes) -> Rails {
    let code = |name| codes.get(name) as u8;
    if code("analog_on") == 0 {
        return Rails::default();
    }
    Rails {
        vgh: vgh(code("vgh")),
        vsh1: vsh(code("vsh1")),
        vsh2: vsh(code("vsh2")),
        vsl: vsl(code("vsl")),
        dc_vcom: dc_vcom(code("vcom")),
    }
}
