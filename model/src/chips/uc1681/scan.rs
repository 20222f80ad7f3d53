//! From registers and RAM to drive ("Display data RAM", and commands 14 and 29 to 31).

use super::state::Uc1681;
use super::{COLUMNS, ROWS};
use crate::scan::{Frame, Scheme, Shading, stretch};

const SLOTS: usize = 4;

impl Uc1681 {
    pub(super) fn next_frame(&mut self) -> Frame {
        // The bits of a 32-shade level that show.
        let bits = match (self.registers.narrowed, self.registers.all_shades) {
            (true, _) => 1,
            (false, false) => 3,
            (false, true) => 5,
        };
        let shading = Shading { columns: COLUMNS, slots: SLOTS, frames: ((1 << bits) / SLOTS).max(1) };
        let coms = self.scanned_coms();
        let scheme = Scheme { frames: shading.frames, inversion: None, across_frames: false };
        let (frame, polarities) = self.modulation.next_frame(scheme, coms.len());

        let shade = |level: u8| stretch(level >> (5 - bits), bits) * ((SLOTS * shading.frames) >> bits);
        let scan = |(com, polarity): (Option<usize>, bool)| match com.filter(|&com| self.is_selected(com)) {
            Some(com) => shading.line(polarity, com, frame, |x| self.levels(x, self.ram_row(com)).map(shade)),
            None => shading.blank_line(polarity),
        };
        coms.into_iter().zip(polarities).map(scan).collect()
    }

    /// The COM index of each line of a frame. Fixed lines that do not fit the COMs keep their time, and have none.
    pub(super) fn scanned_coms(&self) -> Vec<Option<usize>> {
        let registers = &self.registers;
        if !registers.narrowed {
            return (0..=registers.com_end).map(Some).collect();
        }
        let [mut first, mut last] = if registers.shows_fixed { registers.fixed_lines } else { [0; 2] };
        if registers.mirror_y {
            (first, last) = (last, first);
        }
        let window = registers.partial_start..=registers.partial_end.max(registers.partial_start);
        (0..first)
            .chain(window)
            .map(Some)
            .chain((0..last).rev().map(|back| registers.com_end.checked_sub(back)))
            .collect()
    }

    fn is_selected(&self, com: usize) -> bool {
        let registers = &self.registers;
        let in_window = (registers.partial_start..=registers.partial_end).contains(&com);
        com <= registers.com_end && (!registers.partial || in_window || registers.shows_fixed && self.is_fixed(com))
    }

    /// The COM's place in the picture.
    fn position(&self, com: usize) -> usize {
        if self.registers.mirror_y { self.registers.com_end - com } else { com }
    }

    fn is_fixed(&self, com: usize) -> bool {
        let ([top, bottom], position) = (self.registers.fixed_lines, self.position(com));
        position < top || position + bottom > self.registers.com_end
    }

    fn ram_row(&self, com: usize) -> usize {
        let [top, bottom] = self.registers.fixed_lines;
        let scrolled = self.position(com) + usize::from(self.registers.scroll);
        match scrolled.checked_sub(ROWS - bottom) {
            _ if self.is_fixed(com) => self.position(com),
            Some(beyond) => top + beyond,
            None => scrolled,
        }
    }

    /// The levels, of 31, on a pixel's three segments.
    fn levels(&self, x: usize, row: usize) -> [u8; 3] {
        let (registers, [red, green, blue]) = (&self.registers, self.ram.get(x, row));
        let [red, blue] = [red, blue].map(|level| level << 1 | level >> 2 & 1);
        let levels = if registers.red_first { [red, green, blue] } else { [blue, green, red] };
        levels.map(|level| match (registers.all_on, registers.inverse) {
            (true, _) => 31,
            (false, true) => 31 - level,
            (false, false) => level,
        })
    }
}
