//! The supply's timers, the OTP (section 9.33), and the way from the analog codes to volts.
//!
//! The OTP's image is one byte: the offset's four bits.

use crate::analog::{Codes, Supply, UnknownCode, VoltageLimit, regulator};
use crate::chip::OtpSpec;

pub(super) const PROGRAMMING_MS: u64 = 2000;
/// The note under figure 28.
pub(super) const MASK_MS: u64 = 200;
/// In %/°C.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 4] = [-0.10, -0.15, -0.20, -0.25];

pub(super) const OTP: OtpSpec = OtpSpec {
    blank: &[0],
    check: |image| (image[0] <= 0x0F).then_some(()).ok_or("it is 00 to 0F"),
    from_codes: Some(|codes| Ok(vec![codes.try_get("otp")? as u8])),
};

/// Table 13.
pub(super) const LIMIT: VoltageLimit = VoltageLimit {
    volts: |codes, celsius| Ok(supply(codes, celsius)?.volts),
    max_volts: 13.5,
    booster: Some(regulator::BOOSTER),
};

pub(super) fn supply(codes: &Codes, celsius: f64) -> Result<Supply, UnknownCode> {
    let powered = codes.try_get("reference")? == 1 && codes.try_get("regulator")? == 1;
    let coefficient = TEMPERATURE_COEFFICIENTS[codes.try_get("temperature_coefficient")? as usize % 4];
    let volts = regulator::volts(codes)?;
    Ok(Supply::new(if powered { volts } else { 0.0 }, codes.try_get("bias")?).compensated(coefficient, celsius))
}
