//! Puts the interpreter on a bench, to see which values of a core change together.

use std::sync::{Arc, Mutex, PoisonError};

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, Player, Setup, Step};
use comseg_synth::Config;

use super::activity::{Cycles, Interpreter};
use super::graph::Graph;
use crate::bench::{Bench, Mode};
use crate::engine::{Simulation, Simulator};
use crate::plan::Plan;
use crate::registry::plan_of;

/// The most cycles in each mode.
const RUNS: [(Mode, usize); 3] = [(Mode::Lockstep, 700_000), (Mode::FreeRunning(1), 100_000), (Mode::OwnTime, 100_000)];

/// It fails when its cycles are used up, which ends the run.
struct Observed {
    interpreter: Arc<Mutex<Interpreter>>,
    clock: bool,
    cycles_left: usize,
}

impl Simulator for Observed {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        let rises = !std::mem::replace(&mut self.clock, inputs & 1 == 1) && self.clock;
        self.cycles_left = self.cycles_left.checked_sub(rises.into())?;
        self.interpreter.lock().unwrap_or_else(PoisonError::into_inner).step(inputs & !1, rises)
    }
}

/// The sampled cycles in which each node changes.
pub fn changes(config: &Config, graph: &Graph) -> Option<Vec<Cycles>> {
    let chip = Chip::named(config.core.name).ok()?;
    let (setup, steps) = traffic(chip, plan_of(chip).ok()?)?;
    let interpreter = Arc::new(Mutex::new(Interpreter::new(Arc::new(graph.clone()))));
    for (mode, cycles_left) in RUNS {
        interpreter.lock().ok()?.restart();
        let interpreter = interpreter.clone();
        let start = move || {
            Ok(Box::new(Observed { interpreter: interpreter.clone(), clock: false, cycles_left }) as Box<dyn Simulator>)
        };
        let mut bench = Bench::new(&Simulation::new(config.clone(), Arc::new(start)), &setup, mode).ok()?;
        Player::new(chip, &mut bench).play(steps.iter().copied().map(Ok)).ok();
    }
    interpreter.lock().ok().map(|interpreter| interpreter.changes().into())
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
