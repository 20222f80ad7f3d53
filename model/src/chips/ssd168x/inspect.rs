//! What the checker and the listing ask of the chip.

use std::sync::Arc;

use super::command::{Sink, Source};
use super::ram::Plane;
use super::state::{Open, Ssd168x};
use super::waveform::{SETTING_BYTES, TABLE_BYTES};
use crate::chip::{Incident, Limits, PaperController, RamAccess, outside};
use crate::scan::paper::{Rows, Sheet};

/// A device without a checker never takes its incidents, so their number is bounded.
const INCIDENT_LIMIT: usize = 8;

impl Ssd168x {
    pub(super) fn note(&mut self, incident: Incident) {
        if self.incidents.len() < INCIDENT_LIMIT {
            self.incidents.push(incident);
        }
    }

    /// After a step that has changed the supplies.
    pub(super) fn note_supplies(&mut self) {
        self.note(Incident::SuppliesChanged(self.overvoltage()));
    }

    /// At the start of a display step over `rows`.
    pub(super) fn note_display(&mut self, rows: &Arc<Rows>, is_partial: bool) {
        self.has_unused_table = false;
        let has_frames = self.registers.setting.has_frames();
        if !has_frames {
            let message = "the update's waveform has no frames: 32h uploads one, and bit 10h of 22h loads one";
            self.note(Incident::NoWaveform(message));
        }
        if !self.registers.analog_on {
            let message = "the update runs while the analog circuits are off: bit 40h of 22h turns them on";
            self.note(Incident::NoSupply(message));
        }
        if is_partial && !self.registers.red_option.bypass {
            self.partial_rows = Some(rows.clone());
        }
    }

    /// Compares the old image of a partial update that has just begun with the glass.
    pub(super) fn note_old_image(&mut self, sheet: &dyn Sheet) {
        let Some(rows) = self.partial_rows.take() else { return };
        let lightness = sheet.lightness();
        let stale_in_row = |(gate, luts): (usize, &[u8])| {
            let pixels = luts[self.glass.first_source..]
                .iter()
                .zip(lightness.chunks(self.glass.width).nth(gate).unwrap_or_default());
            pixels.filter(|&(&lut, &lightness)| lut != Rows::UNAVAILABLE && (lightness >= 0.5) != (lut >= 2)).count()
        };
        let stale: usize = rows.iter().map(stale_in_row).sum();
        if stale > 0 {
            let message = format!("a partial update starts while RAM 26h differs from the glass in {stale} pixel(s)");
            self.note(Incident::StaleOldImage(message));
        }
    }

    /// The RAMs as they are after power-on, or after a deep sleep that does not keep them.
    pub(super) fn lose_rams(&mut self) {
        self.rams = self.member.unwritten_rams(self.lost_as_ones);
    }

    /// The x and y of the next byte of the RAM that is open, or else of the BW RAM.
    fn next_place(&self) -> (usize, usize) {
        self.registers.counter.place(match self.open {
            Open::Writing(Sink::Ram(plane), _) => plane,
            Open::Reading(Source::Ram, _) => self.registers.read_plane,
            _ => Plane::Bw,
        })
    }
}

impl RamAccess for Ssd168x {
    fn address(&self) -> (usize, usize) {
        let (x, y) = self.next_place();
        (y, x)
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let (x, y) = (self.registers.counter.x, self.registers.counter.y);
        let (row_bytes, rows, at) = (self.member.row_bytes(), self.member.geometry.gates, self.next_place());
        outside(&[
            ("an X of the window", x.start.max(x.end), row_bytes),
            ("a Y of the window", y.start.max(y.end), rows),
            ("the X counter", at.0, row_bytes),
            ("the Y counter", at.1, rows),
        ])
    }

    fn fill_ram(&mut self, ones: [bool; 2]) {
        self.lost_as_ones = ones;
        self.lose_rams();
    }

    fn page_word(&self) -> &'static str {
        "row"
    }

    fn open_register(&self) -> Option<&'static str> {
        Some(match self.open {
            Open::Writing(Sink::Ram(_), _) | Open::Reading(Source::Ram, _) => return None,
            Open::Nothing => "no register",
            Open::Writing(Sink::Table, _) => "the waveform table",
            Open::Reading(..) => "the register",
        })
    }

    fn only_reads(&self) -> bool {
        matches!(self.open, Open::Reading(..))
    }

    fn unfinished(&self) -> Option<String> {
        // Many drivers send the voltages that follow the table in their array too.
        let Open::Writing(Sink::Table, count) = self.open else { return None };
        (![TABLE_BYTES, SETTING_BYTES].contains(&count))
            .then(|| format!("32h (Write LUT) gets {count} bytes, not {TABLE_BYTES}"))
    }
}

impl Limits for Ssd168x {
    fn is_exception(&self, bytes: &[u8]) -> bool {
        // Two commands of its predecessors, the table, and a temperature in whole degrees.
        matches!(bytes, [0x74 | 0x7E | 0x32] | [0x1A, _])
            // The second byte of 21h only chooses the RAM's first source.
            || matches!((bytes, self.member.ram_sources), ([0x21, _], [_]))
    }
}
