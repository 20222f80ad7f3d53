//! The complete statements as the checker has them.

use super::log::Log;
use crate::bus::{Action, Step};
use crate::check::{Finding, Rule, Watch};
use crate::chip::Setup;

/// So many of the first actions are always kept, to be tried on the other modules. That takes a replay, which for all the
/// traffic would take ever longer.
const OPENING_ACTIONS: usize = 100_000;

pub(super) struct Checked {
    pub watch: Watch,
    pub opening: Log,
    opening_actions: usize,
    first_line: u64,
    pub next_line: u64,
}

impl Checked {
    pub fn new(setup: &Setup, allowed: &[Rule], first_line: u64) -> Self {
        let (watch, opening) = (Watch::new(setup, allowed), Log::default());
        Checked { watch, opening, opening_actions: 0, first_line, next_line: first_line }
    }

    /// The statements of `log`, checked anew.
    pub fn again(&self, setup: &Setup, allowed: &[Rule], log: &Log) -> Self {
        let mut checked = Checked::new(setup, allowed, self.first_line);
        log.for_each(|statement| checked.push(statement));
        checked
    }

    pub fn push(&mut self, statement: &[Action]) {
        steps(self.next_line, statement).for_each(|step| self.watch.take(step));
        self.next_line += 1;
        if self.watch.is_in_opening() {
            self.opening.push(statement);
            self.opening_actions += statement.len();
            if self.opening_actions >= OPENING_ACTIONS {
                self.watch.end_opening();
            }
        }
    }

    /// The findings if the trace ends with the statements `last`. `given` are those that it cannot show.
    pub fn findings(&mut self, last: &[Vec<Action>], given: &[Finding]) -> Vec<Finding> {
        let rest = Vec::from_iter((self.next_line..).zip(last).flat_map(|(line, statement)| steps(line, statement)));
        self.watch.findings(&rest, given, &|take| {
            let mut line = self.first_line;
            self.opening.for_each(|statement| {
                steps(line, statement).for_each(&mut *take);
                line += 1;
            });
        })
    }
}

fn steps(line: u64, statement: &[Action]) -> impl Iterator<Item = Step> {
    statement.iter().map(move |&action| Step::new(line, action))
}
