//! Plants faults in a core's netlist with yosys' `mutate`, and counts those that co-simulation catches.
//!
//! ```no_run
//! use comseg_model::{Chip, Setup};
//! use comseg_testbench::mutation::{Fate, Mutants};
//! use comseg_testbench::random::Campaign;
//!
//! let setup = Setup::new(Chip::named("ssd0858")?);
//! let mutants = Mutants::plant(&setup, 20, 1)?;
//! let fates = mutants.hunt(&Campaign::new(vec![setup], 40, 1), &|| {})??;
//! assert!(fates.contains(&Fate::Caught));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod equivalence;
mod netlist;

use std::sync::Arc;

use comseg_model::{Fault, Setup};
use comseg_synth::Config;
use rayon::prelude::*;

use crate::bench::Mode;
use crate::corners;
use crate::engine::{self, Launcher, Simulation, Simulator};
use crate::error::EngineError;
use crate::prepare::rehearse;
use crate::random::{Campaign, Program};
use equivalence::Pair;
use netlist::{Netlist, switch};

/// The most faults that one simulator can hold.
pub const MOST_MUTANTS: usize = 1000;
/// The top bits of the packed inputs select a fault, and the one below them switches it on as it rises.
const SELECT_PLACE: usize = 54;
const SWITCH_PLACE: usize = SELECT_PLACE - 1;
/// Brief programs come first, since they catch most faults at a fraction of the cost.
const BRIEF_PROGRAMS: u64 = 24;
/// So many runs are begun at once, at the least. It is fixed, so that the result does not depend on the processors.
const RUNS_AT_ONCE: usize = 4;

/// What became of a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// Core and model differ with it.
    Caught,
    /// It is proved to change no output, whatever the inputs do.
    Equivalent,
    /// Neither.
    Survived,
}

/// A core with many faults in one simulator, and a select input that switches them on.
pub struct Mutants {
    config: Config,
    netlist: Netlist,
    launcher: Launcher,
}

/// Switches some faults on, before the first edge of the clock.
struct WithFaults {
    simulator: Box<dyn Simulator>,
    waiting: Vec<usize>,
}

impl Simulator for WithFaults {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        for fault in std::mem::take(&mut self.waiting) {
            for switch in [0, 1] {
                self.simulator.eval(inputs | (fault as u64) << SELECT_PLACE | switch << SWITCH_PLACE)?;
            }
        }
        self.simulator.eval(inputs)
    }

    fn pulse(&mut self, inputs: u64, outputs: &mut u128) -> bool {
        (self.waiting.is_empty() || self.eval(inputs & !1).is_some()) && self.simulator.pulse(inputs, outputs)
    }
}

/// One thing that a core is tried with.
enum Trial<'a> {
    Program(&'a Program, Mode),
    Corners(&'a Setup),
}

impl Trial<'_> {
    /// The first difference from the model.
    fn difference(&self, simulation: &Simulation) -> Result<Option<String>, EngineError> {
        Ok(match *self {
            Trial::Program(program, mode) => program.run(simulation, mode)?.err().map(|error| error.to_string()),
            Trial::Corners(setup) => corners::sweep(simulation, setup)?.err().map(|fault| fault.to_string()),
        })
    }
}

impl Mutants {
    /// Up to `count` faults in the core of `setup`, chosen by `seed`.
    pub fn plant(setup: &Setup, count: usize, seed: u32) -> Result<Self, EngineError> {
        let config = engine::config_of(setup)?;
        let netlist = Netlist::new(&config, count.min(MOST_MUTANTS), seed)?;
        let count = netlist.descriptions.len();
        let latch = |fault| {
            format!(
                "reg on{fault} = 0;\n\
                 always @(posedge inputs[{SWITCH_PLACE}]) if (inputs[63:{SELECT_PLACE}] == {fault}) on{fault} <= 1;\n"
            )
        };
        let switches = String::from_iter((0..count).map(latch));
        let connections: String = (0..count).map(|fault| format!(", .{}(on{fault})", switch(fault))).collect();
        let launcher = engine::compile_variant(&config, &netlist.verilog()?, &switches, &connections, rehearse)?;
        Ok(Mutants { config, netlist, launcher })
    }

    /// Each fault, and the line of the core's Verilog that it is in.
    pub fn descriptions(&self) -> &[String] {
        &self.netlist.descriptions
    }

