//! One row of an OLED's drive.

use super::Line;

/// A bit for each SEG, from the lowest bit of the first word.
pub(crate) type Segments = [u64; 4];

/// The time for which an OLED has one COM selected. It is a [`Line`] in a form that is quick to make and to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// The selected COM.
    pub com: usize,
    /// Whether it begins a frame.
    pub is_first: bool,
    lit: Segments,
}

impl Row {
    /// The most SEGs that a row can have.
    pub const MAX_SEGS: usize = 256;

    /// The row in which SEG s is lit if bit s % 64 of the word s / 64 of `lit` is set. Bits from `segs` on are dropped.
    pub fn new(com: usize, is_first: bool, segs: usize, mut lit: [u64; 4]) -> Self {
        for (word, first) in lit.iter_mut().zip((0..).step_by(64)) {
            *word &= !u64::MAX.unbounded_shl(segs.saturating_sub(first).min(64) as u32);
        }
        Row { com, is_first, lit }
    }

    /// The row that `line` stands for, unless that is blanked or selects no COM.
    pub fn from_line(line: &Line, is_first: bool) -> Option<Self> {
        let mut lit = Segments::default();
        for seg in (0..line.segs().min(Self::MAX_SEGS)).filter(|&seg| line.is_on(seg, 0)) {
            lit[seg / 64] |= 1 << (seg % 64);
        }
        Some(Row { com: line.com.filter(|_| !line.blanked)?, is_first, lit })
    }

    /// The same as a line of one slot and one tick.
    pub fn line(&self, segs: usize) -> Line {
        let mut line = Line::new(segs, 0, 1);
        line.com = Some(self.com);
        line.push_slot(|seg| self.is_lit(seg));
        line
    }

    /// Whether `seg` gets current.
    pub fn is_lit(&self, seg: usize) -> bool {
        self.lit.get(seg / 64).is_some_and(|word| word >> (seg % 64) & 1 == 1)
    }
}
