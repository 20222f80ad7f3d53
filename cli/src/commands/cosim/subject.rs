//! What `comseg cosim` tests, and by what.

use comseg_model::Setup;
use comseg_testbench::{Engine, Simulation};

use super::coverage::Covered;
use crate::console;
use crate::failure::Outcome;

pub struct Subject {
    pub engine: Engine,
    /// In place of the built-in core.
    pub verilog: Option<String>,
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
        Ok(match (&mut self.covered, &self.verilog) {
            (Some(chips), verilog) => {
                let covered = Covered::new(setup, verilog.as_deref())?;
                let simulation = covered.simulation.clone();
                chips.push(covered);
                simulation
            }
            (None, Some(text)) => self.engine.prepare_verilog(setup, text)?,
            (None, None) => self.engine.prepare(setup)?,
        })
    }

    pub fn covered_for(&mut self, setup: &Setup) -> Option<&mut Covered> {
        self.covered.as_mut()?.iter_mut().find(|covered| covered.setup.chip() == setup.chip())
    }
}
