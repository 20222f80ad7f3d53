//! An OLED's picture, which may move from frame to frame by itself.

use std::convert::Infallible;
use std::time::Duration;

use comseg_bsp::protocol::Op;
use comseg_model::kit::OledController;
use comseg_model::oled::{Glow, Row, RowScanner, ScanStatus};
use comseg_model::{Action, Codes, Device, Picture, Setup};

use super::Glass;
use crate::{LinkError, Session};

impl Session<'_> {
    pub(crate) fn fetch_lit_rows(&mut self) -> Result<Picture, LinkError> {
        let (panel, rows) = (self.chip().panel, self.rows(false)?);
        Ok(Picture::gray(panel.width(), panel.coms, |x, y| rows[y][x]))
    }

    /// Lets the frame after a trace's last line begin, and fetches it while the scan is still paused.
    pub(crate) fn keep_next_frame(&mut self) -> Result<(), LinkError> {
        self.pass_frames(1, 0)?;
        // By the time that the reply has come, a scroll has finished its step.
        self.flush()?;
        self.glass = Glass::Oled { kept_frame: Some(self.fetch_lit_rows()?) };
        Ok(())
    }

    pub(crate) fn pass_frames(&mut self, mut frames: u64, line: u64) -> Result<(), LinkError> {
        while frames > 0 {
            let some = frames.min(u8::MAX.into());
            frames -= some;
            self.push(Op::Hurry, some as u8, line)?;
        }
        Ok(())
    }
}

/// Follows a trace on the model, to tell how many frames each wait is worth to a board that hurries.
pub(crate) struct FrameClock {
    model: Device,
    glow: Glow,
}

impl FrameClock {
    pub fn new(setup: &Setup) -> Self {
        FrameClock { model: Device::new(setup), glow: Glow::new(setup.chip()) }
    }

    /// Returns the frames that begin during `action`, if a scroll or a fade counts them.
    pub fn follow(&mut self, action: Action) -> u64 {
        let (Action::Wait(time), Some(chip)) = (action, self.model.oled_chip()) else {
            self.model.apply(action);
            return 0;
        };
        let (are_counted, mut counter) = (chip.counts_frames(), FrameCounter { chip, frames: 0 });
        let Ok(()) = self.glow.pass(&mut counter, time);
        if are_counted { counter.frames } else { 0 }
    }
}

struct FrameCounter<'c> {
    chip: &'c mut dyn OledController,
    frames: u64,
}

impl RowScanner for FrameCounter<'_> {
    type Error = Infallible;

    fn status(&mut self) -> Result<ScanStatus, Infallible> {
        RowScanner::status(self.chip)
    }

    fn codes(&mut self) -> Result<Codes, Infallible> {
        RowScanner::codes(self.chip)
    }

    fn scan_row(&mut self, delay: Duration) -> Result<Row, Infallible> {
        RowScanner::scan_row(self.chip, delay).inspect(|row| self.frames += u64::from(row.is_first))
    }

    fn skip_frames(&mut self, frames: u64) -> Result<(), Infallible> {
        self.frames += frames;
        RowScanner::skip_frames(self.chip, frames)
    }
}
