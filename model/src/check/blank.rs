//! The rules about a screen that stays blank, and a driver that waits in vain.

use super::bytes::UNFINISHED;
use super::values::CONTROL_BYTE;
use super::{Checker, POWER, Rule, Switch};
use crate::Drive;
use crate::glass::Supply;

/// What the driver has asked of the display, and what has come of it.
#[derive(Default)]
pub(super) struct Showing {
    /// Whether an LCD is on and scanning.
    pub is_on: bool,
    /// The line at which the display came on, or at which the latest update was started.
    pub shown_at: Option<u64>,
    /// The line of the first byte that reached the RAM.
    written_at: Option<u64>,
    /// A reset has come since the display was last on.
    is_reset: bool,
    /// The line and the words of a wish for a picture that is neither met nor taken back.
    unmet: Option<(u64, &'static str)>,
    /// The latest update has a finding, or a cause in one, for moving no ink.
    pub update_failed: bool,
}

impl Checker {
    pub(super) fn note_written(&mut self, line: u64) {
        let showing = &mut self.showing;
        showing.written_at.get_or_insert(line);
        if showing.is_reset {
            showing.unmet.get_or_insert((line, "RAM is written after a reset, but not shown again"));
        }
    }

    pub(super) fn note_switch(&mut self, line: u64, switch: Switch) {
        if self.setup.chip().is_paper() {
            return;
        }
        let showing = &mut self.showing;
        showing.unmet = (switch == Switch::On).then_some((line, "the display is switched on, but does not come on"));
        showing.is_reset |= switch == Switch::Reset;
    }

    /// The reset pin has ended what the latest command began.
    pub(super) fn note_interruption(&mut self) {
        let (showing, line) = (&mut self.showing, self.traffic.command_line);
        let is_blank = self.device.controller().paper().is_some_and(|paper| paper.frame_count() == 0);
        if is_blank && showing.shown_at == Some(line) && !showing.update_failed {
            showing.unmet = Some((line, "the reset pin ends this update before its first frame"));
        }
    }

    pub(super) fn start_update(&mut self, line: u64) {
        (self.showing.shown_at, self.showing.unmet, self.showing.update_failed) = (Some(line), None, false);
    }

    pub(super) fn fail_update(&mut self, line: u64, rule: Rule, message: &str) {
        if self.showing.update_failed || self.findings.allows(rule) {
            return;
        }
        self.showing.update_failed = true;
        if !(self.has_lost_commands() || rule == Rule::NoWaveform && self.has_broken_table()) {
            self.findings.add(rule, message, line, || message.into());
        }
    }

    pub(super) fn look_at_showing(&mut self, line: u64) {
        let (showing, is_on) = (&mut self.showing, self.device.controller().is_showing());
        if !std::mem::replace(&mut showing.is_on, is_on) && is_on {
            showing.shown_at = Some(line);
        }
        if is_on {
            (showing.unmet, showing.is_reset) = (None, false);
        }
    }

    /// Judges a wait for BUSY, once the model has given it 60 s.
    pub(super) fn judge_wait(&mut self, line: u64) {
        let chip = self.device.controller();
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
        // The driver sends what follows only once BUSY has fallen, so it is judged as if it had.
        self.end_update();
    }

    pub(super) fn judge_never_on(&mut self) {
        let Showing { shown_at, written_at, unmet, .. } = self.showing;
        let never_shown =
            written_at.filter(|_| shown_at.is_none()).map(|line| (line, "RAM is written, but never shown"));
        if let Some((line, what)) = never_shown.or(unmet).filter(|_| !self.has_lost_commands()) {
            let how = self.device.controller().how_to_show();
            self.findings.add(Rule::NeverOn, "", line, || format!("{what}: {how}"));
        }
    }

    /// Judges the supply of an LCD that is on at the end, and has no panel to say what it wants.
    pub(super) fn judge_supply(&mut self, line: u64, drive: &Drive) {
        let chip = self.device.controller();
        let is_explained = self.has_lost_commands()
            || self.findings.has_about(Rule::InvalidValue, POWER)
            || self.traffic.miscounted.iter().any(|&opcode| chip.sets_power(opcode));
        if is_explained || Supply::of(drive, self.conditions).volts != 0.0 {
            return;
        }
        let message = match self.conditions.external_volts {
            Some(_) => Some("the display is on, but its external supply gives 0 V".into()),
            None => chip.how_to_power().map(|how| format!("the display is on, but its power circuits are off: {how}")),
        };
        message.into_iter().for_each(|message| self.findings.add(Rule::NoSupply, "", line, || message));
    }

    /// Whether a finding says that commands never reached the chip. One of them may be the one that is missing.
    fn has_lost_commands(&self) -> bool {
        let findings = &self.findings;
        findings.has(Rule::NoAck)
            || findings.has_about(Rule::InvalidValue, CONTROL_BYTE)
            || self.setup.chip().is_paper() && (findings.has(Rule::Busy) || findings.has(Rule::Asleep))
    }

    /// Whether a finding says that a waveform's table had the wrong length.
    fn has_broken_table(&self) -> bool {
        self.findings.has_about(Rule::ByteCount, UNFINISHED)
    }
}
