//! What the ST7565R and the ST7567 share beyond their family: the duty straps and the booster's command.
//!
//! Comments cite the ST7565R's datasheet.

mod booster;
mod duty;

use super::stn132::Variant;

pub(super) use booster::Booster;
pub(super) use duty::Duty;

/// The width of the oscillator's phase, which keeps the slowest rate within 0.02% at 50 MHz.
pub(super) const PHASE_BITS: usize = 24;

/// The ST7567's place in the family, from which the other differs in three fields.
pub(super) const VARIANT: Variant = Variant {
    status: 0,
    // RST.
    status_in_reset: 0x10,
    has_data_hold: true,
    icon_row: 64,
    reverses_icons: true,
    remaps_accesses: true,
    software_reset_darkens: false,
};
