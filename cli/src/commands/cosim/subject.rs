//! What `comseg cosim` tests, and by what.

use comseg_model::Setup;
use comseg_testbench::{Engine, Simulation, Variant};

use super::coverage::Covered;
use crate::console;
use crate::failure::Outcome;

pub struct Subject {
    pub engine: Engine,
    pub variant: Variant,
    /// With `--coverage`: each chip so far.
    pub covered: Option<Vec<Covered>>,
}

impl Subject {
    pub fn prepare(&mut self, setup: &Setup) -> Outcome<Simulation> {
        let _progress =
            console::progress(format!("building the {} for {}", setup.chip().name, self.engine.name()), None);
        if let Some(covered) = self.covered_for(setup) {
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

    pub fn covered_for(&mut self, setup: &Setup) -> Option<&mut Covered> {
        self.covered.as_mut()?.iter_mut().find(|covered| covered.setup.chip() == setup.chip())
    }
}
