//! The simulators, behind one trait.

mod bitstream;
mod cache;
mod flat;
mod icarus;
mod lines;
mod netlist;
mod timing;
mod verilated;
mod verilator;
mod wrapper;
pub(crate) mod yosys;

use std::sync::Arc;

use comseg_bsp::Label;
use comseg_hdl::{BusWiring, Core, Design};
use comseg_model::{Port, Setup};
use comseg_synth::{BusLimits, Config, ToolError};

use crate::error::EngineError;
use crate::pins::outer_ports;
use crate::top::{Top, Variant};
pub use lines::LineCoverage;
use verilator::Recipe;

/// What simulates a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The RustHDL design itself. It needs no outside tool.
    Rtl,
    /// The emitted Verilog, under Verilator. Where yosys is installed, the default [`Variant`] is flattened first, so
    /// that logic is worked out only when its inputs have changed.
    Verilator,
    /// This text under Verilator, as it is: a file from `comseg verilog`, perhaps since edited.
    VerilogText(String),
    /// The iCE40 cells that yosys makes of the Verilog, block RAMs among them, under Verilator.
    Netlist,
    /// The emitted Verilog, under Icarus Verilog. An output that is X or Z is a mismatch, a released bus aside.
    Icarus,
}

/// One running copy of a core.
pub(crate) trait Simulator: Send {
    /// As [`Design::eval`].
    fn eval(&mut self, inputs: u64) -> Option<u128>;

    /// The same with the clock low and then high, whatever it was before. Returns false in place of `None`.
    fn pulse(&mut self, inputs: u64, outputs: &mut u128) -> bool {
        self.eval(inputs & !1).and_then(|_| self.eval(inputs | 1)).map(|new| *outputs = new).is_some()
    }

    /// Why the last `eval` gave no outputs.
    fn failure(&self) -> String {
        "the core's logic does not settle".into()
    }
}

/// Puts a core through typical work, to show which of its values change together. It gets the core, and a maker of
/// simulations that fail after so many cycles. `None` means that it could not.
pub(crate) type Rehearsal = fn(&Config, &dyn Fn(usize) -> Simulation) -> Option<()>;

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
    config: Config,
    launcher: Launcher,
    outer_ports: Vec<comseg_hdl::Port>,
}

impl Engine {
    /// Every engine that has a name of its own.
    pub fn all() -> &'static [Engine] {
        static ALL: [Engine; 4] = [Engine::Rtl, Engine::Verilator, Engine::Netlist, Engine::Icarus];
        &ALL
    }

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

    /// One line that says what it is.
    pub fn description(&self) -> &'static str {
        match self {
            Engine::Rtl => "The core's RustHDL design; needs only Rust",
            Engine::Verilator | Engine::VerilogText(_) => "The core's Verilog, under Verilator",
            Engine::Netlist => "The iCE40 cells that yosys makes of it, under Verilator",
            Engine::Icarus => "The core's Verilog, under Icarus Verilog; slow, and fails on an output that is X or Z",
        }
    }

    /// As [`Engine::prepare_variant`].
    pub(crate) fn build(
        &self,
        setup: &Setup,
        variant: &Variant,
        rehearsal: Rehearsal,
    ) -> Result<Simulation, EngineError> {
        if let (Engine::VerilogText(text), None) = (self, &variant.verilog) {
            return self.build(setup, &Variant { verilog: Some(text.clone()), ..variant.clone() }, rehearsal);
        }
        let config = variant.fit(config_of(setup)?)?;
        let top = || Top::new(&config, variant.verilog.as_deref());
        let launcher: Launcher = match self {
            Engine::Rtl if variant.verilog.is_some() => return Err(EngineError::NotForVerilog),
            Engine::Rtl if variant.needs_verilog() => return Err(EngineError::NeedsTop),
            Engine::Rtl => {
                let (core, options) = (config.core, config.options.clone());
                Arc::new(move || Ok(Box::new(core.build(&options)?)))
            }
            Engine::Verilator if *variant == Variant::default() => {
                let top = top()?;
                compile_flat(&config, &top.verilog, &wrapper::around_top(&top), rehearsal)?
            }
            Engine::Verilator | Engine::VerilogText(_) => launcher_of(verilate(&top()?, Recipe::SOURCE)?),
            Engine::Netlist => launcher_of(netlist::build(&top()?)?),
            Engine::Icarus => icarus::build(&top()?)?,
        };
        Ok(Simulation::new(config, launcher))
    }
}

impl std::str::FromStr for Engine {
    type Err = EngineError;

    /// The engine with this [name](Engine::name), in either letter case.
    fn from_str(name: &str) -> Result<Self, EngineError> {
        find_named(Engine::all(), Engine::name, name)
    }
}

/// The one of `all` whose name is `wanted`, in either letter case.
pub(crate) fn find_named<T: Clone>(all: &[T], name: fn(&T) -> &'static str, wanted: &str) -> Result<T, EngineError> {
    let known = || Vec::from_iter(all.iter().map(name)).join(", ");
    let found = all.iter().find(|one| name(one).eq_ignore_ascii_case(wanted));
    found.cloned().ok_or_else(|| EngineError::UnknownEngine(wanted.escape_debug().to_string(), known()))
}

impl LineCoverage {
    /// The core of `setup` under Verilator, or `verilog` in its place, and the lines that its copies have run by the
    /// time that they end.
    pub fn prepare(setup: &Setup, verilog: Option<&str>) -> Result<(Simulation, Arc<Self>), EngineError> {
        Self::prepare_variant(setup, &verilog.map(Variant::of_file).unwrap_or_default())
    }

