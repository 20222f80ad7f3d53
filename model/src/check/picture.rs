//! The rules about what the glass shows.

use std::time::Duration;

use super::Checker;
use crate::glass::ideal;
use crate::glass::picture::Picture;

impl Checker {
    pub(super) fn check_last_picture(&mut self) {
        let (drive, others): (_, Vec<_>) =
            (self.device.drive(), self.variants.iter_mut().map(|variant| ideal(&variant.drive())).collect());
        self.end_update();
        self.glass.check_chip(self, self.last_line, Some(Duration::ZERO));
        self.end_values();
        self.check_never_on();
        self.glass.check_last_drive(self, &drive, &others);
    }

    /// Describes the pixels of the glass that depend on what the RAM held at power-on.
    pub(super) fn unwritten_pixels(&self, own: &Picture, others: &[Picture], tolerance: u8) -> Option<String> {
        let differs = |x, y, other: &Picture| {
            own.pixel(x, y).iter().zip(other.pixel(x, y)).any(|(a, b)| a.abs_diff(*b) > tolerance)
        };
        let is_unwritten = |x, y| others.iter().any(|other| differs(x, y, other));
        Some(self.describe_pixels((own.width(), own.height()), is_unwritten)? + " show RAM that was never written")
    }

    /// Counts and bounds the wired pixels for which `is_among` holds, as the subject of a sentence; `None` if there is none.
    pub(super) fn describe_pixels(
        &self,
        (width, height): (usize, usize),
        mut is_among: impl FnMut(usize, usize) -> bool,
    ) -> Option<String> {
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let wiring = self.setup.panel().filter(|_| !self.glass.has_viewer_places());
        let is_wired = |x, y| wiring.is_none_or(|panel| panel.is_wired(x, y));
        let (xs, ys): (Vec<_>, Vec<_>) = places.filter(|&(x, y)| is_among(x, y) && is_wired(x, y)).unzip();
        let span = |places: &[usize]| Some(format!("{} to {}", places.iter().min()?, places.iter().max()?));
        Some(format!("{} pixel(s), within x {} and y {},", xs.len(), span(&xs)?, span(&ys)?))
    }
}
