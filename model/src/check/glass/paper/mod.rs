//! The rules for e-paper: whether each update moves ink, and whether it shows what the driver has written.

mod coverage;
mod display_step;
mod window;

use std::time::Duration;

use super::GlassRules;
use crate::check::{Checker, Finding, Rule};
use crate::chip::{DisplayStep, Incident};
use crate::device::{Device, Model, Target};
use crate::glass::drive::Drive;
use crate::glass::paper::{Ink, Paper};
use crate::glass::picture::Picture;

/// Ink that differs by less shows the same one of four grays.
const INK_TOLERANCE: u8 = 42;

/// What is known about the updates so far.
#[derive(Clone, Default)]
pub struct Updates {
    /// The frames whose result has been checked.
    compared_frames: u64,
    latest: Update,
    /// An update since the last full one has failed or was cut short, so the glass is not what the driver takes it for.
    is_ink_spoiled: bool,
    coverage: coverage::Coverage,
    ram_write: Option<window::RamWrite>,
}

#[derive(Clone, Default)]
struct Update {
    /// The ink before it: of the chip, and then of each variant.
    inks: Vec<Ink>,
    earlier_frames: u64,
    /// It moves no ink, and a finding gives the cause.
    has_failed: bool,
    /// The time of its waveform, once its display step has begun.
    seconds: Option<f32>,
    /// The pixels of a red glass whose red RAM was never written.
    unwritten_red: Option<String>,
    /// What is wrong with its picture, unless RAM that was never written explains that.
    mistake: Option<Finding>,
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

    /// Its OTP decides which waveforms there are, how long BUSY is high, and what some reads give.
    fn rules_that_a_module_changes(&self) -> &'static [Rule] {
        use Rule::*;
        &[UnwrittenRam, WrongPanel, StaleOldImage, NoWaveform, LutOverwritten, CutShort, Busy, WrongRead]
    }

    fn asks_for_picture(&self, device: &Device, opcode: u8) -> bool {
        device.model.paper_chip().is_some_and(|chip| chip.starts_update(opcode))
    }

    fn note_opcode(&self, checker: &mut Checker, _: u64, _: u8, _: bool) {
        checker.end_ram_write();
    }

    fn note_ram_byte(&self, checker: &mut Checker, byte: u8) {
        checker.count_ram_byte(byte);
    }

    fn note_reset(&self, checker: &mut Checker, _: u64) {
        checker.end_ram_write();
    }

    fn note_restored(&self, checker: &mut Checker) {
        checker.updates.coverage.is_unknown = true;
        for device in checker.variants.iter_mut().chain([&mut checker.device]) {
            if let Model::Paper(chip, _) = &mut device.model {
                chip.forget_history();
            }
        }
    }

    fn check_chip(&self, checker: &mut Checker, line: u64, waited: Option<Duration>) {
        checker.check_incidents(line);
        checker.check_settings(waited, false, None);
        checker.check_voltage(checker.device.model.paper_chip().and_then(|chip| chip.overvoltage()));
        if checker.device.model.is_settled() {
            checker.check_ink();
        }
    }

    fn check_last_drive(&self, checker: &mut Checker, _: &Drive, _: &[Picture]) {
        checker.end_ram_write();
        checker.check_coverage();
    }
}

fn take_incidents(device: &mut Device) -> Vec<Incident> {
    if let Model::Paper(chip, _) = &mut device.model { chip.take_incidents() } else { Vec::new() }
}

fn ink(device: &Device) -> Option<Ink> {
    device.model.paper().map(Paper::ink)
}

impl Checker {
    /// `now` is the line of the latest step. Most incidents belong to an earlier one, the command that raised BUSY.
    fn check_incidents(&mut self, now: u64) {
        let line = self.traffic.command_line;
        let step_of = |incident| if let Incident::DisplayBegun(step) = incident { Some(step) } else { None };
        let mut steps: Vec<DisplayStep> =
            self.variants.iter_mut().flat_map(take_incidents).filter_map(step_of).collect();
        for incident in take_incidents(&mut self.device) {
            match incident {
                Incident::UpdateStarted => {
                    (self.showing.shown_at, self.showing.open_request) = (Some(line), None);
                    let inks = self.renew_variants();
                    self.updates.latest = Update { inks, earlier_frames: self.frame_count(), ..Update::default() };
                }
                Incident::DisplayBegun(step) => {
                    steps.insert(0, step);
                    self.check_display_step(line, &steps);
                }
                Incident::Interrupted { cuts_update } => self.check_interruption(now, cuts_update),
                Incident::NoWaveform(message) => self.fail_update(line, Rule::NoWaveform, message),
                Incident::NoSupply(message) => self.fail_update(line, Rule::NoSupply, message),
                Incident::WaveformOverwritten(message) => {
                    self.findings.add(Rule::LutOverwritten, "", line, || message.into())
                }
                Incident::RamFilled => self.note_written(line),
                Incident::SuppliesChanged(overvoltage) => self.check_voltage(overvoltage),
            }
        }
    }

