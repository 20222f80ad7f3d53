//! An LCD's picture, fetched row by row.

use comseg_bsp::protocol::Op;
use comseg_model::Picture;

use super::Glass;
use crate::{LinkError, Session};

const SETTLED_BIT: u8 = 0x80;
/// What the segments of a row have that is not driven, where 0 stands for a segment that is on.
const UNDRIVEN: u8 = 1;
/// The times that a row is asked for while nothing comes of it.
const ROW_TRIES: u32 = 16;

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

    /// Each segment's value, as the board's view gives it.
    fn rows(&mut self, settled: bool) -> Result<Vec<Vec<u8>>, LinkError> {
        let (segs, mut rows) = (self.core.panel.segs, vec![Vec::new(); self.core.panel.coms]);
        let mut empty_tries = 0;
        while empty_tries < ROW_TRIES {
            let missing: Vec<_> = (0..).zip(&rows).filter(|(_, row)| row.is_empty()).map(|(row, _)| row).collect();
            if missing.is_empty() {
                return Ok(rows);
            }
            if settled {
                self.settle()?;
            }
            missing.into_iter().try_for_each(|row| self.push(Op::Row, row, 0).map(drop))?;
            self.flush()?;
            empty_tries += 1;
            for mut record in self.exchange.records.drain(..).filter(|record| record.len() == segs + 1) {
                let number = record.pop().unwrap_or_default();
                let row = rows.get_mut(usize::from(number & !SETTLED_BIT));
                if let Some(row) = row.filter(|row| row.is_empty() && (!settled || number & SETTLED_BIT != 0)) {
                    (*row, empty_tries) = (record, 0);
                }
            }
        }
        Err(LinkError::Garbled)
    }
}
