//! How a module's ink looks.

use super::ink::Ink;
use crate::glass::picture::Picture;

/// A module reflects about 35% of the light when white, and an eighth of that when black. These are such a paper's
/// colours to an eye that has adapted to it.
const PAPER: [f32; 3] = [214.0, 214.0, 203.0];
const BLACK: [f32; 3] = [44.0, 46.0, 52.0];
const RED: [f32; 3] = [178.0, 48.0, 46.0];
/// The width of the border, in pixels, and of the substrate that shows around it.
const BORDER: usize = 4;
const EDGE: usize = 2;
const SUBSTRATE: [u8; 3] = [166, 168, 164];
/// How much darker the capsules' walls make the paper, at most.
const GRAIN: f32 = 0.035;

impl Ink {
    /// The pixels of border and substrate on each side of [`Ink::appearance`].
    pub(crate) const MARGIN: usize = BORDER + EDGE;

    /// The module as it would look, with its border, and `scale` x `scale` image pixels for a pixel.
    pub(crate) fn appearance(&self, scale: usize) -> Picture {
        let margin = Self::MARGIN;
        let (width, height) = (self.geometry.width + 2 * margin, self.geometry.height + 2 * margin);
        Picture::rgb(width * scale, height * scale, |across, down| {
            let (x, y) = (across / scale, down / scale);
            let pixel = match x.min(y).min(width - 1 - x).min(height - 1 - y) {
                ..EDGE => return SUBSTRATE,
                depth if depth < margin => self.border,
                _ => self.pixels[(y - margin) * self.geometry.width + x - margin],
            };
            let [white, red, _] = pixel.fractions().map(|share| share * (1.0 - GRAIN * grain(across, down)));
            std::array::from_fn(|channel| {
                let black = BLACK[channel];
                (black + (PAPER[channel] - black) * white + (RED[channel] - black) * red) as u8
            })
        })
    }
}

/// One of four steps from 0 to 1, scattered over the image but the same in every picture.
fn grain(x: usize, y: usize) -> f32 {
    let mixed = (x as u32).wrapping_mul(0x9E37_79B1) ^ (y as u32).wrapping_mul(0x85EB_CA6B);
    ((mixed ^ mixed >> 15).wrapping_mul(0xC2B2_AE35) >> 30) as f32 / 3.0
}