    /// As an update begins: drops the variants if they cannot differ in it, and brings them back if they can, since they
    /// take most of a check's time. Returns the ink of the chip, and then of each variant.
    fn renew_variants(&mut self) -> Vec<Ink> {
        let chip = self.device.model.paper_chip().zip(self.setup.paper_geometry());
        let may_differ = chip.is_none_or(|(chip, glass)| chip.scans_unwritten_ram(glass));
        if may_differ && self.variants.is_empty() {
            self.variants = self.glass.variants_of(&self.device);
        }
        let mut inks = Vec::from_iter([&self.device].into_iter().chain(&self.variants).filter_map(ink));
        if !may_differ && inks.windows(2).all(|pair| pair[0] == pair[1]) {
            self.variants.clear();
            inks.truncate(1);
        }
        inks
    }

    fn frame_count(&self) -> u64 {
        self.device.model.paper().map_or(0, Paper::frame_count)
    }

    /// Of several causes in one update, only the first is reported.
    fn fail_update(&mut self, line: u64, rule: Rule, message: &str) {
        let updates = &mut self.updates;
        if updates.latest.has_failed || self.findings.allows(rule) {
            return;
        }
        (updates.latest.has_failed, updates.is_ink_spoiled, updates.coverage.is_unknown) = (true, true, true);
        if !(self.has_lost_commands() || rule == Rule::NoWaveform && self.has_broken_table()) {
            self.findings.add(rule, message, line, || message.into());
        }
    }

    /// A reset at `line` has ended what the chip was busy with.
    fn check_interruption(&mut self, line: u64, cuts_update: bool) {
        let command = self.traffic.opcode.map(|opcode| self.name(opcode));
        let begun_at = self.traffic.command_line;
        if command.is_some() {
            self.traffic.command_line = line;
        }
        if cuts_update {
            // An update that never ends leaves no pixel wrong because of its old image.
            self.updates.latest.mistake.take_if(|mistake| mistake.rule == Rule::StaleOldImage);
        }
        if cuts_update && !self.findings.allows(Rule::CutShort) {
            self.report_cut_update(line, begun_at, command.as_deref().unwrap_or("the reset pin"));
        } else if let Some(name) = command.filter(|_| !self.findings.allows(Rule::Busy)) {
            let message = format!("{name} comes while BUSY is high");
            let effect = "the chip takes it, and leaves the work that it was busy with unfinished".into();
            self.findings.add_finding(&name, Finding { effect, ..Finding::new(Rule::Busy, line, message) });
            self.traffic.skips_data_checks = true;
        } else if cuts_update && self.frame_count() == 0 && !self.updates.latest.has_failed {
            self.showing.open_request = Some((begun_at, "a reset ends this update before its first frame"));
        }
    }

    fn report_cut_update(&mut self, line: u64, begun_at: u64, cause: &str) {
        let when = match self.frame_count() - self.updates.latest.earlier_frames {
            0 => "before its first frame".into(),
            frames => format!("after {frames} frame(s)"),
        };
        let seconds = self.updates.latest.seconds;
        let length = match seconds {
            Some(seconds) if seconds < display_step::LONGEST_SECONDS => format!("; its waveform takes {seconds:.1} s"),
            _ => String::new(),
        };
        self.findings
            .add(Rule::CutShort, "", line, || format!("{cause} ends the update of line {begun_at} {when}{length}"));
        self.updates.is_ink_spoiled = true;
        self.updates.coverage.is_unknown |= seconds.is_none();
        // Halfway through a waveform, the ink may depend on RAM that the finished picture does not depend on.
        if let Some(ink) = ink(&self.device) {
            self.variants.iter_mut().for_each(|variant| _ = variant.set_ink(&ink));
        }
    }

    /// Checks the update that has ended since the last call.
    fn check_ink(&mut self) {
        let frames = self.frame_count();
        let has_played = std::mem::replace(&mut self.updates.compared_frames, frames) != frames;
        let (unwritten_red, mistake) = (self.updates.latest.unwritten_red.take(), self.updates.latest.mistake.take());
        let unwritten_ink = || {
            let others: Vec<_> = self.variants.iter().filter_map(ink).map(|ink| ink.picture()).collect();
            Some(self.unwritten_pixels(&ink(&self.device)?.picture(), &others, INK_TOLERANCE)? + " in this update")
        };
        let unwritten = match self.findings.allows(Rule::UnwrittenRam) {
            true => None,
            false => unwritten_red.or_else(|| (has_played && !self.variants.is_empty()).then(unwritten_ink)?),
        };
        match (unwritten, mistake) {
            // Ink keeps what an earlier update did, so later ones would only repeat it.
            (Some(_), _) if self.findings.has(Rule::UnwrittenRam) => {}
            (Some(message), _) => {
                let line = self.showing.shown_at.unwrap_or(self.last_line);
                self.findings.add(Rule::UnwrittenRam, "", line, || message);
            }
            (None, Some(mistake)) => self.findings.add_finding("", mistake),
            (None, None) => {}
        }
    }
}
