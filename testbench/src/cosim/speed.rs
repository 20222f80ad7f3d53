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
    /// Their time when a plain loop gives the core the same inputs.
    pub bare: Duration,
}

struct Recorder {
    simulator: Box<dyn Simulator>,
    inputs: Arc<Mutex<Vec<u64>>>,
}

impl Simulator for Recorder {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.inputs.lock().unwrap_or_else(PoisonError::into_inner).push(inputs);
        self.simulator.eval(inputs)
    }
}

/// Times `steps` both ways.
pub fn measure(
    simulation: &Simulation,
    setup: &Setup,
    steps: &[Step],
) -> Result<Result<Speed, PlayError>, EngineError> {
    let (recorded, inner) = (Arc::new(Mutex::new(Vec::new())), simulation.clone());
    let inputs = recorded.clone();
    let record =
        move || Ok(Box::new(Recorder { simulator: inner.start()?, inputs: inputs.clone() }) as Box<dyn Simulator>);
    let mut compared = Duration::ZERO;
    for simulation in [&Simulation::new(engine::config_of(setup)?, Arc::new(record)), simulation] {
        let began = Instant::now();
        if let Err(error) = cosim(Bench::new(simulation, setup, Mode::Lockstep)?, steps.iter().copied().map(Ok)) {
            return Ok(Err(error));
        }
        compared = began.elapsed();
    }

    let (inputs, began) = (recorded.lock().unwrap_or_else(PoisonError::into_inner), Instant::now());
    let mut simulator = simulation.start()?;
    inputs.iter().for_each(|&inputs| _ = black_box(simulator.eval(inputs)));
    let bare = began.elapsed();
    let cycles = inputs.windows(2).filter(|pair| !pair[0] & pair[1] & 1 == 1).count() as u64;
    Ok(Ok(Speed { cycles, compared, bare }))
}
