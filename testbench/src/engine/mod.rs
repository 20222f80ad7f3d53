//! The simulators, behind one trait.

mod cache;
mod verilated;
mod verilator;

use std::sync::Arc;

use comseg_hdl::{BuildError, Core, Design, Options};
use comseg_model::Setup;
use comseg_synth::{Config, ToolError};

/// What simulates a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// RustHDL's own simulator. It needs no outside tool.
    Rtl,
    /// The emitted Verilog, under Verilator.
    Verilator,
    /// This text under Verilator: a file from `comseg verilog` for a 50 MHz clock, perhaps since edited.
    VerilogText(String),
}

/// Why an engine cannot simulate a core.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EngineError {
    /// The chip has a model and no core.
    #[error("there is no core for the {0}")]
    NoCore(&'static str),
    /// The Verilog is not this core's.
    #[error("the Verilog has no module `{0}`; make it with `comseg verilog`")]
    ForeignVerilog(String),
    /// The core cannot be built so.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// A tool is missing, or has failed.
    #[error(transparent)]
    Tool(#[from] ToolError),
}

/// One running copy of a core.
pub(crate) trait Simulator: Send {
    /// As [`Design::eval`].
    fn eval(&mut self, inputs: u64) -> Option<u128>;
}

impl Simulator for Design {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        Design::eval(self, inputs)
    }
}

/// A core that is ready to be simulated, in any number of copies and on any thread.
#[derive(Clone)]
pub struct Simulation {
    core: &'static Core,
    options: Options,
    library: Option<Arc<verilated::Library>>,
}

impl Engine {
    /// Verilator where it and its compiler are installed, else RustHDL's simulator.
    pub fn fastest() -> Self {
        if verilator::find_tools().is_ok() { Engine::Verilator } else { Engine::Rtl }
    }

    /// The name that `--engine` takes.
    pub fn name(&self) -> &'static str {
        match self {
            Engine::Rtl => "rtl",
            Engine::Verilator | Engine::VerilogText(_) => "verilator",
        }
    }

    /// Makes ready the core for the chip and the OTP content of `setup`. A Verilator build is kept in the user's cache
    /// folder, or in `COMSEG_CACHE_DIR`, under a hash of all that went into it.
    pub fn prepare(&self, setup: &Setup) -> Result<Simulation, EngineError> {
        let chip = setup.chip().name;
        let mut config = Config::new(Core::named(chip).ok_or(EngineError::NoCore(chip))?);
        config.options.otp = setup.otp().to_vec();
        config.options.waveform_sets = setup.waveform_sets().unwrap_or(config.options.waveform_sets);
        let library = match self {
            Engine::Rtl => None,
            Engine::Verilator => Some(verilator::build(&config, &config.verilog()?)?),
            Engine::VerilogText(text) if text.contains(&config.inner()) => Some(verilator::build(&config, text)?),
            Engine::VerilogText(_) => return Err(EngineError::ForeignVerilog(config.inner())),
        };
        Ok(Simulation { core: config.core, options: config.options, library: library.map(Arc::new) })
    }
}

impl Simulation {
    pub(crate) fn core(&self) -> &'static Core {
        self.core
    }

    pub(crate) fn clock_hz(&self) -> u64 {
        self.options.clock_hz
    }

    pub(crate) fn waveform_sets(&self) -> usize {
        self.options.waveform_sets
    }

    pub(crate) fn start(&self) -> Result<Box<dyn Simulator>, BuildError> {
        Ok(match &self.library {
            Some(library) => Box::new(verilated::Instance::new(library.clone())),
            None => Box::new(self.core.build(&self.options)?),
        })
    }
}
