//! From registers and RAM to drive.

use super::state::Ssd0858;
use super::{ICON_LINE, LINES, ROWS, SEGS};
use crate::scan::{Frame, Line, Scheme};

const BLACK: usize = 3;

impl Ssd0858 {
    /// The lines that the multiplex ratio asks for, then the icon line if it is enabled.
    pub(super) fn next_frame(&mut self) -> Frame {
        let lines = self.persistent.lines;
        let scheme = Scheme { frames: self.basic.frames, inversion: self.persistent.inversion, across_frames: true };
        let (shown, polarities) = self.modulation.next_frame(scheme, lines + usize::from(self.persistent.icons));
        // Section 9.13. A width beyond the line gives no pulse.
        let widths = self.basic.palette.map(|frames| usize::from(frames[shown]));
        let widths = widths.map(|width| if width <= self.basic.steps { width } else { 0 });

        let scan = |(n, polarity)| {
            let mut line = Line::new(SEGS, self.basic.steps, self.basic.steps);
            line.polarity = polarity;
            line.blanked = !self.persistent.display_on;
            if !line.blanked {
                let (com, ram_line) = if n < lines { self.place(n) } else { (ROWS, ICON_LINE) };
                line.com = Some(com);
                for column in 0..self.columns {
                    line.pulse(self.seg_of(column), widths[self.level(ram_line, column)]);
                }
            }
            line
        };
        polarities.into_iter().enumerate().map(scan).collect()
    }

    /// The row that COM `n` is on, and the RAM line that it shows.
    fn place(&self, n: usize) -> (usize, usize) {
        let row = (self.persistent.offset + n) % ROWS;
        (if self.persistent.com_reversed { ROWS - 1 - row } else { row }, (self.basic.start_line + n) % LINES)
    }

    /// With MODE high, the 96 columns are on the middle pads.
    fn seg_of(&self, column: usize) -> usize {
        (SEGS - self.columns) / 2 + if self.persistent.segment_remap { self.columns - 1 - column } else { column }
    }

    fn level(&self, ram_line: usize, column: usize) -> usize {
        let stored = self.planes.iter().fold(0, |level, plane| level << 1 | usize::from(plane.bit(ram_line, column)));
        if self.persistent.entire_on {
            BLACK
        } else if self.persistent.inverse && ram_line != ICON_LINE {
            BLACK - stored
        } else {
            stored
        }
    }
}
