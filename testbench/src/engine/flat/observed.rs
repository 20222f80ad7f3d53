//! The interpreter as a simulator, to see which values of a core change together.

use std::sync::{Arc, Mutex, PoisonError};

use comseg_synth::Config;

use super::activity::{Cycles, Interpreter};
use super::graph::Graph;
use crate::engine::{Rehearsal, Simulation, Simulator};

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

/// The sampled cycles of `rehearsal` in which each node changes.
pub fn changes(config: &Config, graph: &Graph, rehearsal: Rehearsal) -> Option<Vec<Cycles>> {
    let interpreter = Arc::new(Mutex::new(Interpreter::new(Arc::new(graph.clone()))));
    rehearsal(config, &|cycles_left| {
        let interpreter = interpreter.clone();
        let start = move || {
            interpreter.lock().unwrap_or_else(PoisonError::into_inner).restart();
            Ok(Box::new(Observed { interpreter: interpreter.clone(), clock: false, cycles_left }) as Box<dyn Simulator>)
        };
        Simulation::new(config.clone(), Arc::new(start))
    })?;
    interpreter.lock().ok().map(|interpreter| interpreter.changes().into())
}
