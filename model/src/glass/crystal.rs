//! How a panel looks at its voltages.

use super::voltage::{Conditions, ROOM, Supply, rms_volts};
use crate::{Drive, Picture};

/// The crystal's threshold falls with temperature, in %/°C.
const THRESHOLD_DRIFT: f64 = -0.14;
/// A reflective yellow-green panel.
const TINT: [f64; 3] = [176.0, 192.0, 150.0];
const INK: [f64; 3] = [24.0, 34.0, 52.0];
/// The part of a pixel's pitch that is the gap to the next.
const GAP: f64 = 0.12;

/// A liquid crystal, given by the drive that it was made for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crystal {
    pub volts: f64,
    pub bias: u32,
    pub lines: usize,
}

impl Crystal {
    /// The part of the light that a pixel stops: a logistic curve through 10% at the RMS voltage of an off pixel
    /// under the intended drive, and 90% at that of an on pixel.
    fn darkness(self, rms: f64, celsius: f64) -> f64 {
        let [_, step, ..] = Supply::new(self.volts, self.bias).compensated(THRESHOLD_DRIFT, celsius).levels();
        let lines = self.lines as f64;
        let intended = |selected_steps: u32| step * ((f64::from(selected_steps).powi(2) + lines - 1.0) / lines).sqrt();
        let (off, on) = (intended(self.bias - 2), intended(self.bias));
        1.0 / (1.0 + 81f64.powf(((off + on) / 2.0 - rms) / (on - off)))
    }
}

/// How dark each pixel of a panel is.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
    width: usize,
    darkness: Vec<f64>,
}

/// The panel as it would look during `drive`.
pub fn appearance(drive: &Drive, conditions: Conditions) -> Appearance {
    let celsius = if conditions.celsius.is_finite() { conditions.celsius } else { ROOM };
    let volts = rms_volts(drive, Supply::of(drive, conditions));
    let darkness = volts.into_iter().map(|rms| drive.chip.crystal.darkness(rms, celsius)).collect();
    Appearance { width: drive.chip.panel.segs, darkness }
}

impl Appearance {
    /// From 0 for a clear pixel to 1 for one that stops all the light that it can; `None` outside the panel.
    pub fn darkness(&self, x: usize, y: usize) -> Option<f64> {
        self.darkness.chunks(self.width).nth(y)?.get(x).copied()
    }

    /// The tinted panel, with `scale` x `scale` image pixels for a pixel. From a scale of 2 the gaps show.
    pub fn picture(&self, scale: usize) -> Picture {
        // The part of the image pixel at this place of a row or column that lies on the electrode.
        let covered = |place: usize| match scale {
            1 => 1.0,
            _ => (scale as f64 * (1.0 - GAP) - (place % scale) as f64).clamp(0.0, 1.0),
        };
        Picture::rgb(self.width * scale, self.darkness.len() / self.width * scale, |x, y| {
            let dark = self.darkness[y / scale * self.width + x / scale] * covered(x) * covered(y);
            std::array::from_fn(|channel| (TINT[channel] + (INK[channel] - TINT[channel]) * dark).round() as u8)
        })
    }
}
