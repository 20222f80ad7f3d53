//! The voltages across the pixels.

use crate::analog::{Conditions, Supply};
use crate::glass::drive::Drive;
use crate::scan::Line;

impl Supply {
    /// The supply that the glass gets during `drive`. The chip gives none if its glass is not an LCD, or if the codes
    /// fail [`Chip::check_codes`](crate::Chip::check_codes).
    pub fn of(drive: &Drive, conditions: Conditions) -> Self {
        let own = drive.chip.stn().and_then(|stn| (stn.supply)(&drive.codes, conditions.celsius).ok());
        let own = own.unwrap_or(Supply::new(0.0, 1));
        Supply { volts: conditions.external_volts.unwrap_or(own.volts), ..own }
    }
}

/// The two electrodes of a pixel, for one PWM slot.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The slot's frame, from 0.
    pub frame: usize,
    /// Its length.
    pub seconds: f64,
    /// The COM electrode's volts.
    pub com: f64,
    /// The SEG electrode's volts.
    pub seg: f64,
}

/// The voltages on SEG `x` and COM `y`, slot by slot.
pub fn waveform(drive: &Drive, supply: Supply, x: usize, y: usize) -> impl Iterator<Item = Sample> + '_ {
    let (levels, line_rate) = (supply.levels(), drive.chip.line_rate(&drive.codes));
    let line_seconds = if line_rate > 0.0 { 1.0 / line_rate } else { 0.0 };
    let lines = drive.frames.iter().enumerate().flat_map(|(frame, lines)| lines.iter().map(move |line| (frame, line)));
    lines.flat_map(move |(frame, line)| {
        (0..line.slots()).map(move |slot| Sample {
            frame,
            seconds: line_seconds / line.slots() as f64,
            com: levels[line.com_level(y)],
            seg: levels[line.seg_level(x, slot)],
        })
    })
}

/// The RMS voltage across each pixel, row by row.
pub fn rms_volts(drive: &Drive, supply: Supply) -> Vec<f64> {
    let (panel, levels) = (drive.chip.panel, supply.levels());
    let square = |line: &Line, com: usize, seg: usize| {
        let across = |slot| levels[line.com_level(com)] - levels[line.seg_level(seg, slot)];
        (0..line.slots()).map(|slot| across(slot).powi(2)).sum::<f64>() / line.slots() as f64
    };
    // All unselected rows get the same, so a pixel is its column's background and what its own lines add to that.
    let mut background = vec![0.0; panel.segs];
    let mut own = vec![0.0; panel.coms * panel.segs];
    for line in drive.lines() {
        for seg in 0..panel.segs {
            let unselected = square(line, usize::MAX, seg);
            background[seg] += unselected;
            if let Some(com) = line.com.filter(|&com| com < panel.coms) {
                own[com * panel.segs + seg] += square(line, com, seg) - unselected;
            }
        }
    }
    let lines = drive.lines().count().max(1) as f64;
    own.iter().zip(background.iter().cycle()).map(|(own, background)| ((own + background) / lines).sqrt()).collect()
}
