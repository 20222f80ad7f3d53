//! Driver chips on the panel port of a board that keeps its own time.

use std::time::Duration;

use comseg_model::{Fault, Frame};

use crate::rig::Rig;

/// A scan that begins no frame for this long stands still.
const PATIENCE: Duration = Duration::from_millis(100);

/// The next `count` whole frames, or none if the scan stands still.
pub(super) fn frames(rig: &mut Rig, count: usize) -> Result<Vec<Frame>, Fault> {
    let mut frames = Vec::new();
    let mut is_scanning = run_to_frame_start(rig)?;
    while is_scanning && frames.len() < count {
        rig.monitor.begin_frame();
        is_scanning = run_to_frame_start(rig)?;
        let mut frame = rig.monitor.end_frame();
        // The pins show no ticks, but a line's slots are equally long.
        frame.iter_mut().for_each(|line| line.ticks = line.slots() as _);
        frames.push(frame);
    }
    Ok(if is_scanning { frames } else { Vec::new() })
}

/// Runs until the row clock rises with FLM, and returns whether it does.
fn run_to_frame_start(rig: &mut Rig) -> Result<bool, Fault> {
    let ([row_clock, flm], deadline) = (rig.pinout.pins(["panel_row_clock", "panel_flm"])?, rig.now() + PATIENCE);
    while rig.now() < deadline {
        let was_high = rig.is_high(row_clock);
        rig.cycle();
        if rig.checked_level(row_clock)? && !was_high && rig.is_high(flm) {
            return Ok(true);
        }
    }
    Ok(false)
}
