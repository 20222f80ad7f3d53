//! Pictures from the board: an LCD's rows on demand, or the ink as the updates so far have left it.

use comseg_bsp::protocol::Op;
use comseg_model::{PanelWiring, Picture};

use crate::{LinkError, Session};

const SETTLED_BIT: u8 = 0x80;
/// What the segments of a row have that is not driven, where 0 stands for a segment that is on.
const UNDRIVEN: u8 = 1;
/// The times that a row is asked for while nothing comes of it.
const ROW_TRIES: u32 = 16;
/// The units of waiting, 20 ms in all, for which paper is listened to before a look at it.
const PAPER_LOOK: [u8; 20] = [250; 20];

impl Session<'_> {
    /// The ideal picture once no timer runs, with blinking pages visible.
    pub fn picture(&mut self) -> Result<Picture, LinkError> {
        self.fetch(true)
    }

    /// The ideal picture as it is now. An LCD's rows are read one after the other, while a host may be drawing. Paper
    /// shows the updates since the session was opened, on a sheet that was white.
    pub fn look(&mut self) -> Result<Picture, LinkError> {
        self.fetch(false)
    }

    /// `ideal`, which is the latest picture from the board, as a viewer sees it on `panel`.
    pub fn seen_on(&self, panel: &PanelWiring, ideal: &Picture) -> Picture {
        panel.show_rows(ideal, |row| !self.undriven_rows.contains(&row))
    }

    /// The records of e-paper updates that have been lost on the link so far, each a row or a frame.
    pub fn lost_records(&self) -> u64 {
        if self.chip().is_paper() { self.exchange.lost_records } else { 0 }
    }

    fn fetch(&mut self, settled: bool) -> Result<Picture, LinkError> {
        let panel = self.chip().panel;
        if self.chip().is_paper() {
            match settled {
                true => self.settle()?,
                false => PAPER_LOOK.into_iter().try_for_each(|units| self.push(Op::Wait, units, 0).map(drop))?,
            }
            self.flush()?;
            return Ok(self.sheet.picture());
        }
        let mut rows = self.rows(settled)?;
        let is_marked = |row: &Vec<u8>| panel.channels > 1 && !panel.normally_black && row.contains(&UNDRIVEN);
        self.undriven_rows = (0..rows.len()).filter(|&y| is_marked(&rows[y])).collect();
        self.undriven_rows.iter().for_each(|&y| rows[y].fill(0));
        Ok(match panel.channels {
            1 => Picture::gray(panel.width(), panel.coms, |x, y| !rows[y][x]),
            _ => Picture::rgb(panel.width(), panel.coms, |x, y| [0, 1, 2].map(|channel| rows[y][3 * x + channel])),
        })
    }

    /// Each segment's value, as the board's view gives it.
    fn rows(&mut self, settled: bool) -> Result<Vec<Vec<u8>>, LinkError> {
        let (segs, mut rows) = (self.core.panel.segs, vec![Vec::new(); self.core.panel.coms]);
        let mut vain_tries = 0;
        while vain_tries < ROW_TRIES {
            let missing: Vec<_> = (0..).zip(&rows).filter(|(_, row)| row.is_empty()).map(|(row, _)| row).collect();
            if missing.is_empty() {
                return Ok(rows);
            }
            if settled {
                self.settle()?;
            }
            missing.into_iter().try_for_each(|row| self.push(Op::Row, row, 0).map(drop))?;
            self.flush()?;
            vain_tries += 1;
            for mut record in self.exchange.records.drain(..).filter(|record| record.len() == segs + 1) {
                let number = record.pop().unwrap_or_default();
                let row = rows.get_mut(usize::from(number & !SETTLED_BIT));
                if let Some(row) = row.filter(|row| row.is_empty() && (!settled || number & SETTLED_BIT != 0)) {
                    (*row, vain_tries) = (record, 0);
                }
            }
        }
        Err(LinkError::Garbled)
    }
}
