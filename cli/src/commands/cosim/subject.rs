//! What `comseg cosim` tests, and by what.

use comseg_model::Setup;
use comseg_testbench::{Engine, Simulation, Variant};
use rayon::prelude::*;

use super::coverage::Covered;
use crate::console;
use crate::failure::{Failure, Outcome};

pub struct Subject {
    pub engine: Engine,
    pub variant: Variant,
    /// With `--coverage`: each chip so far.
    pub covered: Option<Vec<Covered>>,
}

impl Subject {
    pub fn prepare(&mut self, setup: &Setup) -> Outcome<Simulation> {
        let _progress = self.building(setup);
        if let Some(covered) = self.covered_for(setup) {
            if covered.setup.otp() != setup.otp() {
                let cause =
                    "--coverage counts the lines of one core, and these panels differ in their OTP; give one --panel";
                return Err(Failure::BadInput(cause.into()));
            }
            return Ok(covered.simulation.clone());
        }
        Ok(match &mut self.covered {
            Some(chips) => {
                let covered = Covered::new(setup, &self.variant)?;
                let simulation = covered.simulation.clone();
                chips.push(covered);
                simulation
            }
            None => self.engine.prepare_variant(setup, &self.variant)?,
        })
    }

    /// The same for several OTP contents of one chip, on every processor.
    pub fn prepare_each(&mut self, setups: &[Setup]) -> Outcome<Vec<Simulation>> {
        let ([first, _, ..], None) = (setups, &self.covered) else {
            return setups.iter().map(|setup| self.prepare(setup)).collect();
        };
        let _progress = self.building(first);
        Ok(setups
            .par_iter()
            .map(|setup| self.engine.prepare_variant(setup, &self.variant))
            .collect::<Result<_, _>>()?)
    }

    fn building(&self, setup: &Setup) -> impl Sized + use<> {
        console::progress(format!("building the {} for {}", setup.chip().name, self.engine.name()), None)
    }

    /// Whether cores with other OTP content may be built. A file has its own, the lines of coverage are those of one
    /// build, and a netlist takes too long.
    pub fn can_change_otp(&self) -> bool {
        self.variant.verilog.is_none() && self.covered.is_none() && self.engine != Engine::Netlist
    }

    pub fn covered_for(&mut self, setup: &Setup) -> Option<&mut Covered> {
        self.covered.as_mut()?.iter_mut().find(|covered| covered.setup.chip() == setup.chip())
    }
}
