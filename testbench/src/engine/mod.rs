//! The simulators, behind one trait.

mod bitstream;
mod cache;
mod icarus;
mod lines;
mod netlist;
mod verilated;
mod verilator;
pub(crate) mod yosys;

use std::sync::Arc;

use comseg_hdl::{BuildError, Core, Design, Options};
use comseg_model::Setup;
use comseg_synth::{Config, ToolError};

pub use lines::LineCoverage;
use verilator::Recipe;

/// What simulates a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The RustHDL design itself. It needs no outside tool.
    Rtl,
    /// The emitted Verilog, under Verilator.
    Verilator,
    /// This text under Verilator: a file from `comseg verilog` for a 50 MHz clock, perhaps since edited.
    VerilogText(String),
    /// The iCE40 cells that yosys makes of the Verilog, block RAMs among them, under Verilator.
    Netlist,
    /// The emitted Verilog, under Icarus Verilog. An output that is X or Z is a mismatch, a released bus aside.
    Icarus,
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
    /// The engine has no use for Verilog.
    #[error("the `rtl` engine simulates the RustHDL design, and cannot take a Verilog file")]
    NotForVerilog,
    /// The core cannot be built so.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// The board cannot be built so.
    #[error(transparent)]
    Board(#[from] comseg_bsp::BoardError),
    /// A tool is missing, or has failed.
    #[error(transparent)]
    Tool(#[from] ToolError),
}

/// One running copy of a core.
pub(crate) trait Simulator: Send {
    /// As [`Design::eval`].
    fn eval(&mut self, inputs: u64) -> Option<u128>;

    /// Why the last `eval` gave no outputs.
    fn complaint(&self) -> String {
        "the core's logic does not settle".into()
    }
}

/// Starts one more copy of a core.
pub(crate) type Launcher = Arc<dyn Fn() -> Result<Box<dyn Simulator>, EngineError> + Send + Sync>;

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
    launcher: Launcher,
}

impl Engine {
    /// Verilator where it and its compiler are installed, else `Rtl`.
    pub fn fastest() -> Self {
        if verilator::find_tools().is_ok() { Engine::Verilator } else { Engine::Rtl }
    }

    /// The name that `--engine` takes.
    pub fn name(&self) -> &'static str {
        match self {
            Engine::Rtl => "rtl",
            Engine::Verilator | Engine::VerilogText(_) => "verilator",
            Engine::Netlist => "netlist",
            Engine::Icarus => "icarus",
        }
    }

    /// Makes ready the core for the chip and the OTP content of `setup`. What a tool builds is kept in the user's cache
    /// folder, or in `COMSEG_CACHE_DIR`, under a hash of all that went into it.
    pub fn prepare(&self, setup: &Setup) -> Result<Simulation, EngineError> {
        let config = config_of(setup)?;
        match self {
            Engine::Rtl => {
                let (core, options) = (config.core, config.options.clone());
                Ok(Simulation::new(config, Arc::new(move || Ok(Box::new(core.build(&options)?)))))
            }
            Engine::VerilogText(text) => self.prepare_verilog(setup, text),
            _ => self.prepare_verilog(setup, &config.verilog()?),
        }
    }

    /// The same for `verilog` in place of the built-in core: a file from `comseg verilog` for a 50 MHz clock, perhaps
    /// since edited.
    pub fn prepare_verilog(&self, setup: &Setup, verilog: &str) -> Result<Simulation, EngineError> {
        let config = config_of(setup)?;
        if *self != Engine::Rtl {
            require_core(&config, verilog)?;
        }
        let launcher = match self {
            Engine::Rtl => return Err(EngineError::NotForVerilog),
            Engine::Verilator | Engine::VerilogText(_) => {
                launcher_of(verilator::build(&config, verilog, Recipe::SOURCE)?)
            }
            Engine::Netlist => launcher_of(netlist::build(&config, verilog)?),
            Engine::Icarus => icarus::build(&config, verilog)?,
        };
        Ok(Simulation::new(config, launcher))
    }
}

