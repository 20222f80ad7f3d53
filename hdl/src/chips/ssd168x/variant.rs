//! What the chips of the family differ in.

use crate::paper::frame::Geometry;

/// One chip's row of the table of differences.
#[derive(Clone, Copy)]
pub struct Variant {
    pub name: &'static str,
    /// Each RAM has a bit for every source and gate.
    pub geometry: Geometry,
    /// Whether 0Fh chooses the first gate. Otherwise that command is unknown.
    pub has_gate_start: bool,
    /// Whether `B[7]` of 21h moves the RAM to S8. Otherwise that byte has no effect.
    pub has_source_range: bool,
}

/// A chip of the family.
pub trait Member: Send + 'static {
    const VARIANT: Variant;
}
