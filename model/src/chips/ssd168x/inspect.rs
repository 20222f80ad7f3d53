//! What the checker, the listing and the inspector ask of the chip.

use std::sync::Arc;

use super::command::{Sink, Source};
use super::ram::Plane;
use super::sequence::Step;
use super::state::{Open, Ssd168x};
use super::waveform::{Phase, SETTING_BYTES, TABLE_BYTES};
use crate::chip::{DisplayStep, Incident, PaperController, PhaseDrive, RamAccess, outside};
use crate::ram::{Cells, Pointer};
use crate::scan::paper::Rows;

/// A device without a checker never takes its incidents, so their number is bounded.
const INCIDENT_LIMIT: usize = 8;

/// What only the checker needs to know of the past. Nothing that the chip does depends on it.
#[derive(Clone, Default)]
pub(super) struct History {
    /// What has happened since the checker last asked.
    pub incidents: Vec<Incident>,
    /// The table comes from 32h.
    pub is_table_uploaded: bool,
    /// No update has played it yet.
    pub has_unused_table: bool,
    /// BUSY is high for a 20h that neither turns the analog circuits on nor displays.
    pub is_brief_sequence: bool,
}

impl History {
    /// Notes a new table. Returns whether it replaces an upload that no update has played.
    pub fn replace_table(&mut self, is_uploaded: bool) -> bool {
        self.is_table_uploaded = is_uploaded;
        std::mem::replace(&mut self.has_unused_table, is_uploaded)
    }
}

impl Ssd168x {
    pub(super) fn note(&mut self, incident: Incident) {
        if self.history.incidents.len() < INCIDENT_LIMIT {
            self.history.incidents.push(incident);
        }
    }

    /// After a step that has changed the supplies.
    pub(super) fn note_supplies(&mut self) {
        self.note(Incident::SuppliesChanged(self.overvoltage()));
    }

    /// At the start of a display step over `rows`.
    pub(super) fn note_display(&mut self, rows: &Arc<Rows>, is_partial: bool) {
        self.history.has_unused_table = false;
        let has_frames = self.registers.setting.has_frames();
        if !has_frames {
            let message = "the update's waveform has no frames: 32h uploads one, and bit 10h of 22h loads one";
            self.note(Incident::NoWaveform(message));
        }
        if !self.registers.analog_on {
            let message = "the update runs while the analog circuits are off: bit 40h of 22h turns them on";
            self.note(Incident::NoSupply(message));
        }
        let (bypasses_second_ram, is_uploaded) = (self.registers.red_option.bypass, self.history.is_table_uploaded);
        self.note(Incident::DisplayBegun(DisplayStep {
            rows: rows.clone(),
            is_partial,
            bypasses_second_ram,
            is_uploaded,
        }));
    }

    /// Before either reset ends what is under way.
    pub(super) fn note_interruption(&mut self) {
        if !self.is_settled() {
            let will_display =
                self.steps.iter().any(|step| matches!(step, Step::Display | Step::Load { display: true }));
            self.note(Incident::Interrupted { cuts_update: will_display || self.scan.is_some() });
        }
    }

    /// What the waveform setting gives the pixels while the analog circuits are on.
    pub(super) fn phase_drives(&self) -> impl Iterator<Item = PhaseDrive> + use<> {
        let rails = self.registers.rails_when(true);
        self.registers.setting.phases().map(move |Phase { frames, hertz, sources, vcom, .. }| PhaseDrive {
            volts: sources.map(|source| rails.volts(source) - rails.volts(vcom)),
            seconds: f32::from(frames) / hertz as f32,
        })
    }

    /// The RAMs as they are after a deep sleep that does not keep them.
    pub(super) fn lose_rams(&mut self) {
        self.rams = self.member.unwritten_rams(self.lost_as_ones);
    }

    /// The x and y of the next byte of the RAM that is open, or else of the BW RAM.
    pub(super) fn next_place(&self) -> (usize, usize) {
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
        // Working drivers end the window one row late, even where that row is the first beyond the RAM.
        let ends_late = y.increments && y.end == rows;
        let checked = |row: usize| if ends_late && row == rows { 0 } else { row };
        outside(&[
            ("an X of the window", x.start.max(x.end), row_bytes),
            ("a Y of the window", y.start.max(checked(y.end)), rows),
            ("the X counter", at.0, row_bytes),
            ("the Y counter", checked(at.1), rows),
        ])
    }

    fn fill_ram(&mut self, ones: [bool; 2]) {
        self.lost_as_ones = ones;
        self.rams.iter_mut().zip(ones).for_each(|(ram, ones)| ram.fill_unwritten(ones));
    }

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        ["BW RAM (24h)", "RED RAM (26h)"].into_iter().zip(&mut self.rams).for_each(|(name, ram)| visit(name, ram));
    }

    fn pointer(&self, ram: usize) -> Pointer {
        let (x, y) = (self.registers.counter.x, self.registers.counter.y);
        Pointer { window: Some([(x.start, y.start), (x.end, y.end)]), ..Pointer::new(x.at[ram], y.at[ram]) }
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
