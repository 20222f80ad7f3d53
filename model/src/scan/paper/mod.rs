//! The frames that an e-paper chip scans, and the glass as the chip sees it.

mod frame;
mod pace;

pub(crate) use frame::CHOICES;
pub use frame::{Border, Frame, Rows};
pub use pace::Pace;

/// The size of an e-paper glass, and its place on the chip's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// The source outputs of the chip.
    pub sources: usize,
    /// The source under the glass's first column.
    pub first_source: usize,
    /// The columns of the glass.
    pub width: usize,
    /// Its rows, from gate 0.
    pub height: usize,
}

impl Geometry {
    /// A glass of `width` x `height` pixels, from `first_source` on, at a chip with so many `sources`.
    pub const fn new(width: usize, height: usize, first_source: usize, sources: usize) -> Self {
        Geometry { sources, first_source, width, height }
    }
}

/// The glass that an e-paper chip's model plays its frames into.
pub trait Sheet {
    /// Takes the next frame.
    fn expose(&mut self, frame: Frame);
    /// Ends an update.
    fn rest(&mut self);
    /// Each pixel from 0 (black) to 1 (white), row by row. Only findings may depend on it, since no chip sees its ink.
    fn lightness(&self) -> Vec<f32>;
}
