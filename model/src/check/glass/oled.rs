//! The rules for an OLED: whether it comes on, its supply, its scroll, and the picture that it shows at the end.

use std::time::Duration;

use super::GlassRules;
use super::scanned::switches_on;
use crate::check::columns::ColumnUse;
use crate::check::{Checker, Finding, Rule};
use crate::chip::{ComWiring, DisplayRequest, DisplayStatus, PanelWiring};
use crate::command::Role;
use crate::device::Device;
use crate::glass::drive::Drive;
use crate::glass::picture::Picture;
use crate::glass::{Blank, why_blank};

/// A scan of fewer rows is parked, as games do between their frames, and often beside the glass.
const LEAST_PICTURE_ROWS: usize = 16;

#[derive(Clone, Default)]
pub(in crate::check) struct OledTraffic {
    pub columns: ColumnUse,
}

pub(super) struct OledRules;

impl GlassRules for OledRules {
    /// A model may start with noise. The checker's own keeps it, so that it reads what a run reads.
    fn ram_fills(&self) -> &'static [[bool; 2]] {
        &[[false; 2], [true; 2]]
    }

    fn rules_for_lost_commands(&self) -> &'static [Rule] {
        &[]
    }

    fn rules_that_a_module_changes(&self) -> &'static [Rule] {
        &[Rule::UnwrittenRam, Rule::WrongPanel]
    }

    fn rules_that_a_relative_changes(&self) -> &'static [Rule] {
        &[Rule::UnwrittenRam, Rule::UnknownCommand, Rule::OutOfRange, Rule::NoSupply, Rule::WrongRead]
    }

    fn has_viewer_places(&self) -> bool {
        true
    }

    /// The usual mistake is to leave the control byte out, and the bytes after it then mean something else.
    fn judges_garbled_transfers(&self) -> bool {
        false
    }

    fn asks_for_picture(&self, device: &Device, opcode: u8) -> bool {
        switches_on(device, opcode)
    }

    fn note_opcode(&self, checker: &mut Checker, line: u64, opcode: u8, is_ignored: bool) {
        checker.oled.columns.end_data();
        checker.note_display_opcode(line, opcode, is_ignored);
    }

    fn check_ram_access(&self, checker: &mut Checker, line: u64, verb: &str, column: usize) -> bool {
        let (_, next) = checker.device.controller().address();
        checker.oled.columns.access(column, next, checker.setup.chip().panel.segs);

        let is_scrolling = checker.device.model.display_status().is_some_and(DisplayStatus::is_scrolling);
        if is_scrolling {
            let message = || format!("RAM is {verb} while a scroll is active");
            checker.findings.add(Rule::WriteWhileScrolling, verb, line, message);
        }
        is_scrolling && !checker.findings.allows(Rule::WriteWhileScrolling)
    }

    fn note_reset(&self, checker: &mut Checker, line: u64) {
        checker.note_display_request(line, DisplayRequest::Reset);
    }

    fn check_chip(&self, checker: &mut Checker, line: u64, waited: Option<Duration>) {
        let shows = checker.device.model.display_status().is_some_and(DisplayStatus::is_showing);
        checker.check_settings(waited, shows, None);
        checker.note_showing(line, shows);
    }

    fn check_last_drive(&self, checker: &mut Checker, drive: &Drive, others: &[Picture]) {
        let Some(line) = checker.showing.shown_at.filter(|_| !drive.frames.is_empty()) else { return };
        let panel = checker.setup.panel().cloned().unwrap_or_else(|| PanelWiring::new(drive.chip));
        let is_unpowered = why_blank(drive, panel.supplying(checker.conditions)) == Some(Blank::Unpowered);
        if let Some(finding) = checker.no_supply(line).filter(|_| is_unpowered) {
            let fix = "turn the circuits on as the message says; if the board supplies the OLED's voltage, say so with --vlcd";
            checker.findings.add_finding("", finding.with_fix(fix));
        }
        checker.check_scan(line, &panel, drive);

        let commands = checker.setup.chip().commands;
        let moves_address = |&opcode: &u8| commands.row(0, opcode).is_some_and(|row| row.role == Role::Address);
        // Each of these puts RAM on the glass that the driver did not mean to be there.
        let is_explained = checker.traffic.lacks_addressing
            || checker.traffic.faulty.iter().any(moves_address)
            || checker.has_lost_commands()
            || [Rule::WrongPanel, Rule::WriteWhileScrolling].iter().any(|&rule| checker.findings.has(rule));
        let others = Vec::from_iter(others.iter().map(|other| panel.show(other)));
        if let Some(message) = checker.unwritten_pixels(&panel.picture(drive), &others, 0).filter(|_| !is_explained) {
            let segs = || panel.columns.iter().copied();
            let (first, last) = (segs().min().unwrap_or_default(), segs().max().unwrap_or_default());
            let fix = format!(
                "write every page that is scanned, in all the columns of the glass, which is on SEG{first} to SEG{last}"
            );
            checker.findings.add_finding("", Finding::new(Rule::UnwrittenRam, line, message).with_fix(fix));
        }
    }
}

