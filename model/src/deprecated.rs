//! Released items that assume the only e-paper chip of their time. Nothing else in this crate uses them.

use crate::analog::{Codes, Rails};
use crate::chips::{ssd168x, ssd1680};
use crate::glass::paper::{Ink, Paper};
use crate::scan::paper::Rows;

/// The source outputs of the SSD1680.
#[deprecated = "use `sources` of `Chip::paper_geometry`"]
pub const SOURCES: usize = ssd1680::GEOMETRY.sources;

impl Rails {
    /// What the SSD1680's analog circuits make of `codes`. A code that is missing counts as 0.
    #[deprecated = "use `Chip::rails`"]
    pub fn of(codes: &Codes) -> Self {
        let zeros = ssd168x::RAIL_CODES.into_iter().chain(["analog_on"]).map(|name| (name, 0));
        ssd1680::CHIP.rails(&zeros.chain(codes.iter()).collect()).unwrap_or_default()
    }
}

/// No rows, for the SSD1680's sources. Prefer [`Rows::new`].
impl Default for Rows {
    fn default() -> Self {
        Rows::new(ssd1680::GEOMETRY.sources)
    }
}

/// A white glass of the SSD1680's size. Prefer [`Paper::new`].
impl Default for Paper {
    fn default() -> Self {
        Paper::new(ssd1680::GEOMETRY)
    }
}

/// All white, at the SSD1680's size. Prefer [`Paper::ink`].
impl Default for Ink {
    fn default() -> Self {
        Ink::white(ssd1680::GEOMETRY)
    }
}
