//! What the bench and the comparison cost, beside the simulator.

use std::hint::black_box;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use comseg_model::{PlayError, Setup, Step};

use super::cosim;
use crate::bench::{Bench, Mode};
use crate::engine::{self, Launcher, Simulation, Simulator};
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

/// The run is made this often, and the quickest counts.
const ROUNDS: usize = 3;
/// The two ways take turns after about so many calls, so that the machine's changing speed hits both alike.
const TURN: u32 = 2048;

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
        match calls.last_mut().filter(|last| (last.inputs, last.is_pulse) == (inputs, is_pulse) && last.count < TURN) {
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

/// A simulator under a bench, which lets a bare one make each stretch of the same calls first.
struct Paired {
    simulator: Box<dyn Simulator>,
    bare: Box<dyn Simulator>,
    calls: std::vec::IntoIter<Calls>,
    /// The calls by which the bare one is ahead.
    lead: u32,
    stopwatch: Arc<Mutex<Stopwatch>>,
}

struct Stopwatch {
    /// When both simulators had been made.
    began: Instant,
    bare: Duration,
}

impl Paired {
    fn keep_ahead(&mut self) {
        if self.lead == 0 {
            let (began, mut outputs) = (Instant::now(), 0);
            while self.lead < TURN
                && let Some(Calls { inputs, is_pulse, count }) = self.calls.next()
            {
                for _ in 0..count {
                    black_box(if is_pulse {
                        self.bare.pulse(inputs, &mut outputs)
                    } else {
                        self.bare.eval(inputs).is_some()
                    });
                }
                self.lead += count;
            }
            self.stopwatch.lock().unwrap_or_else(PoisonError::into_inner).bare += began.elapsed();
        }
        self.lead = self.lead.saturating_sub(1);
    }
}

impl Simulator for Paired {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.keep_ahead();
        self.simulator.eval(inputs)
    }

    fn pulse(&mut self, inputs: u64, outputs: &mut u128) -> bool {
        self.keep_ahead();
        self.simulator.pulse(inputs, outputs)
    }
}

/// Times `steps` both ways.
pub fn measure(
    simulation: &Simulation,
    setup: &Setup,
    steps: &[Step],
) -> Result<Result<Speed, PlayError>, EngineError> {
    let compare = |launcher: Launcher| {
        let bench = Bench::new(&Simulation::new(engine::config_of(setup)?, launcher), setup, Mode::Lockstep)?;
        Ok::<_, EngineError>(cosim(bench, steps.iter().copied().map(Ok)))
    };
    let recorded = Arc::new(Mutex::new(Vec::new()));
    let (inner, calls) = (simulation.clone(), recorded.clone());
    if let Err(error) =
        compare(Arc::new(move || Ok(Box::new(Recorder { simulator: inner.start()?, calls: calls.clone() }))))?
    {
        return Ok(Err(error));
    }

    let calls = std::mem::take(&mut *recorded.lock().unwrap_or_else(PoisonError::into_inner));
    let cycles = calls.iter().filter(|calls| calls.is_pulse).map(|calls| u64::from(calls.count)).sum();
    let stopwatch = Arc::new(Mutex::new(Stopwatch { began: Instant::now(), bare: Duration::ZERO }));
    let (inner, shared) = (simulation.clone(), stopwatch.clone());
    let paired: Launcher = Arc::new(move || {
        let (simulator, bare, calls) = (inner.start()?, inner.start()?, calls.clone().into_iter());
        *shared.lock().unwrap_or_else(PoisonError::into_inner) =
            Stopwatch { began: Instant::now(), bare: Duration::ZERO };
        Ok(Box::new(Paired { simulator, bare, calls, lead: 0, stopwatch: shared.clone() }))
    });
    let mut speed = Speed { cycles, compared: Duration::MAX, bare: Duration::MAX };
    for _ in 0..ROUNDS {
        if let Err(error) = compare(paired.clone())? {
            return Ok(Err(error));
        }
        let Stopwatch { began, bare } = *stopwatch.lock().unwrap_or_else(PoisonError::into_inner);
        let compared = began.elapsed().saturating_sub(bare);
        if compared < speed.compared {
            speed = Speed { cycles, compared, bare };
        }
    }
    Ok(Ok(speed))
}
