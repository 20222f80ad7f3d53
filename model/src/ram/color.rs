//! Display RAM of colour pixels.

use super::{CellKind, Cells, Origins};

/// The levels of red, green and blue.
pub(crate) type Color = [u8; 3];

#[derive(Clone)]
pub(crate) struct ColorRam<const COLUMNS: usize, const ROWS: usize> {
    pixels: Vec<Color>,
    /// The highest level of each channel.
    top: Color,
    origins: Origins,
}

impl<const COLUMNS: usize, const ROWS: usize> ColorRam<COLUMNS, ROWS> {
    pub fn new(top: Color) -> Self {
        ColorRam { pixels: vec![Color::default(); COLUMNS * ROWS], top, origins: Origins::default() }
    }

    /// Sets every bit.
    pub fn fill(&mut self, bit: bool) {
        self.paint(&|_, _| bit);
    }

    /// Black where there is no RAM.
    pub fn get(&self, x: usize, y: usize) -> Color {
        Self::index(x, y).map(|index| self.pixels[index]).unwrap_or_default()
    }

    /// Returns whether there is RAM at that place.
    #[inline]
    pub fn set(&mut self, x: usize, y: usize, color: Color) -> bool {
        let Some(index) = Self::index(x, y) else { return false };
        self.pixels[index] = color;
        self.origins.note(index);
        true
    }

    pub fn has(x: usize, y: usize) -> bool {
        x < COLUMNS && y < ROWS
    }

    fn index(x: usize, y: usize) -> Option<usize> {
        Self::has(x, y).then(|| y * COLUMNS + x)
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Cells for ColorRam<COLUMNS, ROWS> {
    fn kind(&self) -> CellKind {
        CellKind::Color(self.top)
    }

    fn size(&self) -> (usize, usize) {
        (COLUMNS, ROWS)
    }

    fn cell(&self, column: usize, row: usize) -> u32 {
        self.get(column, row).into_iter().fold(0, |cell, level| cell << 8 | u32::from(level))
    }

    fn origins(&mut self) -> &mut Origins {
        &mut self.origins
    }

    fn paint(&mut self, bit: &dyn Fn(usize, usize) -> bool) {
        for (index, pixel) in self.pixels.iter_mut().enumerate() {
            *pixel = if bit(index % COLUMNS, index / COLUMNS) { self.top } else { Color::default() };
        }
    }
}
