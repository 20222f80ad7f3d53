//! The supply's timers, the OTP (section 9.33), and the way from the analog codes to volts.
//!
//! The OTP's image is one byte: the offset's four bits.

use crate::chip::Otp;
use crate::glass::Supply;
use crate::{Codes, regulator};

pub(super) const PROGRAMMING_MS: u64 = 2000;
/// The note under figure 28.
pub(super) const MASK_MS: u64 = 200;
/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 4] = [-0.10, -0.15, -0.20, -0.25];

pub(super) const OTP: Otp = Otp {
    blank: &[0],
    check: |image| (image[0] <= 0x0F).then_some(()).ok_or("it is 00 to 0F"),
    from_codes: |codes| vec![codes.get("otp") as u8],
};

pub(super) fn supply(codes: &Codes, celsius: f64) -> Supply {
    let powered = codes.get("reference") == 1 && codes.get("regulator") == 1;
    let coefficient = TEMPERATURE_COEFFICIENTS[codes.get("temperature_coefficient") as usize % 4];
    Supply::new(if powered { regulator::volts(codes) } else { 0.0 }, codes.get("bias"))
        .compensated(coefficient, celsius)
}
