//! What the checker and the listing ask of the chip.

use super::color::Format;
use super::command::{Command, INTERNAL_PUMP, TABLE};
use super::otp::Operation;
use super::state::{Progress, Uc1681};
use super::{COLUMNS, ROWS};
use crate::chip::{DisplayRequest, DisplayStatus, RamAccess, outside};
use crate::ram::Walk;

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
        self.ram.fill([15, 31, 15].map(|level| level * u8::from(ones)));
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
