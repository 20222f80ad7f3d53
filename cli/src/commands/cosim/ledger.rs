//! The results of `comseg cosim`, as text, JSON and JUnit's test cases.

use std::time::Instant;

use comseg_files::TestCase;
use comseg_model::{Fault, PlayError};
use serde_json::{Value, json};

use crate::console;
use crate::failure::{Failure, Outcome, place};

/// A trace in one mode, or a series of random programs.
pub struct Run {
    title: String,
    pub facts: Value,
    began: Instant,
}

impl Run {
    /// A run that begins now.
    pub fn new(title: String, facts: Value) -> Self {
        Run { title, facts, began: Instant::now() }
    }
}

/// The results so far.
#[derive(Default)]
pub struct Ledger {
    quiet: bool,
    pub runs: Vec<Value>,
    pub cases: Vec<TestCase>,
}

impl Ledger {
    /// A `quiet` one prints nothing.
    pub fn new(quiet: bool) -> Self {
        Ledger { quiet, ..Ledger::default() }
    }

    pub fn mismatches(&self) -> usize {
        self.cases.iter().filter(|case| case.failure.is_some()).count()
    }

    pub fn agreed(&mut self, mut run: Run, actions: u64, frames: u64) -> Outcome {
        (run.facts["actions"], run.facts["frames"], run.facts["mismatch"]) =
            (actions.into(), frames.into(), Value::Null);
        self.say(format!("ok        {}: {actions} bus actions and {frames} frames agree", run.title))?;
        self.enter(run, None);
        Ok(())
    }

    /// `details` go into the test case alone, since a CI job may keep no other file.
    pub fn differs(&mut self, mut run: Run, file: &str, error: PlayError, details: &str) -> Outcome {
        let PlayError::Target { line, fault: Fault::Mismatch(message) } = error else {
            return Err(Failure::playing(file, error));
        };
        run.facts["mismatch"] = json!({"file": file, "line": line, "message": message});
        let message = format!("{}: {message}", place(file, line));
        self.say(format!("MISMATCH  {}\n  {message}", run.title))?;
        self.enter(run, Some(format!("{message}\n{details}")));
        Ok(())
    }

    pub fn say(&self, text: String) -> Outcome {
        if self.quiet { Ok(()) } else { console::say(text) }
    }

    fn enter(&mut self, run: Run, failure: Option<String>) {
        let class = format!("comseg.{}", run.facts["chip"].as_str().unwrap_or_default());
        let mut case = TestCase::new(class, run.title, run.began.elapsed());
        case.failure = failure;
        self.cases.push(case);
        self.runs.push(run.facts);
    }
}
