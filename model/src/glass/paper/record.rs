//! A sheet of e-paper, with the latest of its drive.

use std::collections::VecDeque;

use super::ink::{Exposure, Ink, fraction};
use super::travel::{SWING_VOLT_SECONDS, Travel};
use crate::scan::paper::{Frame, Geometry, Sheet};

/// Older runs are applied to the ink and then dropped, so that memory does not grow with a trace.
const KEPT_RUNS: usize = 256;

/// Equal frames in a row.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Run {
    frame: Frame,
    count: u64,
    /// The update's number, from 1.
    update: u64,
}

impl Run {
    fn seconds(&self) -> f32 {
        self.count as f32 / self.frame.hertz.max(1) as f32
    }
}

/// The glass, and the frames that it has had last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paper {
    first_source: usize,
    /// The ink before the first of `runs`.
    earlier: Exposure,
    /// The ink before the last of them, which may still grow.
    later: Exposure,
    runs: VecDeque<Run>,
    frames: u64,
    updates: u64,
    updating: bool,
}

/// One pixel during a run of equal frames.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The update's number, from 1.
    pub update: u64,
    /// The frames of the run.
    pub frames: u64,
    /// Their time.
    pub seconds: f32,
    /// The pixel's volts; `None` while its gate stays off.
    pub source: Option<f32>,
    /// The volts of VCOM, without DCVCOM.
    pub vcom: f32,
    /// The lightness before the run, from 0 (black) to 1 (white).
    pub before: f32,
    /// The lightness after it.
    pub after: f32,
    /// The time until the ink stops, which is less than `seconds` if it reaches black or white.
    pub moving_seconds: f32,
}

impl Paper {
    /// A white glass. [`Chip::paper_geometry`](crate::Chip::paper_geometry) gives a chip's.
    pub fn new(geometry: Geometry) -> Self {
        Paper {
            first_source: geometry.first_source,
            earlier: Exposure::new(geometry),
            later: Exposure::new(geometry),
            runs: VecDeque::new(),
            frames: 0,
            updates: 0,
            updating: false,
        }
    }

    /// Gives the glass the next frame.
    pub fn expose(&mut self, frame: Frame) {
        self.frames += 1;
        self.updates += u64::from(!std::mem::replace(&mut self.updating, true));
        match self.runs.back_mut() {
            Some(run) if run.update == self.updates && run.frame == frame => run.count += 1,
            last => {
                last.into_iter().for_each(|run| self.later.add(&run.frame, run.seconds()));
                self.runs.push_back(Run { frame, count: 1, update: self.updates });
            }
        }
        if self.runs.len() > KEPT_RUNS
            && let Some(oldest) = self.runs.pop_front()
        {
            self.earlier.add(&oldest.frame, oldest.seconds());
        }
    }

    /// Ends an update.
    pub fn rest(&mut self) {
        self.updating = false;
    }

    /// How many frames it has ever had.
    pub fn frame_count(&self) -> u64 {
        self.frames
    }

    /// The latest frames, each with the times that it came in a row.
    pub fn latest_frames(&self) -> impl DoubleEndedIterator<Item = (&Frame, u64)> {
        self.runs.iter().map(|run| (&run.frame, run.count))
    }

    /// The ink as it is now.
    pub fn ink(&self) -> Ink {
        let mut ink = self.later.clone();
        self.runs.back().into_iter().for_each(|run| ink.add(&run.frame, run.seconds()));
        ink.into_ink()
    }

    /// What the pixel at `x`, `y` got from the latest frames; nothing for one outside the glass.
    pub fn waveform(&self, x: usize, y: usize) -> Vec<Sample> {
        let Some(mut lightness) = self.earlier.clone().into_ink().pixel(x, y) else { return Vec::new() };
        let column = self.first_source + x;
        let sample = |run @ &Run { ref frame, count, update }: &Run| {
            let source = if frame.all_gates_on {
                Some(frame.mean_volts(column))
            } else {
                let level = frame.gates().position(|gate| gate == y).and_then(|line| frame.level(line, column));
                level.map(|level| frame.rails.volts(level))
            };
            let (seconds, vcom) = (run.seconds(), frame.rails.volts(frame.vcom));
            let before = fraction(lightness);
            lightness = source.map_or(Travel::NONE, |source| Travel::of(source - vcom, seconds)).apply(lightness);
            let after = fraction(lightness);
            let travel = (before - after) * SWING_VOLT_SECONDS;
            let moving_seconds = source.filter(|_| travel != 0.0).map_or(0.0, |source| travel / (source - vcom));
            Sample { update, frames: count, seconds, source, vcom, before, after, moving_seconds }
        };
        self.runs.iter().map(sample).collect()
    }
}

impl Sheet for Paper {
    fn expose(&mut self, frame: Frame) {
        Paper::expose(self, frame);
    }

    fn rest(&mut self) {
        Paper::rest(self);
    }

    fn lightness(&self) -> Vec<f32> {
        self.ink().all_lightness()
    }
}
