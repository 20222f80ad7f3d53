//! From the analog codes to a current and a row's length.

use super::Member;
use super::effects::FADE_STEPS;
use crate::analog::{Codes, Current, UnknownCode};

/// Section 8.3: the display clocks for which a segment has its current.
const CURRENT_CLOCKS: u32 = 50;
/// The part of the greatest light that the precharge alone gives. Drivers dim a screen with a contrast of 0, and expect it
/// to stay readable.
const PRECHARGE_LIGHT: f64 = 0.03;

/// Section 8.8: the current grows evenly with the contrast. It is less by `fade` steps.
pub fn current(codes: &Codes, fade: u32) -> Result<Current, UnknownCode> {
    let part = PRECHARGE_LIGHT + (1.0 - PRECHARGE_LIGHT) * f64::from(codes.try_get("contrast")?) / 255.0;
    Ok(Current::new(part * (1.0 - f64::from(fade) / f64::from(FADE_STEPS)), codes.try_get("pump")? == 1))
}

/// Section 8.3: D x K.
pub(super) fn row_clocks(codes: &Codes) -> Result<u32, UnknownCode> {
    Ok((codes.try_get("divider")? + 1) * (codes.try_get("discharge")? + codes.try_get("precharge")? + CURRENT_CLOCKS))
}

impl Member {
    /// Fosc. A clock on CL is taken to be as fast as the oscillator is after a reset.
    pub fn clock_hz(&self, codes: &Codes) -> Result<f64, UnknownCode> {
        let (is_external, setting) = (codes.try_get("external_clock")? == 1, codes.try_get("oscillator")?);
        Ok((self.oscillator_hz)(if is_external { self.reset.oscillator.into() } else { setting % 16 }))
    }
}
