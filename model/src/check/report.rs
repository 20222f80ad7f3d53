//! Gathers findings, and leaves out those that are allowed or that only follow from another.

use super::{Finding, Rule};

/// The findings that can follow from traffic that never reached the chip.
const FOLLOW_FROM_LOST_TRAFFIC: [Rule; 13] = [
    Rule::ByteCount,
    Rule::DcStuck,
    Rule::NeverOn,
    Rule::NoContrast,
    Rule::NoSupply,
    Rule::NoWaveform,
    Rule::OutOfRange,
    Rule::StaleOldImage,
    Rule::UnwrittenRam,
    Rule::WindowOverrun,
    Rule::WriteWhileScrolling,
    Rule::WrongPanel,
    Rule::WrongRead,
];

/// A finding, and the subject that tells it from others of its rule.
#[derive(Clone)]
pub(super) struct Reported {
    pub finding: Finding,
    subject: String,
    /// The last line at which it was counted.
    counted: u64,
}

impl Reported {
    fn new(subject: &str, finding: Finding) -> Self {
        Reported { subject: subject.into(), counted: finding.line, finding }
    }

    fn is_about(&self, rule: Rule, subject: &str) -> bool {
        self.finding.rule == rule && self.subject == subject
    }

    pub fn is_same_mistake(&self, other: &Reported) -> bool {
        self.is_about(other.finding.rule, &other.subject)
    }
}

/// A finding of an allowed rule is never kept, so it hides no other.
#[derive(Clone, Default)]
pub(super) struct Findings {
    allowed: Vec<Rule>,
    found: Vec<Reported>,
    /// The findings that the caller has added, which the steps do not show.
    given: Vec<Reported>,
    /// The bytes that come now are not what the driver meant, and a finding says so, so they draw none.
    pub is_muted: bool,
}

impl Findings {
    /// The same without what the steps have shown.
    pub fn as_at_the_start(&self) -> Self {
        Findings { allowed: self.allowed.clone(), given: self.given.clone(), ..Findings::default() }
    }

    pub fn allow(&mut self, rule: Rule) {
        self.allowed.push(rule);
    }

    /// Drops what has been found of `rule`.
    pub fn forget(&mut self, rule: Rule) {
        self.found.retain(|known| known.finding.rule != rule);
    }

    pub fn allows(&self, rule: Rule) -> bool {
        self.allowed.contains(&rule)
    }

    pub fn add(&mut self, rule: Rule, subject: &str, line: u64, message: impl FnOnce() -> String) {
        if self.is_new(rule, subject, line) {
            self.found.push(Reported::new(subject, Finding::new(rule, line, message())));
        }
    }

    /// The same for a finding that is made already, perhaps with an effect or a fix of its own.
    pub fn add_finding(&mut self, subject: &str, finding: Finding) {
        if self.is_new(finding.rule, subject, finding.line) {
            self.found.push(Reported::new(subject, finding));
        }
    }

    /// Whether this mistake needs a finding. One that has a finding already is counted.
    fn is_new(&mut self, rule: Rule, subject: &str, line: u64) -> bool {
        if self.is_muted {
            return false;
        }
        let Some(known) = self.found.iter_mut().find(|known| known.is_about(rule, subject)) else {
            return !self.allows(rule);
        };
        known.finding.count += u64::from(std::mem::replace(&mut known.counted, line) != line);
        false
    }

    pub fn add_given(&mut self, finding: Finding) {
        self.given.push(Reported::new("given", finding));
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.found.iter().any(|known| known.finding.rule == rule)
    }

    pub fn has_about(&self, rule: Rule, subject: &str) -> bool {
        self.found.iter().any(|known| known.is_about(rule, subject))
    }

    /// Whether the steps have shown the mistake of `other` here too.
    pub fn repeats(&self, other: &Reported) -> bool {
        self.has_about(other.finding.rule, &other.subject)
    }

    pub fn sorted(&self) -> Vec<Reported> {
        let given = self.given.iter().filter(|given| !self.allows(given.finding.rule));
        let mut all: Vec<_> = self.found.iter().chain(given).cloned().collect();
        if all.iter().any(|reported| reported.finding.rule == Rule::InReset) {
            all.retain(|reported| !FOLLOW_FROM_LOST_TRAFFIC.contains(&reported.finding.rule));
        }
        if all.iter().any(|reported| reported.finding.rule == Rule::DcStuck) {
            all.retain(|reported| reported.finding.rule == Rule::DcStuck);
        }
        all.sort_by_key(|reported| reported.finding.line);
        all
    }
}