    /// Tries the faults with the programs of `campaign` and the corners of its buses, on every processor, and calls
    /// `progress` for each fault whose fate is known. The inner error says that the core without a fault differs from
    /// the model too.
    pub fn hunt(
        &self,
        campaign: &Campaign,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Result<Vec<Fate>, Fault>, EngineError> {
        self.hunt_among(&Vec::from_iter(0..self.descriptions().len()), campaign, progress)
    }

    /// The same for only the faults at these places of [`Mutants::descriptions`], with their fates in that order.
    /// A place that it lacks is left out.
    pub fn hunt_among(
        &self,
        faults: &[usize],
        campaign: &Campaign,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Result<Vec<Fate>, Fault>, EngineError> {
        let faults: Vec<_> = faults.iter().copied().filter(|&fault| fault < self.descriptions().len()).collect();
        let programs: Vec<_> =
            (0..campaign.programs).into_par_iter().filter_map(|index| campaign.program(index)).collect();
        let brief = (0..BRIEF_PROGRAMS).zip(campaign.setups.iter().cycle());
        let brief: Vec<_> = brief.map(|(index, setup)| Program::brief(setup, campaign.seed << 8 | index)).collect();
        let runs = programs.iter().enumerate().flat_map(|(index, (program, modes))| {
            // A free-running bus shows most of what it can in two programs.
            let is_due =
                move |mode: &&Mode| !matches!(mode, Mode::FreeRunning(_)) || index < 2 * campaign.setups.len().max(3);
            modes.iter().filter(is_due).map(move |&mode| Trial::Program(program, mode))
        });
        let all = brief.iter().map(|program| Trial::Program(program, Mode::Lockstep)).chain(runs);
        let all: Vec<_> = all.chain(campaign.setups.iter().map(Trial::Corners)).collect();

        let (mut alive, mut left, mut group) = (faults.clone(), &all[..], 1);
        while !alive.is_empty() && !left.is_empty() {
            let trials;
            (trials, left) = left.split_at((RUNS_AT_ONCE / alive.len().div_ceil(group)).clamp(1, left.len()));
            let pairs: Vec<_> =
                trials.iter().flat_map(|trial| alive.chunks(group).map(move |faults| (trial, faults))).collect();
            let caught = pairs.par_iter().with_max_len(1).map(|(trial, faults)| self.caught_by(trial, faults));
            let caught = caught.collect::<Result<Vec<_>, _>>()?;
            // A trial that the core without a fault fails too proves nothing.
            for (trial, found) in trials.iter().zip(caught.chunks(pairs.len().div_ceil(trials.len()).max(1))) {
                if found.iter().any(|faults| !faults.is_empty())
                    && let Some(difference) = trial.difference(&self.simulation(&[]))?
                {
                    return Ok(Err(Fault::Mismatch(format!("without any fault: {difference}"))));
                }
            }
            let (caught, before) = (caught.concat(), alive.len());
            alive.retain(|fault| !caught.contains(fault));
            (alive.len()..before).for_each(|_| progress());
            // Each group is made as large as it can be while about half of the groups still pass.
            group = (before * trials.len() / (2 * (before - alive.len())).max(1)).clamp(1, 4 * group);
        }

        let (gates, switches) = (self.netlist.gates(&alive)?, Vec::from_iter(alive.iter().copied().map(switch)));
        let fate = |fault: usize| match alive.contains(&fault) {
            false => Ok(Fate::Caught),
            true => {
                let pair = Pair { blif: &gates, faults: &switches, fault: &switch(fault) };
                let is_equivalent = pair.is_equivalent().inspect(|_| progress())?;
                Ok(if is_equivalent { Fate::Equivalent } else { Fate::Survived })
            }
        };
        faults.into_par_iter().with_max_len(1).map(fate).collect::<Result<_, _>>().map(Ok)
    }

    /// Those of `faults` that fail `trial` alone. All are tried at once, and then halves.
    /// If one hides another, that one counts as a survivor.
    fn caught_by(&self, trial: &Trial, faults: &[usize]) -> Result<Vec<usize>, EngineError> {
        if trial.difference(&self.simulation(faults))?.is_none() {
            return Ok(Vec::new());
        } else if faults.len() == 1 {
            return Ok(faults.to_vec());
        }
        let (left, right) = faults.split_at(faults.len() / 2);
        let (left, right) = rayon::join(|| self.caught_by(trial, left), || self.caught_by(trial, right));
        Ok([left?, right?].concat())
    }

    fn simulation(&self, faults: &[usize]) -> Simulation {
        let (launcher, faults) = (self.launcher.clone(), faults.to_vec());
        let start =
            move || Ok(Box::new(WithFaults { simulator: launcher()?, waiting: faults.clone() }) as Box<dyn Simulator>);
        Simulation::new(self.config.clone(), Arc::new(start))
    }
}
