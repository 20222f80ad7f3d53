//! The checker's questions.

use super::analog;
use super::color::Format;
use super::command::{Command, INTERNAL_PUMP, TABLE};
use super::otp::Operation;
use super::state::{Progress, Uc1681};
use crate::check::{Flaw, Inspect, Switch, outside};
use crate::color_ram::{COLUMNS, ROWS, Walk};
use crate::controller::Controller;
use crate::regulator;

/// "V_LCD generation".
const VOLTS_LIMIT: f64 = 11.8;

impl Inspect for Uc1681 {
    fn scramble(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill([15, 31, 15].map(|level| level * u8::from(ones)));
    }

    fn is_showing(&self) -> bool {
        self.registers.display_on
    }

    fn how_to_show(&self) -> &'static str {
        "AFh turns the display on, but not within 100 ms after power-on or the reset pin, or while the OTP is enabled"
    }

    fn switch(&self, opcode: u8) -> Option<Switch> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplay { on, .. } => Some(if on { Switch::On } else { Switch::Off }),
            Command::SystemReset => Some(Switch::Reset),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        (self.registers.pump != INTERNAL_PUMP).then_some("2Fh chooses the internal pump")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPump(_), _)))
    }

    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        self.flaw_in_command(bytes)
    }

    fn invalid_settings(&self) -> Vec<Flaw> {
        self.flaws_in_settings()
    }

    fn invalid_window(&self) -> Option<Flaw> {
        self.flaw_in_window()
    }

    fn is_burning(&self) -> bool {
        matches!(self.otp.operation(), Some((Operation::Erase | Operation::Program, _)))
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let ((row, column), Walk { columns, rows, .. }) = (self.address(), self.registers.walk);
        let (across, down) = (columns.first.max(columns.last).into(), rows.first.max(rows.last).into());
        let window = outside(&[("a column of the window", across, COLUMNS), ("a row of the window", down, ROWS)]);
        outside(&[("the column", column, COLUMNS), ("the row", row, ROWS)])
            .or(window.filter(|_| self.registers.windowed))
    }

    fn unfinished(&self) -> Option<String> {
        // With 12 bits, the second byte of three completes a pixel.
        let spare = if self.registers.format == Format::Bits12 { 4 } else { 0 };
        matches!(self.progress, Progress::Writing(gatherer) if gatherer.bits_held() > spare)
            .then(|| "a pixel gets only a part of its bytes".into())
    }

    fn overvoltage(&self, celsius: f64) -> Option<String> {
        regulator::above(VOLTS_LIMIT, analog::supply(&self.codes(), celsius).volts, celsius)
    }
}
