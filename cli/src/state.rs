//! `--state`: what an e-paper module keeps between two runs.

use std::path::{Path, PathBuf};

use comseg_files::{Output, read_state, write_state};
use comseg_model::paper::State;
use comseg_model::trace::Trace;
use comseg_model::{Fault, Setup};

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct StateFile {
    /// Start e-paper from the ink, RAM and registers in this file, and keep them there at the end; a file that does not
    /// exist yet is a white glass
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
}

/// The state at the start, and the file that is to get the one at the end.
pub struct Kept {
    state: State,
    output: Output,
}

impl StateFile {
    pub fn path(&self) -> Option<&Path> {
        self.state.as_deref()
    }

    pub fn open(&self, setup: &Setup) -> Outcome<Option<Kept>> {
        let Some(path) = self.path() else { return Ok(None) };
        if path.as_os_str() == "-" {
            return Err(Failure::BadInput("--state is read and then replaced, so it takes a file and not -".into()));
        }
        Ok(Some(Kept { state: read_state(path, setup)?, output: Output::create(path)? }))
    }
}

impl Kept {
    /// Hands the state at the start to `restore`.
    pub fn give(&self, restore: impl FnOnce(&State) -> Result<(), Fault>) -> Outcome {
        restore(&self.state).map_err(|fault| Failure::BadInput(format!("--state: {fault}")))
    }

    /// The file with the state after `trace`, still to be committed.
    pub fn after(mut self, setup: &Setup, trace: &mut Trace) -> Outcome<Output> {
        write_state(&mut self.output, setup, &self.state.after(setup, trace.steps())?)?;
        Ok(self.output)
    }
}
