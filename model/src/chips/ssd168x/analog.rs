//! From the analog codes to volts (commands 03h, 04h, 15h and 2Ch). The formulas also serve outside the tables.

use crate::analog::{Codes, Rails, UnknownCode};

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

/// The codes that [`rails_of`] takes.
pub(crate) const RAIL_CODES: [&str; 5] = ["vgh", "vsh1", "vsh2", "vsl", "vcom"];

pub(super) fn rails(codes: &Codes) -> Result<Rails, UnknownCode> {
    let [gate, high_1, high_2, low, vcom] = RAIL_CODES.map(|name| codes.try_get(name).map(|code| code as u8));
    Ok(rails_of(codes.try_get("analog_on")? != 0, [gate?, high_1?, high_2?, low?, vcom?]))
}

pub(super) fn rails_of(analog_on: bool, [gate, high_1, high_2, low, vcom]: [u8; 5]) -> Rails {
    if !analog_on {
        return Rails::default();
    }
    Rails { vgh: vgh(gate), vsh1: vsh(high_1), vsh2: vsh(high_2), vsl: vsl(low), dc_vcom: dc_vcom(vcom) }
}

/// Describes the first of these supplies that is above its limit.
pub(super) fn overvoltage(rails: Rails) -> Option<String> {
    let limits = [
        ("VGH", rails.vgh, 20_000),
        ("VSH1", rails.vsh1, 17_000),
        ("VSH2", rails.vsh2, 17_000),
        ("VSL", rails.vsl, 17_000),
    ];
    let (name, millivolts, limit) = limits.into_iter().find(|&(_, millivolts, limit)| millivolts.abs() > limit)?;
    Some(format!("{name} is set to {:.1} V, and its limit is {} V", f64::from(millivolts) / 1e3, limit / 1000))
}
