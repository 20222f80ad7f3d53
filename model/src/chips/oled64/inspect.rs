//! What the checker and the listing ask of the chip.

use super::Command;
use super::state::Oled;
use crate::chip::{DisplayRequest, DisplayStatus, Limits, RamAccess, outside};

impl RamAccess for Oled {
    fn address(&self) -> (usize, usize) {
        (self.registers.address.page.at, self.registers.address.column.at)
    }

    fn out_of_range(&self, reading: bool) -> Option<String> {
        // Reading the last column fetches the one after it.
        let ((_, column), segs) = (self.address(), self.member.segs);
        let gives_last = reading && column == segs && self.registers.has_fetched_ram;
        outside(&[("the column", column, segs)]).filter(|_| !gives_last)
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }
}

impl Limits for Oled {}

impl DisplayStatus for Oled {
    fn is_showing(&self) -> bool {
        self.registers.display_on
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match self.member.commands.decode(&[opcode])?.0 {
            Command::SetDisplayOn(on) => Some(if on { DisplayRequest::On } else { DisplayRequest::Off }),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        (!self.registers.pump).then_some(self.member.how_to_power)
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(self.member.commands.decode(&[opcode]), Some((Command::SetPump(_), _)))
    }
}
