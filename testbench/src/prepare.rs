//! Makes a core ready for an engine. The flattened one is first tried on a bench, so this stands above both.

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, Player, Setup, Step};
use comseg_synth::Config;

use crate::bench::{Bench, Mode};
use crate::engine::{Engine, Simulation};
use crate::error::EngineError;
use crate::plan::Plan;
use crate::registry::plan_of;
use crate::top::Variant;

/// The most cycles in each mode.
const RUNS: [(Mode, usize); 3] = [(Mode::Lockstep, 700_000), (Mode::FreeRunning(1), 100_000), (Mode::OwnTime, 100_000)];

impl Engine {
    /// Makes ready the core for the chip and the OTP content of `setup`. What a tool builds is kept in the user's cache
    /// folder, or in `COMSEG_CACHE_DIR`, under a hash of all that went into it.
    pub fn prepare(&self, setup: &Setup) -> Result<Simulation, EngineError> {
        self.prepare_variant(setup, &Variant::default())
    }

    /// The same for `verilog` in place of the built-in core: a file from `comseg verilog`, perhaps since edited.
    pub fn prepare_verilog(&self, setup: &Setup, verilog: &str) -> Result<Simulation, EngineError> {
        self.prepare_variant(setup, &Variant::of_file(verilog))
    }

    /// The same for any file, clock and bus.
    pub fn prepare_variant(&self, setup: &Setup, variant: &Variant) -> Result<Simulation, EngineError> {
        self.build(setup, variant, rehearse)
    }
}

/// The [`Rehearsal`](crate::engine::Rehearsal) for every core.
pub(crate) fn rehearse(config: &Config, simulation: &dyn Fn(usize) -> Simulation) -> Option<()> {
    let chip = Chip::named(config.core.name).ok()?;
    let (setup, steps) = traffic(chip, plan_of(chip).ok()?)?;
    for (mode, cycles) in RUNS {
        let mut bench = Bench::new(&simulation(cycles), &setup, mode).ok()?;
        Player::new(chip, &mut bench).play(steps.iter().copied().map(Ok)).ok();
    }
    Some(())
}

/// A screen of noise that is shown, or else the short trace.
fn traffic(chip: &'static Chip, plan: &Plan) -> Option<(Setup, Vec<Step>)> {
    if let Some(benchmarks) = &plan.benchmarks {
        let setup = Setup::new(chip);
        let steps = benchmarks.shown_screen(&setup);
        return Some((setup, steps));
    }
    let mut trace = Trace::from_text(chip.name, plan.short_trace, Overrides::default()).ok()?;
    Some((trace.setup().clone(), trace.steps().collect::<Result<_, _>>().ok()?))
}
