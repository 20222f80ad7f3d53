//! Display RAM that is written a page at a time: a byte is eight lines of one column.

use bitvec::prelude::*;

/// Lines in pages 0 to 7.
pub(crate) const LINES: usize = 64;
/// Page 8 has only this line, in bit D0.
pub(crate) const ICON_LINE: usize = 64;

const PAGES: usize = ICON_LINE / 8 + 1;

pub(crate) struct PagedRam {
    columns: usize,
    /// Column by column, so that each page of one is a byte.
    bits: BitVec<u8>,
}

impl PagedRam {
    pub fn new(columns: usize) -> Self {
        PagedRam { columns, bits: BitVec::repeat(false, columns * PAGES * 8) }
    }

    pub fn fill(&mut self, bit: bool) {
        self.bits.fill(bit);
    }

    pub fn bit(&self, line: usize, column: usize) -> bool {
        self.bits[column * PAGES * 8 + line]
    }

    /// 0 where there is no RAM.
    pub fn read(&self, page: usize, column: usize) -> u8 {
        let lines = if page * 8 == ICON_LINE { 0x01 } else { 0xFF };
        self.place(page, column).map_or(0, |place| self.bits.as_raw_slice()[place] & lines)
    }

    /// Returns whether there is RAM at that address.
    pub fn write(&mut self, page: usize, column: usize, byte: u8) -> bool {
        self.place(page, column).map(|place| self.bits.as_raw_mut_slice()[place] = byte).is_some()
    }

    fn place(&self, page: usize, column: usize) -> Option<usize> {
        (page < PAGES && column < self.columns).then_some(column * PAGES + page)
    }
}
