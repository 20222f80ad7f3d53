//! The voltage regulator of Solomon Systech's gray and colour chips (SSD0858, section 9.3; SSD1788, section 9.10).

use super::codes::{Codes, UnknownCode};
use super::limit::Booster;

const REFERENCE_VOLTS: f64 = 1.7;
/// It multiplies VCI (SSD0858, table 8; SSD1788, table 13).
pub(crate) const BOOSTER: Booster = Booster { factor_code: "booster_factor", max_input_volts: 3.6 };
pub(crate) const GAINS: [f64; 8] = [2.84, 3.71, 4.57, 5.44, 6.30, 7.16, 8.03, 8.89];

/// The OTP offset, a signed nibble, in steps of contrast.
pub(crate) fn trim_steps(code: u32) -> i32 {
    (code << 28).cast_signed() >> 28
}

/// The LCD voltage at 25 °C for the codes `gain`, `contrast` and `trim`.
pub(crate) fn volts(codes: &Codes) -> Result<f64, UnknownCode> {
    let alpha = f64::from(codes.try_get("contrast")?) + f64::from(trim_steps(codes.try_get("trim")?));
    Ok(GAINS[codes.try_get("gain")? as usize % 8] * (1.0 - (63.0 - alpha) / 210.0) * REFERENCE_VOLTS)
}
