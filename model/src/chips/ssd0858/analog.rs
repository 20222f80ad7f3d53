//! From the analog codes to volts.

use crate::glass::Supply;
use crate::{Codes, regulator};

/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 5] = [-0.01, -0.035, -0.05, -0.083, -0.14];

pub(super) fn supply(codes: &Codes, celsius: f64) -> Supply {
    let powered = codes.get("booster") == 1 && codes.get("divider") == 1;
    Supply::new(if powered { regulated_volts(codes, celsius) } else { 0.0 }, codes.get("bias"))
}

/// What the regulator gives while it is on.
pub(super) fn regulated_volts(codes: &Codes, celsius: f64) -> f64 {
    let coefficient = TEMPERATURE_COEFFICIENTS[(codes.get("temperature_coefficient") as usize).min(4)];
    Supply::new(regulator::volts(codes), codes.get("bias")).compensated(coefficient, celsius).volts
}
