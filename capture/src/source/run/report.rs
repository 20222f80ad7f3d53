//! What the user is told: the lines that cannot be evaluated, and the remarks.

use std::collections::{BTreeMap, BTreeSet};

use crate::Flaw;
use crate::source::tree::Name;
use crate::source::{Line, listed};

#[derive(Default)]
pub(super) struct Report {
    problems: BTreeMap<Line, String>,
    /// Each with the name of its first call, or nothing if it cannot be read.
    pub left_out: BTreeMap<Line, Option<Name>>,
    /// The calls that became `reset` or `wait-busy`.
    pub read_by_name: BTreeMap<Line, (Name, &'static str)>,
    /// The tests for an error that are taken to find none.
    pub error_checks: BTreeSet<Line>,
    /// The calls whose first byte has the value of a display's I2C address.
    pub possible_addresses: BTreeSet<Line>,
    /// Whether several functions are played because nothing calls them.
    pub plays_several: bool,
    pub remarks: Vec<String>,
}

impl Report {
    pub fn problem(&mut self, line: Line, cause: impl FnOnce() -> String) {
        self.problems.entry(line).or_insert_with(cause);
    }

    pub fn has_problems(&self) -> bool {
        !self.problems.is_empty()
    }

    pub fn finish(mut self, has_bytes: bool) -> Result<Vec<String>, Flaw> {
        if let Some((line, mut cause)) = self.problems.pop_first() {
            if self.has_problems() {
                cause += &format!("\nnote: {} cannot be evaluated either", lines(self.problems.keys()));
            }
            if self.plays_several {
                cause += "\nnote: every function that nothing calls is played; to choose, add a `main` that calls some";
            }
            return Err(Flaw::at(line.into(), cause));
        }
        if !self.read_by_name.is_empty() {
            let calls =
                self.read_by_name.iter().map(|(line, (name, word))| format!("`{name}` as `{word}` (line {line})"));
            self.remarks.push(format!("these calls are read by their names: {}", listed(calls)));
        }
        if !self.error_checks.is_empty() {
            self.remarks
                .push(format!("the tests for an error are taken to find none: {}", lines(self.error_checks.iter())));
        }
        if !self.possible_addresses.is_empty() {
            let lines = lines(self.possible_addresses.iter());
            self.remarks
                .push(format!("the first argument is sent as a byte; leave it out if it is the I2C address: {lines}"));
        }
        if !self.left_out.is_empty() {
            let calls = self.left_out.iter().map(|(line, name)| match name {
                Some(name) => format!("`{name}` (line {line})"),
                None => format!("line {line}, which is not read as code"),
            });
            self.remarks.push(format!(
                "left out with any bytes that they send, as their names say neither command nor data: {}",
                listed(calls)
            ));
        }
        if has_bytes {
            return Ok(self.remarks);
        }
        let notes: String = self.remarks.iter().map(|remark| format!("\nnote: {remark}")).collect();
        Err(Flaw::overall(format!(
            "the source code sends no byte: it runs no call whose name says command or data, such as \
             `sendCommand(0xAE)`, and has no table of bytes that stands alone{notes}"
        )))
    }
}

fn lines<'a>(lines: impl ExactSizeIterator<Item = &'a Line>) -> String {
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, listed(lines.map(Line::to_string)))
}