impl LineCoverage {
    /// The core of `setup` under Verilator, or `verilog` in its place, and the lines that its copies have run by the
    /// time that they end.
    pub fn prepare(setup: &Setup, verilog: Option<&str>) -> Result<(Simulation, Arc<Self>), EngineError> {
        let config = config_of(setup)?;
        let verilog = verilog.map_or_else(|| config.verilog(), |text| Ok(text.into()))?;
        require_core(&config, &verilog)?;
        let mut library = verilator::build(&config, &verilog, Recipe::LINE_COVERAGE)?;
        let coverage = library.coverage.insert(Arc::new(LineCoverage::new(&verilog))).clone();
        Ok((Simulation::new(config, launcher_of(library)), coverage))
    }
}

/// The core for the chip and the OTP content of `setup`.
pub(crate) fn config_of(setup: &Setup) -> Result<Config, EngineError> {
    let chip = setup.chip().name;
    let mut config = Config::new(Core::named(chip).ok_or(EngineError::NoCore(chip))?);
    config.options.otp = setup.otp().to_vec();
    config.options.waveform_sets = setup.waveform_sets().unwrap_or(config.options.waveform_sets);
    Ok(config)
}

/// Refuses Verilog that does not hold the core of `config`.
pub(crate) fn require_core(config: &Config, verilog: &str) -> Result<(), EngineError> {
    verilog.contains(&config.inner()).then_some(()).ok_or_else(|| EngineError::ForeignVerilog(config.inner()))
}

/// Any `verilog`, behind a `wrapper` with the shim's ports.
pub(crate) fn compile(verilog: &str, wrapper: &str) -> Result<Launcher, ToolError> {
    verilator::compile(verilog, wrapper, Recipe::SOURCE).map(launcher_of)
}

/// A netlist of the core of `config`, with more `logic` around it and more `connections` than the core has.
pub(crate) fn compile_variant(
    config: &Config,
    netlist: &str,
    logic: &str,
    connections: &str,
) -> Result<Launcher, ToolError> {
    let wrapper = verilator::wrapper(&config.inner(), &config.core.ports(), logic, connections);
    verilator::compile_core(netlist, &wrapper, Recipe::SOURCE).map(launcher_of)
}

/// The logic of a bitstream, behind the wrapper that `harness` makes for it.
pub(crate) fn compile_bitstream(bitstream: &[u8], harness: fn(&str, &[&str]) -> String) -> Result<Launcher, ToolError> {
    bitstream::build(bitstream, harness).map(launcher_of)
}

fn launcher_of(library: verilated::Library) -> Launcher {
    let library = Arc::new(library);
    Arc::new(move || Ok(Box::new(verilated::Instance::new(library.clone()))))
}

impl Simulation {
    pub(crate) fn new(config: Config, launcher: Launcher) -> Self {
        Simulation { core: config.core, options: config.options, launcher }
    }

    pub(crate) fn core(&self) -> &'static Core {
        self.core
    }

    pub(crate) fn clock_hz(&self) -> u64 {
        self.options.clock_hz
    }

    pub(crate) fn waveform_sets(&self) -> usize {
        self.options.waveform_sets
    }

    pub(crate) fn start(&self) -> Result<Box<dyn Simulator>, EngineError> {
        (self.launcher)()
    }
}

#[cfg(test)]
mod tests {
    use comseg_model::trace::{Overrides, Trace};

    use super::*;
    use crate::{Bench, Mode, cosim};

    struct Both(Design, Design);

    impl Simulator for Both {
        fn eval(&mut self, inputs: u64) -> Option<u128> {
            let outputs = self.0.eval(inputs);
            assert_eq!(outputs, self.1.simulate(inputs));
            outputs
        }
    }

    #[test]
    fn the_scheduler_gives_what_rusthdls_own_loop_gives_at_every_edge() {
        use rayon::prelude::*;
        Core::all().par_iter().for_each(|core| {
            let text = std::fs::read(format!("{}/traces/{}.trace", env!("CARGO_MANIFEST_DIR"), core.name)).unwrap();
            let mut trace = Trace::from_text(core.name, text, Overrides::default()).unwrap();
            let config = config_of(trace.setup()).unwrap();
            let (core, options) = (config.core, config.options.clone());
            let both = move || Ok(Box::new(Both(core.build(&options)?, core.build(&options)?)) as Box<dyn Simulator>);
            let bench = Bench::new(&Simulation::new(config, Arc::new(both)), trace.setup(), Mode::Lockstep).unwrap();
            assert!(cosim(bench, trace.steps()).unwrap().frames > 0);
        });
    }
}
