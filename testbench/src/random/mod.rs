//! Seeded random programs, made from a chip's command table, and the shrinking of one that fails.

mod generator;
mod shrink;

use comseg_model::{PanelWiring, PlayError, Setup, Step};
use rayon::prelude::*;

use crate::bench::{Bench, Mode};
use crate::cosim::{Agreement, cosim};
use crate::engine::Simulation;
use crate::error::EngineError;
use crate::plan::{Programs, Statements};
use crate::registry::plan_of;

/// Statements for one chip on one bus, with its straps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    setup: Setup,
    statements: Statements,
}

impl Program {
    /// The program that `seed` stands for on the chip and bus of `setup`. It chooses its own straps and surroundings.
    /// For a chip without a plan it is empty, and [`Bench::new`] reports that the plan is missing.
    pub fn generate(setup: &Setup, seed: u64) -> Self {
        Self::from_seed(setup, seed, false)
    }

    /// The same, but quick to simulate.
    pub(crate) fn brief(setup: &Setup, seed: u64) -> Self {
        Self::from_seed(setup, seed, true)
    }

    fn from_seed(setup: &Setup, seed: u64, brief: bool) -> Self {
        let (mut setup, rng) = (setup.clone(), fastrand::Rng::with_seed(seed));
        let statements = match plan_of(setup.chip()).map(|plan| &plan.programs) {
            Ok(Programs::FromTable(plan)) => generator::generate(plan, &mut setup, rng, brief),
            Ok(Programs::Own(generate)) => generate(&mut setup, rng),
            Err(_) => Vec::new(),
        };
        Program { setup, statements }
    }

    /// Its chip, bus, straps and surroundings. The last are not a part of its [trace](Program::trace).
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The program as a trace.
    pub fn trace(&self) -> String {
        comseg_model::trace::write(&self.setup, self.statements.iter().map(Vec::as_slice))
    }

    /// Its steps, with the lines that they have in [`Program::trace`].
    pub fn steps(&self) -> impl Iterator<Item = Step> + '_ {
        let first = comseg_model::trace::write(&self.setup, []).lines().count() as u64 + 1;
        let numbered = (first..).zip(&self.statements);
        numbered.flat_map(|(line, actions)| actions.iter().map(move |&action| Step::new(line, action)))
    }

    pub(crate) fn run(&self, simulation: &Simulation, mode: Mode) -> Result<Result<Agreement, PlayError>, EngineError> {
        Ok(cosim(Bench::new(simulation, &self.setup, mode)?, self.steps().map(Ok)))
    }
}

/// A series of random programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Campaign {
    /// The programs take these in turn; they are one chip with one OTP content, on different buses.
    pub setups: Vec<Setup>,
    /// Each program takes one of these at random, or none. A module has an OTP of its own, and so needs a core of its
    /// own: see [`Campaign::builds`].
    pub modules: Vec<PanelWiring>,
    /// How many programs there are.
    pub programs: u64,
    /// Chooses the programs.
    pub seed: u64,
    /// Each program is run in each of these.
    pub modes: Vec<Mode>,
}

/// What a campaign has compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Bus actions.
    pub actions: u64,
    /// Frames of drive.
    pub frames: u64,
}

/// The first program of a campaign on which core and model differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// Its place in the campaign, from 1.
    pub number: u64,
    /// The mode, with the seed that repeats it.
    pub mode: Mode,
    /// What is left of it after shrinking.
    pub program: Program,
    /// How that fails.
    pub error: PlayError,
}

enum Stop<'s> {
    Engine(EngineError),
    Differs(Box<Failure>, &'s Simulation),
}

impl Campaign {
    /// `programs` programs in every mode.
    pub fn new(setups: Vec<Setup>, programs: u64, seed: u64) -> Self {
        Campaign {
            setups,
            modules: Vec::new(),
            programs,
            seed,
            modes: vec![Mode::Lockstep, Mode::FreeRunning(seed), Mode::OwnTime],
        }
    }

