//! The list of chips, and what is fixed about each.

use std::time::Duration;

use crate::command::CommandSet;
use crate::controller::Controller;
use crate::glass::{Crystal, Supply};
use crate::{Codes, CommandRow, Dc, Port, Role, Setup, SetupError};

static CHIPS: [&Chip; 5] = [
    &crate::chips::ssd1812::CHIP,
    &crate::chips::ssd0858::CHIP,
    &crate::chips::ssd1788::CHIP,
    &crate::chips::uc1681::CHIP,
    &crate::chips::ssd1680::CHIP,
];

/// A kind of display controller.
#[non_exhaustive]
pub struct Chip {
    /// The name that `--chip` and a trace's `chip` line take.
    pub name: &'static str,
    /// The glass that it drives.
    pub panel: Panel,
    /// Its buses. The first that can carry a trace is that trace's default.
    pub ports: &'static [Port],
    /// Its strap pins, but for those that choose the bus.
    pub straps: &'static [Strap],
    /// Commands that bring it from reset to showing its RAM.
    pub wake: &'static [u8],
    /// How long after a reset it first takes those.
    pub startup: Duration,
    /// The shortest pulse on the reset pin; zero where the datasheet gives none.
    pub reset_pulse: Duration,
    /// A trace that draws a picture on it.
    pub example: &'static str,
    /// The first of its I2C addresses; the `SA0` strap adds one.
    pub(crate) i2c_address: Option<u8>,
    pub(crate) commands: &'static dyn CommandSet,
    pub(crate) timers: Timers,
    pub(crate) otp: Option<Otp>,
    /// `None` for e-paper.
    pub(crate) crystal: Option<Crystal>,
    pub(crate) power_on: fn(&Setup) -> Box<dyn Controller>,
    /// What the analog circuits make of the codes, at a temperature in °C.
    pub(crate) supply: fn(&Codes, f64) -> Supply,
    /// Lines a second.
    pub(crate) line_rate: fn(&Codes) -> f64,
}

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
}

impl Panel {
    /// Pixels in a row.
    pub fn width(self) -> usize {
        self.segs / self.channels
    }
}

/// A pin that the board ties high or low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strap {
    /// The name in a trace's `pin` line.
    pub name: &'static str,
    /// Its level where a trace says nothing.
    pub default: bool,
}

/// How far a chip's timers can see.
#[derive(Clone, Copy)]
pub(crate) struct Timers {
    /// Every one-shot timer has ended after this many milliseconds.
    pub horizon_ms: u64,
    /// The periodic ones repeat after this many.
    pub period_ms: u64,
    /// About one frame; a shorter wait is not worth a scan.
    pub frame: Duration,
}

/// A chip's one-time programmable memory.
#[derive(Clone, Copy)]
pub(crate) struct Otp {
    pub blank: &'static [u8],
    /// Says why the chip could never hold an image of the right length.
    pub check: fn(&[u8]) -> Result<(), &'static str>,
    pub from_codes: fn(&Codes) -> Vec<u8>,
}

impl Chip {
    /// Every chip.
    pub fn all() -> &'static [&'static Chip] {
        &CHIPS
    }

    /// The chip of that name, in either letter case.
    pub fn named(name: &str) -> Result<&'static Chip, SetupError> {
        let found = CHIPS.iter().find(|chip| chip.name.eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| SetupError::lacking("comseg", "chip", name, CHIPS.map(|chip| chip.name)))
    }

    /// The port whose bus has that name, in either letter case.
    pub fn port(&self, bus: &str) -> Result<&'static Port, SetupError> {
        let names = self.ports.iter().map(|port| port.bus.name());
        let found = self.ports.iter().find(|port| port.bus.name().eq_ignore_ascii_case(bus));
        found.ok_or_else(|| SetupError::lacking(&format!("the {}", self.name), "bus", bus, names))
    }

    /// The command table.
    pub fn commands(&self) -> Vec<&'static CommandRow> {
        self.commands.rows()
    }

    /// The opcodes that start its graphics engine, if it has one.
    pub fn drawing_opcodes(&self) -> Vec<u8> {
        (0..=255).filter(|&opcode| self.commands.row(opcode).is_some_and(|row| row.role == Role::Drawing)).collect()
    }

    /// The level of D/C with which a command's parameters come.
    pub fn parameter_dc(&self) -> Dc {
        self.commands.parameter_dc()
    }

    /// Lines scanned in a second, at the rate that `codes` select; 0 for e-paper, whose frames tell their own.
    pub fn line_rate(&self, codes: &Codes) -> f64 {
        (self.line_rate)(codes)
    }

    /// The wait for which a [`Player`](crate::Player) scans one frame of an LCD.
    #[doc(hidden)]
    pub fn frame_wait(&self) -> Duration {
        self.timers.frame
    }

    /// Whether its glass is e-paper, whose drive is a [`Paper`](crate::paper::Paper) and not lines.
    #[deprecated = "match on `panel.kind`"]
    pub fn is_paper(&self) -> bool {
        self.crystal.is_none()
    }

    /// Whether the chip has one-time programmable memory.
    pub fn has_otp(&self) -> bool {
        self.otp.is_some()
    }
}

impl PartialEq for Chip {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Chip {}

impl std::fmt::Debug for Chip {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}
