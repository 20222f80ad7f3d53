//! One frame of e-paper drive.

use std::sync::Arc;
use std::time::Duration;

use crate::analog::{Level, Rails};

/// What the electrode around the pixels gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Border {
    /// A source level.
    Level(Level),
    /// The same as VCOM, so that its ink stays.
    Vcom,
    /// Nothing.
    Released,
}

/// The scanned rows of a frame: each one's gate, and for each source which of four levels it takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows {
    sources: usize,
    rows: Vec<(usize, Box<[u8]>)>,
    /// Which of the choices occur.
    chosen: [bool; CHOICES],
}

/// A source takes one of a frame's four levels, or is not available.
pub(crate) const CHOICES: usize = 5;

impl Rows {
    /// The choice of a source that is not available. It follows VCOM, so that its pixels keep their ink.
    pub(crate) const UNAVAILABLE: u8 = 4;

    /// No rows yet, for a chip with so many source outputs.
    pub fn new(sources: usize) -> Self {
        Rows { sources, rows: Vec::new(), chosen: [false; CHOICES] }
    }

    /// Each row's gate, and what its sources choose.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.rows.iter().map(|(gate, choices)| (*gate, &choices[..]))
    }

    /// Adds the next row of the scan. `choice` gives 0 to 3 for each source; a source with more follows VCOM.
    pub fn push(&mut self, gate: usize, choice: impl Fn(usize) -> u8) {
        let choices: Box<[u8]> = (0..self.sources).map(|source| choice(source).min(Self::UNAVAILABLE)).collect();
        for (choice, is_chosen) in (0..).zip(&mut self.chosen) {
            *is_chosen = *is_chosen || choices.contains(&choice);
        }
        self.rows.push((gate, choices));
    }
}

/// One scan of the gates.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// Frames of its length in a second.
    pub hertz: u32,
    /// Whether every gate is on while the sources go through the rows.
    pub all_gates_on: bool,
    /// What is added to DCVCOM.
    pub vcom: Level,
    /// The border.
    pub border: Border,
    /// The supplies.
    pub rails: Rails,
    rows: Arc<Rows>,
    levels: [Level; 4],
}

impl Frame {
    /// A frame whose sources choose among `levels`, with VCOM at rest, the border released and the supplies off.
    /// The frames of one update can share their `rows`.
    pub fn new(hertz: u32, rows: Arc<Rows>, levels: [Level; 4]) -> Self {
        let rails = Rails::default();
        Frame { hertz, all_gates_on: false, vcom: Level::Vss, border: Border::Released, rails, rows, levels }
    }

    /// The length of a frame at `hertz`.
    pub fn period(hertz: u32) -> Duration {
        Duration::from_secs(1) / hertz.max(1)
    }

    /// The gates, in the order of the scan.
    pub fn gates(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.rows.rows.iter().map(|&(gate, _)| gate)
    }

    /// The level of `source` in the scan's line number `line`, if the frame has such a line.
    pub fn level(&self, line: usize, source: usize) -> Option<Level> {
        Some(self.levels()[usize::from(*self.rows.rows.get(line)?.1.get(source)?)])
    }

    pub(crate) fn rows(&self) -> &[(usize, Box<[u8]>)] {
        &self.rows.rows
    }

    /// The level of each choice.
    fn levels(&self) -> [Level; CHOICES] {
        let [a, b, c, d] = self.levels;
        [a, b, c, d, self.vcom]
    }

    /// The volts of each choice.
    pub(crate) fn source_volts(&self) -> [f32; CHOICES] {
        self.levels().map(|level| self.rails.volts(level))
    }

    /// What a pixel on `source` sees while every gate is on: the mean over the rows.
    pub(crate) fn mean_volts(&self, source: usize) -> f32 {
        let (rows, volts) = (self.rows(), self.source_volts());
        let choices = rows.iter().filter_map(|(_, choices)| choices.get(source));
        choices.map(|&choice| volts[usize::from(choice)]).sum::<f32>() / rows.len().max(1) as f32
    }

    pub(crate) fn shares_rows_with(&self, other: &Frame) -> bool {
        Arc::ptr_eq(&self.rows, &other.rows)
    }

    fn has_the_sources_of(&self, other: &Frame) -> bool {
        let (own_levels, other_levels) = (self.levels(), other.levels());
        if self.shares_rows_with(other) {
            return (0..CHOICES).all(|choice| !self.rows.chosen[choice] || own_levels[choice] == other_levels[choice]);
        }
        let alike = |(&ours, &theirs): (&u8, &u8)| own_levels[usize::from(ours)] == other_levels[usize::from(theirs)];
        self.rows.sources == other.rows.sources
            && self.gates().eq(other.gates())
            && self.rows().iter().zip(other.rows()).all(|((_, ours), (_, theirs))| ours.iter().zip(theirs).all(alike))
    }
}

/// Frames are equal if the electrodes get the same.
impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        let common = |frame: &Frame| (frame.hertz, frame.all_gates_on, frame.vcom, frame.border, frame.rails);
        common(self) == common(other) && self.has_the_sources_of(other)
    }
}

impl Eq for Frame {}
