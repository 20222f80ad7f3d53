//! Drive: what the electrodes of the glass get.

use std::collections::BTreeMap;

use bitvec::prelude::*;

use crate::Chip;
use crate::paper::Paper;

/// The time for which one COM is selected, or none is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// Its length in ticks of the chip's scan clock.
    pub ticks: usize,
    /// The selected COM, counted as the picture's rows are.
    pub com: Option<usize>,
    /// The level of the polarity signal M.
    pub polarity: bool,
    /// Whether every electrode rests at one level.
    pub blanked: bool,
    /// Whether the static indicator is lit.
    pub indicator: bool,
    segs: usize,
    /// Slot by slot, one bit for each SEG.
    on: BitVec,
}

/// The lines from one first-line marker to the next.
pub type Frame = Vec<Line>;

impl Line {
    /// A line of `slots` equal PWM slots, with no COM selected and every SEG off.
    pub fn new(segs: usize, slots: usize, ticks: usize) -> Self {
        Line { ticks, com: None, polarity: false, blanked: false, indicator: false, segs, on: bitvec![0; segs * slots] }
    }

    /// The number of SEG electrodes.
    pub fn segs(&self) -> usize {
        self.segs
    }

    /// The number of PWM slots.
    pub fn slots(&self) -> usize {
        self.on.len().checked_div(self.segs).unwrap_or(0)
    }

    /// Adds a slot, in which the SEGs are on as `on` says, from SEG 0.
    pub fn push_slot(&mut self, on: impl Fn(usize) -> bool) {
        self.on.extend((0..self.segs).map(on));
    }

    /// Turns `seg` on for the first `width` slots.
    pub(crate) fn pulse(&mut self, seg: usize, width: usize) {
        for slot in 0..width {
            self.on.set(slot * self.segs + seg, true);
        }
    }

    /// Turns every SEG on in the slots in which it is off, and off in the others.
    pub(crate) fn invert(&mut self) {
        self.on = !std::mem::take(&mut self.on);
    }

    /// Whether `seg` is on in `slot`; never outside the line.
    pub fn is_on(&self, seg: usize, slot: usize) -> bool {
        seg < self.segs && self.on.get(slot * self.segs + seg).is_some_and(|bit| *bit)
    }

    /// The number of slots in which `seg` is on.
    pub fn on_slots(&self, seg: usize) -> usize {
        (0..self.slots()).filter(|&slot| self.is_on(seg, slot)).count()
    }

    /// Which of the six supply levels `com` gets, from 0 (the reference) to 5 (the whole LCD voltage).
    pub fn com_level(&self, com: usize) -> usize {
        self.level(if self.com == Some(com) { 5 } else { 1 })
    }

    /// Which of the six supply levels `seg` gets in `slot`.
    pub fn seg_level(&self, seg: usize, slot: usize) -> usize {
        self.level(if self.is_on(seg, slot) { 0 } else { 2 })
    }

    fn level(&self, when_m_is_low: usize) -> usize {
        match (self.blanked, self.polarity) {
            (true, _) => 0,
            (false, false) => when_m_is_low,
            (false, true) => 5 - when_m_is_low,
        }
    }
}

/// The settings of the analog circuits, by name, as a core puts them out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Codes(BTreeMap<&'static str, u32>);

/// A name that no analog code of the chip has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no analog code `{name}`; there are: {known}")]
pub struct UnknownCode {
    name: String,
    known: String,
}

impl Codes {
    /// The code of that name; 0 if the chip has none.
    #[deprecated = "a misspelt name reads as 0; use `try_get`"]
    pub fn get(&self, name: &str) -> u32 {
        self.try_get(name).unwrap_or(0)
    }

    /// The code of that name.
    pub fn try_get(&self, name: &str) -> Result<u32, UnknownCode> {
        let known = || self.0.keys().copied().collect::<Vec<_>>().join(", ");
        self.0.get(name).copied().ok_or_else(|| UnknownCode { name: name.escape_debug().to_string(), known: known() })
    }

    /// Every code, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u32)> + '_ {
        self.0.iter().map(|(&name, &value)| (name, value))
    }
}

impl FromIterator<(&'static str, u32)> for Codes {
    fn from_iter<I: IntoIterator<Item = (&'static str, u32)>>(codes: I) -> Self {
        Codes(codes.into_iter().collect())
    }
}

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
    /// The drive that `frames` and `codes` make up.
    pub fn new(chip: &'static Chip, frames: Vec<Frame>, codes: Codes) -> Self {
        Drive { chip, frames, codes, paper: None, otp: None }
    }

    /// Every line, in order.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.frames.iter().flatten()
    }

    /// What the chip's OTP held at the time; empty for a chip without one, and from an e-paper core, whose pins do not tell.
    pub fn otp(&self) -> Vec<u8> {
        self.otp.clone().or_else(|| self.chip.otp.map(|otp| (otp.from_codes)(&self.codes))).unwrap_or_default()
    }
}
