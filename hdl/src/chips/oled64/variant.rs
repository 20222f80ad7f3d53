//! What the chips of the family differ in, within the blocks that they share.

use super::settings::Settings;
use crate::core::{BusWiring, CoreSpec, OtpSize, Panel, Strap};

const STRAPS: [Strap; 1] = [Strap::new("cls", true)];

/// One chip's row of the table of differences.
#[derive(Clone, Copy)]
pub struct Variant {
    pub name: &'static str,
    pub segs: usize,
    /// Whether the SEGs are high impedance while the display is off. Otherwise they are at ground.
    pub segs_float: bool,
    /// The status while the display is on.
    pub status: u8,
    /// The data pad that pulls SDA low.
    pub sda_out: usize,
    /// Whether an I2C read with D/C high gives the RAM. Otherwise each gives the status.
    pub reads_ram_over_i2c: bool,
    /// The bits of an opcode that must equal those of C0h for it to set the scan direction.
    pub com_direction_mask: u8,
    /// Whether the COM pins are numbered for the alternative layout. Otherwise they are for the sequential one.
    pub pins_alternate: bool,
    /// Whether bit 5 of DAh swaps the halves of the COM pins.
    pub swaps_halves: bool,
    /// Whether anything counts its frames, as a scroll or a fade does.
    pub counts_frames: bool,
    /// Fosc, for the high half of D5h.
    pub oscillator_hz: fn(usize) -> f64,
    pub after_reset: fn() -> Settings,
}

impl Variant {
    /// The description of this chip's core.
    pub const fn spec(&self, buses: &'static [BusWiring]) -> CoreSpec {
        CoreSpec {
            name: self.name,
            panel: Panel::oled(self.segs, 64).with_floating_segs(self.segs_float),
            buses,
            straps: &STRAPS,
            clocks: 12_000_000..=200_000_000,
            strobe_cycles: 3,
            otp: OtpSize::None,
        }
    }
}
