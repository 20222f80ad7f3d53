//! The glass that a chip drives.

/// The glass of a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Panel {
    /// SEG electrodes.
    pub segs: usize,
    /// COM electrodes, the icon row among them.
    pub coms: usize,
    /// SEG electrodes for a pixel: 1, or 3 for red, green and blue.
    pub channels: usize,
    /// The kind of glass.
    pub kind: GlassKind,
    /// Whether the glass that the chip's normal display suits is black where it is not driven, and not white.
    pub normally_black: bool,
    /// A few words on the kind of glass.
    pub description: &'static str,
}

/// A kind of glass, which decides what drive is and how a picture comes of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GlassKind {
    /// A passive LCD, whose drive is frames of [`Line`](crate::Line)s.
    Stn,
    /// E-paper, whose drive is a [`Paper`](crate::paper::Paper).
    Paper,
    /// A passive OLED, whose drive is frames of [`Line`](crate::Line)s with one slot, in which a segment that is on is lit.
    Oled,
}

impl Panel {
    /// Pixels in a row.
    pub fn width(self) -> usize {
        self.segs / self.channels
    }
}
