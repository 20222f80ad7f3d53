//! Options that several commands share.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use comseg_files::read_otp;
use comseg_hdl::Core;
use comseg_model::{Chip, GlassKind, Port, Setup};
use comseg_synth::Config;
use comseg_testbench::{Engine, EngineError, Simulation, Variant};

use crate::console;
use crate::failure::{Failure, Outcome};
pub use crate::input::Wiring;
pub use crate::outputs::keep_apart;
use crate::panel::PanelOption;

pub fn chip_parser() -> impl TypedValueParser<Value = &'static Chip> {
    PossibleValuesParser::new(Chip::all().iter().map(|chip| chip.name)).try_map(|name| Chip::named(&name))
}

/// One of a library's `choices`, by its name. The help lists each with its description.
pub fn one_of<T>(
    choices: Vec<T>,
    name: fn(&T) -> &'static str,
    description: fn(&T) -> &'static str,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: std::error::Error + Send + Sync> + Clone + Send + Sync + 'static,
{
    let values = choices.iter().map(|choice| PossibleValue::new(name(choice)).help(description(choice)));
    PossibleValuesParser::new(values).try_map(|name| name.parse())
}

/// A number within `range`, which rules out NaN too.
pub fn within(range: std::ops::RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| range.contains(number));
        number.ok_or(format!("give a number from {} to {}", range.start(), range.end()))
    }
}

#[derive(clap::Args)]
pub struct WaveformSets {
    /// How many waveform sets an e-paper chip's OTP holds [default: 10 wherever there is a core, else 36]
    #[arg(long, value_name = "N")]
    waveform_sets: Option<usize>,
}

impl WaveformSets {
    pub fn apply(&self, setup: &mut Setup) -> Outcome {
        match self.waveform_sets {
            Some(_) if setup.chip().panel.kind != GlassKind::Paper => {
                Err(Failure::BadInput(format!("--waveform-sets: the {} has no waveforms", setup.chip().name)))
            }
            Some(sets) => Ok(setup.set_waveform_sets(sets)?),
            None => Ok(()),
        }
    }
}

#[derive(clap::Args)]
pub struct CoreChoice {
    /// The chip
    #[arg(long, value_parser = chip_parser(), ignore_case = true)]
    chip: &'static Chip,
    #[command(flatten)]
    pub panel: PanelOption,
    /// Keep only this bus [default: all, chosen by the chip's strap pins]
    #[arg(long)]
    bus: Option<String>,
    /// The system clock that the core is built for
    #[arg(long, value_name = "MHZ", default_value = "50", value_parser = within(1.0..=1000.0))]
    clock_mhz: f64,
    /// The initial content of the OTP, from `run --otp` [default: the module's]
    #[arg(long, value_name = "FILE")]
    pub otp: Option<PathBuf>,
    #[command(flatten)]
    sets: WaveformSets,
}

impl CoreChoice {
    /// The chip behind its module.
    pub fn setup(&self) -> Outcome<Setup> {
        self.panel.setup(self.chip)
    }

    pub fn config(&self) -> Outcome<Config> {
        self.config_on(&self.setup()?)
    }

    /// The same where [`CoreChoice::setup`] has been called already, which may print a note.
    pub fn config_on(&self, setup: &Setup) -> Outcome<Config> {
        let mut config = Config::new(core_of(self.chip)?);
        config.bus = self.bus.as_deref().map(|bus| config.core.bus(bus)).transpose()?;
        (config.options.clock_hz, config.glass) = (hertz(self.clock_mhz), comseg_link::glass_wiring(setup));
        let mut setup = with_otp(setup, self.otp.as_deref())?;
        self.sets.apply(&mut setup)?;
        config.options.otp = setup.otp().to_vec();
        config.options.waveform_sets = setup.waveform_sets().unwrap_or(config.options.waveform_sets);
        Ok(config)
    }
}

/// `setup` with the OTP content of `file`, if there is one.
pub fn with_otp(setup: &Setup, file: Option<&Path>) -> Outcome<Setup> {
    let mut setup = setup.clone();
    if let Some(file) = file {
        require_otp(setup.chip())?;
        read_otp(file, &mut setup)?;
    }
    Ok(setup)
}

/// `setup` on `bus`, or else on each bus of its chip.
pub fn on_buses(setup: &Setup, bus: Option<&str>) -> Outcome<Vec<Setup>> {
    let ports = bus.map_or(Ok(setup.chip().ports), |bus| setup.chip().port(bus).map(std::slice::from_ref))?;
    let on_port = |port: &Port| {
        let mut setup = setup.clone();
        setup.set_bus(port.bus.name()).map(|()| setup)
    };
    Ok(ports.iter().map(on_port).collect::<Result<_, _>>()?)
}

fn hertz(megahertz: f64) -> u64 {
    (megahertz * 1e6).round() as u64
}

/// Which Verilog a command tests.
#[derive(clap::Args)]
pub struct UnderTest {
    /// Test this file from `comseg verilog`, perhaps since edited, in place of the built-in core
    #[arg(long, value_name = "FILE.v")]
    pub verilog: Option<PathBuf>,
    /// The system clock [default: the one that the file was built for, or 50]
    #[arg(long, value_name = "MHZ", value_parser = within(1.0..=1000.0))]
    pub clock_mhz: Option<f64>,
}

impl UnderTest {
    pub fn variant(&self, bus: Option<&str>) -> Outcome<Variant> {
        let read = |path| std::fs::read(path).map_err(|error| comseg_files::FileError::new(path, error));
        let mut variant = Variant::default();
        variant.verilog =
            self.verilog.as_deref().map(read).transpose()?.map(|bytes| String::from_utf8_lossy(&bytes).into());
        (variant.clock_hz, variant.bus) = (self.clock_mhz.map(hertz), bus.map(String::from));
        Ok(variant)
    }

    /// The file's name and its cut ports, if it has any.
    pub fn cuts(&self, variant: &Variant, chip: &Chip) -> Outcome<Option<(String, String)>> {
        let cuts = variant.cut_ports(core_of(chip)?)?;
        let file = self.verilog.as_deref().filter(|_| !cuts.is_empty());
        Ok(file.map(|path| (path.display().to_string(), cuts.join("; "))))
    }
}

fn core_of(chip: &Chip) -> Result<&'static Core, EngineError> {
    Core::named(chip.name).ok_or(EngineError::NoCore(chip.name))
}

pub fn require_otp(chip: &Chip) -> Outcome {
    chip.has_otp().then_some(()).ok_or_else(|| Failure::BadInput(format!("--otp: the {} has no OTP", chip.name)))
}

pub fn prepare(engine: &Engine, setup: &Setup, variant: &Variant) -> Outcome<Simulation> {
    let _progress = console::progress(format!("building the {} for {}", setup.chip().name, engine.name()), None);
    Ok(engine.prepare_variant(setup, variant)?)
}
