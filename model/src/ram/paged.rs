//! Display RAM that is written a page at a time.

use super::{CellKind, Cells, Origins};

/// Display RAM in which a byte is eight lines of one column, with the top line in bit D0.
#[derive(Clone)]
pub struct PagedRam {
    columns: usize,
    /// The page that has only one line, if there is one.
    icon_page: Option<usize>,
    /// Page by page.
    bytes: Vec<u8>,
    origins: Origins,
}

impl PagedRam {
    /// A RAM of zeros.
    pub fn new(columns: usize, pages: usize) -> Self {
        PagedRam { columns, icon_page: None, bytes: vec![0; columns * pages], origins: Origins::default() }
    }

    /// The same with one more page, which has only the line in bit D0.
    pub fn with_icon_line(columns: usize, pages: usize) -> Self {
        PagedRam { icon_page: Some(pages), ..PagedRam::new(columns, pages + 1) }
    }

    /// Sets every bit.
    pub fn fill(&mut self, bit: bool) {
        self.bytes.fill(if bit { 0xFF } else { 0 });
    }

    /// One pixel; `false` where there is no RAM.
    pub fn bit(&self, line: usize, column: usize) -> bool {
        self.read(line / 8, column) >> (line % 8) & 1 == 1
    }

    /// One byte; 0 where there is no RAM.
    pub fn read(&self, page: usize, column: usize) -> u8 {
        let lines = if self.icon_page == Some(page) { 0x01 } else { 0xFF };
        self.index(page, column).and_then(|index| self.bytes.get(index)).map_or(0, |byte| byte & lines)
    }

    /// Stores a byte. Returns whether there is RAM at that address.
    #[inline]
    pub fn write(&mut self, page: usize, column: usize, byte: u8) -> bool {
        let Some(index) = self.index(page, column).filter(|&index| index < self.bytes.len()) else { return false };
        self.bytes[index] = byte;
        self.origins.note(index);
        true
    }

    /// The first 256 pixels of a line, from the lowest bit of the first word.
    pub(crate) fn line(&self, line: usize) -> [u64; 4] {
        let mut words = [0; 4];
        for (word, bytes) in words.iter_mut().zip(self.bytes[line / 8 * self.columns..][..self.columns].chunks(64)) {
            *word = bytes.iter().rev().fold(0, |word, byte| word << 1 | u64::from(byte >> (line % 8) & 1));
        }
        words
    }

    /// Moves the bytes of a page that exists by `places` towards its end, from where they come back at its start.
    pub(crate) fn rotate_page(&mut self, page: usize, places: usize) {
        let cells = page * self.columns..(page + 1) * self.columns;
        self.bytes[cells.clone()].rotate_right(places % self.columns);
        if let origins @ [_, ..] = self.origins.of_cells(cells) {
            origins.rotate_right(places % self.columns);
        }
    }

    #[inline]
    fn index(&self, page: usize, column: usize) -> Option<usize> {
        (column < self.columns).then(|| page * self.columns + column)
    }
}

impl Cells for PagedRam {
    fn kind(&self) -> CellKind {
        CellKind::Page
    }

    fn size(&self) -> (usize, usize) {
        (self.columns, self.bytes.len().checked_div(self.columns).unwrap_or(0))
    }

    fn cell(&self, column: usize, page: usize) -> u32 {
        self.read(page, column).into()
    }

    fn origins(&mut self) -> &mut Origins {
        &mut self.origins
    }

    fn paint(&mut self, bit: &dyn Fn(usize, usize) -> bool) {
        for (index, byte) in self.bytes.iter_mut().enumerate() {
            let (page, column) = (index / self.columns, index % self.columns);
            *byte = (0..8).fold(0, |byte, line| byte | u8::from(bit(column, 8 * page + line)) << line);
        }
    }
}
