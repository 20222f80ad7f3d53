//! The rule about pixels of the glass that no update drives.

use std::collections::BTreeSet;

use crate::check::{Checker, Rule};
use crate::scan::paper::Rows;

#[derive(Clone, Default)]
pub(super) struct Coverage {
    /// The line of the first update that displayed.
    line: Option<u64>,
    /// Whether an update has driven each pixel, row by row.
    is_driven: Vec<bool>,
    scanned_gates: BTreeSet<usize>,
    /// The driver has asked for updates whose scan is not known: before the trace, or ones that a finding is about.
    pub is_unknown: bool,
}

impl Checker {
    /// Notes a display step that scans `rows`, and gives the pixels of the glass these `choices`.
    pub(super) fn note_driven(&mut self, line: u64, rows: &Rows, choices: &[Option<u8>]) {
        let (coverage, chip) = (&mut self.updates.coverage, self.device.model.paper_chip());
        coverage.line.get_or_insert(line);
        coverage.is_driven.resize(choices.len(), false);
        coverage.is_driven.iter_mut().zip(choices).for_each(|(is_driven, choice)| *is_driven |= choice.is_some());
        coverage.scanned_gates.extend(rows.iter().map(|(gate, _)| gate));
        coverage.is_unknown |=
            self.traffic.faulty.iter().any(|&opcode| chip.is_some_and(|chip| chip.sets_scan(opcode)));
    }

    pub(super) fn check_coverage(&mut self) {
        let coverage = &self.updates.coverage;
        let (Some(line), Some(_), Some(glass)) = (coverage.line, self.setup.panel(), self.setup.paper_geometry())
        else {
            return;
        };
        if coverage.is_unknown || self.has_lost_commands() {
            return;
        }
        let gates = &coverage.scanned_gates;
        let unscanned = self.describe_places(|place| !gates.contains(&(place / glass.width)));
        let message = match (unscanned, self.describe_places(|place| !coverage.is_driven[place])) {
            (Some(pixels), _) => {
                format!("{pixels} are never driven: the updates scan {} gate(s), as 01h says", gates.len())
            }
            (None, Some(pixels)) => format!("{pixels} are never driven: bit B[7] of 21h turns their sources off"),
            (None, None) => return,
        };
        self.findings.add(Rule::WrongPanel, "scan", line, || message);
    }
}