impl Checker {
    /// Checks that the scan at the end fits the rows of `panel`. The display came on at `shown_at`.
    fn check_scan(&mut self, shown_at: u64, panel: &PanelWiring, drive: &Drive) {
        let (scan, coms) = (Vec::from_iter(drive.lines().filter_map(|line| line.com)), drive.chip.panel.coms);
        let shown = shown_rows(panel, &scan);
        let fault = match &shown[..] {
            _ if self.has_lost_commands() || !self.traffic.miscounted.is_empty() => return,
            [] if scan.len() >= LEAST_PICTURE_ROWS => "none of them is on the glass",
            shown if !are_in_order(shown, coms) => "they reach the glass interleaved",
            _ => return,
        };

        let wirings = self.device.model.display_status().map(DisplayStatus::com_wirings).unwrap_or_default();
        let in_force = wirings.iter().find(|wiring| wiring.is_in_force);
        let wanted = wirings.iter().find(|wiring| are_in_order(&shown_rows(panel, &wiring.pins), coms));
        let line =
            in_force.and_then(|wiring| self.traffic.history.latest(|opcode| wiring.command.starts_with(&[opcode])));
        let mut message = format!("the chip scans {} rows{}, and {fault}", scan.len(), with_command(in_force));
        if wanted.is_some() {
            message += &format!("; this glass wants {} rows{}", panel.rows.len(), with_command(wanted));
        }
        let finding = Finding::new(Rule::WrongPanel, line.map_or(shown_at, |(_, line)| line), message);
        self.findings.add_finding("", finding.with_effect("rows of the picture are missing, or out of order"));
    }
}

/// For each row of the glass that `scan` selects: its place on the glass, and its place in the scan.
fn shown_rows(panel: &PanelWiring, scan: &[usize]) -> Vec<(usize, usize)> {
    let place_in_scan = |(y, com)| Some((y, scan.iter().position(|selected| selected == com)?));
    panel.rows.iter().enumerate().filter_map(place_in_scan).collect()
}

/// Whether the scan moves over the glass row by row, upwards or downwards. An offset may wrap it round the chip's `coms`.
fn are_in_order(shown: &[(usize, usize)], coms: usize) -> bool {
    let keeps = |offset: &dyn Fn(usize, usize) -> usize| {
        shown.windows(2).all(|pair| offset(pair[0].0, pair[0].1) == offset(pair[1].0, pair[1].1))
    };
    keeps(&|y, row| (y + row) % coms) || keeps(&|y, row| (y + coms - row % coms) % coms)
}

fn with_command(wiring: Option<&ComWiring>) -> String {
    let bytes = |wiring: &ComWiring| String::from_iter(wiring.command.iter().map(|byte| format!(" {byte:02X}h")));
    wiring.map(|wiring| format!(" with{}", bytes(wiring))).unwrap_or_default()
}
