//! An LCD's picture, fetched row by row.

use comseg_model::Picture;

use super::Glass;
use crate::{LinkError, Session};

/// What the segments of a row have that is not driven, where 0 stands for a segment that is on.
const UNDRIVEN: u8 = 1;

impl Session<'_> {
    pub(crate) fn fetch_rows(&mut self, settled: bool) -> Result<Picture, LinkError> {
        let (panel, mut rows) = (self.chip().panel, self.rows(settled)?);
        let is_marked = |row: &Vec<u8>| panel.channels > 1 && !panel.normally_black && row.contains(&UNDRIVEN);
        let undriven_rows = Vec::from_iter((0..rows.len()).filter(|&y| is_marked(&rows[y])));
        undriven_rows.iter().for_each(|&y| rows[y].fill(0));
        self.glass = Glass::Stn { undriven_rows };
        Ok(match panel.channels {
            1 => Picture::gray(panel.width(), panel.coms, |x, y| !rows[y][x]),
            _ => Picture::rgb(panel.width(), panel.coms, |x, y| [0, 1, 2].map(|channel| rows[y][3 * x + channel])),
        })
    }
}
