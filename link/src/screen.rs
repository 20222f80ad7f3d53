//! Pictures from the board: an LCD's or an OLED's rows on demand, or the ink as the updates so far have left it.

use comseg_bsp::protocol::Op;
use comseg_model::paper::Geometry;
use comseg_model::{PanelWiring, Picture};

use crate::glass::Glass;
use crate::{LinkError, Session};

/// The units of waiting, 20 ms in all, for which updates are listened to before a look at the picture.
const UPDATE_LOOK: [u8; 20] = [250; 20];

impl Session<'_> {
    /// Puts a white sheet of that size, place and ink on an e-paper chip, in place of the chip's usual one. Call it
    /// before the updates that it is to show. It has no effect on other glass.
    pub fn set_glass(&mut self, geometry: Geometry) {
        match &mut self.glass {
            Glass::Stn { .. } | Glass::Oled { .. } => {}
            Glass::Paper(sheet) => sheet.replace_paper(geometry),
        }
    }

    /// The ideal picture once no timer runs, with blinking pages visible. An OLED may scroll for ever, so its first
    /// picture after [`Session::play`] is the frame that followed the trace's last line.
    pub fn picture(&mut self) -> Result<Picture, LinkError> {
        self.fetch(true)
    }

    /// The ideal picture as it is now. The rows are read one after the other, while a host may be drawing. Paper
    /// shows the updates since the session was opened, on a sheet that was white.
    pub fn look(&mut self) -> Result<Picture, LinkError> {
        self.fetch(false)
    }

    /// `ideal`, which is the latest picture from the board, as a viewer sees it on `panel`.
    pub fn seen_on(&self, panel: &PanelWiring, ideal: &Picture) -> Picture {
        panel.show_rows(ideal, |row| match &self.glass {
            Glass::Stn { undriven_rows } => !undriven_rows.contains(&row),
            Glass::Oled { .. } | Glass::Paper(_) => true,
        })
    }

    /// The records of e-paper updates that have been lost on the link so far, each a row or a frame.
    pub fn lost_records(&self) -> u64 {
        if self.glass.follows_updates() { self.exchange.lost_records } else { 0 }
    }

    fn fetch(&mut self, settled: bool) -> Result<Picture, LinkError> {
        if let Some(frame) = self.glass.take_kept_frame().filter(|_| settled) {
            return Ok(frame);
        }
        if self.glass.follows_updates() {
            match settled {
                true => self.settle()?,
                false => UPDATE_LOOK.into_iter().try_for_each(|units| self.push(Op::Wait, units, 0).map(drop))?,
            }
            self.flush()?;
        }
        match &self.glass {
            Glass::Stn { .. } => self.fetch_rows(settled),
            Glass::Oled { .. } => self.fetch_lit_rows(),
            Glass::Paper(sheet) => Ok(sheet.picture()),
        }
    }
}
