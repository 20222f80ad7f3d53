//! Finds the command that has left a setting as it is.

use std::collections::BTreeMap;

use super::{Checker, Finding};
use crate::command::Role;

#[derive(Clone, Default)]
pub(super) struct History {
    /// For each opcode: its latest place among all, and its line.
    latest: BTreeMap<u8, (u64, u64)>,
    count: u64,
}

impl History {
    pub fn note(&mut self, opcode: u8, line: u64) {
        self.count += 1;
        self.latest.insert(opcode, (self.count, line));
    }

    /// The latest opcode for which `is_among` holds, with its line.
    pub fn latest(&self, is_among: impl Fn(u8) -> bool) -> Option<(u8, u64)> {
        let (&opcode, &(_, line)) =
            self.latest.iter().filter(|(opcode, _)| is_among(**opcode)).max_by_key(|(_, at)| **at)?;
        Some((opcode, line))
    }
}

impl Checker {
    /// Moves `finding`, which is about a setting, to the latest command that `sets` it, and says so if that is a reset.
    pub(super) fn at_its_cause(&self, mut finding: Finding, sets: impl Fn(u8) -> bool) -> Finding {
        let Some((opcode, line)) = self.traffic.history.latest(sets) else { return finding };
        if self.setup.chip().commands.row(0, opcode).is_some_and(|row| row.role == Role::Disruptive) {
            finding.fix = format!("{} undoes the earlier settings, so after it {}", self.name(opcode), finding.fix);
        }
        Finding { line, ..finding }
    }
}
