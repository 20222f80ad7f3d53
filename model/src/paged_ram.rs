//! Display RAM that is written a page at a time: a byte is eight lines of one column.

use bitvec::prelude::*;

/// Lines in pages 0 to 7.
pub(crate) const LINES: usize = 64;
/// Page 8 has only this line, in bit D0.
pub(crate) const ICON_LINE: usize = 64;

pub(crate) struct PagedRam {
    columns: usize,
    bits: BitVec,
}

impl PagedRam {
    pub fn new(columns: usize) -> Self {
        PagedRam { columns, bits: bitvec![0; columns * (LINES + 1)] }
    }

    pub fn fill(&mut self, bit: bool) {
        self.bits.fill(bit);
    }

    pub fn bit(&self, line: usize, column: usize) -> bool {
        self.bits[column * (LINES + 1) + line]
    }

    /// 0 where there is no RAM.
    pub fn read(&self, page: usize, column: usize) -> u8 {
        self.span(page, column).map_or(0, |span| self.bits[span].load_le())
    }

    /// Returns whether there is RAM at that address.
    pub fn write(&mut self, page: usize, column: usize, byte: u8) -> bool {
        self.span(page, column).map(|span| self.bits[span].store_le(byte)).is_some()
    }

    fn span(&self, page: usize, column: usize) -> Option<std::ops::Range<usize>> {
        let (line, first) = (page * 8, column * (LINES + 1));
        (line <= ICON_LINE && column < self.columns).then(|| first + line..first + (line + 8).min(LINES + 1))
    }
}
