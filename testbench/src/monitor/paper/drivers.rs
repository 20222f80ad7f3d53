//! Decodes e-paper drive from the panel pins, as a source driver and a gate driver would.

use std::sync::Arc;

use comseg_model::paper::{Border, Frame, Geometry, Level, Rows};

use crate::error::UnknownPin;
use crate::pins::{Pin, Pinout};

/// A frame has this many lines more than the chip has gates.
const LINES_WITHOUT_A_GATE: usize = 4;
/// Between updates no frame starts, no gate is on, VCOM is at DCVCOM, and the border is released.
const AT_REST: [u64; 5] = [0, 0, 0, 0, 5];

pub(crate) struct Drivers {
    geometry: Geometry,
    data: Pin,
    source_clock: Pin,
    latch: Pin,
    frame_start: Pin,
    gate: Pin,
    gate_on: Pin,
    all_gates_on: Pin,
    /// VCOM, the border and the rate, which hold for a whole frame.
    common: [Pin; 3],
    /// What holds from one latch to the next, unless the update ends and they go to [`AT_REST`].
    held: [Pin; 5],
    /// The groups since the last latch.
    shifted: Vec<u64>,
    /// The latches of this frame so far, and what they have brought.
    lines: usize,
    rows: Rows,
    /// `common` and whether all gates are on, in the first line.
    first: ([u64; 3], bool),
    finished: Option<Frame>,
}

/// The frames in a second that the `panel_rate` port stands for.
pub(crate) fn hertz(rate: u64) -> u32 {
    25 * rate.max(1) as u32
}

/// The lines of a frame, with or without a gate.
pub(crate) fn lines_in_a_frame(geometry: Geometry) -> usize {
    geometry.gates + LINES_WITHOUT_A_GATE
}

impl Drivers {
    pub fn new(pinout: &Pinout, geometry: Geometry) -> Result<Self, UnknownPin> {
        let pin = |name| pinout.pin(name);
        Ok(Drivers {
            geometry,
            data: pin("panel_data")?,
            source_clock: pin("panel_source_clock")?,
            latch: pin("panel_latch")?,
            frame_start: pin("panel_frame_start")?,
            gate: pin("panel_gate")?,
            gate_on: pin("panel_gate_on")?,
            all_gates_on: pin("panel_all_gates_on")?,
            common: pinout.pins(["panel_vcom", "panel_border", "panel_rate"])?,
            held: pinout.pins([
                "panel_frame_start",
                "panel_gate_on",
                "panel_all_gates_on",
                "panel_vcom",
                "panel_border",
            ])?,
            shifted: Vec::new(),
            lines: 0,
            rows: Rows::new(geometry.sources),
            first: Default::default(),
            finished: None,
        })
    }

    /// The frame whose last line has been latched since the last call, with its supplies off.
    pub fn take_frame(&mut self) -> Option<Frame> {
        self.finished.take()
    }

    /// Takes the outputs before and after a rising edge of the system clock.
    pub fn observe(&mut self, before: u128, after: u128) -> Result<(), String> {
        let (changed, rose) = (before ^ after, after & !before);
        if self.source_clock.is_high(rose) {
            if self.data.is_high(changed) {
                return Err("the panel data changes as the source clock rises".into());
            }
            self.shifted.push(self.data.read(after));
        }
        if self.latch.is_high(rose) {
            self.latch_line(after)?;
            self.shifted.clear();
        } else if self.gate_on.is_high(after) && (self.gate.is_high(changed) || self.gate_on.is_high(rose)) {
            return Err("a gate comes on without the latch".into());
        } else if self.held.iter().any(|pin| pin.is_high(changed)) && self.held.map(|pin| pin.read(after)) != AT_REST {
            return Err("the frame start, a gate, VCOM or the border changes within a line".into());
        }
        Ok(())
    }

    fn latch_line(&mut self, pins: u128) -> Result<(), String> {
        let (line, has_gate) = (self.lines, self.gate_on.is_high(pins));
        let (common, all_gates_on) = (self.common.map(|pin| pin.read(pins)), self.all_gates_on.is_high(pins));
        if self.frame_start.is_high(pins) != (line == 0) {
            return Err(format!("the frame start is {} in line {line} of a frame", self.frame_start.read(pins)));
        }
        if line == 0 {
            self.first = (common, all_gates_on);
        }
        if common != self.first.0 || all_gates_on != (self.first.1 && has_gate) {
            return Err(format!("VCOM, the border, the rate or XON changes in line {line} of a frame"));
        }
        if has_gate {
            let groups = self.geometry.sources.div_ceil(8);
            if self.shifted.len() != groups {
                return Err(format!("the source clock pulses {} times for a line, not {groups}", self.shifted.len()));
            }
            let level = |source: usize| (self.shifted[source / 8] >> (14 - source % 8 * 2) & 3) as u8;
            self.rows.push(self.gate.read(pins) as usize, level);
        }
        self.lines = (line + 1) % lines_in_a_frame(self.geometry);
        if self.lines == 0 {
            self.finished = Some(self.frame()?);
        }
        Ok(())
    }

    fn frame(&mut self) -> Result<Frame, String> {
        let ([vcom, border, rate], all_gates_on) = self.first;
        let rows = std::mem::replace(&mut self.rows, Rows::new(self.geometry.sources));
        let mut frame = Frame::new(hertz(rate), Arc::new(rows), Level::BY_CODE);
        (frame.all_gates_on, frame.vcom) = (all_gates_on, Level::BY_CODE[vcom as usize]);
        frame.border = match border {
            0..4 => Border::Level(Level::BY_CODE[border as usize]),
            4 => Border::Vcom,
            5 => Border::Released,
            _ => return Err(format!("the border has the code {border}, which means nothing")),
        };
        Ok(frame)
    }
}

#[cfg(test)]
mod tests {
    use comseg_hdl::Core;
    use comseg_model::Chip;

    use super::*;

    #[test]
    fn a_gate_goes_off_without_the_latch_only_as_the_whole_port_comes_to_rest() {
        let (core, chip) = (Core::named("ssd1680").unwrap(), Chip::named("ssd1680").unwrap());
        let pinout = &Pinout::new(core, &core.buses[0], &[]);
        let mut drivers = Drivers::new(pinout, chip.paper_geometry().unwrap()).unwrap();
        let outputs = |gate_on, border| {
            let level = |name, value| {
                (0..128).map(|bit| 1u128 << bit).filter(move |&bit| pinout.pin(name).unwrap().read(bit) & value != 0)
            };
            level("panel_gate_on", gate_on).chain(level("panel_border", border)).sum()
        };
        assert!(drivers.observe(outputs(1, 2), outputs(0, 2)).unwrap_err().ends_with("changes within a line"));
        assert_eq!(drivers.observe(outputs(1, 2), outputs(0, 5)), Ok(()));
    }
}
