//! A core and the choices about it, from which come its Verilog file and its constraints.

use comseg_bsp::Board;
use comseg_hdl::file::{Adapter, Unit, Written};
use comseg_hdl::{BuildError, BusWiring, Core, GlassWiring, Options, Port, VideoMode};

use crate::electrodes::Electrodes;
use crate::top::Top;
use crate::{ConstraintFormat, constraints, heading, module_name};

/// The warnings of Verilator's that the file turns off, each with the reason.
const LINT_WAIVERS: [(&str, &str); 3] = [
    ("DECLFILENAME", "All modules are in one file."),
    ("TIMESCALEMOD", "There are no delays, so any timescale will do."),
    ("PINCONNECTEMPTY", "The top leaves open those outputs of the core that it has no port for."),
];

/// How a host reaches a core.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HostPort {
    /// The chip's own bus pins, which are asynchronous.
    #[default]
    Pins,
    /// A byte stream with a valid/ready handshake, on the system clock.
    Stream,
    /// A Wishbone B4 slave over that stream.
    Wishbone,
}

impl HostPort {
    /// The name that `--host` takes.
    pub fn name(self) -> &'static str {
        match self {
            HostPort::Pins => "pins",
            HostPort::Stream => "stream",
            HostPort::Wishbone => "wishbone",
        }
    }
}

/// How the picture leaves a core.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PicturePort {
    /// The port for the panel's driver chips.
    #[default]
    Panel,
    /// The shade at any x and y; for an LCD or an OLED.
    Pixels,
    /// RGB, DE and syncs; for an LCD or an OLED.
    Video(VideoMode),
}

impl PicturePort {
    /// The name that `--output` takes.
    pub fn name(self) -> &'static str {
        match self {
            PicturePort::Panel => "panel",
            PicturePort::Pixels => "pixels",
            PicturePort::Video(_) => "video",
        }
    }
}

/// A core, and how it is to be built.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// The core.
    pub core: &'static Core,
    /// Its parameters.
    pub options: Options,
    /// The one bus to keep. With `None`, the chip's strap pins choose.
    pub bus: Option<&'static BusWiring>,
    /// Whether the top also gives each COM and SEG electrode its level.
    pub electrodes: bool,
    /// The host's side.
    pub host: HostPort,
    /// The picture's side.
    pub output: PicturePort,
    /// The module whose picture a pixel or video port gives. With `None`, the picture is in pin order.
    pub glass: Option<GlassWiring>,
    /// The name of the top module, and the start of all others' names. With `None`, it is `comseg_` and the chip's.
    pub module: Option<String>,
}

impl Config {
    /// `core` with its bus pins for every bus and with its panel port, for a 50 MHz clock.
    pub fn new(core: &'static Core) -> Self {
        let (host, output) = Default::default();
        Config {
            core,
            options: Options::default(),
            bus: None,
            electrodes: false,
            host,
            output,
            glass: None,
            module: None,
        }
    }

    /// The name of the top module.
    pub fn top(&self) -> String {
        self.module.clone().unwrap_or_else(|| format!("comseg_{}", self.core.name))
    }

    /// The name of the module inside the top, which has every port of [`Core::ports`].
    pub fn inner(&self) -> String {
        self.top() + "_core"
    }

    /// The top module's ports, but for the electrodes'.
    pub fn ports(&self) -> Vec<Port> {
        Top::new(self, &self.adapters().unwrap_or_default()).ports()
    }

    /// Whether it can be built.
    pub fn check(&self) -> Result<(), BuildError> {
        self.core.check(&self.options)?;
        self.module.as_deref().map_or(Ok(()), module_name::check)?;
        let refuse = |cause: String| Err(BuildError::new(cause));
        match (self.bus, self.host, self.output) {
            (Some(bus), HostPort::Stream | HostPort::Wishbone, _) => refuse(format!(
                "a {} port takes the place of every bus, so {} cannot be kept",
                self.host.name(),
                bus.name
            )),
            (_, _, PicturePort::Pixels | PicturePort::Video(_)) if self.electrodes => refuse(format!(
                "the electrodes' levels come from the panel port, which `{}` replaces",
                self.output.name()
            )),
            _ => self.adapters().map(drop),
        }
    }

