//! The checker's questions.

use super::analog;
use super::command::{Command, Sink, TABLE};
use super::ram::{ROW_BYTES, ROWS, Ram};
use super::state::{Open, Ssd1680};
use super::waveform::{SETTING_BYTES, TABLE_BYTES};
use crate::check::{Incident, Inspect, Rule, Switch, outside};
use crate::controller::Controller;
use crate::paper::{FIRST_SOURCE, Rows};

/// More than a device that nobody checks needs to remember.
const INCIDENT_LIMIT: usize = 8;

impl Ssd1680 {
    pub(super) fn note(&mut self, incident: Incident) {
        if self.incidents.len() < INCIDENT_LIMIT {
            self.incidents.push(incident);
        }
    }

    /// After a step that has changed the supplies.
    pub(super) fn note_supplies(&mut self) {
        self.note(Incident::Overvoltage(self.overvoltage(f64::from(self.surroundings.temperature) / 16.0)));
    }

    /// At the start of a display step over `rows`.
    pub(super) fn note_display(&mut self, rows: &Rows, is_partial: bool) {
        self.has_unused_table = false;
        let has_frames = self.registers.setting.has_frames();
        if !has_frames && !self.had_table {
            let message = "the update's waveform has no frames: 32h uploads one, and bit 10h of 22h loads one";
            self.note(Incident::UpdateFailed(Rule::NoWaveform, message));
        }
        if !self.registers.analog_on {
            let message = "the update runs while the analog circuits are off: bit 40h of 22h turns them on";
            self.note(Incident::UpdateFailed(Rule::NoSupply, message));
        }
        if is_partial && (has_frames || !self.had_table) && !self.registers.red_option.bypass {
            let ink = self.paper.ink();
            let in_row = |(gate, luts): (usize, &[u8])| {
                let pixels = luts[FIRST_SOURCE..].iter().enumerate().filter(|&(_, &lut)| lut != Rows::GROUNDED);
                pixels
                    .filter(|&(x, &lut)| {
                        ink.lightness(x, gate).is_some_and(|lightness| (lightness >= 0.5) != (lut >= 2))
                    })
                    .count()
            };
            let stale: usize = rows.iter().map(in_row).sum();
            if stale > 0 {
                self.note(Incident::StaleOldImage(format!(
                    "a partial update starts while RAM 26h differs from the glass in {stale} pixel(s)"
                )));
            }
        }
    }

    /// The RAMs as they are after power-on, or after a deep sleep that does not keep them.
    pub(super) fn lose_rams(&mut self) {
        self.rams = self.lost_as_ones.map(Ram::filled);
    }
}

impl Inspect for Ssd1680 {
    fn scramble(&mut self, ones: [bool; 2]) {
        self.lost_as_ones = ones;
        self.lose_rams();
    }

    fn is_showing(&self) -> bool {
        false
    }

    fn how_to_show(&self) -> &'static str {
        "20h starts an update, after 22h has chosen an option that displays, such as F7h"
    }

    fn switch(&self, opcode: u8) -> Option<Switch> {
        matches!(TABLE.decode(&[opcode]), Some((Command::Activate, _))).then_some(Switch::On)
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let (x, y) = (self.registers.counter.x, self.registers.counter.y);
        outside(&[
            ("an X of the window", x.start.max(x.end), ROW_BYTES),
            ("a Y of the window", y.start.max(y.end), ROWS),
            ("the X counter", x.at, ROW_BYTES),
            ("the Y counter", y.at, ROWS),
        ])
    }

    fn unfinished(&self) -> Option<String> {
        // Many drivers send the voltages that follow the table in their array too.
        let Open::Writing(Sink::Table, count) = self.open else { return None };
        (![TABLE_BYTES, SETTING_BYTES].contains(&count))
            .then(|| format!("32h (Write LUT) gets {count} bytes, not {TABLE_BYTES}"))
    }

    fn overvoltage(&self, _: f64) -> Option<String> {
        let rails = analog::rails(&self.codes());
        let limits = [
            ("VGH", rails.vgh, 20_000),
            ("VSH1", rails.vsh1, 17_000),
            ("VSH2", rails.vsh2, 17_000),
            ("VSL", rails.vsl, 17_000),
        ];
        let (name, millivolts, limit) = limits.into_iter().find(|&(_, millivolts, limit)| millivolts.abs() > limit)?;
        Some(format!("{name} is set to {:.1} V, and its limit is {} V", f64::from(millivolts) / 1e3, limit / 1000))
    }

    fn pardons(&self, bytes: &[u8]) -> bool {
        // Two commands of its predecessors, the table, and a temperature in whole degrees.
        matches!(bytes, [0x74 | 0x7E | 0x32] | [0x1A, _])
    }

    fn only_reads(&self) -> bool {
        matches!(self.open, Open::Reading(..))
    }

    fn is_in_deep_sleep(&self) -> bool {
        self.asleep
    }

    fn skip_frames(&mut self) {
        if self.scan.take().is_some() {
            self.begin([]);
        }
    }

    fn take_incidents(&mut self) -> Vec<Incident> {
        std::mem::take(&mut self.incidents)
    }
}
