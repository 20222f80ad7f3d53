//! One line of an LCD's drive: what the electrodes of the glass get.

use bitvec::prelude::*;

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

    /// Turns `seg` on for the first `width` slots, as far as the line has them.
    pub fn pulse(&mut self, seg: usize, width: usize) {
        if seg < self.segs {
            for bit in (seg..self.on.len()).step_by(self.segs).take(width) {
                self.on.set(bit, true);
            }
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