    /// The same for any file, clock and bus.
    pub fn prepare_variant(setup: &Setup, variant: &Variant) -> Result<(Simulation, Arc<Self>), EngineError> {
        let config = variant.fit(config_of(setup)?)?;
        let top = Top::new(&config, variant.verilog.as_deref())?;
        let mut library = verilate(&top, Recipe::LINE_COVERAGE)?;
        let coverage = library.coverage.insert(Arc::new(LineCoverage::new(&top.verilog))).clone();
        Ok((Simulation::new(config, launcher_of(library)), coverage))
    }
}

impl Variant {
    /// The Verilog of the built-in core for the chip and the OTP content of `setup`, with this clock and this bus.
    #[doc(hidden)]
    pub fn verilog_for(&self, setup: &Setup) -> Result<String, EngineError> {
        Ok(self.fit(config_of(setup)?)?.verilog()?)
    }
}

fn verilate(top: &Top, recipe: Recipe) -> Result<verilated::Library, ToolError> {
    verilator::compile_core(&top.verilog, &wrapper::around_top(top), recipe)
}

/// The core for the chip and the OTP content of `setup`.
pub(crate) fn config_of(setup: &Setup) -> Result<Config, EngineError> {
    let chip = setup.chip().name;
    let mut config = Config::new(Core::named(chip).ok_or(EngineError::NoCore(chip))?);
    (config.options.otp, config.glass) = (setup.otp().to_vec(), comseg_link::glass_wiring(setup));
    config.options.waveform_sets = setup.waveform_sets().unwrap_or(config.options.waveform_sets);
    Ok(config)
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
    rehearsal: Rehearsal,
) -> Result<Launcher, ToolError> {
    let ports = Vec::from_iter(config.core.ports().into_iter().map(|port| (port.clone(), port.inner_name())));
    let wrapper = wrapper::around(&config.inner(), &ports, logic, connections);
    compile_flat(config, netlist, &wrapper, rehearsal)
}

/// The core of `config` in any `verilog`, flattened where that can be done.
fn compile_flat(config: &Config, verilog: &str, wrapper: &str, rehearsal: Rehearsal) -> Result<Launcher, ToolError> {
    verilator::find_tools()?;
    let library = match flat::rewrite(config, verilog, wrapper, rehearsal) {
        Ok(flat) => verilator::compile_task(&flat),
        Err(_) => verilator::compile_core(verilog, wrapper, Recipe::SOURCE),
    };
    library.map(launcher_of)
}

/// The logic of a bitstream, behind the wrapper that `harness` makes for it.
pub(crate) fn compile_bitstream(
    bitstream: &[u8],
    harness: fn(&str, &Label, &[&str]) -> String,
) -> Result<Launcher, ToolError> {
    bitstream::build(bitstream, harness).map(launcher_of)
}

fn launcher_of(library: verilated::Library) -> Launcher {
    let library = Arc::new(library);
    Arc::new(move || Ok(Box::new(verilated::Instance::new(library.clone()))))
}

impl Simulation {
    pub(crate) fn new(config: Config, launcher: Launcher) -> Self {
        Simulation { outer_ports: outer_ports(&config), config, launcher }
    }

    pub(crate) fn core(&self) -> &'static Core {
        self.config.core
    }

    pub(crate) fn clock_hz(&self) -> u64 {
        self.config.options.clock_hz
    }

    pub(crate) fn waveform_sets(&self) -> usize {
        self.config.options.waveform_sets
    }

    pub(crate) fn otp(&self) -> &[u8] {
        &self.config.options.otp
    }

    /// How the bus of `setup` is wired to the core.
    pub(crate) fn bus(&self, setup: &Setup) -> Result<&'static BusWiring, EngineError> {
        let wanted = self.core().bus(setup.port().bus.name())?;
        let other = self.config.bus.filter(|only| only.name != wanted.name);
        other.map_or(Ok(wanted), |only| Err(EngineError::OtherBus(only.name.into(), wanted.name)))
    }

    /// The port of `setup` at the fastest timing that the core takes: the datasheet's, unless the system clock is too
    /// slow for that. It is then at the limits that the file's heading gives.
    pub fn port(&self, setup: &Setup) -> Port {
        let mut port = *setup.port();
        if let Some(limits) = self.limits(setup) {
            port.timing = timing::within(port.timing, limits);
        }
        port
    }

    fn limits(&self, setup: &Setup) -> Option<BusLimits> {
        // Data that has no hold time cannot be latched.
        let samples_data = self.core().strobe_cycles > 0 && setup.port().timing.data_hold == 0;
        Some(BusLimits::new(self.core(), self.bus(setup).ok()?, samples_data, self.clock_hz()))
    }

    pub(crate) fn config(&self) -> &Config {
        &self.config
    }

    pub(crate) fn outer_ports(&self) -> &[comseg_hdl::Port] {
        &self.outer_ports
    }

    pub(crate) fn start(&self) -> Result<Box<dyn Simulator>, EngineError> {
        (self.launcher)()
    }
}

#[cfg(test)]
mod tests {
    use comseg_model::trace::{Overrides, Trace};

    use super::*;
    use crate::bench::{Bench, Mode};
    use crate::cosim::cosim;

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
            let text = crate::registry::plan_of(comseg_model::Chip::named(core.name).unwrap()).unwrap().short_trace;
            let mut trace = Trace::from_text(core.name, text, Overrides::default()).unwrap();
            let config = config_of(trace.setup()).unwrap();
            let (core, options) = (config.core, config.options.clone());
            let both = move || Ok(Box::new(Both(core.build(&options)?, core.build(&options)?)) as Box<dyn Simulator>);
            let bench = Bench::new(&Simulation::new(config, Arc::new(both)), trace.setup(), Mode::Lockstep).unwrap();
            assert!(cosim(bench, trace.steps()).unwrap().frames > 0);
        });
    }
}
