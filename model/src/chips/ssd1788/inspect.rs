//! What the checker, the listing and the inspector ask of the chip.

use std::time::Duration;

use super::command::{Command, TABLE};
use super::state::Ssd1788;
use super::{COLUMNS, ROWS};
use crate::chip::{DisplayRequest, DisplayStatus, Drawn, GraphicsEngine, RamAccess, Registers, outside, registers};
use crate::ram::{Cells, Pointer, Walk};

/// It is in the table of graphic commands, though it draws nothing.
const FILL_OPCODE: u8 = 0x92;

impl Ssd1788 {
    pub(super) fn named_registers(&self) -> Registers {
        let (settings, host) = (&self.settings, &self.host);
        registers! {
            display_on: settings.display_on,
            oscillator: settings.oscillator,
            asleep: settings.asleep,
            page: host.cursor.row,
            column: host.cursor.column,
            first_column: host.walk.columns.first,
            last_column: host.walk.columns.last,
            first_page: host.walk.rows.first,
            last_page: host.walk.rows.last,
            pages_first: host.walk.rows_first,
            mirror_x: host.mirror_x,
            mirror_y: host.mirror_y,
            colors: if host.in_pairs { 4096u16 } else { 256 },
            color_table: &self.color_table[..],
            rgb_arrangement: settings.arrangement,
            inverse: settings.inverse,
            duty: settings.lines,
            first_coms_reversed: settings.com_order[0],
            last_coms_reversed: settings.com_order[1],
            partial_display: settings.partial.map_or("off".into(), |span| format!("{} to {}", span.first, span.last)),
            scroll_mode: settings.scroll.mode,
            scroll_top_block: settings.scroll.top,
            scroll_bottom_block: settings.scroll.bottom,
            scroll_specified_block: settings.scroll.specified,
            scroll_start_block: settings.scroll_start,
            gray_method: ["PWM", "FRC", "PWM and FRC"][usize::from(settings.gray_method)],
            inversion_lines: settings.inversion.unwrap_or(0),
            inversion_across_frames: settings.across_frames,
            frame_rate: settings.frame_rate,
            fill: settings.fills,
            reference: settings.reference,
            regulator: settings.regulator,
            booster_factor: settings.booster_factor,
            gain: settings.gain,
            contrast: settings.contrast,
            trim: settings.offset,
            trim_enabled: settings.trims,
            bias: settings.bias,
            temperature_coefficient: settings.coefficient,
        }
    }
}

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
        self.ram.fill(ones);
        // A channel's first entry is taken to be black, so that clearing the RAM needs no table.
        self.color_table = std::array::from_fn(|entry| 15 * u8::from(ones && entry % 8 > 0));
    }

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        visit("RAM", &mut self.ram);
    }

    /// With 4096 colours, a column's address stands for two pixels.
    fn pointer(&self, _: usize) -> Pointer {
        let (host, pixels) = (&self.host, 1 + usize::from(self.host.in_pairs));
        let cell = |column: u8, row: u8, part: usize| (pixels * usize::from(column) + part, row.into());
        let Walk { columns, rows, .. } = host.walk;
        Pointer {
            at: cell(host.cursor.column, host.cursor.row, host.half()),
            window: Some([cell(columns.first, rows.first, 0), cell(columns.last, rows.last, pixels - 1)]),
            mirrored: [host.mirror_x, host.mirror_y],
        }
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
