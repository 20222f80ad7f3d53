//! How a panel looks at its voltages.

use super::voltage::rms_volts;
use crate::analog::{Conditions, Crystal, ROOM, Supply};
use crate::chip::Panel;
use crate::glass::drive::Drive;
use crate::glass::picture::{Picture, coverage};

/// The crystal's threshold falls with temperature, in %/°C.
const THRESHOLD_DRIFT: f64 = -0.14;
/// A reflective yellow-green panel.
const TINT: [f64; 3] = [176.0, 192.0, 150.0];
const INK: [f64; 3] = [24.0, 34.0, 52.0];
/// A backlit colour panel: what passes a segment that is dark, and one that is bright.
const BLACK: [f64; 3] = [10.0, 12.0, 22.0];
const WHITE: [f64; 3] = [250.0, 250.0, 240.0];

/// The RMS voltages of an off pixel and of an on pixel, under the drive that `crystal` was made for.
pub fn design_rms_volts(crystal: Crystal) -> (f64, f64) {
    let (step, lines) = (crystal.volts / f64::from(crystal.bias), crystal.lines as f64);
    let rms = |selected_steps: u32| step * ((f64::from(selected_steps).powi(2) + lines - 1.0) / lines).sqrt();
    (rms(crystal.bias.saturating_sub(2)), rms(crystal.bias))
}

/// The drive that `crystal` wants at another temperature.
pub fn at_temperature(crystal: Crystal, celsius: f64) -> Crystal {
    Crystal { volts: Supply::new(crystal.volts, crystal.bias).compensated(THRESHOLD_DRIFT, celsius).volts, ..crystal }
}

/// How far the crystal has turned: a logistic curve through 10% and 90% at those two voltages.
fn response(crystal: Crystal, rms: f64, celsius: f64) -> f64 {
    let (off, on) = design_rms_volts(at_temperature(crystal, celsius));
    1.0 / (1.0 + 81f64.powf(((off + on) / 2.0 - rms) / (on - off)))
}

/// How far the crystal has turned at each crossing of a panel's electrodes.
#[derive(Clone, Debug, PartialEq)]
pub struct Responses {
    panel: Panel,
    normally_black: bool,
    /// Row by row.
    response: Vec<f64>,
}

impl Responses {
    pub fn new(drive: &Drive, conditions: Conditions, crystal: Crystal, normally_black: bool) -> Self {
        let celsius = if conditions.celsius.is_finite() { conditions.celsius } else { ROOM };
        let volts = rms_volts(drive, Supply::of(drive, conditions));
        let response = volts.into_iter().map(|rms| response(crystal, rms, celsius)).collect();
        Responses { panel: drive.chip.panel, normally_black, response }
    }

    pub fn get(&self, seg: usize, com: usize) -> Option<f64> {
        self.response.chunks(self.panel.segs).nth(com)?.get(seg).copied()
    }

    /// The tinted panel, with `scale` x `scale` image pixels for a pixel.
    pub fn picture(&self, scale: usize) -> Picture {
        let covered = |place| coverage(place, scale);
        let Panel { segs, coms, channels, .. } = self.panel;
        // The gaps have the first colour.
        let (ground, mark) = if channels == 1 { (TINT, INK) } else { (BLACK, WHITE) };
        let is_marked_when_on = self.normally_black == (channels > 1);
        Picture::rgb(self.panel.width() * scale, coms * scale, |x, y| {
            std::array::from_fn(|part| {
                let turned = self.response[y / scale * segs + x / scale * channels + part % channels];
                let marked = if is_marked_when_on { turned } else { 1.0 - turned } * covered(x) * covered(y);
                (ground[part] + (mark[part] - ground[part]) * marked).round() as u8
            })
        })
    }
}
