//! Electrophoretic ink, which moves with voltage and time and stays where it is without them.

use super::pigment::Pigments;
use crate::glass::picture::Picture;
use crate::scan::paper::{Geometry, InkKind};

/// The pigments of each pixel and of the border.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ink {
    pub(super) geometry: Geometry,
    pub(super) pixels: Vec<Pigments>,
    pub(super) border: Pigments,
}

impl Ink {
    pub(crate) fn white(geometry: Geometry) -> Self {
        Ink { geometry, pixels: vec![Pigments::WHITE; geometry.width * geometry.height], border: Pigments::WHITE }
    }

    /// A glass with these `pixels`, row by row. `None` if they are not as many as it has, or are red on a glass without red.
    pub fn new(geometry: Geometry, pixels: Vec<Pigments>, border: Pigments) -> Option<Self> {
        let is_possible = |pixel: &Pigments| geometry.ink == InkKind::BlackWhiteRed || pixel.shares().1 == 0;
        let fits = pixels.len() == geometry.width * geometry.height && pixels.iter().chain([&border]).all(is_possible);
        fits.then_some(Ink { geometry, pixels, border })
    }

    /// The glass that it is in.
    pub fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// The pigments of each pixel, row by row, and those of the border.
    pub fn pigments(&self) -> (&[Pigments], Pigments) {
        (&self.pixels, self.border)
    }

    pub(crate) fn is_white(&self) -> bool {
        self.pixels.iter().all(|&pixel| pixel == Pigments::WHITE)
    }

    /// The lightness of a pixel, which is its white share from 0 to 1; `None` outside the glass.
    pub fn lightness(&self, x: usize, y: usize) -> Option<f32> {
        self.pixel(x, y).map(|pixel| pixel.fractions()[0])
    }

    /// The lightness of the border.
    pub fn border(&self) -> f32 {
        self.border.fractions()[0]
    }

    /// The ideal picture, without the border: gray from 0 to 255, or RGB for ink with red.
    pub fn picture(&self) -> Picture {
        let Geometry { width, height, ink, .. } = self.geometry;
        let color = |x: usize, y: usize| {
            let [white, red, _] = self.pixels[y * width + x].fractions();
            [white + red, white, white].map(|share| (share * 255.0).round() as u8)
        };
        match ink {
            InkKind::BlackWhite => Picture::gray(width, height, |x, y| color(x, y)[0]),
            InkKind::BlackWhiteRed => Picture::rgb(width, height, color),
        }
    }

    pub(super) fn pixel(&self, x: usize, y: usize) -> Option<Pigments> {
        let Geometry { width, height, .. } = self.geometry;
        (x < width && y < height).then(|| self.pixels[y * width + x])
    }
}
