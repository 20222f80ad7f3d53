//! Gathers findings, and leaves out those that are allowed or that only follow from another.

use super::{Finding, Rule};

/// The findings that can follow from traffic that never reached the chip.
const FOLLOW_FROM_LOST_TRAFFIC: [Rule; 10] = [
    Rule::ByteCount,
    Rule::DcStuck,
    Rule::NeverOn,
    Rule::NoContrast,
    Rule::NoSupply,
    Rule::NoWaveform,
    Rule::OutOfRange,
    Rule::StaleOldImage,
    Rule::UnwrittenRam,
    Rule::WrongRead,
];

/// A finding of an allowed rule is never kept, so it hides no other.
#[derive(Default)]
pub(super) struct Findings {
    allowed: Vec<Rule>,
    /// Each finding, the subject that tells it from others of its rule, and the last line at which it was counted.
    found: Vec<(Finding, String, u64)>,
    /// The findings that the caller has added, which the steps do not show.
    given: Vec<Finding>,
}

impl Findings {
    pub fn allow(&mut self, rule: Rule) {
        self.allowed.push(rule);
    }

    pub fn allows(&self, rule: Rule) -> bool {
        self.allowed.contains(&rule)
    }

    pub fn add(&mut self, rule: Rule, subject: &str, line: u64, message: impl FnOnce() -> String) {
        if self.allows(rule) {
            return;
        }
        match self.found.iter_mut().find(|(finding, known, _)| finding.rule == rule && known == subject) {
            Some((finding, _, counted)) => finding.count += u64::from(std::mem::replace(counted, line) != line),
            None => self.found.push((Finding::new(rule, line, message()), subject.into(), line)),
        }
    }

    pub fn add_given(&mut self, finding: Finding) {
        self.given.push(finding);
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.found.iter().any(|(finding, ..)| finding.rule == rule)
    }

    pub fn has_about(&self, rule: Rule, subject: &str) -> bool {
        self.found.iter().any(|(finding, known, _)| finding.rule == rule && known == subject)
    }

    pub fn into_sorted(self) -> Vec<Finding> {
        let given = self.given.into_iter().filter(|finding| !self.allowed.contains(&finding.rule));
        let mut findings: Vec<_> = self.found.into_iter().map(|(finding, ..)| finding).chain(given).collect();
        if findings.iter().any(|finding| finding.rule == Rule::InReset) {
            findings.retain(|finding| !FOLLOW_FROM_LOST_TRAFFIC.contains(&finding.rule));
        }
        if findings.iter().any(|finding| finding.rule == Rule::DcStuck) {
            findings.retain(|finding| finding.rule == Rule::DcStuck);
        }
        findings.sort_by_key(|finding| finding.line);
        findings
    }
}
