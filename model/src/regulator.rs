//! The voltage regulator of Solomon Systech's gray and colour chips (SSD0858, section 9.3; SSD1788, section 9.10).

use crate::Codes;

const REFERENCE_VOLTS: f64 = 1.7;
pub(crate) const GAINS: [f64; 8] = [2.84, 3.71, 4.57, 5.44, 6.30, 7.16, 8.03, 8.89];

/// The OTP offset, a signed nibble, in steps of contrast.
pub(crate) fn trim_steps(code: u32) -> i32 {
    (code << 28).cast_signed() >> 28
}

/// The LCD voltage at 25 °C for the codes `gain`, `contrast` and `trim`.
pub(crate) fn volts(codes: &Codes) -> f64 {
    let alpha = f64::from(codes.get("contrast")) + f64::from(trim_steps(codes.get("trim")));
    GAINS[codes.get("gain") as usize % 8] * (1.0 - (63.0 - alpha) / 210.0) * REFERENCE_VOLTS
}

/// Says that an LCD voltage is above its limit, if it is.
pub(crate) fn above(limit: f64, volts: f64) -> Option<String> {
    (volts > limit).then(|| format!("the settings give an LCD voltage of {volts:.2} V, and the limit is {limit} V"))
}
