//! All that a glass is told.

use super::paper::Paper;
use crate::analog::Codes;
use crate::chip::Chip;
use crate::scan::{Frame, Line};

/// One whole modulation cycle: all that the glass is told.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drive {
    /// The chip that gave it.
    pub chip: &'static Chip,
    /// Its frames; none if the chip is not scanning.
    pub frames: Vec<Frame>,
    /// The analog settings.
    pub codes: Codes,
    /// For e-paper, in place of `frames`: the glass after all its updates.
    pub paper: Option<Paper>,
    pub(crate) otp: Option<Vec<u8>>,
}

impl Drive {
    /// The drive that `frames` and `codes` make up. [`Chip::check_codes`] says whether those are the chip's codes.
    pub fn new(chip: &'static Chip, frames: Vec<Frame>, codes: Codes) -> Self {
        Drive { chip, frames, codes, paper: None, otp: None }
    }

    /// Every line, in order.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.frames.iter().flatten()
    }

    /// What the chip's OTP held at the time. It is empty for a chip without one, and where the drive does not tell:
    /// from an e-paper core, or with another chip's codes.
    pub fn otp(&self) -> Vec<u8> {
        self.otp.clone().or_else(|| (self.chip.otp?.from_codes?)(&self.codes).ok()).unwrap_or_default()
    }
}
