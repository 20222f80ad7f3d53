//! What is fixed about a chip, what its model provides, and how it is wired on a board.

mod controller;
mod limits;
mod oled;
mod panel;
mod paper;
mod registers;
mod setup;
mod spec;
mod status;
mod stn;
mod surroundings;
mod time;
mod validate;
mod wiring;

use std::time::Duration;

pub use controller::{Controller, RamAccess, Taken};
pub use limits::{Limits, Violation, outside};
pub(crate) use limits::{POWER, dividing_inversion, reversed};
pub use oled::{OledController, OledSpec};
pub use panel::{GlassKind, Panel};
pub use paper::{DisplayStep, FactorySettings, Incident, PaperController, PaperSpec, PhaseDrive, UpdateTimes};
pub(crate) use registers::registers;
pub use registers::{Registers, Value};
pub use setup::{Setup, SetupError, Strap};
pub use spec::{ChipSpec, GlassSpec, I2cAddress, OtpSpec};
pub use status::{ComWiring, Direction, DisplayRequest, DisplayStatus};
pub use stn::{Drawn, GraphicsEngine, StnController, StnSpec};
pub use surroundings::Surroundings;
pub use time::{Timebase, Timers};
pub use wiring::PanelWiring;

use crate::analog::{Codes, ROOM, Rails, Regulator, UnknownCode};
use crate::bus::{Dc, Port};
use crate::command::{CommandRow, CommandSet, Role};
use crate::scan::paper::Geometry;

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
    pub(crate) how_to_show: &'static str,
    pub(crate) i2c_address: Option<I2cAddress>,
    pub(crate) commands: &'static dyn CommandSet,
    pub(crate) otp: Option<OtpSpec>,
    pub(crate) glass: GlassSpec,
    pub(crate) regulator: Option<Regulator>,
}

impl Chip {
    /// The chip that `spec` describes. Give it to [`register`](crate::kit::register) before any other use: that checks
    /// the description, and makes the chip known by its name.
    pub const fn new(spec: ChipSpec) -> Self {
        Chip {
            name: spec.name,
            panel: spec.glass.panel(spec.description),
            ports: spec.ports,
            straps: spec.straps,
            wake: spec.wake,
            startup: spec.startup,
            reset_pulse: spec.reset_pulse,
            example: spec.example,
            how_to_show: spec.how_to_show,
            i2c_address: spec.i2c_address,
            commands: spec.commands,
            otp: spec.otp,
            glass: spec.glass,
            regulator: None,
        }
    }

    /// The same LCD chip, whose findings about contrast name the settings that would suit the glass. This belongs to the
    /// [`kit`](crate::kit).
    #[must_use]
    pub const fn with_regulator(self, regulator: Regulator) -> Self {
        Chip { regulator: Some(regulator), ..self }
    }

    /// The port whose bus has that name, in either letter case.
    pub fn port(&self, bus: &str) -> Result<&'static Port, SetupError> {
        let names = self.ports.iter().map(|port| port.bus.name());
        let found = self.ports.iter().find(|port| port.bus.name().eq_ignore_ascii_case(bus));
        found.ok_or_else(|| SetupError::lacking(&format!("the {}", self.name), "bus", bus, names))
    }

    /// The command table, with the rows of all instruction sets.
    pub fn commands(&self) -> Vec<&'static CommandRow> {
        self.commands.rows()
    }

    /// The opcodes that start its graphics engine, if it has one.
    pub fn drawing_opcodes(&self) -> Vec<u8> {
        let rows = self.commands();
        (0..=255).filter(|&opcode| rows.iter().any(|row| row.role == Role::Drawing && row.matches(opcode))).collect()
    }

    /// The level of D/C with which a command's parameters come.
    pub fn parameter_dc(&self) -> Dc {
        self.commands.parameter_dc()
    }

    /// Fails if one of the chip's formulas asks for a code that `codes` lacks, as it may with another chip's codes.
    pub fn check_codes(&self, codes: &Codes) -> Result<(), UnknownCode> {
        self.otp.and_then(|otp| otp.from_codes).map(|from_codes| from_codes(codes)).transpose()?;
        match &self.glass {
            GlassSpec::Stn(stn) => {
                (stn.supply)(codes, ROOM)?;
                (stn.line_rate)(codes)?;
                if let Some(limit) = stn.voltage_limit {
                    limit.overvoltage(codes, ROOM)?;
                    limit.booster_shortfall(codes, ROOM)?;
                }
                Ok(())
            }
            GlassSpec::Paper(paper) => (paper.rails)(codes).map(drop),
            GlassSpec::Oled(oled) => (oled.current)(codes).and(oled.row_rate(codes)).map(drop),
        }
    }

    /// Lines scanned in a second, at the rate that `codes` select. It is 0 for e-paper, whose frames tell their own, and
    /// where the rate's code is missing; [`Chip::check_codes`] says which that is.
    pub fn line_rate(&self, codes: &Codes) -> f64 {
        match &self.glass {
            GlassSpec::Stn(stn) => (stn.line_rate)(codes).unwrap_or(0.0),
            GlassSpec::Paper(_) => 0.0,
            GlassSpec::Oled(oled) => oled.row_rate(codes).unwrap_or(0.0),
        }
    }

    /// The frequency of the clock that an OLED's rows are counted from.
    #[doc(hidden)]
    pub fn clock_hz(&self, codes: &Codes) -> Option<f64> {
        (self.oled()?.clock_hz)(codes).ok()
    }

    /// The wait for which a [`Player`](crate::Player) scans about one frame; zero for e-paper.
    #[doc(hidden)]
    pub fn frame_wait(&self) -> Duration {
        match &self.glass {
            GlassSpec::Stn(stn) => stn.timers.frame,
            GlassSpec::Paper(_) => Duration::ZERO,
            GlassSpec::Oled(oled) => oled.frame,
        }
    }

    /// The module that it is behind where no panel is named. A chip without one shows its own glass, in pin order.
    pub fn default_module(&'static self) -> Option<PanelWiring> {
        self.oled().map(|oled| (oled.default_module)(self))
    }

    /// Its e-paper glass where no panel is named, if it drives one.
    pub fn paper_geometry(&self) -> Option<Geometry> {
        self.paper().map(|paper| paper.geometry)
    }

    /// The opcode that ends an e-paper update as the reset pin does.
    #[doc(hidden)]
    pub fn software_reset(&self) -> Option<u8> {
        self.paper()?.software_reset
    }

    /// The e-paper supplies that its analog circuits make of `codes`. They are off on a chip for any other glass.
    pub fn rails(&self, codes: &Codes) -> Result<Rails, UnknownCode> {
        self.paper().map_or(Ok(Rails::default()), |paper| (paper.rails)(codes))
    }

    /// Whether its glass is e-paper, whose drive is a [`Paper`](crate::paper::Paper) and not lines.
    #[deprecated = "match on `panel.kind`"]
    pub fn is_paper(&self) -> bool {
        self.panel.kind == GlassKind::Paper
    }

    /// Whether the chip has one-time programmable memory.
    pub fn has_otp(&self) -> bool {
        self.otp.is_some()
    }

    pub(crate) fn stn(&self) -> Option<&StnSpec> {
        if let GlassSpec::Stn(stn) = &self.glass { Some(stn) } else { None }
    }

    pub(crate) fn oled(&self) -> Option<&OledSpec> {
        if let GlassSpec::Oled(oled) = &self.glass { Some(oled) } else { None }
    }

    pub(crate) fn paper(&self) -> Option<&PaperSpec> {
        if let GlassSpec::Paper(paper) = &self.glass { Some(paper) } else { None }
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
