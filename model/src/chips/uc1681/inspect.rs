//! What the checker, the listing and the inspector ask of the chip.

use super::analog::BIASES;
use super::color::Format;
use super::command::{Command, INTERNAL_PUMP, TABLE};
use super::otp::Operation;
use super::state::{Progress, Uc1681};
use super::{COLUMNS, ROWS};
use crate::chip::{DisplayRequest, DisplayStatus, RamAccess, Registers, outside, registers};
use crate::ram::{Cells, Pointer, Walk};

impl Uc1681 {
    pub(super) fn named_registers(&self) -> Registers {
        let (own, walk) = (&self.registers, self.registers.walk);
        let masked =
            String::from_iter("RGB".chars().zip(own.mask).filter_map(|(name, is_kept)| is_kept.then_some(name)));
        registers! {
            display_on: own.display_on,
            row: own.cursor.row,
            column: own.cursor.column,
            wrap_around: walk.wraps,
            rows_first: walk.rows_first,
            rows_upwards: walk.upwards,
            cursor_mode: own.cursor_mode,
            window_enabled: own.windowed,
            first_column: walk.columns.first,
            last_column: walk.columns.last,
            first_row: walk.rows.first,
            last_row: walk.rows.last,
            mirror_x: own.mirror_x,
            mirror_y: own.mirror_y,
            pixel_bits: own.format.bits(),
            color_pattern: if own.red_first { "RGB" } else { "BGR" },
            color_mask: if masked.is_empty() { "none" } else { &masked },
            dither: own.dithers,
            shades: if own.all_shades { 32u8 } else { 8 },
            inverse: own.inverse,
            all_on: own.all_on,
            scroll_line: own.scroll,
            top_fixed_lines: own.fixed_lines[0],
            bottom_fixed_lines: own.fixed_lines[1],
            fixed_lines_shown: own.shows_fixed,
            com_end: own.com_end,
            partial_display: own.partial,
            partial_multiplex: own.narrowed,
            partial_start: own.partial_start,
            partial_end: own.partial_end,
            line_rate: own.line_rate,
            pump: own.pump,
            panel_loading: own.loading,
            potentiometer: own.potentiometer,
            bias: BIASES[usize::from(own.bias)].0,
            temperature_coefficient: own.coefficient,
            otp_enabled: self.otp.enabled,
            otp_in_use: self.otp.in_use,
            otp_mask: self.otp.mask,
            otp_offset: self.otp.offset,
        }
    }
}

impl RamAccess for Uc1681 {
    fn address(&self) -> (usize, usize) {
        (self.registers.cursor.row.into(), self.registers.cursor.column.into())
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let ((row, column), Walk { columns, rows, .. }) = (self.address(), self.registers.walk);
        let (across, down) = (columns.first.max(columns.last).into(), rows.first.max(rows.last).into());
        let window = outside(&[("a column of the window", across, COLUMNS), ("a row of the window", down, ROWS)]);
        outside(&[("the column", column, COLUMNS), ("the row", row, ROWS)])
            .or(window.filter(|_| self.registers.windowed))
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        visit("RAM", &mut self.ram);
    }

    fn pointer(&self, _: usize) -> Pointer {
        let ((row, column), Walk { columns, rows, .. }) = (self.address(), self.registers.walk);
        let corners = [(columns.first, rows.first), (columns.last, rows.last)].map(|(x, y)| (x.into(), y.into()));
        let window = self.registers.windowed.then_some(corners);
        Pointer { at: (column, row), window, mirrored: [self.registers.mirror_x, false] }
    }

    fn page_word(&self) -> &'static str {
        "row"
    }

    fn unfinished(&self) -> Option<String> {
        // With 12 bits, the second byte of three completes a pixel.
        let spare = if self.registers.format == Format::Bits12 { 4 } else { 0 };
        matches!(self.progress, Progress::Writing(buffer) if buffer.bits_held() > spare)
            .then(|| "a pixel gets only a part of its bytes".into())
    }
}

impl DisplayStatus for Uc1681 {
    fn is_showing(&self) -> bool {
        self.registers.display_on
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplay { on, .. } => Some(if on { DisplayRequest::On } else { DisplayRequest::Off }),
            Command::SystemReset => Some(DisplayRequest::Reset),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        (self.registers.pump != INTERNAL_PUMP).then_some("2Fh chooses the internal pump")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPump(_), _)))
    }

    fn is_burning(&self) -> bool {
        matches!(self.otp.operation(), Some((Operation::Erase | Operation::Program, _)))
    }
}
