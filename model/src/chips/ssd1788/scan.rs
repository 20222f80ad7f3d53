//! From registers and RAM to drive.

use super::command::Scroll;
use super::state::Ssd1788;
use super::{COLUMNS, ROWS};
use crate::ram::mirror;
use crate::scan::{Frame, Scheme, Shading, stretch};

/// 4-bit PWM, 4-bit FRC, and two bits of each.
const GRAY_METHODS: [Shading; 3] = [
    Shading { columns: COLUMNS, slots: 15, frames: 1 },
    Shading { columns: COLUMNS, slots: 1, frames: 16 },
    Shading { columns: COLUMNS, slots: 4, frames: 4 },
];
const BLOCK: usize = 4;
const HALF: usize = ROWS / 2;

impl Ssd1788 {
    pub(super) fn next_frame(&mut self) -> Frame {
        let settings = &self.settings;
        let shading = GRAY_METHODS[usize::from(settings.gray_method)];
        let scheme =
            Scheme { frames: shading.frames, inversion: settings.inversion, across_frames: settings.across_frames };
        let (frame, polarities) = self.modulation.next_frame(scheme, settings.lines);
        let (blanked, blocks) = (!settings.display_on || settings.mask_ms > 0, self.blocks());

        let scan = |(com, polarity): (usize, bool)| {
            let is_shown = settings.partial.is_none_or(|span| (span.first.into()..=span.last.into()).contains(&com));
            if blanked || !is_shown {
                let mut line = shading.blank_line(polarity);
                line.blanked = blanked;
                return line;
            }
            let row = com / HALF * HALF + mirror(com % HALF, HALF, settings.com_order[com / HALF]);
            shading.line(polarity, row, frame, |x| {
                let levels = self.levels(x, blocks[com / BLOCK] * BLOCK + com % BLOCK);
                levels.map(|level| if shading.frames == 1 { level.into() } else { stretch(level, 4) })
            })
        };
        polarities.into_iter().enumerate().map(scan).collect()
    }

    /// Section 9.7: the RAM block that each block of the screen shows.
    fn blocks(&self) -> Vec<usize> {
        let (Scroll { top, bottom, specified, .. }, count) = (self.settings.scroll, self.settings.lines / BLOCK);
        let following = |&block: &usize| Some(if block < bottom { block + 1 } else { top });
        let mut scrolled = std::iter::successors(Some(self.settings.scroll_start), following);
        let block = |k| match k {
            _ if k < top => k,
            _ if k > specified => k + ROWS / BLOCK - count,
            _ => scrolled.next().unwrap_or(top),
        };
        (0..count).map(block).collect()
    }

    /// The levels on a pixel's three segments (table 9). Normal display suits a normally white glass, so there the
    /// brightest level leaves a segment off (section 9.12).
    fn levels(&self, x: usize, page: usize) -> [u8; 3] {
        let mut levels = self.ram.get(x, page);
        let swaps = usize::from(self.settings.arrangement) & (1 | (x % 2) << 1 | (page % 2) << 2);
        if swaps.count_ones() % 2 == 1 {
            levels.reverse();
        }
        levels.map(|level| if self.settings.inverse { level } else { 15 - level })
    }
}
