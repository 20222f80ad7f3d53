//! The rules for e-paper: whether each update moves ink, and whether it shows what the driver has written.

use std::time::Duration;

use super::GlassRules;
use crate::check::{Checker, Rule};
use crate::chip::Incident;
use crate::device::{Device, Model};

/// Ink that differs by less shows the same one of four grays.
const INK_TOLERANCE: u8 = 42;

/// What is known about the updates so far.
#[derive(Default)]
pub struct Updates {
    /// The frames whose result has been checked.
    compared_frames: u64,
    /// How the old-image RAM differed from the glass when the latest update began.
    stale: Option<String>,
    /// The latest update moves no ink, and a finding gives the cause.
    has_failed: bool,
}

pub(super) struct PaperRules;

impl GlassRules for PaperRules {
    /// An update tells the two RAMs apart, so it needs each pair of contents.
    fn ram_fills(&self) -> &'static [[bool; 2]] {
        &[[true; 2], [true, false], [false, true]]
    }

    fn rules_for_lost_commands(&self) -> &'static [Rule] {
        &[Rule::Busy, Rule::Asleep]
    }

    fn asks_for_picture(&self, device: &Device, opcode: u8) -> bool {
        device.model.paper_chip().is_some_and(|chip| chip.starts_update(opcode))
    }

    fn note_reset(&self, checker: &mut Checker, _: u64, was_busy: bool) {
        let line = checker.traffic.command_line;
        let is_blank = checker.device.model.paper().is_some_and(|paper| paper.frame_count() == 0);
        if was_busy && is_blank && checker.showing.shown_at == Some(line) && !checker.updates.has_failed {
            checker.showing.open_request = Some((line, "the reset pin ends this update before its first frame"));
        }
    }

    fn check_chip(&self, checker: &mut Checker, _: u64, waited: Option<Duration>) {
        checker.check_incidents();
        checker.check_settings(waited, false, None);
        checker.check_voltage(checker.device.model.paper_chip().and_then(|chip| chip.overvoltage()));
        if checker.device.model.is_settled() {
            checker.check_ink();
        }
    }
}

fn take_incidents(device: &mut Device) -> Vec<Incident> {
    if let Model::Paper(chip, _) = &mut device.model { chip.take_incidents() } else { Vec::new() }
}

impl Checker {
    fn check_incidents(&mut self) {
        let line = self.traffic.command_line;
        let is_stale = |incident: &Incident| matches!(incident, Incident::StaleOldImage(_));
        // An old image that is stale for only some power-on content is RAM that was never written.
        let mut is_always_stale = true;
        for variant in &mut self.variants {
            is_always_stale &= take_incidents(variant).iter().any(is_stale);
        }
        for incident in take_incidents(&mut self.device) {
            match incident {
                Incident::UpdateStarted => {
                    (self.showing.shown_at, self.showing.open_request, self.updates.has_failed) =
                        (Some(line), None, false);
                }
                Incident::NoWaveform(message) => self.fail_update(line, Rule::NoWaveform, message),
                Incident::NoSupply(message) => self.fail_update(line, Rule::NoSupply, message),
                Incident::WaveformOverwritten(message) => {
                    self.findings.add(Rule::LutOverwritten, "", line, || message.into())
                }
                Incident::StaleOldImage(message) => {
                    self.updates.stale = (is_always_stale && !self.updates.has_failed).then_some(message);
                }
                Incident::RamFilled => self.note_written(line),
                Incident::SuppliesChanged(overvoltage) => self.check_voltage(overvoltage),
            }
        }
    }

    /// Of several causes in one update, only the first is reported.
    fn fail_update(&mut self, line: u64, rule: Rule, message: &str) {
        if self.updates.has_failed || self.findings.allows(rule) {
            return;
        }
        self.updates.has_failed = true;
        if !(self.has_lost_commands() || rule == Rule::NoWaveform && self.has_broken_table()) {
            self.findings.add(rule, message, line, || message.into());
        }
    }

    /// Checks the e-paper updates that have ended since the last call.
    fn check_ink(&mut self) {
        let Some(paper) = self.device.model.paper() else { return };
        let has_played =
            std::mem::replace(&mut self.updates.compared_frames, paper.frame_count()) != paper.frame_count();
        let (line, stale) = (self.showing.shown_at.unwrap_or(self.last_line), self.updates.stale.take());
        let ink = |device: &Device| device.model.paper().map(|paper| paper.ink().picture());
        let unwritten = (has_played && !self.findings.allows(Rule::UnwrittenRam)).then(|| {
            let others: Vec<_> = self.variants.iter().filter_map(ink).collect();
            self.unwritten_pixels(&paper.ink().picture(), &others, INK_TOLERANCE)
        });
        match (unwritten.flatten(), stale) {
            // Ink keeps what an earlier update did, so later ones would only repeat it.
            (Some(_), _) if self.findings.has(Rule::UnwrittenRam) => {}
            (Some(message), _) => self.findings.add(Rule::UnwrittenRam, "", line, || message + " in this update"),
            (None, Some(message)) => self.findings.add(Rule::StaleOldImage, "", line, || message),
            (None, None) => {}
        }
    }
}
