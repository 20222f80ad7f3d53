//! Decodes the drive of an LCD or an OLED from the panel pins, as a row of driver chips would.

use comseg_model::oled::Row;
use comseg_model::{Frame, Line};

use crate::error::UnknownPin;
use crate::pins::{Pin, Pinout, ScanPorts};

/// A panel port takes this many cycles for a period of its shift clock, however slow the system clock is.
pub(crate) const LEAST_SHIFT_CYCLES: u64 = 4;

pub(crate) struct StnMonitor {
    segs: usize,
    data: Pin,
    cp: Pin,
    lp: Pin,
    row_clock: Pin,
    flm: Pin,
    row: Pin,
    row_selected: Pin,
    m: Pin,
    dispoff_n: Pin,
    scan: ScanPorts,
    /// The groups since the last LP.
    shifted: Vec<u64>,
    /// The cycle in which CP last rose, and its shortest period since a recording began.
    last_shift: u64,
    shortest_shift: u64,
    /// The lines so far, while a frame is being recorded.
    frame: Option<Frame>,
    /// FLM in each of those lines, if they need not be one frame.
    first_lines: Option<Vec<bool>>,
}

impl StnMonitor {
    pub fn new(pinout: &Pinout, scan: ScanPorts, segs: usize) -> Result<Self, UnknownPin> {
        let pin = |name| pinout.pin(name);
        Ok(StnMonitor {
            segs,
            data: pin("panel_data")?,
            cp: pin("panel_cp")?,
            lp: pin("panel_lp")?,
            row_clock: pin("panel_row_clock")?,
            flm: pin("panel_flm")?,
            row: pin("panel_row")?,
            row_selected: pin("panel_row_selected")?,
            m: pin("panel_m")?,
            dispoff_n: pin("panel_dispoff_n")?,
            scan,
            shifted: Vec::new(),
            last_shift: 0,
            shortest_shift: u64::MAX,
            frame: None,
            first_lines: None,
        })
    }

    pub fn begin_frame(&mut self) {
        (self.frame, self.shortest_shift) = (Some(Frame::new()), u64::MAX);
    }

    /// Whether CP, if it has pulsed twice in the recording, was as quick as a cycle for each segment allows.
    pub fn shifts_at_full_rate(&self) -> bool {
        self.shortest_shift == u64::MAX || self.shortest_shift <= LEAST_SHIFT_CYCLES.max(self.data.width() as u64)
    }

    pub fn end_frame(&mut self) -> Frame {
        self.frame.take().unwrap_or_default()
    }

    /// Begins to record an OLED's rows, anywhere in a frame.
    pub fn begin_rows(&mut self) {
        self.begin_frame();
        self.first_lines = Some(Vec::new());
    }

    pub fn end_rows(&mut self) -> Result<Vec<Row>, String> {
        let row = |(line, is_first): (Line, bool)| {
            let row = Row::from_line(&line, is_first).ok_or("a row is blanked, or selects no COM")?;
            let is_plain = line.slots() == 1 && !line.polarity;
            if is_plain { Ok(row) } else { Err("M is high, or a row has several latch pulses".into()) }
        };
        self.end_frame().into_iter().zip(self.first_lines.take().unwrap_or_default()).map(row).collect()
    }

    /// A tick begins. It is the current line's, unless a row clock follows it.
    pub fn tick(&mut self) {
        if let Some(line) = self.frame.as_mut().and_then(|frame| frame.last_mut()) {
            line.ticks += 1;
        }
    }

    /// Takes the outputs before and after a rising edge of the system clock.
    pub fn observe(&mut self, before: u128, after: u128, cycle: u64) -> Result<(), String> {
        let (changed, fell) = (before ^ after, before & !after);
        let line_begins = self.row_clock.is_high(fell);
        if self.m.is_high(changed) && !line_begins {
            return Err("M changes within a line".into());
        }
        let rose = after & !before;
        if [self.flm, self.row, self.row_selected].iter().any(|pin| pin.is_high(changed))
            && !self.row_clock.is_high(rose)
        {
            return Err("FLM or the row changes while the row clock does not rise".into());
        }
        if self.dispoff_n.is_high(rose) && !line_begins {
            return Err("DISPOFF rises while the row clock does not fall".into());
        }
        if self.dispoff_n.is_high(fell) && self.frame.as_ref().is_some_and(|frame| !frame.is_empty()) {
            return Err("DISPOFF falls within a line".into());
        }
        if self.data.is_high(changed) && !self.cp.is_high(rose) {
            return Err("the panel data changes while CP does not rise".into());
        }
        if line_begins && !self.lp.is_high(fell) {
            return Err("the row clock falls without LP".into());
        }
        if self.cp.is_high(rose) {
            let period = cycle - std::mem::replace(&mut self.last_shift, cycle);
            self.shortest_shift =
                if self.shifted.is_empty() { self.shortest_shift } else { self.shortest_shift.min(period) };
        }
        if self.cp.is_high(fell) {
            self.shifted.push(self.data.read(after));
        }
        let groups = self.segs.div_ceil(self.data.width());
        if self.shifted.len() > groups || self.lp.is_high(fell) && self.shifted.len() < groups {
            return Err(format!("CP pulses {} times for one LP, not {groups}", self.shifted.len()));
        }
        if self.lp.is_high(fell) {
            self.latch(after, line_begins)?;
            self.shifted.clear();
        }
        Ok(())
    }

    fn latch(&mut self, pins: u128, line_begins: bool) -> Result<(), String> {
        let Some(frame) = &mut self.frame else { return Ok(()) };
        if line_begins {
            if let Some(first_lines) = &mut self.first_lines {
                first_lines.push(self.flm.is_high(pins));
            } else if self.flm.is_high(pins) != frame.is_empty() {
                return Err(format!("FLM is {} in line {} of a frame", self.flm.read(pins), frame.len()));
            }
            let ScanPorts { polarity, first_line, display_off, cascade, .. } = self.scan;
            let differs = |level: Option<bool>, pin: Pin| level.is_some_and(|level| level != pin.is_high(pins));
            let cascade_polarity = cascade.and_then(|cascade| cascade.polarity.driver.level(pins));
            if differs(polarity.map(|pin| pin.is_high(pins)).or(cascade_polarity), self.m) {
                return Err("the chip's M pin differs from the panel port's".into());
            }
            if differs(first_line.map(|pin| pin.is_high(pins)), self.flm) {
                return Err("the chip's frame pin differs from FLM".into());
            }
            let cascade_dof = cascade.and_then(|cascade| cascade.display_off.driver.level(pins));
            if differs(display_off.map(|pin| pin.is_high(pins)).or(cascade_dof), self.dispoff_n) {
                return Err("the chip's DOF pin differs from DISPOFF".into());
            }
            if let Some(previous) = frame.last_mut() {
                previous.ticks = previous.ticks.saturating_sub(1);
            }
            let mut line = Line::new(self.segs, 0, 1);
            line.com = self.row_selected.is_high(pins).then(|| self.row.read(pins) as usize);
            line.polarity = self.m.is_high(pins);
            line.blanked = !self.dispoff_n.is_high(pins);
            line.indicator =
                cascade.is_some_and(|cascade| differs(cascade.indicator.level(pins), cascade.polarity.driver.output));
            frame.push(line);
        }
        let line = frame.last_mut().ok_or("a frame's first LP comes without the row clock")?;
        let width = self.data.width();
        line.push_slot(|seg| self.shifted[seg / width] >> (width - 1 - seg % width) & 1 == 1);
        Ok(())
    }
}
