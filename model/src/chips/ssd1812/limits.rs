//! The values that the datasheet rules out.

use super::ROWS;
use super::analog::BIAS_PAIRS;
use super::command::{Extended, TABLE};
use super::state::Ssd1812;
use crate::chip::{Limits, Violation};
use crate::chips::stn132::Command::Own;

/// The extended command table.
const RESERVED_COEFFICIENTS: [u8; 4] = [0b001, 0b011, 0b101, 0b110];

impl Limits for Ssd1812 {
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        match TABLE.decode(bytes)?.0 {
            Own(Extended::Multiplex { lines, .. }) if lines > ROWS => {
                Some(format!("asks for {lines} lines, and the chip has {ROWS}"))
            }
            Own(Extended::BiasPair { pair, .. }) if usize::from(pair) >= BIAS_PAIRS.len() => {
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
