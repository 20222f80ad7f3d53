//! The checker's questions. The datasheet has no formula for the voltage, so none is too high.

use super::analog::BIAS_PAIRS;
use super::command::{Command, TABLE};
use super::state::Ssd1812;
use super::{ROWS, SEGS};
use crate::check::{Flaw, Inspect, Switch, outside};
use crate::controller::Controller;

/// The extended command table.
const RESERVED_COEFFICIENTS: [u8; 4] = [0b001, 0b011, 0b101, 0b110];

impl Inspect for Ssd1812 {
    fn scramble(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }

    fn is_showing(&self) -> bool {
        self.basic.display_on
    }

    fn how_to_show(&self) -> &'static str {
        "AFh turns the display on"
    }

    fn switch(&self, opcode: u8) -> Option<Switch> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplayOn(true) => Some(Switch::On),
            Command::SetDisplayOn(false) => Some(Switch::Off),
            Command::SoftwareReset => Some(Switch::Reset),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        // A slave shares its master's glass, and so its voltages.
        let is_powered = self.basic.booster || self.basic.regulator || self.basic.buffer || !self.master;
        (!is_powered).then_some("2Fh turns the booster, the regulator and the buffer on")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPower { .. }, _)))
    }

    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        match TABLE.decode(bytes)?.0 {
            Command::SetMultiplex { lines, .. } if lines > ROWS => {
                Some(format!("asks for {lines} lines, and the chip has {ROWS}"))
            }
            Command::SetBiasPair { pair, .. } if usize::from(pair) >= BIAS_PAIRS.len() => {
                Some(format!("has the prohibited bias code {pair:02b}"))
            }
            _ => None,
        }
    }

    fn invalid_settings(&self) -> Vec<Flaw> {
        let (coefficient, lines, offset) = (self.lasting.coefficient, self.lasting.lines, self.lasting.offset);
        let reserved = RESERVED_COEFFICIENTS
            .contains(&coefficient)
            .then(|| ("coefficient", format!("the temperature coefficient has the reserved code {coefficient:03b}")));
        // "Set Display Offset": an odd number of lines can move one step further away from ROW0 than towards it.
        let (rows, room) = (usize::from(offset.unsigned_abs()), (ROWS - lines + usize::from(offset < 0)) / 2);
        let too_far = (rows > room).then(|| {
            ("offset", format!("the display offset is {rows} row(s), and {lines} lines leave room for {room}"))
        });
        reserved.into_iter().chain(too_far).collect()
    }

    fn out_of_range(&self, reading: bool) -> Option<String> {
        // Reading the last column fetches the one after it.
        let (page, column) = self.address();
        let gives_last = reading && column == SEGS && self.lasting.has_fetched_ram;
        outside(&[("the page", page, 9), ("the column", if gives_last { 0 } else { column }, SEGS)])
    }
}
