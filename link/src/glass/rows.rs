//! The rows of a glass that the board can give at any time.

use comseg_bsp::protocol::Op;

use crate::{LinkError, Session};

const SETTLED_BIT: u8 = 0x80;
/// The times that a row is asked for while nothing comes of it.
const ROW_TRIES: u32 = 16;

impl Session<'_> {
    /// Each segment's value, as the board's view gives it.
    pub(super) fn rows(&mut self, settled: bool) -> Result<Vec<Vec<u8>>, LinkError> {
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
