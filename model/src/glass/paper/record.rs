//! A sheet of e-paper, with the latest of its drive.

use std::collections::VecDeque;

use super::exposure::Exposure;
use super::ink::Ink;
use super::pigment::Pulse;
use crate::chip::SetupError;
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
    /// The share of red before the run and after it, from 0 to 1.
    pub red: [f32; 2],
    /// The time until the ink stops, which is less than `seconds` if one pigment comes to cover the pixel.
    pub moving_seconds: f32,
}

impl Paper {
    /// A white glass. [`Setup::paper_geometry`](crate::Setup::paper_geometry) gives a module's.
    pub fn new(geometry: Geometry) -> Self {
        Self::with_ink(Ink::white(geometry))
    }

    fn with_ink(ink: Ink) -> Self {
        Paper {
            earlier: Exposure::new(ink.clone()),
            later: Exposure::new(ink),
            runs: VecDeque::new(),
            frames: 0,
            updates: 0,
            updating: false,
        }
    }

    /// Starts anew from `ink`, unless that is of another glass.
    pub fn replace_ink(&mut self, ink: &Ink) -> Result<(), SetupError> {
        let (own, other) = (self.geometry(), ink.geometry());
        if own != other {
            return Err(SetupError(format!("the ink is of a glass of {other}, not {own}")));
        }
        *self = Self::with_ink(ink.clone());
        Ok(())
    }

    /// Its size, its ink and its place.
    pub fn geometry(&self) -> Geometry {
        self.later.geometry()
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
        if self.runs.len() > KEPT_RUNS {
            self.forget_oldest_run();
        }
    }

    fn forget_oldest_run(&mut self) {
        self.runs.pop_front().into_iter().for_each(|oldest| self.earlier.add(&oldest.frame, oldest.seconds()));
    }

    /// Keeps the frames of only the last `count` updates, which is one or more.
    pub(crate) fn keep_updates(&mut self, count: u64) {
        while self.runs.front().is_some_and(|oldest| oldest.update + count <= self.updates) {
            self.forget_oldest_run();
        }
    }

    /// The time for which the update that is under way has played frames.
    pub(crate) fn update_seconds(&self) -> Option<f32> {
        self.updating.then(|| self.runs.iter().filter(|run| run.update == self.updates).map(Run::seconds).sum())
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
        let Some(mut pixel) = self.earlier.clone().into_ink().pixel(x, y) else { return Vec::new() };
        let column = self.geometry().first_source + x;
        let sample = |run @ &Run { ref frame, count, update }: &Run| {
            let source = if frame.all_gates_on {
                Some(frame.mean_volts(column))
            } else {
                let level = frame.gates().position(|gate| gate == y).and_then(|line| frame.level(line, column));
                level.map(|level| frame.rails.volts(level))
            };
            let (seconds, vcom) = (run.seconds(), frame.rails.volts(frame.vcom));
            let pulse = Pulse::new(self.geometry().ink, source.map_or(0.0, |source| source - vcom), seconds);
            let ([before, red_before, _], moving_seconds) = (pixel.fractions(), pulse.moving_seconds(pixel));
            pixel = pulse.apply(pixel);
            let [after, red_after, _] = pixel.fractions();
            let red = [red_before, red_after];
            Sample { update, frames: count, seconds, source, vcom, before, after, red, moving_seconds }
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
}
