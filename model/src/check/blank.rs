//! The rules about a screen that stays blank, and a driver that waits in vain.

use super::bytes::UNFINISHED;
use super::i2c::CONTROL_BYTE;
use super::{Checker, Rule};

/// What the driver has asked of the display, and what has come of it.
#[derive(Clone, Default)]
pub(super) struct Showing {
    /// Whether an LCD or an OLED is on and scanning.
    pub is_on: bool,
    /// The line at which the display came on, or at which the latest update was started.
    pub shown_at: Option<u64>,
    /// The line of the first byte that reached the RAM.
    pub written_at: Option<u64>,
    /// A reset has come since the display was last on.
    pub is_reset: bool,
    /// A request for a picture that has been neither met nor taken back: its line, and the words for a finding.
    pub open_request: Option<(u64, &'static str)>,
}

impl Checker {
    pub(super) fn note_written(&mut self, line: u64) {
        let showing = &mut self.showing;
        showing.written_at.get_or_insert(line);
        if showing.is_reset {
            showing.open_request.get_or_insert((line, "RAM is written after a reset, but not shown again"));
        }
    }

    /// Checks a wait for BUSY, once the model has given it 60 s.
    pub(super) fn check_wait(&mut self, line: u64) {
        let chip = &self.device.model;
        if !chip.is_busy() {
            return;
        }
        if chip.is_in_deep_sleep() {
            let rule = if self.findings.allows(Rule::Asleep) { Rule::Timeout } else { Rule::Asleep };
            self.findings.add(rule, "", line, || "the driver waits for BUSY while the chip is in deep sleep".into());
            return;
        }
        if !self.has_broken_table() {
            self.findings.add(Rule::Timeout, "", line, || "BUSY has not fallen after 60 s".into());
        }
        // The driver sends what follows only once BUSY has fallen, so it is checked as if it had.
        self.end_update();
    }

    /// Brings an update that takes too long to follow to its end.
    pub(super) fn end_update(&mut self) {
        self.variants.iter_mut().chain([&mut self.device]).for_each(|device| device.model.end_update());
    }

    pub(super) fn check_never_on(&mut self) {
        let Showing { shown_at, written_at, open_request, .. } = self.showing;
        let never_shown =
            written_at.filter(|_| shown_at.is_none()).map(|line| (line, "RAM is written, but never shown"));
        if let Some((line, what)) = never_shown.or(open_request).filter(|_| !self.has_lost_commands()) {
            let how = self.setup.chip().how_to_show;
            self.findings.add(Rule::NeverOn, "", line, || format!("{what}: {how}"));
        }
    }

    /// Whether a finding says that commands never reached the chip. One of them may be the one that is missing.
    pub(super) fn has_lost_commands(&self) -> bool {
        let findings = &self.findings;
        findings.has(Rule::NoAck)
            || findings.has_about(Rule::InvalidValue, CONTROL_BYTE)
            || self.glass.rules_for_lost_commands().iter().any(|&rule| findings.has_about(rule, ""))
    }

    /// Whether a finding says that a waveform's table had the wrong length.
    pub(super) fn has_broken_table(&self) -> bool {
        self.findings.has_about(Rule::ByteCount, UNFINISHED)
    }
}