    /// One self-contained file.
    pub fn verilog(&self) -> Result<String, BuildError> {
        let core = self.written_core()?;
        let mut modules = format!("{}\n{}", self.top_module(), core.text);
        for unit in self.outer_units()? {
            modules += &format!("\n{}", unit.write()?.text);
        }
        let waive = |(rule, reason)| format!("/* verilator lint_off {rule} */ // {reason}\n");
        let (heading, waivers) = (heading::heading(self, &core)?, LINT_WAIVERS.map(waive).concat());
        Ok(format!("{heading}\n/* verilator lint_save */\n{waivers}\n{modules}\n/* verilator lint_restore */\n"))
    }

    /// The timing constraints for that file: its clocks, and the paths between them.
    pub fn constraints(&self, format: ConstraintFormat) -> Result<String, BuildError> {
        Ok(constraints::write(self, &self.written_core()?, format))
    }

    /// The same top around the modules as RustHDL writes them, which [`Config::verilog`] must equal.
    #[doc(hidden)]
    pub fn rusthdl_verilog(&self) -> Result<String, BuildError> {
        let units = [self.core_unit()?].into_iter().chain(self.outer_units()?);
        Ok(self.top_module() + &String::from_iter(units.map(|unit| unit.rusthdl_text())))
    }

    /// The file's top module alone.
    #[doc(hidden)]
    pub fn top_module(&self) -> String {
        Top::new(self, &self.adapters().unwrap_or_default()).text()
    }

    /// The module inside the top, and the names of its signals.
    #[doc(hidden)]
    pub fn written_core(&self) -> Result<Written, BuildError> {
        let written = self.core_unit()?.write()?;
        let needs = [
            (self.host != HostPort::Pins, "bytes_in", self.host.name()),
            (self.output != PicturePort::Panel, "ask", self.output.name()),
        ];
        match needs
            .into_iter()
            .find(|(is_needed, port, _)| *is_needed && !written.signals.contains_key(&format!("{port}$0")))
        {
            Some((_, port, wanted)) => Err(BuildError::new(format!(
                "the {} core has no port `{port}`, which `{wanted}` needs",
                self.core.name
            ))),
            None => Ok(written),
        }
    }

    /// The file, inside the top level of `board`.
    pub fn verilog_on(&self, board: &Board) -> Result<String, BuildError> {
        let mut config = self.clone();
        config.options = board.core_options(&self.options);
        Ok(config.verilog()? + &board.verilog(&config.top(), &config.ports()))
    }

    /// The glass whose picture a pixel or video port gives.
    #[doc(hidden)]
    pub fn shown_glass(&self) -> GlassWiring {
        self.glass.clone().unwrap_or_else(|| GlassWiring::in_pin_order(self.core.panel))
    }

    /// The buses whose pins the top has.
    pub(crate) fn buses(&self) -> &'static [BusWiring] {
        match self.host {
            HostPort::Pins => self.bus.map_or(self.core.buses, std::slice::from_ref),
            HostPort::Stream | HostPort::Wishbone => &[],
        }
    }

    /// The parameters with those that the two sides ask for.
    pub(crate) fn core_options(&self) -> Options {
        let mut options = self.options.clone();
        options.stream = self.host != HostPort::Pins;
        options.panel_port &= self.output == PicturePort::Panel;
        options.view |= self.output != PicturePort::Panel;
        options
    }

    fn core_unit(&self) -> Result<Unit, BuildError> {
        self.check()?;
        Ok(self.core.build(&self.core_options())?.unit(&self.inner()))
    }

    /// The other modules inside the top.
    fn outer_units(&self) -> Result<Vec<Unit>, BuildError> {
        let mut units = Vec::from_iter(self.adapters()?.into_iter().map(|adapter| adapter.unit));
        if self.electrodes {
            units.extend((Electrodes::of(self.core)?.units)(&self.top(), self.core.panel));
        }
        Ok(units)
    }

    fn adapters(&self) -> Result<Vec<Adapter>, BuildError> {
        let (top, glass) = (self.top(), self.glass.as_ref());
        let host = match self.host {
            HostPort::Pins => None,
            HostPort::Stream => Some(Adapter::stream(&top)),
            HostPort::Wishbone => Some(Adapter::wishbone(&top)),
        };
        let picture = match self.output {
            PicturePort::Panel => None,
            PicturePort::Pixels => Some(Adapter::pixels(&top, self.core, glass)?),
            PicturePort::Video(mode) => Some(Adapter::video(&top, self.core, glass, mode, self.options.clock_hz)?),
        };
        Ok(host.into_iter().chain(picture).collect())
    }
}
