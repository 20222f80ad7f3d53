//! The checker's questions.

use super::analog;
use super::color::Format;
use super::state::{Progress, Uc1681};
use crate::check::{Inspect, outside};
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

    fn overvoltage(&self) -> Option<String> {
        regulator::above(VOLTS_LIMIT, analog::supply(&self.codes(), 25.0).volts)
    }
}
