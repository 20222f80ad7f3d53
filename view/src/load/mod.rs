//! The thread that reads an input, follows it as it grows, and begins again when it is replaced.

mod follower;
mod prepare;
mod reader;

use std::io;
use std::time::{Duration, Instant};

use comseg_capture::CaptureError;
use comseg_model::trace::TraceError;

pub use prepare::Kind;

use crate::input::{Choices, Input, Stamp};
use crate::workbench::{Progress, State, Workbench};

/// A file that has not changed for this long is taken to be as its writer means it. Before that, what looks wrong may
/// be a write that is under way.
const QUIET: Duration = Duration::from_millis(250);
/// How often a file is looked at before that, and after it.
const POLLS: [Duration; 2] = [Duration::from_millis(5), Duration::from_millis(20)];

/// Why an input cannot be read, or not yet.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub message: String,
    /// The line at fault, as it is written.
    pub excerpt: Option<String>,
    /// Nothing is wrong, but more has to come.
    pub is_waiting: bool,
}

impl Problem {
    fn waiting(message: String) -> Self {
        Problem { message, excerpt: None, is_waiting: true }
    }
}

macro_rules! problems {
    ($($error:ty),*) => {$(
        impl From<$error> for Problem {
            fn from(error: $error) -> Self {
                Problem { message: error.to_string(), excerpt: None, is_waiting: false }
            }
        }
    )*};
}

problems!(io::Error, TraceError, CaptureError, String);

pub struct Job {
    pub workbench: Workbench,
    /// Its number among the inputs that were opened.
    pub opened: u64,
    pub input: Input,
    pub choices: Choices,
}

impl Job {
    pub fn follow(self) {
        // The input as it last was, unless it has been rewritten since.
        let mut kept: Option<Stamp> = None;
        let mut earlier_problem = None;
        while self.is_current() {
            let stamp = self.input.stamp();
            let has_grown = kept.is_some_and(|kept| kept.identity == stamp.identity && kept.length < stamp.length);
            let prepared = prepare::prepare(&self, stamp);
            let problem = match prepared.and_then(|prepared| follower::follow(&self, prepared, stamp, has_grown)) {
                Ok(latest) => {
                    (kept, earlier_problem) = (latest, None);
                    continue;
                }
                Err(problem) => problem,
            };
            kept = problem.is_waiting.then_some(stamp);
            let has_lasted = earlier_problem.replace(problem.clone()).as_ref() == Some(&problem);
            if !stamp.is_complete && !has_lasted && self.changes_soon(stamp) {
                continue;
            }
            self.publish(|state| (state.problem, state.progress) = (Some(problem), at_rest(stamp)));
            self.wait_for_change(stamp);
        }
    }

    fn is_current(&self) -> bool {
        self.workbench.read(|state| state.opened == self.opened)
    }

    /// Does nothing once another input has been opened.
    fn publish(&self, change: impl FnOnce(&mut State)) {
        self.workbench.change(|state| (state.opened == self.opened).then(|| change(state)).is_some());
    }

    fn changes_soon(&self, stamp: Stamp) -> bool {
        let began = Instant::now();
        while began.elapsed() < QUIET {
            std::thread::sleep(POLLS[0]);
            if self.input.stamp() != stamp {
                return true;
            }
        }
        false
    }

    /// Also returns once another input has been opened.
    fn wait_for_change(&self, stamp: Stamp) {
        while self.is_current() && self.input.stamp() == stamp {
            std::thread::sleep(if stamp.is_complete { QUIET } else { POLLS[1] });
        }
    }
}

fn at_rest(stamp: Stamp) -> Progress {
    if stamp.is_complete { Progress::Complete } else { Progress::Watching }
}
