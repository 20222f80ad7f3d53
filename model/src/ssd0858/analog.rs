//! From the analog codes to volts (section 9.3).

use crate::Codes;
use crate::glass::Supply;

const REFERENCE_VOLTS: f64 = 1.7;
pub(super) const GAINS: [f64; 8] = [2.84, 3.71, 4.57, 5.44, 6.30, 7.16, 8.03, 8.89];
/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 5] = [-0.01, -0.035, -0.05, -0.083, -0.14];

/// The OTP offset, a signed nibble, in steps of contrast.
pub(super) fn trim_steps(code: u32) -> i32 {
    (code << 28).cast_signed() >> 28
}

pub(super) fn supply(codes: &Codes, celsius: f64) -> Supply {
    let alpha = f64::from(codes.get("contrast")) + f64::from(trim_steps(codes.get("trim")));
    let volts = GAINS[codes.get("gain") as usize % 8] * (1.0 - (63.0 - alpha) / 210.0) * REFERENCE_VOLTS;
    let powered = codes.get("booster") == 1 && codes.get("divider") == 1;
    let coefficient = TEMPERATURE_COEFFICIENTS[(codes.get("temperature_coefficient") as usize).min(4)];
    Supply::new(if powered { volts } else { 0.0 }, codes.get("bias")).compensated(coefficient, celsius)
}
