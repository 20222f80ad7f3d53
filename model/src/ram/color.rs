//! Display RAM of colour pixels.

/// The levels of red, green and blue.
pub(crate) type Color = [u8; 3];

#[derive(Clone)]
pub(crate) struct ColorRam<const COLUMNS: usize, const ROWS: usize> {
    pixels: Vec<Color>,
}

impl<const COLUMNS: usize, const ROWS: usize> ColorRam<COLUMNS, ROWS> {
    pub fn new() -> Self {
        ColorRam { pixels: vec![Color::default(); COLUMNS * ROWS] }
    }

    pub fn fill(&mut self, color: Color) {
        self.pixels.fill(color);
    }

    /// Black where there is no RAM.
    pub fn get(&self, x: usize, y: usize) -> Color {
        Self::index(x, y).map(|index| self.pixels[index]).unwrap_or_default()
    }

    /// Returns whether there is RAM at that place.
    #[inline]
    pub fn set(&mut self, x: usize, y: usize, color: Color) -> bool {
        Self::index(x, y).map(|index| self.pixels[index] = color).is_some()
    }

    pub fn has(x: usize, y: usize) -> bool {
        x < COLUMNS && y < ROWS
    }

    fn index(x: usize, y: usize) -> Option<usize> {
        Self::has(x, y).then(|| y * COLUMNS + x)
    }
}
