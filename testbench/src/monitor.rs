//! Decodes drive from the panel pins, as a row of driver chips would.

use comseg_hdl::Port;
use comseg_model::{Frame, Line};

use crate::Pin;

pub(crate) struct Monitor {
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
    /// The static indicator's two electrodes, and the enable of the second.
    indicator: [Pin; 3],
    /// The chip's own pins for the polarity and the first line, and the enable of the first.
    cascade: [Pin; 3],
    /// A master's DOF, and its enable.
    dof: [Pin; 2],
    /// The groups since the last LP.
    shifted: Vec<u64>,
    /// The lines so far, while a frame is being recorded.
    frame: Option<Frame>,
}

impl Monitor {
    pub fn new(ports: &[Port], segs: usize) -> Self {
        let pin = |name| Pin::named(ports, name);
        let either = |first, second| if pin(first).exists() { pin(first) } else { pin(second) };
        Monitor {
            segs,
            data: pin("panel_data"),
            cp: pin("panel_cp"),
            lp: pin("panel_lp"),
            row_clock: pin("panel_row_clock"),
            flm: pin("panel_flm"),
            row: pin("panel_row"),
            row_selected: pin("panel_row_selected"),
            m: pin("panel_m"),
            dispoff_n: pin("panel_dispoff_n"),
            indicator: ["m_out", "mstat_out", "mstat_oe"].map(pin),
            cascade: [either("m", "m_out"), either("syn", "sync"), pin("m_oe")],
            dof: ["dof_out", "dof_oe"].map(pin),
            shifted: Vec::new(),
            frame: None,
        }
    }

    pub fn begin_frame(&mut self) {
        self.frame = Some(Frame::new());
    }

    pub fn end_frame(&mut self) -> Frame {
        self.frame.take().unwrap_or_default()
    }

    /// A tick begins. It is the current line's, unless a row clock follows it.
    pub fn tick(&mut self) {
        if let Some(line) = self.frame.as_mut().and_then(|frame| frame.last_mut()) {
            line.ticks += 1;
        }
    }

    /// Takes the outputs before and after a rising edge of the system clock.
    pub fn observe(&mut self, before: u128, after: u128) -> Result<(), String> {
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
        if self.data.is_high(changed) && !self.cp.is_high(rose) {
            return Err("the panel data changes while CP does not rise".into());
        }
        if line_begins && !self.lp.is_high(fell) {
            return Err("the row clock falls without LP".into());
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
            if self.flm.is_high(pins) != frame.is_empty() {
                return Err(format!("FLM is {} in line {} of a frame", self.flm.read(pins), frame.len()));
            }
            let [m, first, m_oe] = self.cascade;
            if m.exists() && (m_oe.is_high(pins) || !m_oe.exists()) && m.read(pins) != self.m.read(pins) {
                return Err("the chip's M pin differs from the panel port's".into());
            }
            if first.exists() && first.read(pins) != self.flm.read(pins) {
                return Err("the chip's frame pin differs from FLM".into());
            }
            let [dof, dof_oe] = self.dof.map(|pin| pin.is_high(pins));
            if dof_oe && dof != self.dispoff_n.is_high(pins) {
                return Err("the chip's DOF pin differs from DISPOFF".into());
            }
            if let Some(previous) = frame.last_mut() {
                previous.ticks = previous.ticks.saturating_sub(1);
            }
            let [m, mstat, driven] = self.indicator.map(|pin| pin.is_high(pins));
            let mut line = Line::new(self.segs, 0, 1);
            line.com = self.row_selected.is_high(pins).then(|| self.row.read(pins) as usize);
            line.polarity = self.m.is_high(pins);
            line.blanked = !self.dispoff_n.is_high(pins);
            line.indicator = driven && m != mstat;
            frame.push(line);
        }
        let line = frame.last_mut().ok_or("a frame's first LP comes without the row clock")?;
        if line.blanked == self.dispoff_n.is_high(pins) {
            return Err("DISPOFF changes within a line".into());
        }
        let width = self.data.width();
        line.push_slot(|seg| self.shifted[seg / width] >> (width - 1 - seg % width) & 1 == 1);
        Ok(())
    }
}
