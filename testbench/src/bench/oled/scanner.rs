//! An OLED core, scanned row by row through its bench ports.

use std::time::Duration;

use comseg_model::oled::{Row, RowScanner, ScanStatus};
use comseg_model::{Chip, Codes, Fault};

use crate::bench::glass::{LIMIT, finish_tick};
use crate::rig::{Rig, TickRequest};

pub(super) struct CoreScanner<'r, 'w> {
    rig: &'r mut Rig<'w>,
    /// For waveforms: when the wait began, and the length of a row after it.
    began: Duration,
    row_time: Duration,
}

impl<'r, 'w> CoreScanner<'r, 'w> {
    pub fn new(rig: &'r mut Rig<'w>, chip: &Chip) -> Result<Self, Fault> {
        let now = rig.now();
        Self::from(rig, chip, now)
    }

    /// The same within a wait that has begun already.
    pub fn from(rig: &'r mut Rig<'w>, chip: &Chip, began: Duration) -> Result<Self, Fault> {
        let rate = if rig.is_recording() { chip.line_rate(&rig.codes()?) } else { 0.0 };
        Ok(CoreScanner { rig, began, row_time: Duration::try_from_secs_f64(1.0 / rate).unwrap_or_default() })
    }

    /// Scans a row outside any wait.
    pub fn next_row(&mut self) -> Result<Row, Fault> {
        let row = self.scan_row(Duration::ZERO)?;
        self.began += self.row_time;
        self.rig.skip_to(self.began);
        Ok(row)
    }

    /// Scans the rest of the frame that is under way.
    pub fn finish_frame(&mut self) -> Result<Vec<Row>, Fault> {
        let mut rows = Vec::new();
        while self.status()?.is_in_frame {
            if rows.len() == LIMIT {
                return Err(Fault::Mismatch("the core's frame does not end".into()));
            }
            rows.push(self.next_row()?);
        }
        Ok(rows)
    }
}

impl RowScanner for CoreScanner<'_, '_> {
    type Error = Fault;

    fn status(&mut self) -> Result<ScanStatus, Fault> {
        let (bench, rig) = (self.rig.bench, &mut *self.rig);
        let [is_scanning, is_in_frame, is_settled] =
            [bench.scanning, bench.in_frame, bench.settled].map(|pin| rig.is_high(pin));
        rig.check().map(|()| ScanStatus { is_scanning, is_in_frame, counts_frames: !is_settled })
    }

    fn codes(&mut self) -> Result<Codes, Fault> {
        self.rig.codes()
    }

    fn scan_row(&mut self, delay: Duration) -> Result<Row, Fault> {
        let rig = &mut *self.rig;
        rig.skip_to(self.began.saturating_add(delay));
        rig.monitor.begin_rows();
        rig.ticks.request = TickRequest::Tick;
        finish_tick(rig);
        let rows = rig.monitor.end_rows();
        rig.check()?;
        match rows.map_err(Fault::Mismatch)?[..] {
            [row] => Ok(row),
            ref rows => Err(Fault::Mismatch(format!("a tick makes the core scan {} rows", rows.len()))),
        }
    }

    /// Frames that nothing counts cost no simulation.
    fn skip_frames(&mut self, frames: u64) -> Result<(), Fault> {
        if !self.status()?.counts_frames {
            return Ok(());
        }
        let rig = &mut *self.rig;
        for _ in 0..frames {
            rig.set(rig.bench.ms, true);
            rig.cycle();
            rig.set(rig.bench.ms, false);
            finish_tick(rig);
            rig.check()?;
        }
        Ok(())
    }
}
