//! The two RAMs, their window and their address counters (commands 11h, 44h to 47h, 4Eh and 4Fh).

use std::ops::Range;

use crate::ram::{CellKind, Cells, Origins};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) enum Plane {
    Bw,
    Red,
}

/// A checkerboard. Each side is 8 pixels times 2 to the power of its code, and one beyond the RAM never alternates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) struct Pattern {
    pub first: bool,
    pub height_code: u8,
    pub width_code: u8,
}

/// Marks a cell that holds what it held at power-on.
const UNWRITTEN: u16 = 0x100;

#[derive(Clone)]
pub(super) struct Ram {
    /// Row by row: a byte, and perhaps [`UNWRITTEN`].
    cells: Vec<u16>,
    row_bytes: usize,
    origins: Origins,
}

impl Ram {
    /// A RAM of which nothing has been written, and which reads as ones or as zeros.
    pub fn new(row_bytes: usize, rows: usize, ones: bool) -> Self {
        let cells = vec![UNWRITTEN | if ones { 0xFF } else { 0 }; row_bytes * rows];
        Ram { cells, row_bytes, origins: Origins::default() }
    }

    /// Has the cells that were never written read as ones or as zeros.
    pub fn fill_unwritten(&mut self, ones: bool) {
        let unwritten = self.cells.iter_mut().filter(|cell| **cell & UNWRITTEN != 0);
        unwritten.for_each(|cell| *cell = UNWRITTEN | if ones { 0xFF } else { 0 });
    }

    /// Whether one of these bytes of a row that exists was never written.
    pub fn has_unwritten(&self, bytes: Range<usize>, y: usize) -> bool {
        self.cells[y * self.row_bytes..][bytes].iter().fold(0, |all, cell| all | cell) & UNWRITTEN != 0
    }

    /// Row by row.
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.cells.iter().map(|&cell| cell as u8)
    }

    /// Each run of bytes that have been written, along the rows, with the x and y of its first.
    pub fn written_runs(&self) -> impl Iterator<Item = ((usize, usize), Vec<u8>)> {
        let mut next = 0;
        self.cells.chunk_by(|a, b| (a ^ b) & UNWRITTEN == 0).filter_map(move |run| {
            next += run.len();
            let (start, bytes) = (next - run.len(), run.iter().map(|&cell| cell as u8));
            (run[0] & UNWRITTEN == 0).then(|| ((start % self.row_bytes, start / self.row_bytes), bytes.collect()))
        })
    }

    /// 0 outside the RAM.
    pub fn read(&self, x: usize, y: usize) -> u8 {
        self.place(x, y).map_or(0, |place| self.cells[place] as u8)
    }

    /// Returns whether there is RAM at that address.
    #[inline]
    pub fn write(&mut self, x: usize, y: usize, byte: u8) -> bool {
        let Some(place) = self.place(x, y) else { return false };
        self.cells[place] = byte.into();
        self.origins.note(place);
        true
    }

    pub fn fill(&mut self, Pattern { first, height_code, width_code }: Pattern) {
        for (place, cell) in self.cells.iter_mut().enumerate() {
            let squares = place % self.row_bytes * 8 / (8 << width_code) + place / self.row_bytes / (8 << height_code);
            *cell = if first == squares.is_multiple_of(2) { 0xFF } else { 0x00 };
        }
        self.origins.note_all();
    }

    /// CRC-16/CCITT-FALSE.
    pub fn crc(&self) -> u16 {
        let shift = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
        self.bytes().fold(0xFFFF, |crc, byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift))
    }

    #[inline]
    fn place(&self, x: usize, y: usize) -> Option<usize> {
        Some(y * self.row_bytes + x).filter(|&place| x < self.row_bytes && place < self.cells.len())
    }
}

impl Cells for Ram {
    fn kind(&self) -> CellKind {
        CellKind::Row
    }

    fn size(&self) -> (usize, usize) {
        (self.row_bytes, self.cells.len() / self.row_bytes)
    }

    fn cell(&self, column: usize, row: usize) -> u32 {
        self.read(column, row).into()
    }

    fn origins(&mut self) -> &mut Origins {
        &mut self.origins
    }

    fn paint(&mut self, bit: &dyn Fn(usize, usize) -> bool) {
        for (place, cell) in self.cells.iter_mut().enumerate() {
            let (first, y) = (place % self.row_bytes * 8, place / self.row_bytes);
            *cell = (first..first + 8).fold(0, |byte, x| byte << 1 | u16::from(bit(x, y)));
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub start: usize,
    pub end: usize,
    /// The counter of each RAM, by [`Plane`].
    pub at: [usize; 2],
    pub increments: bool,
    /// All of a counter's bits: one that never meets the window's end wraps here.
    highest: usize,
}

impl Axis {
    /// Loads both counters with what `value` makes of each.
    pub fn load(&mut self, value: impl Fn(usize) -> usize) {
        self.at = self.at.map(value);
    }

    /// The length of the window, if the counter meets `place` on its way from the start to the end.
    pub fn length_around(&self, place: usize) -> Option<usize> {
        let steps_to = |place: usize| {
            (if self.increments { place.wrapping_sub(self.start) } else { self.start.wrapping_sub(place) })
                & self.highest
        };
        (steps_to(place) <= steps_to(self.end)).then(|| steps_to(self.end) + 1)
    }

    /// Returns whether it went from the window's end to its start.
    #[inline]
    fn step(&mut self, plane: Plane) -> bool {
        let at = &mut self.at[plane as usize];
        let wraps = *at == self.end;
        let stride = if self.increments { 1 } else { self.highest };
        *at = if wraps { self.start } else { (*at + stride) & self.highest };
        wraps
    }
}

/// The window, and where each RAM's next byte is in it.
#[derive(Clone, Copy)]
pub(super) struct Counter {
    pub x: Axis,
    pub y: Axis,
    /// AM.
    pub y_first: bool,
}

impl Counter {
    /// At the start of a window that is the whole RAM.
    pub fn new(row_bytes: usize, rows: usize) -> Self {
        let axis = |count: usize, highest| Axis { start: 0, end: count - 1, at: [0; 2], increments: true, highest };
        Counter { x: axis(row_bytes, 0x3F), y: axis(rows, 0x1FF), y_first: false }
    }

    /// The x and y of the next byte of `plane`.
    #[inline]
    pub fn place(&self, plane: Plane) -> (usize, usize) {
        (self.x.at[plane as usize], self.y.at[plane as usize])
    }

    /// The same; that RAM's counter then moves on.
    #[inline]
    pub fn advance(&mut self, plane: Plane) -> (usize, usize) {
        let place = self.place(plane);
        let (fast, slow) = if self.y_first { (&mut self.y, &mut self.x) } else { (&mut self.x, &mut self.y) };
        if fast.step(plane) {
            slow.step(plane);
        }
        place
    }
}
