//! Electrophoretic ink, which moves with voltage and time and stays where it is without them.

use super::frame::CHOICES;
use super::travel::{Travel, WHITE};
use super::{Border, FIRST_SOURCE, Frame, HEIGHT, WIDTH};
use crate::Picture;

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
    pixels: Vec<i32>,
    border: i32,
}

/// All white.
impl Default for Ink {
    fn default() -> Self {
        Ink { pixels: vec![WHITE; WIDTH * HEIGHT], border: WHITE }
    }
}

/// From 0 to 1.
pub(super) fn fraction(lightness: i32) -> f32 {
    lightness as f32 / WHITE as f32
}

impl Ink {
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
        Picture::gray(WIDTH, HEIGHT, |x, y| (fraction(self.pixels[y * WIDTH + x]) * 255.0).round() as u8)
    }

    /// From 0 for white to 1 for black, row by row.
    pub(crate) fn darkness(&self) -> Vec<f64> {
        self.pixels.iter().map(|&lightness| 1.0 - f64::from(fraction(lightness))).collect()
    }

    /// The module as it would look, with its border, and `scale` x `scale` image pixels for a pixel.
    pub(crate) fn appearance(&self, scale: usize) -> Picture {
        let margin = BORDER + EDGE;
        let (width, height) = (WIDTH + 2 * margin, HEIGHT + 2 * margin);
        Picture::rgb(width * scale, height * scale, |across, down| {
            let (x, y) = (across / scale, down / scale);
            let lightness = match x.min(y).min(width - 1 - x).min(height - 1 - y) {
                ..EDGE => return SUBSTRATE,
                depth if depth < margin => self.border,
                _ => self.pixels[(y - margin) * WIDTH + x - margin],
            };
            let shade = fraction(lightness) * (1.0 - GRAIN * grain(across, down));
            std::array::from_fn(|channel| (PIGMENT[channel] + (PAPER[channel] - PIGMENT[channel]) * shade) as u8)
        })
    }

    pub(super) fn pixel(&self, x: usize, y: usize) -> Option<i32> {
        self.pixels.chunks(WIDTH).nth(y)?.get(x).copied()
    }
}

/// Ink, and drive that has not yet been worked into it. Frames that share their rows add up to one travel for each
/// choice of level, so a table of millions of phases does not cost millions of passes over the pixels.
#[derive(Clone, Debug, Default)]
pub(super) struct Exposure {
    ink: Ink,
    pending: Option<(Frame, [Travel; CHOICES])>,
}

impl Exposure {
    /// Gives the glass `frame` for `seconds`. A pixel whose gate stays off floats, and keeps its ink.
    pub fn add(&mut self, frame: &Frame, seconds: f32) {
        let travel = |volts: f32| Travel::of(volts - frame.rails.volts(frame.vcom), seconds);
        if let Border::Level(level) = frame.border {
            self.ink.border = travel(frame.rails.volts(level)).apply(self.ink.border);
        }
        if frame.all_gates_on || self.pending.as_ref().is_some_and(|(first, _)| !first.shares_rows_with(frame)) {
            self.work_in();
        }
        if frame.all_gates_on {
            let columns: [Travel; WIDTH] = std::array::from_fn(|x| travel(frame.mean_volts(FIRST_SOURCE + x)));
            for (pixel, column) in self.ink.pixels.iter_mut().zip(columns.iter().cycle()) {
                *pixel = column.apply(*pixel);
            }
        } else {
            let (_, travels) = self.pending.get_or_insert_with(|| (frame.clone(), [Travel::NONE; CHOICES]));
            travels.iter_mut().zip(frame.source_volts()).for_each(|(sum, volts)| *sum = sum.then(travel(volts)));
        }
    }

    pub fn into_ink(mut self) -> Ink {
        self.work_in();
        self.ink
    }

    fn work_in(&mut self) {
        let Some((frame, travels)) = self.pending.take() else { return };
        for (gate, choices) in frame.rows().iter().filter(|(gate, _)| *gate < HEIGHT) {
            for (pixel, &choice) in self.ink.pixels[gate * WIDTH..][..WIDTH].iter_mut().zip(&choices[FIRST_SOURCE..]) {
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
