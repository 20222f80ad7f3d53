//! From registers and RAM to drive.

use super::{Lcd, Member, PAGES, SEGS};
use crate::chip::StnController;
use crate::ram::mirror;
use crate::scan::{Frame, Line};

const LINES: usize = 8 * PAGES;
/// The icons' page has only this line.
const ICON_LINE: usize = LINES;

impl<M: Member> Lcd<M> {
    /// The lines that the chip scans, then the icon line.
    fn next_frame(&mut self) -> Frame {
        self.registers.polarity ^= true;
        let (basic, mut rows) = (&self.registers.basic, self.member.rows());
        if basic.com_reversed {
            rows.reverse();
        }
        let graphic = rows.into_iter().enumerate().map(|(n, row)| self.line(row, (basic.start_line + n) % LINES));
        graphic.chain([self.line(Some(self.differences.icon_row), ICON_LINE)]).collect()
    }

    fn line(&self, com: Option<usize>, ram_line: usize) -> Line {
        let mode = &self.registers.mode;
        let mut line = Line::new(SEGS, 1, self.member.clocks_per_line());
        line.polarity = self.registers.polarity;
        line.blanked = !mode.display_on;
        line.indicator = self.member.indicator() == Some(true);
        line.com = com.filter(|_| !line.blanked);
        if line.com.is_some() {
            let is_remapped = mode.segment_remap && !self.differences.remaps_accesses;
            for seg in 0..SEGS {
                line.pulse(seg, self.pixel(ram_line, mirror(seg, SEGS, is_remapped)).into());
            }
        }
        line
    }

    fn pixel(&self, ram_line: usize, column: usize) -> bool {
        let stored = self.ram.bit(ram_line, column);
        if self.registers.entire_on {
            true
        } else if ram_line == ICON_LINE {
            stored != (self.registers.reverse && self.differences.reverses_icons)
        } else {
            !self.member.hides(ram_line / 8) && stored != self.registers.reverse
        }
    }
}

impl<M: Member> StnController for Lcd<M> {
    fn scan(&mut self) -> Option<Frame> {
        let asleep = self.registers.saves_power() && self.member.indicator().is_none();
        (!asleep).then(|| self.next_frame())
    }

    fn starts_cycle(&self) -> bool {
        !self.registers.polarity
    }

    fn elapse(&mut self, ms: u64) {
        self.member.elapse(ms);
    }

    fn is_settled(&self) -> bool {
        self.member.is_settled()
    }
}
