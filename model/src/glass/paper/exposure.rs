//! Applies frames to ink.

use std::collections::HashMap;

use super::ink::Ink;
use super::pigment::{Pigments, Pulse};
use crate::scan::paper::{Border, CHOICES, Frame, Geometry};

/// This many pulses for each choice wait at most.
const PENDING_LIMIT: usize = 4096;

/// Ink, and drive that has not yet been applied to it. The pulses of frames that share their rows are gathered, and
/// pixels that start alike and get the same are worked out once. So a table of millions of phases does not cost
/// millions of passes over the pixels.
#[derive(Clone, Debug)]
pub(super) struct Exposure {
    ink: Ink,
    pending: Option<(Frame, Vec<[Pulse; CHOICES]>)>,
}

impl Exposure {
    pub fn new(ink: Ink) -> Self {
        Exposure { ink, pending: None }
    }

    pub fn geometry(&self) -> Geometry {
        self.ink.geometry
    }

    /// Gives the glass `frame` for `seconds`. A pixel whose gate stays off floats, and keeps its ink.
    pub fn add(&mut self, frame: &Frame, seconds: f32) {
        let Geometry { first_source, width, ink, .. } = self.ink.geometry;
        let pulse = |volts: f32| Pulse::new(ink, volts - frame.rails.volts(frame.vcom), seconds);
        if let Border::Level(level) = frame.border {
            self.ink.border = pulse(frame.rails.volts(level)).apply(self.ink.border);
        }
        let can_join =
            |(first, pulses): &(Frame, Vec<_>)| first.shares_rows_with(frame) && pulses.len() < PENDING_LIMIT;
        if frame.all_gates_on || !self.pending.as_ref().is_none_or(can_join) {
            self.apply_pending();
        }
        if frame.all_gates_on {
            let columns: Vec<_> = (0..width).map(|x| pulse(frame.mean_volts(first_source + x))).collect();
            for (pixel, column) in self.ink.pixels.iter_mut().zip(columns.iter().cycle()) {
                *pixel = column.apply(*pixel);
            }
        } else {
            let (_, pulses) = self.pending.get_or_insert_with(|| (frame.clone(), Vec::new()));
            pulses.push(frame.source_volts().map(pulse));
        }
    }

    pub fn into_ink(mut self) -> Ink {
        self.apply_pending();
        self.ink
    }

    fn apply_pending(&mut self) {
        let Some((frame, pulses)) = self.pending.take() else { return };
        let Geometry { first_source, width, height, .. } = self.ink.geometry;
        let mut known = HashMap::new();
        // For each choice, the latest pixel before and after. Its neighbours are mostly the same.
        let mut latest: [Option<(Pigments, Pigments)>; CHOICES] = [None; CHOICES];
        for (gate, choices) in frame.rows().iter().filter(|(gate, _)| *gate < height) {
            let choices = choices.get(first_source..).unwrap_or_default();
            for (pixel, &choice) in self.ink.pixels[gate * width..][..width].iter_mut().zip(choices) {
                let (start, choice) = (*pixel, usize::from(choice));
                *pixel = match latest[choice] {
                    Some((before, after)) if before == start => after,
                    _ => *known
                        .entry((start, choice))
                        .or_insert_with(|| pulses.iter().fold(start, |pixel, pulses| pulses[choice].apply(pixel))),
                };
                latest[choice] = Some((start, *pixel));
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
