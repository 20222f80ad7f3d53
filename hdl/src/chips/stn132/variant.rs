//! What the chips of the family differ in, within the blocks that they share.

use crate::core::{BusWiring, CoreSpec, OtpSize, Panel, Strap};

pub const SEGS: usize = 132;

/// One chip's row of the table of differences.
#[derive(Clone, Copy)]
pub struct Variant {
    /// The status while the display is on and the segments are not remapped.
    pub status: u8,
    /// The further bits of the status that are high during a reset.
    pub status_in_reset: u8,
    /// Whether the datasheet gives the data of a parallel write any hold time.
    pub has_data_hold: bool,
    /// The number of the icons' row, which comes after all others.
    pub icon_row: usize,
    /// Whether the reverse display applies to the icons.
    pub reverses_icons: bool,
    /// Whether the segment re-map acts on the host's accesses. Otherwise it acts on the scan.
    pub remaps_accesses: bool,
    /// Whether E2h also resets the display, the segment re-map, the bias and the power circuits.
    pub software_reset_darkens: bool,
}

impl Variant {
    /// The description of this chip's core.
    pub const fn spec(&self, name: &'static str, buses: &'static [BusWiring], straps: &'static [Strap]) -> CoreSpec {
        CoreSpec {
            name,
            panel: Panel::stn(SEGS, self.icon_row + 1, 1),
            buses,
            straps,
            clocks: 10_000_000..=200_000_000,
            strobe_cycles: 3,
            otp: OtpSize::None,
        }
    }
}
