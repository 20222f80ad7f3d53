//! From the analog codes to volts, and back (equation A-1, tables 10 and 11).

use crate::analog::{Advice, Codes, Regulator, Supply, UnknownCode};

const REFERENCE_VOLTS: f64 = 2.1;
/// In %/°C.
const TEMPERATURE_COEFFICIENT: f64 = -0.05;
/// The ratio of a reset, which stands in for a board's own resistors.
const USUAL_RATIO: u32 = 4;
const MIDDLE_VOLUME: f64 = 31.5;

pub(super) const REGULATOR: Regulator = Regulator {
    is_known: has_internal_resistors,
    is_set_by: |opcode| matches!(opcode, 0x20..=0x27 | 0x81 | 0xE2),
    advice,
};

/// 1 + Rb/Ra.
pub(super) fn ratio(code: u32) -> f64 {
    3.0 + f64::from(code) / 2.0
}

/// The denominators of A2h and of A3h, for the lines of a frame.
pub(super) fn biases(duty: usize) -> [u32; 2] {
    match duty {
        65 => [9, 7],
        33 => [6, 5],
        _ => [8, 6],
    }
}

fn volts(ratio_code: u32, volume: u32) -> f64 {
    ratio(ratio_code) * (99.0 + f64::from(volume)) / 162.0 * REFERENCE_VOLTS
}

/// A chip without the strap IRS has no other resistors.
fn has_internal_resistors(codes: &Codes) -> bool {
    codes.try_get("internal_resistors") != Ok(0)
}

/// V0, as long as the regulator runs.
pub fn regulated_volts(codes: &Codes, celsius: f64) -> Result<f64, UnknownCode> {
    let ratio_code = if has_internal_resistors(codes) { codes.try_get("ratio")? } else { USUAL_RATIO };
    let at_room = volts(ratio_code, codes.try_get("volume")?) * f64::from(codes.try_get("regulator")?);
    Ok(Supply::new(at_room, 1).compensated(TEMPERATURE_COEFFICIENT, celsius).volts)
}

pub(super) fn supply(codes: &Codes, celsius: f64) -> Result<Supply, UnknownCode> {
    let (volts, bias) = (regulated_volts(codes, celsius)?, codes.try_get("bias")?);
    let is_powered = [codes.try_get("booster")?, codes.try_get("follower")?] == [1; 2];
    Ok(Supply::new(if is_powered { volts } else { 0.0 }, bias))
}

/// The ratio that leaves the volume nearest to its middle, so that it can be trimmed both ways.
fn advice(wanted_volts: f64) -> Option<Advice> {
    let volume_at = |code| wanted_volts / (ratio(code) * REFERENCE_VOLTS) * 162.0 - 99.0;
    let off_middle = |code| (volume_at(code) - MIDDLE_VOLUME).abs();
    let code = (0..8).min_by(|&a, &b| off_middle(a).total_cmp(&off_middle(b)))?;
    let volume = Some(volume_at(code).round()).filter(|volume| (0.0..=63.0).contains(volume))? as u8;
    Some(Advice {
        settings: format!("ratio {:.1} with volume {volume}", ratio(code)),
        commands: vec![0x20 | code as u8, 0x81, volume],
        volts: volts(code, volume.into()),
    })
}
