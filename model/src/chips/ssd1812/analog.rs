//! From the analog codes to volts.

use crate::analog::{Codes, Supply, UnknownCode};

/// The LCD voltage with the gain and contrast of a reset, from the electrical characteristics.
pub(super) const RESET_VOLTS: f64 = 8.1;
const RESET_GAIN: u32 = 4;

/// The ratios of `A2` and of `A3`, for each pair that `A9` can choose.
pub(super) const BIAS_PAIRS: [[u32; 2]; 3] = [[8, 6], [6, 5], [9, 7]];

/// In %/°C. The reserved codes lie evenly between their neighbours.
pub(super) const TEMPERATURE_COEFFICIENTS: [f64; 8] = [-0.01, -0.055, -0.10, -0.14, -0.18, -0.203, -0.227, -0.25];

/// The datasheet leaves the relation of gain and contrast to VL6 open; this one is comseg's choice.
pub(super) fn supply(codes: &Codes, celsius: f64) -> Result<Supply, UnknownCode> {
    // External resistors are taken to give the gain of a reset.
    let gain = if codes.try_get("internal_resistors")? == 1 { codes.try_get("gain")? } else { RESET_GAIN };
    let volts = RESET_VOLTS * (f64::from(gain) + 6.0) / 10.0 * (f64::from(codes.try_get("contrast")?) + 99.0) / 131.0;
    let powered = [codes.try_get("booster")?, codes.try_get("regulator")?, codes.try_get("buffer")?] == [1; 3];
    let coefficient = TEMPERATURE_COEFFICIENTS[codes.try_get("temperature_coefficient")? as usize % 8];
    Ok(Supply::new(if powered { volts } else { 0.0 }, codes.try_get("bias")?).compensated(coefficient, celsius))
}
