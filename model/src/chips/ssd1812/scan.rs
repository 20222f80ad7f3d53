//! From registers and RAM to drive.

use super::state::Ssd1812;
use super::{BLINK_PERIOD_MS, CLOCKS_PER_LINE, ICON_LINE, LINES, ROWS, SEGS};
use crate::scan::{Frame, Line};

impl Ssd1812 {
    /// The lines that the multiplex ratio asks for, then the icon line.
    pub(super) fn next_frame(&mut self) -> Frame {
        self.persistent.polarity ^= true;
        let graphic = (0..self.persistent.lines).map(|n| {
            let com = self.row_of(n).filter(|_| !self.persistent.smart_icon);
            self.line(com, (self.basic.start_line + n) % LINES)
        });
        graphic.chain([self.line(Some(ROWS), ICON_LINE)]).collect()
    }

    pub(super) fn blinking_pages_show(&self) -> bool {
        self.persistent.blink_rate < 3 && self.blink_shows(self.persistent.blink_rate)
    }

    /// Whether it is the first half of a period that is the slowest one halved `halvings` times.
    fn blink_shows(&self, halvings: u8) -> bool {
        let period = BLINK_PERIOD_MS >> halvings;
        self.persistent.blink_ms % period < period / 2
    }

    /// Table 1: fewer lines are centred on the glass, and the offset moves them.
    fn row_of(&self, n: usize) -> Option<usize> {
        let lines = self.persistent.lines;
        let place = if self.basic.com_reversed { lines - 1 - n } else { n };
        let row = ((ROWS - lines) / 2 + place).checked_add_signed(-isize::from(self.persistent.offset));
        row.filter(|&row| row < ROWS)
    }

    fn line(&self, com: Option<usize>, ram_line: usize) -> Line {
        let mut line = Line::new(SEGS, 1, CLOCKS_PER_LINE);
        line.polarity = self.persistent.polarity;
        line.blanked = !self.basic.display_on;
        line.indicator = self.master && self.indicator_is_lit();
        line.com = com.filter(|_| !line.blanked);
        if line.com.is_some() {
            for seg in 0..SEGS {
                let column = if self.basic.segment_remap { SEGS - 1 - seg } else { seg };
                line.pulse(seg, self.pixel(ram_line, column).into());
            }
        }
        line
    }

    fn pixel(&self, ram_line: usize, column: usize) -> bool {
        let stored = self.ram.bit(ram_line, column);
        if self.persistent.entire_on {
            true
        } else if ram_line == ICON_LINE {
            stored
        } else if self.persistent.blinking_pages >> (ram_line / 8) & 1 == 1 && !self.blinking_pages_show() {
            false
        } else {
            stored != self.persistent.reverse
        }
    }

    fn indicator_is_lit(&self) -> bool {
        match self.basic.indicator {
            0 => false,
            3 => true,
            blinking => self.blink_shows(blinking - 1),
        }
    }
}
