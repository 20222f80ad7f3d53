//! The frames that an OLED has shown lately.

use std::collections::VecDeque;
use std::time::Duration;

use crate::analog::Current;
use crate::scan::Row;

/// A row is no whole number of nanoseconds, and a long wait has many rows.
pub(super) type Picoseconds = u128;

pub(super) fn picoseconds(time: Duration) -> Picoseconds {
    time.as_nanos() * 1000
}

/// A frame, which may have been scanned many times over. Its rows share its time evenly, and it has none while the
/// display is off.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct ShownFrame {
    pub start: Picoseconds,
    pub end: Picoseconds,
    pub rows: Vec<(Row, Current)>,
}

/// Frames without a gap between them, up to the end of the latest row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct History {
    /// The frames that have ended. No two in a row are alike.
    pub(super) whole: VecDeque<ShownFrame>,
    /// The frame that is under way.
    pub(super) open: ShownFrame,
    /// The end of the latest wait in which the chip changed its picture by itself.
    pub(super) moved_until: Picoseconds,
    /// How far back it reaches, at least.
    pub(super) length: Picoseconds,
}

impl History {
    pub(super) fn new(length: Duration) -> Self {
        History { whole: VecDeque::new(), open: ShownFrame::default(), moved_until: 0, length: picoseconds(length) }
    }

    pub(super) fn add_row(&mut self, row: Row, current: Current, time: Picoseconds) {
        if row.is_first {
            self.end_frame(0);
        }
        self.open.rows.push((row, current));
        self.open.end += time;
    }

    pub(super) fn add_darkness(&mut self, time: Picoseconds) {
        self.end_frame(0);
        self.end_frame(time);
    }

    /// Ends the frame that is under way, after it has been repeated for `more` time.
    pub(super) fn end_frame(&mut self, more: Picoseconds) {
        let now = self.open.end + more;
        if now == self.open.start {
            return;
        }
        match self.whole.back_mut().filter(|latest| latest.rows == self.open.rows) {
            Some(latest) => latest.end = now,
            None => self.whole.push_back(ShownFrame { end: now, ..self.open.clone() }),
        }
        (self.open.start, self.open.end) = (now, now);
        self.open.rows.clear();
        while self.whole.front().is_some_and(|oldest| oldest.end + self.length < now) {
            self.whole.pop_front();
        }
    }

    /// Whether a row has been scanned within the last `time`.
    pub(crate) fn has_rows_within(&self, time: Duration) -> bool {
        let start = self.open.end.saturating_sub(picoseconds(time));
        self.whole.iter().chain([&self.open]).any(|frame| frame.end > start && !frame.rows.is_empty())
    }

    /// The rows of the latest frame that has ended.
    pub(crate) fn latest_frame(&self) -> impl Iterator<Item = Row> + '_ {
        self.whole.back().into_iter().flat_map(|frame| frame.rows.iter().map(|&(row, _)| row))
    }
}
