//! All that a glass is told.

use std::sync::Arc;

use super::oled::{Exposure, History};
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
    /// For an OLED: the frames before these, and which of them its pictures show.
    pub(crate) history: Option<Arc<History>>,
    pub(crate) exposure: Exposure,
}

impl Drive {
    /// The drive that `frames` and `codes` make up. [`Chip::check_codes`] says whether those are the chip's codes.
    pub fn new(chip: &'static Chip, frames: Vec<Frame>, codes: Codes) -> Self {
        Drive { chip, frames, codes, paper: None, otp: None, history: None, exposure: Exposure::Frame }
    }

    /// The same drive, in whose [ideal picture](crate::glass::ideal) too an OLED's pixels are gray if they have been
    /// flickering, as they always are in its [appearance](crate::glass::appearance). Other glass, and an average, stay as
    /// they are.
    pub fn with_flicker(&self) -> Self {
        let is_still = self.history.is_some() && self.exposure == Exposure::Frame;
        Drive { exposure: if is_still { Exposure::Eye } else { self.exposure }, ..self.clone() }
    }

    /// Whether its pictures are a mean over time, as [`Player::play_averaged`](crate::Player::play_averaged) makes them.
    pub fn is_averaged(&self) -> bool {
        matches!(self.exposure, Exposure::Average(_))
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
