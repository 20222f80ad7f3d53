//! How a panel looks at its voltages.

use std::borrow::Cow;

use super::voltage::{Conditions, ROOM, Supply, rms_volts};
use crate::paper::{Ink, Paper};
use crate::{Drive, Line, Panel, PanelWiring, Picture};

/// The crystal's threshold falls with temperature, in %/°C.
const THRESHOLD_DRIFT: f64 = -0.14;
/// A reflective yellow-green panel.
const TINT: [f64; 3] = [176.0, 192.0, 150.0];
const INK: [f64; 3] = [24.0, 34.0, 52.0];
/// A backlit colour panel: what passes a segment that is dark, and one that is bright.
const BLACK: [f64; 3] = [10.0, 12.0, 22.0];
const WHITE: [f64; 3] = [250.0, 250.0, 240.0];
/// The part of a pixel's pitch that is the gap to the next.
const GAP: f64 = 0.12;

/// A liquid crystal, given by the drive that it was made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crystal {
    pub volts: f64,
    pub bias: u32,
    pub lines: usize,
}

impl Crystal {
    /// The RMS voltages of an off pixel and of an on pixel under this drive.
    pub fn rms_volts(self) -> (f64, f64) {
        let (step, lines) = (self.volts / f64::from(self.bias), self.lines as f64);
        let rms = |selected_steps: u32| step * ((f64::from(selected_steps).powi(2) + lines - 1.0) / lines).sqrt();
        (rms(self.bias - 2), rms(self.bias))
    }

    /// How far the crystal has turned: a logistic curve through 10% and 90% at those two.
    fn response(self, rms: f64, celsius: f64) -> f64 {
        let volts = Supply::new(self.volts, self.bias).compensated(THRESHOLD_DRIFT, celsius).volts;
        let (off, on) = Crystal { volts, ..self }.rms_volts();
        1.0 / (1.0 + 81f64.powf(((off + on) / 2.0 - rms) / (on - off)))
    }
}

/// How far the crystal has turned at each crossing of a panel's electrodes.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
    panel: Panel,
    normally_black: bool,
    response: Vec<f64>,
    /// For e-paper, which is drawn in its own way.
    ink: Option<Ink>,
}

/// The panel as it would look during `drive`.
pub fn appearance(drive: &Drive, conditions: Conditions) -> Appearance {
    appearance_of(drive, conditions, drive.chip.crystal)
}

impl PanelWiring {
    /// The glass view of `drive` on this panel, with `scale` x `scale` image pixels for a pixel.
    pub fn appearance(&self, drive: &Drive, mut conditions: Conditions, scale: usize) -> Picture {
        let own_volts = self.crystal().filter(|_| self.has_external_supply()).map(|crystal| crystal.volts);
        conditions.external_volts = conditions.external_volts.or(own_volts);
        let mut drive = Cow::Borrowed(drive);
        if self.inverts_drive() {
            drive.to_mut().frames.iter_mut().flatten().for_each(Line::invert);
        }
        let mut appearance = appearance_of(&drive, conditions, self.crystal().or(drive.chip.crystal));
        appearance.normally_black = self.is_normally_black();
        self.place(&appearance.picture(scale), scale, |_, color| color)
    }
}

fn appearance_of(drive: &Drive, conditions: Conditions, crystal: Option<Crystal>) -> Appearance {
    let (panel, normally_black) = (drive.chip.panel, drive.chip.panel.normally_black);
    let Some(crystal) = crystal else {
        let ink = drive.paper.as_ref().map(Paper::ink).unwrap_or_default();
        return Appearance { panel, normally_black, response: ink.darkness(), ink: Some(ink) };
    };
    let celsius = if conditions.celsius.is_finite() { conditions.celsius } else { ROOM };
    let volts = rms_volts(drive, Supply::of(drive, conditions));
    let response = volts.into_iter().map(|rms| crystal.response(rms, celsius)).collect();
    Appearance { panel, normally_black, response, ink: None }
}

impl Appearance {
    /// From 0 for a crystal at rest to 1 for one that is fully on, which is bright on a normally black panel and dark
    /// on any other; `None` outside the panel.
    pub fn response(&self, seg: usize, com: usize) -> Option<f64> {
        self.response.chunks(self.panel.segs).nth(com)?.get(seg).copied()
    }

    /// The tinted panel, with `scale` x `scale` image pixels for a pixel. From a scale of 2 the gaps show.
    pub fn picture(&self, scale: usize) -> Picture {
        if let Some(ink) = &self.ink {
            return ink.appearance(scale);
        }
        // The part of the image pixel at this place of a row or column that lies on the electrode.
        let covered = |place: usize| match scale {
            1 => 1.0,
            _ => (scale as f64 * (1.0 - GAP) - (place % scale) as f64).clamp(0.0, 1.0),
        };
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
