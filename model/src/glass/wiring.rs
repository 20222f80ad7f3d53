//! From a picture in pin order to the one that a viewer sees on a panel.

use std::collections::BTreeSet;

use super::drive::Drive;
use super::picture::Picture;
use crate::chip::{PanelWiring, Setup};

impl Setup {
    /// The ideal picture of `drive`: as a viewer sees it if there is a panel, and else in pin order.
    pub fn picture(&self, drive: &Drive) -> Picture {
        self.panel().map_or_else(|| super::ideal(drive), |panel| panel.picture(drive))
    }
}

impl PanelWiring {
    /// The ideal picture of `drive` as a viewer sees it. An e-paper drive must come from a [`Setup`] with this panel,
    /// since the ink is that of the setup's glass.
    pub fn picture(&self, drive: &Drive) -> Picture {
        let driven: BTreeSet<_> = drive.lines().filter(|line| !line.blanked).filter_map(|line| line.com).collect();
        let is_lcd = drive.paper.is_none() && drive.chip.oled().is_none();
        self.show_rows(&super::ideal(drive), |row| !is_lcd || driven.contains(&row))
    }

    /// An ideal picture as a viewer sees it, if every row is driven. The picture alone cannot always tell: that of a
    /// normally white colour glass is black in a row that is not.
    pub fn show(&self, ideal: &Picture) -> Picture {
        self.show_rows(ideal, |_| true)
    }

    /// The same, with the rows that are driven, in pin order.
    pub fn show_rows(&self, ideal: &Picture, is_driven: impl Fn(usize) -> bool) -> Picture {
        let (flip, at_rest) =
            (if self.is_negative() { 0xFF } else { 0 }, if self.is_normally_black() { 0 } else { 0xFF });
        self.place(ideal, 1, 0, |row, color| color.map(|value| if is_driven(row) { value ^ flip } else { at_rest }))
    }

    /// The x and y in pin order of the pixel that a viewer sees at `x`, `y`, if the glass has one there.
    pub(crate) fn pin_place(&self, x: usize, y: usize) -> Option<(usize, usize)> {
        let (width, height) = self.size();
        let size = (x < width && y < height).then_some((self.columns.len(), self.rows.len()))?;
        let (column, row) = self.unturned((x, y), size);
        Some((self.columns[column], self.rows[row]))
    }

    /// Where a point of the turned glass is on the one that is not turned, whose size is given.
    #[inline]
    fn unturned(&self, (x, y): (usize, usize), (across, down): (usize, usize)) -> (usize, usize) {
        match self.quarter_turns {
            0 => (x, y),
            1 => (y, down - 1 - x),
            2 => (across - 1 - x, down - 1 - y),
            _ => (across - 1 - y, x),
        }
    }

    /// Moves the pixels of `picture`, which are `scale` wide, and keeps the `margin` pixels around them.
    /// `paint` gets each one's row in `picture`, and its colour.
    pub(crate) fn place(
        &self,
        picture: &Picture,
        scale: usize,
        margin: usize,
        paint: impl Fn(usize, [u8; 3]) -> [u8; 3],
    ) -> Picture {
        let with_margin = |wired: &[usize], all: usize| -> Vec<usize> {
            (0..margin).chain(wired.iter().map(|place| place + margin)).chain(margin + all..2 * margin + all).collect()
        };
        let (columns, rows) =
            (with_margin(&self.columns, self.pin_size().0), with_margin(&self.rows, self.pin_size().1));
        let (across, down) = (columns.len() * scale, rows.len() * scale);
        let color = |x: usize, y: usize| {
            let (x, y) = self.unturned((x, y), (across, down));
            let (x, y) = (columns[x / scale] * scale + x % scale, rows[y / scale] * scale + y % scale);
            let [red, green, blue] =
                if x < picture.width() && y < picture.height() { paint(y, picture.color(x, y)) } else { [0xFF; 3] };
            if self.is_blue_first() { [blue, green, red] } else { [red, green, blue] }
        };
        let (width, height) = if self.quarter_turns.is_multiple_of(2) { (across, down) } else { (down, across) };
        if picture.is_gray() {
            Picture::gray(width, height, |x, y| color(x, y)[0])
        } else {
            Picture::rgb(width, height, color)
        }
    }
}
