//! What the checker and the listing ask of the chip.

use std::time::Duration;

use super::command::{Command, TABLE};
use super::state::Ssd1788;
use super::{COLUMNS, ROWS};
use crate::chip::{DisplayRequest, DisplayStatus, Drawn, GraphicsEngine, RamAccess, outside};
use crate::ram::Walk;

/// It is in the table of graphic commands, though it draws nothing.
const FILL_OPCODE: u8 = 0x92;

impl RamAccess for Ssd1788 {
    fn address(&self) -> (usize, usize) {
        (self.host.cursor.row.into(), self.host.cursor.column.into())
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let Walk { columns, rows, .. } = self.host.walk;
        let count = if self.host.in_pairs { COLUMNS / 2 } else { COLUMNS };
        let (column, page) = (columns.first.max(columns.last).into(), rows.first.max(rows.last).into());
        outside(&[("a column of the window", column, count), ("a page of the window", page, ROWS)])
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill([15 * u8::from(ones); 3]);
        // A channel's first entry is taken to be black, so that clearing the RAM needs no table.
        self.color_table = std::array::from_fn(|entry| 15 * u8::from(ones && entry % 8 > 0));
    }

    fn open_register(&self) -> Option<&'static str> {
        (!self.host.is_open()).then_some("no register")
    }

    fn only_reads(&self) -> bool {
        self.host.is_reading()
    }

    fn unfinished(&self) -> Option<String> {
        self.host.is_within_pair().then(|| "a pair of pixels gets only a part of its three bytes".into())
    }

    fn unwritten_table(&self) -> Option<&'static str> {
        let is_blank = !self.host.in_pairs && self.color_table == [0; 20];
        is_blank.then_some("the table for 256 colours, which CEh has not set")
    }
}

impl DisplayStatus for Ssd1788 {
    fn is_showing(&self) -> bool {
        self.settings.display_on && self.settings.oscillates()
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplayOn(true) => Some(DisplayRequest::On),
            Command::SetAsleep(false) | Command::SetOscillator(true) if self.settings.display_on => {
                Some(DisplayRequest::On)
            }
            Command::SetDisplayOn(false) | Command::SetAsleep(true) | Command::SetOscillator(false) => {
                Some(DisplayRequest::Off)
            }
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        let is_powered = self.settings.reference || self.settings.regulator;
        (!is_powered).then_some("20h with a parameter such as 0Bh turns the reference and the regulator on")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPower { .. }, _)))
    }

    fn is_burning(&self) -> bool {
        self.settings.programming_ms > 0 && self.settings.oscillates()
    }
}

impl GraphicsEngine for Ssd1788 {
    fn take_drawing_time(&mut self) -> Duration {
        std::mem::take(&mut self.drawing_time)
    }

    fn take_drawn(&mut self) -> Option<Drawn> {
        let (x, y) = self.drawn_to.take()?;
        Some(Drawn { out_of_range: outside(&[("an x", x, COLUMNS), ("a y", y, ROWS)]) })
    }

    fn needs_idle_engine(&self, opcode: u8) -> bool {
        opcode == FILL_OPCODE
    }
}
