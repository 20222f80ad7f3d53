//! The voltages across the pixels.

use crate::{Drive, Line};

/// The temperature at which datasheets give their voltages, in °C.
pub(super) const ROOM: f64 = 25.0;

/// What surrounds the chip.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conditions {
    /// The temperature of chip and glass, in °C.
    pub celsius: f64,
    /// The LCD voltage of an external supply and divider, which then replace the chip's own.
    pub external_volts: Option<f64>,
}

impl Default for Conditions {
    fn default() -> Self {
        Conditions { celsius: ROOM, external_volts: None }
    }
}

/// The LCD voltage and its divider.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Supply {
    /// From the lowest level to the highest; 0 while the power circuits are off.
    pub volts: f64,
    /// The bias ratio's denominator.
    pub bias: u32,
}

impl Supply {
    /// The supply that the glass gets during `drive`.
    pub fn of(drive: &Drive, conditions: Conditions) -> Self {
        let own = (drive.chip.supply)(&drive.codes, conditions.celsius);
        Supply { volts: conditions.external_volts.unwrap_or(own.volts), ..own }
    }

    pub(crate) fn new(volts: f64, bias: u32) -> Self {
        Supply { volts, bias }
    }

    pub(crate) fn compensated(self, percent_per_degree: f64, celsius: f64) -> Self {
        Supply { volts: self.volts * (1.0 + percent_per_degree / 100.0 * (celsius - ROOM)), ..self }
    }

    /// The six levels, as distances from the chip's reference rail.
    pub fn levels(self) -> [f64; 6] {
        let step = self.volts / f64::from(self.bias.max(1));
        [0.0, step, 2.0 * step, self.volts - 2.0 * step, self.volts - step, self.volts]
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
    let lines = drive.frames.iter().enumerate().flat_map(|(frame, lines)| lines.iter().map(move |line| (frame, line)));
    lines.flat_map(move |(frame, line)| {
        (0..line.slots()).map(move |slot| Sample {
            frame,
            seconds: 1.0 / line_rate / line.slots() as f64,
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
