//! The values that the datasheet rules out ("Control registers", and the commands that set them).

use super::command::{Command, EXTERNAL_VOLTAGE, INTERNAL_PUMP, TABLE};
use super::otp::Operation;
use super::state::Uc1681;
use super::{COLUMNS, ROWS};
use crate::chip::{Limits, POWER, Violation, reversed};
use crate::ram::{Span, Walk};

/// OTPC[5] is for testing, and the commands with OTPC[2] are for UltraChip.
const RESERVED_OTP_CONTROL: u8 = 0b0010_0100;
/// Command 38.
const RESERVED_CELLS: u8 = 0b1100_0000;
/// CEN >= DEN >= DST + 9.
const LEAST_PARTIAL_LINES: usize = 10;

impl Limits for Uc1681 {
    /// Commands 37 and 38.
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        let Command::SetOtpControl { enabled, operation, .. } = TABLE.decode(bytes)?.0 else { return None };
        if bytes[1] & RESERVED_OTP_CONTROL != 0 {
            return Some(format!("has the parameter {:02X}h, which is reserved for the factory", bytes[1]));
        }
        let burn = operation.filter(|&operation| operation != Operation::Read)?;
        let cause = match () {
            () if !enabled => "starts nothing without its enable bit, 08h",
            () if self.registers.display_on => "is ignored while the display is on",
            () if self.otp.operation() != Some((burn, true)) => "is ignored while another OTP operation runs",
            () if self.otp.mask == 0 => "changes no cell, since B9h has chosen none",
            () if self.otp.mask & RESERVED_CELLS != 0 => "overwrites cell 7 or 6, which are reserved for the factory",
            () => return None,
        };
        Some(cause.into())
    }

    fn invalid_settings(&self) -> Vec<Violation> {
        let registers = &self.registers;
        let pump = (![EXTERNAL_VOLTAGE, INTERNAL_PUMP].contains(&registers.pump)).then(|| {
            (POWER, format!("the pump control has the undefined code {:02b}; 2Fh is the internal pump", registers.pump))
        });
        let com_end = usize::from(registers.sent_coms[0]);
        let com_end = (com_end >= ROWS).then(|| ("COM end", format!("the COM end is {com_end}, and the last is 67")));
        let (scroll, most) = (usize::from(registers.scroll), ROWS - 1 - registers.fixed_lines.iter().sum::<usize>());
        let scroll = (scroll > most).then(|| {
            ("scroll", format!("the scroll line is {scroll}, and with these fixed lines it is defined up to {most}"))
        });
        let Walk { columns, rows, .. } = registers.walk;
        let starts_in_ram = usize::from(columns.first) < COLUMNS && usize::from(rows.first) < ROWS;
        let window = self.reversed_window().filter(|_| starts_in_ram);
        [pump, com_end, scroll, self.invalid_partial(), self.invalid_trim(), window].into_iter().flatten().collect()
    }

    /// Command 36.
    fn invalid_window(&self) -> Option<Violation> {
        let (cursor, walk) = (self.registers.cursor, self.registers.walk);
        let holds = |span: Span, place| (span.first..=span.last).contains(&place);
        if !self.registers.windowed || holds(walk.columns, cursor.column) && holds(walk.rows, cursor.row) {
            return None;
        }
        self.reversed_window().or_else(|| {
            Some((
                "address",
                format!("RAM is used at column {}, row {}, outside the window", cursor.column, cursor.row),
            ))
        })
    }
}

impl Uc1681 {
    fn reversed_window(&self) -> Option<Violation> {
        let Walk { columns, rows, .. } = Some(self.registers.walk).filter(|_| self.registers.windowed)?;
        reversed("the window of columns", columns.first, columns.last)
            .or_else(|| reversed("the window of rows", rows.first, rows.last))
    }

    /// Commands 12 and 14. Without partial display, its start and end are not used.
    fn invalid_partial(&self) -> Option<Violation> {
        let registers = Some(&self.registers).filter(|registers| registers.partial)?;
        let (name, [com_end, start, end]) = ("the partial display", registers.sent_coms.map(usize::from));
        let [top, bottom] = if registers.shows_fixed { registers.fixed_lines } else { [0; 2] };
        let (before, after) = if registers.mirror_y { (bottom, top) } else { (top, bottom) };
        let cause = match () {
            () if start > end => return reversed(name, start, end),
            () if end > com_end => format!("ends at {end}, after the COM end at {com_end}"),
            () if end - start + 1 < LEAST_PARTIAL_LINES => {
                format!("has {} line(s), and needs {LEAST_PARTIAL_LINES}", end - start + 1)
            }
            () if start < before || end + after > com_end => format!("of {start} to {end} overlaps the fixed lines"),
            () => return None,
        };
        Some((name, format!("{name} {cause}")))
    }

    /// PM with its offset must neither overflow nor underflow.
    fn invalid_trim(&self) -> Option<Violation> {
        let (setting, steps) = (i32::from(self.registers.potentiometer), i32::from(self.otp.offset & 0x1F));
        let trimmed = if self.otp.offset & 0x20 == 0 { setting + steps } else { setting - steps };
        (self.registers.display_on && self.otp.in_use && !(0..=255).contains(&trimmed)).then(|| {
            (
                "trim",
                format!("the potentiometer is {setting}, which the OTP's offset takes to {trimmed}, outside 0 to 255"),
            )
        })
    }
}
