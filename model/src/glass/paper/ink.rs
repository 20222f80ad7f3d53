//! Electrophoretic ink, which moves with voltage and time and stays where it is without them.

use super::travel::{Travel, WHITE};
use crate::glass::picture::Picture;
use crate::scan::paper::{Border, CHOICES, Frame, Geometry};

/// The module reflects 35% of the light when white, and an eighth of that when black (section 8). These are such a
/// paper's colours to an eye that has adapted to it.
const PAPER: [f32; 3] = [214.0, 214.0, 203.0];
const PIGMENT: [f32; 3] = [44.0, 46.0, 52.0];
/// The width of the border, in pixels, and of the substrate that shows around it.
const BORDER: usize = 4;
const EDGE: usize = 2;
const SUBSTRATE: [u8; 3] = [166, 168, 164];
/// How much darker the capsules' walls make the paper, at most.
const GRAIN: f32 = 0.035;

/// The lightness of each pixel and of the border, from 0 (black) to 1 (white).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ink {
    width: usize,
    height: usize,
    pixels: Vec<i32>,
    border: i32,
}

/// From 0 to 1.
pub(super) fn fraction(lightness: i32) -> f32 {
    lightness as f32 / WHITE as f32
}

impl Ink {
    pub(crate) fn white(width: usize, height: usize) -> Self {
        Ink { width, height, pixels: vec![WHITE; width * height], border: WHITE }
    }

    /// The lightness of each pixel, row by row.
    pub(super) fn all_lightness(&self) -> Vec<f32> {
        self.pixels.iter().copied().map(fraction).collect()
    }

    /// The lightness of a pixel; `None` outside the glass.
    pub fn lightness(&self, x: usize, y: usize) -> Option<f32> {
        self.pixel(x, y).map(fraction)
    }

    /// The lightness of the border.
    pub fn border(&self) -> f32 {
        fraction(self.border)
    }

    /// The ideal picture: the pixels from 0 to 255, without the border.
    pub fn picture(&self) -> Picture {
        Picture::gray(self.width, self.height, |x, y| (fraction(self.pixels[y * self.width + x]) * 255.0).round() as u8)
    }

    /// The module as it would look, with its border, and `scale` x `scale` image pixels for a pixel.
    pub(crate) fn appearance(&self, scale: usize) -> Picture {
        let margin = BORDER + EDGE;
        let (width, height) = (self.width + 2 * margin, self.height + 2 * margin);
        Picture::rgb(width * scale, height * scale, |across, down| {
            let (x, y) = (across / scale, down / scale);
            let lightness = match x.min(y).min(width - 1 - x).min(height - 1 - y) {
                ..EDGE => return SUBSTRATE,
                depth if depth < margin => self.border,
                _ => self.pixels[(y - margin) * self.width + x - margin],
            };
            let shade = fraction(lightness) * (1.0 - GRAIN * grain(across, down));
            std::array::from_fn(|channel| (PIGMENT[channel] + (PAPER[channel] - PIGMENT[channel]) * shade) as u8)
        })
    }

    pub(super) fn pixel(&self, x: usize, y: usize) -> Option<i32> {
        (x < self.width && y < self.height).then(|| self.pixels[y * self.width + x])
    }
}

/// Ink, and drive that has not yet been applied to it. Frames that share their rows add up to one travel for each
/// choice of level, so a table of millions of phases does not cost millions of passes over the pixels.
#[derive(Clone, Debug)]
pub(super) struct Exposure {
    first_source: usize,
    ink: Ink,
    pending: Option<(Frame, [Travel; CHOICES])>,
}

impl Exposure {
    pub fn new(geometry: Geometry) -> Self {
        Exposure {
            first_source: geometry.first_source,
            ink: Ink::white(geometry.width, geometry.height),
            pending: None,
        }
    }

    /// Gives the glass `frame` for `seconds`. A pixel whose gate stays off floats, and keeps its ink.
    pub fn add(&mut self, frame: &Frame, seconds: f32) {
        let travel = |volts: f32| Travel::of(volts - frame.rails.volts(frame.vcom), seconds);
        if let Border::Level(level) = frame.border {
            self.ink.border = travel(frame.rails.volts(level)).apply(self.ink.border);
        }
        if frame.all_gates_on || self.pending.as_ref().is_some_and(|(first, _)| !first.shares_rows_with(frame)) {
            self.apply_pending();
        }
        if frame.all_gates_on {
            let columns: Vec<_> =
                (0..self.ink.width).map(|x| travel(frame.mean_volts(self.first_source + x))).collect();
            for (pixel, column) in self.ink.pixels.iter_mut().zip(columns.iter().cycle()) {
                *pixel = column.apply(*pixel);
            }
        } else {
            let (_, travels) = self.pending.get_or_insert_with(|| (frame.clone(), [Travel::NONE; CHOICES]));
            travels.iter_mut().zip(frame.source_volts()).for_each(|(sum, volts)| *sum = sum.then(travel(volts)));
        }
    }

    pub fn into_ink(mut self) -> Ink {
        self.apply_pending();
        self.ink
    }

    fn apply_pending(&mut self) {
        let Some((frame, travels)) = self.pending.take() else { return };
        let Ink { width, height, .. } = self.ink;
        for (gate, choices) in frame.rows().iter().filter(|(gate, _)| *gate < height) {
            let choices = choices.get(self.first_source..).unwrap_or_default();
            for (pixel, &choice) in self.ink.pixels[gate * width..][..width].iter_mut().zip(choices) {
                *pixel = travels[usize::from(choice)].apply(*pixel);
            }
        }
    }
}

impl PartialEq for Exposure {
    fn eq(&self, other: &Self) -> bool {
        self.clone().into_ink() == other.clone().into_ink()
    }
}

impl Eq for Exposure {}

/// One of four steps from 0 to 1, scattered over the image but the same in every picture.
fn grain(x: usize, y: usize) -> f32 {
    let mixed = (x as u32).wrapping_mul(0x9E37_79B1) ^ (y as u32).wrapping_mul(0x85EB_CA6B);
    ((mixed ^ mixed >> 15).wrapping_mul(0xC2B2_AE35) >> 30) as f32 / 3.0
}
