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
pub struct Results {
    quiet: bool,
    pub runs: Vec<Value>,
    pub cases: Vec<TestCase>,
}

impl Results {
    /// A `quiet` one prints nothing.
    pub fn new(quiet: bool) -> Self {
        Results { quiet, ..Results::default() }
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
    pub fn differs(&mut self, run: Run, file: &str, error: PlayError, details: &str) -> Outcome {
        let PlayError::Target { line, fault: Fault::Mismatch(message) } = error else {
            return Err(Failure::playing(file, error));
        };
        let facts = json!({"file": file, "line": line, "message": message});
        self.fail(run, facts, format!("{}: {message}", place(file, line)), details)
    }

    /// The Verilog `file` has cut ports.
    pub fn is_cut(&mut self, chip: &str, file: &str, cuts: &str) -> Outcome {
        let run = Run::new(format!("{file} ({chip}, the top module)"), json!({"file": file, "chip": chip}));
        self.fail(run, json!({"file": file, "line": null, "message": cuts}), format!("{file}: {cuts}"), "")
    }

    fn fail(&mut self, mut run: Run, facts: Value, message: String, details: &str) -> Outcome {
        run.facts["mismatch"] = facts;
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
