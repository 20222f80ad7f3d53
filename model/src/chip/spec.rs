//! The description from which a [`Chip`](super::Chip) is made.

use std::time::Duration;

use super::{GlassKind, OledSpec, Panel, PaperSpec, StnSpec, Strap};
use crate::analog::{Codes, UnknownCode};
use crate::bus::Port;
use crate::command::CommandSet;

/// All that is fixed about a chip.
#[derive(Clone, Copy)]
pub struct ChipSpec {
    /// The name that `--chip` and a trace's `chip` line take: `a` to `z`, digits and `_`.
    pub name: &'static str,
    /// A few words on its glass, for the list of chips.
    pub description: &'static str,
    /// Its buses. The first that can carry a trace is that trace's default.
    pub ports: &'static [Port],
    /// Its address, if one of those buses is I2C.
    pub i2c_address: Option<I2cAddress>,
    /// Its strap pins, but for those that choose the bus.
    pub straps: &'static [Strap],
    /// Its command [`Table`](crate::kit::Table).
    pub commands: &'static dyn CommandSet,
    /// Commands that bring it from reset to showing its RAM.
    pub wake: &'static [u8],
    /// The same in words, for a finding about a blank screen: "AFh turns the display on".
    pub how_to_show: &'static str,
    /// How long after a reset it first takes those commands.
    pub startup: Duration,
    /// The shortest pulse on the reset pin; zero where the datasheet gives none.
    pub reset_pulse: Duration,
    /// A trace that draws a picture on it.
    pub example: &'static str,
    /// Its one-time programmable memory, if it has one.
    pub otp: Option<OtpSpec>,
    /// The kind of glass that it drives, and its model.
    pub glass: GlassSpec,
}

/// A kind of glass, with what only the chips for that kind have.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum GlassSpec {
    /// A passive LCD.
    Stn(StnSpec),
    /// E-paper.
    Paper(PaperSpec),
    /// A passive OLED.
    Oled(OledSpec),
}

impl GlassSpec {
    pub(super) const fn panel(&self, description: &'static str) -> Panel {
        match *self {
            GlassSpec::Stn(StnSpec { segs, coms, channels, normally_black, .. }) => {
                Panel { segs, coms, channels, kind: GlassKind::Stn, normally_black, description }
            }
            GlassSpec::Paper(PaperSpec { geometry, .. }) => {
                let (segs, coms) = (geometry.width, geometry.height);
                Panel { segs, coms, channels: 1, kind: GlassKind::Paper, normally_black: false, description }
            }
            GlassSpec::Oled(OledSpec { segs, coms, .. }) => {
                Panel { segs, coms, channels: 1, kind: GlassKind::Oled, normally_black: true, description }
            }
        }
    }
}

/// The 7-bit address of an I2C port.
#[derive(Clone, Copy)]
pub struct I2cAddress {
    /// The address while `strap` is low.
    pub base: u8,
    /// The strap that adds one to it, if there is one.
    pub strap: Option<Strap>,
}

/// Reads the content of an OTP from the analog codes.
type OtpReader = fn(&Codes) -> Result<Vec<u8>, UnknownCode>;

/// A chip's one-time programmable memory.
#[derive(Clone, Copy)]
pub struct OtpSpec {
    /// Its content as it is shipped.
    pub blank: &'static [u8],
    /// Says why the chip could never hold an image of the right length.
    pub check: fn(&[u8]) -> Result<(), &'static str>,
    /// Reads its content from the analog codes, if they tell all of it.
    pub from_codes: Option<OtpReader>,
}