    /// The program at `index`, from 0, and the modes with the seeds that it has in them. `None` without a setup.
    pub fn program(&self, index: u64) -> Option<(Program, Vec<Mode>)> {
        let (setup, seed) = self.setup_and_seed(index)?;
        let seeded = |&mode| if matches!(mode, Mode::FreeRunning(_)) { Mode::FreeRunning(seed >> 32) } else { mode };
        Some((Program::generate(&setup, seed), self.modes.iter().map(seeded).collect()))
    }

    fn setup_and_seed(&self, index: u64) -> Option<(Setup, u64)> {
        let mut setup = self.setups[index.checked_rem(self.setups.len() as u64)? as usize].clone();
        // Mixed, so that campaigns with neighbouring seeds share no program.
        let mut rng = fastrand::Rng::with_seed(fastrand::Rng::with_seed(self.seed).u64(..).wrapping_add(index));
        let seed = rng.u64(..);
        if let Some(module) = self.modules.get(rng.u32(..=self.modules.len() as u32) as usize) {
            setup.set_panel(module).ok()?;
        }
        Some((setup, seed))
    }

    /// A setup for each OTP content that the programs have. [`Campaign::run_builds`] takes a simulation of each.
    pub fn builds(&self) -> Vec<Setup> {
        let (mut builds, mut seen) = (Vec::<Setup>::new(), Vec::new());
        for (setup, _) in (0..self.programs).map_while(|index| self.setup_and_seed(index)) {
            if !seen.contains(&setup.panel().cloned()) {
                seen.push(setup.panel().cloned());
                builds.extend(builds.iter().all(|build| build.otp() != setup.otp()).then_some(setup));
            }
            if seen.len() > self.modules.len() {
                break;
            }
        }
        builds
    }

    /// Runs the programs on every processor, and calls `progress` after each. The result does not depend on the
    /// number of processors.
    pub fn run(
        &self,
        simulation: &Simulation,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Result<Tally, Box<Failure>>, EngineError> {
        self.run_builds(std::slice::from_ref(simulation), progress)
    }

    /// The same with modules: each program runs on the one of `simulations` that has its OTP content, or else on the first.
    pub fn run_builds(
        &self,
        simulations: &[Simulation],
        progress: &(dyn Fn() + Sync),
    ) -> Result<Result<Tally, Box<Failure>>, EngineError> {
        let total = std::sync::Mutex::new(Tally::default());
        let stop = (0..self.programs).into_par_iter().find_map_first(|index| {
            let outcome = self.run_one(simulations, index).map(|tally| {
                let mut total = total.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
                *total = Tally { actions: total.actions + tally.actions, frames: total.frames + tally.frames };
            });
            progress();
            outcome.err()
        });
        match stop {
            None => Ok(Ok(total.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner))),
            Some(Stop::Engine(error)) => Err(error),
            Some(Stop::Differs(failure, simulation)) => Ok(Err(shrink::shrink(simulation, failure))),
        }
    }

    fn run_one<'s>(&self, simulations: &'s [Simulation], index: u64) -> Result<Tally, Stop<'s>> {
        let mut tally = Tally::default();
        let Some((program, modes)) = self.program(index) else { return Ok(tally) };
        let own = simulations.iter().find(|simulation| simulation.otp() == program.setup.otp());
        let simulation =
            own.or(simulations.first()).ok_or(Stop::Engine(EngineError::NoCore(program.setup.chip().name)))?;
        for mode in modes {
            match program.run(simulation, mode).map_err(Stop::Engine)? {
                Ok(agreed) => {
                    tally = Tally { actions: tally.actions + agreed.actions, frames: tally.frames + agreed.frames }
                }
                Err(error) => {
                    return Err(Stop::Differs(
                        Box::new(Failure { number: index + 1, mode, program, error }),
                        simulation,
                    ));
                }
            }
        }
        Ok(tally)
    }
}
