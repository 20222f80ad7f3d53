//! The frames that an e-paper chip scans, and the glass as the chip sees it.

mod frame;
mod pace;

pub(crate) use frame::CHOICES;
pub use frame::{Border, Frame, Rows};
pub use pace::Pace;

/// The pigments in an e-paper glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InkKind {
    /// Black and white.
    BlackWhite,
    /// Black, white, and a red that a low positive voltage brings up.
    BlackWhiteRed,
}

impl InkKind {
    /// Its name in a panel file.
    pub fn name(self) -> &'static str {
        match self {
            InkKind::BlackWhite => "bw",
            InkKind::BlackWhiteRed => "bwr",
        }
    }
}

/// The size and the ink of an e-paper glass, and its place on the chip's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// The source outputs of the chip.
    pub sources: usize,
    /// Its gate outputs.
    pub gates: usize,
    /// The source under the glass's first column.
    pub first_source: usize,
    /// The columns of the glass.
    pub width: usize,
    /// Its rows, from gate 0.
    pub height: usize,
    /// Its pigments.
    pub ink: InkKind,
}

impl Geometry {
    /// A black and white glass of `width` x `height` pixels, from `first_source` on, at a chip with so many `sources`
    /// and a gate for each row.
    pub const fn new(width: usize, height: usize, first_source: usize, sources: usize) -> Self {
        Geometry { sources, gates: height, first_source, width, height, ink: InkKind::BlackWhite }
    }
}

/// Such as `122 x 250 bwr from S8`.
impl std::fmt::Display for Geometry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} x {} {} from S{}", self.width, self.height, self.ink.name(), self.first_source)
    }
}

/// The glass that an e-paper chip's model plays its frames into.
pub trait Sheet {
    /// Takes the next frame.
    fn expose(&mut self, frame: Frame);
    /// Ends an update.
    fn rest(&mut self);
}
