//! From a colour chip's shades to pulses (the manual's "Shades and polarity").

use super::Line;

/// The order in which the pixels of a 4 x 4 tile turn on.
const PHASES: [[usize; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

/// A gray method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shading {
    /// Pixels in a line.
    pub columns: usize,
    pub slots: usize,
    /// A power of two, up to 16.
    pub frames: usize,
}

impl Shading {
    pub fn blank_line(self, polarity: bool) -> Line {
        let mut line = Line::new(3 * self.columns, self.slots, self.slots);
        line.polarity = polarity;
        line
    }

    /// The line that selects `com` in FRC frame `frame`. `shades` gives the slots of a whole cycle for which each of
    /// a pixel's three segments is on.
    pub fn line(self, polarity: bool, com: usize, frame: usize, shades: impl Fn(usize) -> [usize; 3]) -> Line {
        let mut line = self.blank_line(polarity);
        line.com = Some(com);
        let turn = usize::from((frame as u8).reverse_bits() >> 4);
        for x in 0..self.columns {
            let threshold = (turn ^ PHASES[com % 4][x % 4]) * self.frames / 16;
            for (channel, shade) in shades(x).into_iter().enumerate() {
                line.pulse(3 * x + channel, (shade + threshold) / self.frames);
            }
        }
        line
    }
}

/// A level of `bits` bits as a part of 2^bits: the upper half moves up by one, so that the highest is always on.
pub(crate) fn stretch(level: u8, bits: u32) -> usize {
    usize::from(level + (level >> (bits - 1)))
}
