//! Turns waits into the rows that an OLED scans in them.

use std::convert::Infallible;
use std::time::Duration;

use super::PERSISTENCE;
use super::history::{History, Picoseconds, picoseconds};
use super::picture::current;
use crate::analog::Codes;
use crate::chip::{Chip, OledController};
use crate::scan::Row;

/// Where a scan stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScanStatus {
    /// The display is on.
    pub is_scanning: bool,
    /// The next row does not begin a frame.
    pub is_in_frame: bool,
    /// Something is set up that changes from frame to frame by itself.
    pub counts_frames: bool,
}

/// What scans an OLED: a model, or a core on a bench.
pub trait RowScanner {
    /// Why it cannot go on.
    type Error;

    /// Where its scan stands.
    fn status(&mut self) -> Result<ScanStatus, Self::Error>;
    /// Its analog settings.
    fn codes(&mut self) -> Result<Codes, Self::Error>;
    /// Scans the next row, which is due `delay` after the wait has begun.
    fn scan_row(&mut self, delay: Duration) -> Result<Row, Self::Error>;
    /// Between frames: lets so many whole frames pass without scanning them.
    fn skip_frames(&mut self, frames: u64) -> Result<(), Self::Error>;
}

impl RowScanner for dyn OledController + '_ {
    type Error = Infallible;

    fn status(&mut self) -> Result<ScanStatus, Infallible> {
        let (is_scanning, is_in_frame, counts_frames) = (self.is_showing(), self.is_in_frame(), self.counts_frames());
        Ok(ScanStatus { is_scanning, is_in_frame, counts_frames })
    }

    fn codes(&mut self) -> Result<Codes, Infallible> {
        Ok(crate::chip::Controller::codes(self))
    }

    fn scan_row(&mut self, _: Duration) -> Result<Row, Infallible> {
        Ok(OledController::scan_row(self))
    }

    fn skip_frames(&mut self, frames: u64) -> Result<(), Infallible> {
        OledController::skip_frames(self, frames);
        Ok(())
    }
}

/// An OLED glass through time.
#[derive(Clone, Debug)]
pub struct Glow {
    chip: &'static Chip,
    /// Until the next row begins.
    row_left: Picoseconds,
    /// Those of the latest wait.
    rows: Vec<Row>,
    is_changing: bool,
    pub(crate) history: History,
}

impl Glow {
    /// The glass of `chip`, which has not been lit yet.
    pub fn new(chip: &'static Chip) -> Self {
        Glow { chip, row_left: 0, rows: Vec::new(), is_changing: false, history: History::new(PERSISTENCE) }
    }

    /// Has `scanner` scan the rows that begin within `time`. Once it has scanned a whole frame, it only counts the further
    /// whole ones, and they are taken to look like that one.
    pub fn pass<S: RowScanner + ?Sized>(&mut self, scanner: &mut S, time: Duration) -> Result<(), S::Error> {
        let (status, time) = (scanner.status()?, picoseconds(time));
        self.rows.clear();
        self.is_changing = status.is_scanning && status.counts_frames;
        if !status.is_scanning {
            self.row_left = 0;
            self.history.add_darkness(time);
            return Ok(());
        }
        let mut next = self.row_left;
        if next < time {
            next = self.scan(scanner, next, time)?;
        }
        self.row_left = next - time;
        if self.is_changing {
            self.history.moved_until = self.history.open.end;
        }
        Ok(())
    }

    /// Scans the rows that begin from `next` to just before `end`, and returns when the one after them begins.
    fn scan<S: RowScanner + ?Sized>(
        &mut self,
        scanner: &mut S,
        mut next: Picoseconds,
        end: Picoseconds,
    ) -> Result<Picoseconds, S::Error> {
        let codes = scanner.codes()?;
        let row_time = ((1e12 / self.chip.line_rate(&codes).max(1.0)).round() as Picoseconds).max(1);
        let (mut given, mut frame_start) = (current(self.chip, &codes), None);
        while next < end {
            let row = scanner.scan_row(Duration::from_nanos((next / 1000) as u64))?;
            if row.is_first {
                frame_start = Some(next);
                // A fade steps as a frame begins.
                if self.is_changing {
                    given = current(self.chip, &scanner.codes()?);
                }
            }
            self.rows.push(row);
            self.history.add_row(row, given, row_time);
            next += row_time;
            if !scanner.status()?.is_in_frame {
                let frame_time = frame_start.map(|start| next - start);
                let repeats = frame_time.map_or(0, |time| end.saturating_sub(next) / time);
                scanner.skip_frames(repeats as u64)?;
                let skipped = repeats * frame_time.unwrap_or(0);
                self.history.end_frame(skipped);
                next += skipped;
            }
        }
        Ok(next)
    }

    /// The rows that were scanned in the latest wait.
    pub fn latest_rows(&self) -> &[Row] {
        &self.rows
    }

    /// Whether the chip was changing its picture by itself in the latest wait.
    pub(crate) fn is_changing(&self) -> bool {
        self.is_changing
    }

    /// Keeps the frames of at least `time` from now on.
    pub(crate) fn remember(&mut self, time: Duration) {
        self.history.length = self.history.length.max(picoseconds(time));
    }
}
