//! The SSD1680 core.

use super::ssd168x::{self, Member, Variant};
use crate::core::Core;
use crate::paper::frame::Geometry;

struct Ssd1680;

impl Member for Ssd1680 {
    const VARIANT: Variant = Variant {
        name: "ssd1680",
        geometry: Geometry { sources: 176, gates: 296, lines: 300 },
        has_gate_start: true,
        has_source_range: true,
    };
}

pub(super) static CORE: Core = ssd168x::core::<Ssd1680>();
