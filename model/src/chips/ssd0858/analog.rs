//! From the analog codes to volts.

use crate::analog::{Codes, Supply, UnknownCode, VoltageLimit, regulator};

/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 5] = [-0.01, -0.035, -0.05, -0.083, -0.14];

/// Table 8.
pub(super) const LIMIT: VoltageLimit =
    VoltageLimit { volts: regulated_volts, max_volts: 12.0, booster: Some(regulator::BOOSTER) };

pub(super) fn supply(codes: &Codes, celsius: f64) -> Result<Supply, UnknownCode> {
    let volts = regulated_volts(codes, celsius)?;
    Ok(Supply::new(if codes.try_get("divider")? == 1 { volts } else { 0.0 }, codes.try_get("bias")?))
}

/// What the regulator gives, which is on together with the booster.
fn regulated_volts(codes: &Codes, celsius: f64) -> Result<f64, UnknownCode> {
    let coefficient = TEMPERATURE_COEFFICIENTS[(codes.try_get("temperature_coefficient")? as usize).min(4)];
    let regulated = Supply::new(regulator::volts(codes)?, codes.try_get("bias")?).compensated(coefficient, celsius);
    Ok(if codes.try_get("booster")? == 1 { regulated.volts } else { 0.0 })
}
