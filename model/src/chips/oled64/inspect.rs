//! What the checker, the listing and the inspector ask of the chip.

use super::state::Oled;
use super::{Command, ROWS};
use crate::chip::{
    ComWiring, DisplayRequest, DisplayStatus, Limits, RamAccess, Registers, Violation, outside, registers,
};
use crate::ram::{Cells, Pointer};

/// The forms of DAh in table 10-3. A chip without the left/right bit takes the last two for the first two.
const COM_COMMANDS: [[u8; 2]; 4] = [[0xDA, 0x02], [0xDA, 0x12], [0xDA, 0x22], [0xDA, 0x32]];

impl Oled {
    pub(super) fn named_registers(&self) -> Registers {
        let (own, address) = (&self.registers, &self.registers.address);
        let shared = registers! {
            display_on: own.display_on,
            pump: own.pump,
            page: address.page.at,
            column: address.column.at,
            start_line: own.start_line,
            display_offset: own.offset,
            multiplex: own.last_row + 1,
            segment_remap: own.segment_remap,
            com_reversed: own.com_reversed,
            com_alternative: own.com_layout.is_alternative,
            inverse: own.inverse,
            entire_on: own.entire_on,
            contrast: own.contrast,
            vcomh: own.vcomh,
            discharge: own.discharge,
            precharge: own.precharge,
            oscillator: own.oscillator,
            clock_divider: own.divider + 1,
        };
        // The member with windows is the one with the graphic commands too.
        if !self.member.has_windows {
            let further =
                registers! { pump_voltage: own.pump_voltage, read_modify_write: address.modify_from.is_some() };
            return [shared, further].concat();
        }
        let further = registers! {
            addressing: ["horizontal", "vertical", "page"][address.addressing as usize],
            first_column: address.column.first,
            last_column: address.column.last,
            first_page: address.page.first,
            last_page: address.page.last,
            com_left_right: own.com_layout.swaps_sides,
            zoom: own.zoom,
        };
        [shared, further, own.scroll.registers(), own.fade.registers()].concat()
    }
}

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

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        visit("RAM", &mut self.ram);
    }

    fn pointer(&self, _: usize) -> Pointer {
        let (column, page) = (self.registers.address.column, self.registers.address.page);
        Pointer {
            at: (column.at, page.at),
            window: self.member.has_windows.then_some([(column.first, page.first), (column.last, page.last)]),
            mirrored: [self.registers.segment_remap, false],
        }
    }
}

impl Limits for Oled {
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        let (command, _) = self.member.commands.decode(bytes)?;
        (command == Command::SetAddressing(3))
            .then(|| "has the invalid mode 3; 0 is horizontal, 1 vertical and 2 page addressing".into())
    }

    fn invalid_settings(&self) -> Vec<Violation> {
        let periods = [("discharge", self.registers.discharge), ("precharge", self.registers.precharge)];
        let empty = Vec::from_iter(periods.iter().filter(|(_, clocks)| *clocks == 0).map(|(name, _)| *name));
        let violation =
            || ("periods", format!("D9h gives the {} 0 clocks, and 1 to 15 are valid", empty.join(" and the ")));
        Vec::from_iter((!empty.is_empty()).then(violation))
    }

    fn is_exception(&self, bytes: &[u8]) -> bool {
        self.member.habits.iter().any(|habit| habit.starts_with(bytes))
    }
}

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

    fn is_scrolling(&self) -> bool {
        self.registers.scroll.is_active()
    }

    fn com_wirings(&self) -> Vec<ComWiring> {
        let wiring = |command: [u8; 2]| {
            let (Command::SetComLayout(layout), _) = self.member.commands.decode(&command)? else { return None };
            let pins = (0..ROWS).map(|signal| (self.member.com_pin)(signal, layout)).collect();
            Some(ComWiring { command: command.into(), pins, is_in_force: layout == self.registers.com_layout })
        };
        COM_COMMANDS.into_iter().filter_map(wiring).collect()
    }
}
