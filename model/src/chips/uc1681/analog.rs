//! From the analog codes to volts and to the line rate ("LCD voltage setting", "Clock & timing generator").

use crate::analog::{Codes, Supply, UnknownCode, VoltageLimit};

/// For each bias ratio: its denominator, the volts at PM 0, and the volts for each step of PM.
pub(super) const BIASES: [(u32, f64, f64); 4] =
    [(5, 4.7391, 0.014364), (7, 6.6126, 0.020047), (8, 7.5538, 0.022856), (9, 8.4757, 0.025737)];
/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 4] = [-0.05, -0.10, -0.15, -0.20];
pub(super) const LINE_RATES: [f64; 4] = [14_000.0, 16_100.0, 18_400.0, 21_000.0];
const RATE_TRIMS: [f64; 4] = [1.0, 0.9, 1.1, 1.2];

/// "V_LCD generation".
pub(super) const LIMIT: VoltageLimit =
    VoltageLimit { volts: |codes, celsius| Ok(supply(codes, celsius)?.volts), max_volts: 11.8, booster: None };

pub(super) fn supply(codes: &Codes, celsius: f64) -> Result<Supply, UnknownCode> {
    let ratio = codes.try_get("bias")?;
    let (bias, base, step) = BIASES.into_iter().find(|&(bias, ..)| bias == ratio).unwrap_or(BIASES[2]);
    let (setting, offset) = (codes.try_get("potentiometer")?, codes.try_get("trim")? & 0x1F);
    let effective = if codes.try_get("trim")? & 0x20 == 0 {
        setting.saturating_add(offset).min(255)
    } else {
        setting.saturating_sub(offset)
    };
    let volts = if codes.try_get("pump")? == 1 { base + step * f64::from(effective) } else { 0.0 };
    Ok(Supply::new(volts, bias)
        .compensated(TEMPERATURE_COEFFICIENTS[codes.try_get("temperature_coefficient")? as usize % 4], celsius))
}

pub(super) fn line_rate(codes: &Codes) -> Result<f64, UnknownCode> {
    let rate =
        LINE_RATES[codes.try_get("line_rate")? as usize % 4] * RATE_TRIMS[codes.try_get("rate_trim")? as usize % 4];
    Ok(rate * if codes.try_get("eight_shades")? == 1 { 0.7 } else { 1.0 }
        / f64::from(codes.try_get("rate_divider")?.max(1)))
}
