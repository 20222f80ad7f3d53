//! What the checker and the listing ask of the chip.

use super::analog::BIAS_PAIRS;
use super::command::{Command, TABLE};
use super::state::Ssd1812;
use super::{PAGES, ROWS, SEGS};
use crate::chip::{DisplayRequest, DisplayStatus, Limits, RamAccess, Violation, outside};

/// The extended command table.
const RESERVED_COEFFICIENTS: [u8; 4] = [0b001, 0b011, 0b101, 0b110];

impl RamAccess for Ssd1812 {
    fn address(&self) -> (usize, usize) {
        (self.basic.page, self.basic.column.into())
    }

    fn out_of_range(&self, reading: bool) -> Option<String> {
        // Reading the last column fetches the one after it.
        let (page, column) = self.address();
        let gives_last = reading && column == SEGS && self.persistent.has_fetched_ram;
        outside(&[("the page", page, PAGES + 1), ("the column", if gives_last { 0 } else { column }, SEGS)])
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }
}

impl Limits for Ssd1812 {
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

    fn invalid_settings(&self) -> Vec<Violation> {
        let (coefficient, lines, offset) = (self.persistent.coefficient, self.persistent.lines, self.persistent.offset);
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
}

impl DisplayStatus for Ssd1812 {
    fn is_showing(&self) -> bool {
        self.basic.display_on
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplayOn(true) => Some(DisplayRequest::On),
            Command::SetDisplayOn(false) => Some(DisplayRequest::Off),
            Command::SoftwareReset => Some(DisplayRequest::Reset),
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
}
