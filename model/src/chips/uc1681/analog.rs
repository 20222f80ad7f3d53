//! From the analog codes to volts and to the line rate ("LCD voltage setting", "Clock & timing generator").

use crate::Codes;
use crate::glass::Supply;

/// For each bias ratio: its denominator, the volts at PM 0, and the volts for each step of PM.
pub(super) const BIASES: [(u32, f64, f64); 4] =
    [(5, 4.7391, 0.014364), (7, 6.6126, 0.020047), (8, 7.5538, 0.022856), (9, 8.4757, 0.025737)];
/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 4] = [-0.05, -0.10, -0.15, -0.20];
pub(super) const LINE_RATES: [f64; 4] = [14_000.0, 16_100.0, 18_400.0, 21_000.0];
const RATE_TRIMS: [f64; 4] = [1.0, 0.9, 1.1, 1.2];

pub(super) fn supply(codes: &Codes, celsius: f64) -> Supply {
    let (bias, base, step) = BIASES.into_iter().find(|&(bias, ..)| bias == codes.get("bias")).unwrap_or(BIASES[2]);
    let (setting, offset) = (codes.get("potentiometer"), codes.get("trim") & 0x1F);
    let effective =
        if codes.get("trim") & 0x20 == 0 { (setting + offset).min(255) } else { setting.saturating_sub(offset) };
    let volts = if codes.get("pump") == 1 { base + step * f64::from(effective) } else { 0.0 };
    Supply::new(volts, bias)
        .compensated(TEMPERATURE_COEFFICIENTS[codes.get("temperature_coefficient") as usize % 4], celsius)
}

pub(super) fn line_rate(codes: &Codes) -> f64 {
    let rate = LINE_RATES[codes.get("line_rate") as usize % 4] * RATE_TRIMS[codes.get("rate_trim") as usize % 4];
    rate * if codes.get("eight_shades") == 1 { 0.7 } else { 1.0 } / f64::from(codes.get("rate_divider").max(1))
}
