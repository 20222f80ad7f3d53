//! What the bench and the comparison cost, beside the simulator.

use std::hint::black_box;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use comseg_model::{PlayError, Setup, Step};

use super::cosim;
use crate::bench::{Bench, Mode};
use crate::engine::{self, Simulation, Simulator};
use crate::error::EngineError;

/// One run, with and without the bench.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Speed {
    /// Cycles of the system clock.
    pub cycles: u64,
    /// Their time in lockstep with the model.
    pub compared: Duration,
    /// Their time when a plain loop makes the same calls of the simulator.
    pub bare: Duration,
}

/// Each way is timed this often, in turn, and its best time counts.
const ROUNDS: usize = 3;

/// A call of a simulator, and how often it is made in a row.
#[derive(Clone, Copy)]
struct Calls {
    inputs: u64,
    is_pulse: bool,
    count: u32,
}

struct Recorder {
    simulator: Box<dyn Simulator>,
    calls: Arc<Mutex<Vec<Calls>>>,
}

impl Recorder {
    fn note(&self, inputs: u64, is_pulse: bool) {
        let mut calls = self.calls.lock().unwrap_or_else(PoisonError::into_inner);
        match calls
            .last_mut()
            .filter(|last| (last.inputs, last.is_pulse) == (inputs, is_pulse) && last.count < u32::MAX)
        {
            Some(last) => last.count += 1,
            None => calls.push(Calls { inputs, is_pulse, count: 1 }),
        }
    }
}

impl Simulator for Recorder {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.note(inputs, false);
        self.simulator.eval(inputs)
    }

    fn pulse(&mut self, inputs: u64, outputs: &mut u128) -> bool {
        self.note(inputs, true);
        self.simulator.pulse(inputs, outputs)
    }
}

/// Times `steps` both ways.
pub fn measure(
    simulation: &Simulation,
    setup: &Setup,
    steps: &[Step],
) -> Result<Result<Speed, PlayError>, EngineError> {
    let (recorded, inner) = (Arc::new(Mutex::new(Vec::new())), simulation.clone());
    let calls = recorded.clone();
    let record =
        move || Ok(Box::new(Recorder { simulator: inner.start()?, calls: calls.clone() }) as Box<dyn Simulator>);
    // Neither way is timed while its core is made.
    let compare = |simulation: &Simulation| {
        let (bench, began) = (Bench::new(simulation, setup, Mode::Lockstep)?, Instant::now());
        Ok::<_, EngineError>(cosim(bench, steps.iter().copied().map(Ok)).map(|_| began.elapsed()))
    };
    if let Err(error) = compare(&Simulation::new(engine::config_of(setup)?, Arc::new(record)))? {
        return Ok(Err(error));
    }

    let calls = recorded.lock().unwrap_or_else(PoisonError::into_inner);
    let cycles = calls.iter().filter(|calls| calls.is_pulse).map(|calls| u64::from(calls.count)).sum();
    let mut speed = Speed { cycles, compared: Duration::MAX, bare: Duration::MAX };
    for _ in 0..ROUNDS {
        speed.bare = speed.bare.min(replay(&mut *simulation.start()?, &calls));
        match compare(simulation)? {
            Ok(time) => speed.compared = speed.compared.min(time),
            Err(error) => return Ok(Err(error)),
        }
    }
    Ok(Ok(speed))
}

fn replay(simulator: &mut dyn Simulator, calls: &[Calls]) -> Duration {
    let (began, mut outputs) = (Instant::now(), 0);
    for &Calls { inputs, is_pulse, count } in calls {
        for _ in 0..count {
            black_box(if is_pulse { simulator.pulse(inputs, &mut outputs) } else { simulator.eval(inputs).is_some() });
        }
    }
    began.elapsed()
}
