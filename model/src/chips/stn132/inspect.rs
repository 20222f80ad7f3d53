//! What the checker, the listing and the inspector ask of the chip.

use super::{Command, Lcd, Member, PAGES, Registers, SEGS};
use crate::chip::{self, Direction, DisplayRequest, DisplayStatus, Limits, RamAccess, Violation, outside, registers};
use crate::ram::{Cells, Pointer};

impl<M: Member> Lcd<M> {
    fn decode(&self, opcode: u8) -> Option<Command<M::Command>> {
        Some(self.differences.commands.decode(&[opcode])?.0)
    }

    pub(super) fn named_registers(&self) -> chip::Registers {
        let Registers { basic, mode, reverse, entire_on, .. } = &self.registers;
        let [booster, regulator, follower] = mode.power;
        let shared = registers! {
            display_on: mode.display_on,
            page: basic.page,
            column: basic.column,
            read_modify_write: basic.modify_from.is_some(),
            start_line: basic.start_line,
            segment_remap: mode.segment_remap,
            com_reversed: basic.com_reversed,
            reverse: *reverse,
            entire_on: *entire_on,
            booster: booster,
            regulator: regulator,
            follower: follower,
            resistor_ratio: basic.gain,
            contrast: basic.contrast,
        };
        [shared, self.member.registers(&self.registers)].concat()
    }
}

impl<M: Member> RamAccess for Lcd<M> {
    fn address(&self) -> (usize, usize) {
        (self.registers.basic.page, self.registers.basic.column.into())
    }

    fn out_of_range(&self, reading: bool) -> Option<String> {
        // Reading the last column fetches the one after it.
        let (page, column) = self.address();
        let gives_last = reading && column == SEGS && self.registers.has_fetched_ram;
        outside(&[("the page", page, PAGES + 1), ("the column", if gives_last { 0 } else { column }, SEGS)])
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        visit("RAM", &mut self.ram);
    }

    fn pointer(&self, _: usize) -> Pointer {
        let Registers { basic, mode, .. } = &self.registers;
        let mirrored = [self.differences.remaps_accesses && mode.segment_remap, false];
        Pointer { mirrored, ..Pointer::new(basic.column.into(), basic.page) }
    }
}

impl<M: Member> Limits for Lcd<M> {
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        self.member.invalid_command(bytes)
    }

    fn invalid_settings(&self) -> Vec<Violation> {
        self.member.invalid_settings()
    }

    fn is_exception(&self, bytes: &[u8]) -> bool {
        self.member.is_exception(bytes)
    }
}

impl<M: Member> DisplayStatus for Lcd<M> {
    fn is_showing(&self) -> bool {
        self.registers.mode.display_on
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match self.decode(opcode)? {
            Command::SetDisplayOn(true) => Some(DisplayRequest::On),
            Command::SetDisplayOn(false) => Some(DisplayRequest::Off),
            Command::SoftwareReset if self.differences.software_reset_darkens => Some(DisplayRequest::Reset),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        let is_powered = self.registers.mode.power.contains(&true) || self.member.is_slave();
        (!is_powered).then_some(self.differences.how_to_power)
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(self.decode(opcode), Some(Command::SetPower(_)))
    }

    fn scan_directions(&self) -> Option<[Direction; 2]> {
        let Registers { basic, mode, .. } = &self.registers;
        // A re-map that acts on accesses leaves a picture as it was drawn.
        let is_remapped =
            self.drawn_remapped.filter(|_| self.differences.remaps_accesses).unwrap_or(mode.segment_remap);
        self.differences.reports_mirror_image.then_some([
            Direction {
                opcodes: [0xA0, 0xA1],
                is_set_by: |opcode| matches!(opcode, 0xA0 | 0xA1),
                is_reversed: is_remapped,
            },
            Direction {
                opcodes: [0xC0, 0xC8],
                is_set_by: |opcode| matches!(opcode, 0xC0..=0xCF | 0xE2),
                is_reversed: basic.com_reversed,
            },
        ])
    }
}
