//! The SSD1681 core.

use super::ssd168x::{self, Member, Variant};
use crate::core::Core;
use crate::paper::frame::Geometry;

struct Ssd1681;

impl Member for Ssd1681 {
    const VARIANT: Variant = Variant {
        name: "ssd1681",
        geometry: Geometry { sources: 200, gates: 200, lines: 204 },
        has_gate_start: false,
        has_source_range: false,
    };
}

pub(super) static CORE: Core = ssd168x::core::<Ssd1681>();
