//! From registers and RAM to drive.

use super::ROWS;
use super::state::Oled;
use crate::chip::OledController;
use crate::scan::Row;

impl Oled {
    /// The row counter restarts only when it equals the ratio, so a lower one lets it run to its end.
    fn next_row(&self) -> usize {
        if self.registers.row == self.registers.last_row { 0 } else { (self.registers.row + 1) % ROWS }
    }

    /// Tables 10-1 to 10-3.
    fn com_of(&self, row: usize) -> usize {
        let registers = &self.registers;
        let signal = match registers.com_reversed {
            false => ROWS + row - registers.offset,
            true => ROWS + registers.last_row - row + registers.offset,
        };
        (self.member.com_pin)(signal % ROWS, registers.com_layout)
    }

    fn pixels_of(&self, row: usize) -> [u64; 4] {
        let registers = &self.registers;
        let line = (registers.scroll.source_of(row) >> u8::from(registers.zoom)) + registers.start_line;
        self.ram.line(line % ROWS).map(|stored| match (registers.entire_on, registers.inverse) {
            (true, _) => u64::MAX,
            (false, true) => !stored,
            (false, false) => stored,
        })
    }
}

impl OledController for Oled {
    fn scan_row(&mut self) -> Row {
        let row = self.next_row();
        self.registers.row = row;
        if row == 0 {
            self.skip_frames(1);
        }
        Row::new(self.com_of(row), row == 0, self.member.segs, self.pixels_of(row))
    }

    fn is_in_frame(&self) -> bool {
        self.next_row() != 0
    }

    fn counts_frames(&self) -> bool {
        self.registers.scroll.is_active() || self.registers.fade.is_active()
    }

    fn has_outside_clock(&self) -> bool {
        self.has_external_clock
    }

    fn skip_frames(&mut self, frames: u64) {
        let registers = &mut self.registers;
        registers.scroll.count(frames, &mut self.ram, registers.segment_remap);
        registers.fade.count(frames);
    }
}
