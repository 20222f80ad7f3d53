//! Applies frames to ink.

use std::collections::HashMap;

use super::ink::Ink;
use super::pigment::{Pigments, Pulse};
use crate::scan::paper::{Border, CHOICES, Frame, Geometry};

/// This many pulses for each choice wait at most.
const PENDING_LIMIT: usize = 4096;
/// The choice of a pixel whose gate stays off. It floats, and keeps its ink.
const FLOATING: u8 = CHOICES as u8;

/// Ink, and drive that has not yet been applied to it. The pulses of frames that share their rows are gathered, and
/// pixels that start alike and get the same are worked out once. So a table of millions of phases does not cost
/// millions of passes over the pixels.
#[derive(Clone, Debug)]
pub(super) struct Exposure {
    geometry: Geometry,
    /// Row by row, each pixel's place in `palette`, which as a rule has only a few entries.
    pixels: Vec<u32>,
    palette: Vec<Pigments>,
    border: Pigments,
    pending: Option<(Frame, Vec<[Pulse; CHOICES]>)>,
}

impl Exposure {
    pub fn new(Ink { geometry, pixels, border }: Ink) -> Self {
        let mut exposure = Exposure { geometry, pixels: Vec::new(), palette: Vec::new(), border, pending: None };
        exposure.set_pixels(pixels);
        exposure
    }

    /// Only neighbours that are alike share an entry. The next pass merges the others.
    fn set_pixels(&mut self, pixels: Vec<Pigments>) {
        (self.pixels, self.palette) = (Vec::with_capacity(pixels.len()), Vec::new());
        for run in pixels.chunk_by(PartialEq::eq) {
            self.pixels.resize(self.pixels.len() + run.len(), self.palette.len() as u32);
            self.palette.push(run[0]);
        }
    }

    fn pigments(&self) -> impl Iterator<Item = Pigments> {
        self.pixels.iter().map(|&entry| self.palette[entry as usize])
    }

    pub fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// Gives the glass `frame` for `seconds`.
    pub fn add(&mut self, frame: &Frame, seconds: f32) {
        let Geometry { first_source, width, ink, .. } = self.geometry;
        let pulse = |volts: f32| Pulse::new(ink, volts - frame.rails.volts(frame.vcom), seconds);
        if let Border::Level(level) = frame.border {
            self.border = pulse(frame.rails.volts(level)).apply(self.border);
        }
        let can_join =
            |(first, pulses): &(Frame, Vec<_>)| first.shares_rows_with(frame) && pulses.len() < PENDING_LIMIT;
        if frame.all_gates_on || !self.pending.as_ref().is_none_or(can_join) {
            self.apply_pending();
        }
        if frame.all_gates_on {
            let columns: Vec<_> = (0..width).map(|x| pulse(frame.mean_volts(first_source + x))).collect();
            let pixels = self.pigments().zip(columns.iter().cycle()).map(|(pixel, column)| column.apply(pixel));
            self.set_pixels(pixels.collect());
        } else {
            let (_, pulses) = self.pending.get_or_insert_with(|| (frame.clone(), Vec::new()));
            pulses.push(frame.source_volts().map(pulse));
        }
    }

    pub fn into_ink(mut self) -> Ink {
        self.apply_pending();
        Ink { geometry: self.geometry, pixels: self.pigments().collect(), border: self.border }
    }

    fn apply_pending(&mut self) {
        let Some((frame, pulses)) = self.pending.take() else { return };
        let Geometry { first_source, width, height, .. } = self.geometry;
        // A gate may be scanned twice in a frame, and then needs a second pass.
        let mut passes = vec![vec![FLOATING; width * height]];
        let mut scans = vec![0; height];
        for (gate, choices) in frame.rows().iter().filter(|(gate, _)| *gate < height) {
            let choices = choices.get(first_source..).unwrap_or_default();
            if scans[*gate] == passes.len() {
                passes.push(vec![FLOATING; width * height]);
            }
            let length = width.min(choices.len());
            passes[scans[*gate]][gate * width..][..length].copy_from_slice(&choices[..length]);
            scans[*gate] += 1;
        }
        passes.iter().for_each(|choices| self.apply(choices, &pulses));
    }

    /// Gives each pixel the `pulses` of its choice.
    fn apply(&mut self, choices: &[u8], pulses: &[[Pulse; CHOICES]]) {
        const UNKNOWN: u32 = u32::MAX;
        let earlier = std::mem::take(&mut self.palette);
        let (mut outcomes, mut entries) = (HashMap::new(), HashMap::new());
        let mut work_out = |start: Pigments, choice: u8| {
            *outcomes.entry((start, choice)).or_insert_with(|| {
                let own = pulses.iter().filter_map(|pulses| pulses.get(usize::from(choice)));
                let end = own.fold(start, |pixel, pulse| pulse.apply(pixel));
                *entries.entry(end).or_insert_with(|| {
                    self.palette.push(end);
                    self.palette.len() as u32 - 1
                })
            })
        };
        // For each earlier entry and each choice, the new entry.
        let mut known = vec![[UNKNOWN; CHOICES + 1]; earlier.len()];
        for (pixel, &choice) in self.pixels.iter_mut().zip(choices) {
            let entry = &mut known[*pixel as usize][usize::from(choice)];
            if *entry == UNKNOWN {
                *entry = work_out(earlier[*pixel as usize], choice);
            }
            *pixel = *entry;
        }
    }
}

impl PartialEq for Exposure {
    fn eq(&self, other: &Self) -> bool {
        self.clone().into_ink() == other.clone().into_ink()
    }
}

impl Eq for Exposure {}
