//! The interpreter.
//!
//! Where a condition is unknown, both branches are run in doubt: what they assign becomes unknown, and what they send
//! is an error at the condition's line.

mod builtins;
mod delays;
mod dictionaries;
mod entry;
mod expressions;
mod functions;
mod lists;
mod loops;
mod report;
mod statements;
mod switch;
mod tables;
mod traffic;
mod variables;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::calls::Meaning;
use super::output::Output;
use super::tree::{Name, Program};
use super::{Language, Line};
use crate::Flaw;

const STEP_LIMIT: usize = 5_000_000;
/// Of statements, expressions and calls together.
const DEPTH_LIMIT: usize = 160;

/// Only a limit ends a run early. Other problems are gathered, so that one message can name them all.
type Run<T> = Result<T, Flaw>;

/// Why it is not known whether code runs.
#[derive(Clone)]
struct Doubt {
    line: Line,
    reason: Rc<str>,
}

/// The jumps that may or may not have been taken. Each puts the code up to its target in doubt.
#[derive(Default)]
struct Jumps {
    returned: Option<Doubt>,
    broke: Option<Doubt>,
    continued: Option<Doubt>,
}

struct Machine<'p, 'o> {
    program: &'p Program,
    language: Language,
    output: &'p mut Output<'o>,
    report: report::Report,
    graph: entry::CallGraph,
    meanings: HashMap<Name, Option<Meaning>>,
    globals: variables::Scope,
    frame: variables::Frame,
    /// The static variables that have been declared.
    statics: HashSet<(Line, Name)>,
    lists: lists::Lists,
    unused_tables: Vec<tables::Table>,
    /// The functions that are running.
    stack: Vec<usize>,
    doubt: Option<Doubt>,
    jumps: Jumps,
    /// In a loop whose rounds are not known, no condition is: one round stands for all.
    is_blind: bool,
    /// After a loop that never ends, or an exception.
    is_halted: bool,
    line: Line,
    steps: usize,
    /// The most rounds that a loop has made, and its line.
    longest_loop: (usize, Line),
    depth: usize,
}

/// Runs `program`, and gives the remarks on it.
pub(super) fn program(program: &Program, language: Language, output: &mut Output) -> Run<Vec<String>> {
    let mut machine = Machine {
        program,
        language,
        output,
        report: Default::default(),
        graph: entry::CallGraph::new(program),
        meanings: HashMap::new(),
        globals: HashMap::new(),
        frame: Default::default(),
        statics: HashSet::new(),
        lists: Default::default(),
        unused_tables: Vec::new(),
        stack: Vec::new(),
        doubt: None,
        jumps: Jumps::default(),
        is_blind: false,
        is_halted: false,
        line: 1,
        steps: 0,
        longest_loop: (0, 1),
        depth: 0,
    };
    match machine.play().and_then(|()| machine.play_unused_tables()) {
        // A loop over an unknown image may run into a limit, and the image is then what the user must hear of.
        Err(limit) if !machine.report.has_problems() => return Err(limit),
        _ => {}
    }
    machine.report.finish(machine.output.has_bytes)
}

impl Machine<'_, '_> {
    fn is_c(&self) -> bool {
        self.language == Language::C
    }

    fn doubt(&self) -> Option<&Doubt> {
        let Jumps { returned, broke, continued } = &self.jumps;
        [returned, broke, continued, &self.doubt].into_iter().find_map(Option::as_ref)
    }

    fn in_doubt<T>(&mut self, doubt: &Doubt, run: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        let outer = self.doubt.clone();
        self.doubt.get_or_insert_with(|| doubt.clone());
        let result = run(self);
        self.doubt = outer;
        result
    }

    fn spend(&mut self, steps: usize) -> Run<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps <= STEP_LIMIT {
            return Ok(());
        }
        let line = if self.longest_loop.0 > 1000 { self.longest_loop.1 } else { self.line };
        Err(Flaw::at(line.into(), "the code has not ended after the limit of 5 million steps"))
    }

    fn nested<T>(&mut self, run: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        self.spend(1)?;
        if self.depth >= DEPTH_LIMIT {
            return Err(Flaw::at(self.line.into(), "calls and brackets are nested deeper than the limit"));
        }
        self.depth += 1;
        let result = run(self);
        self.depth -= 1;
        result
    }
}
