//! Finds the cells of the RAM that decide a pixel of the glass.
//!
//! No chip has to describe its mapping a second time: a copy of it gets stripes in its RAM, one pattern for each bit of an
//! x and a y, and what the pixel then shows spells out its place.

use super::memory::{mapped, memories};
use super::{Cell, Inspector, Update, drive_of};
use crate::chip::Controller;
use crate::glass::ideal;

/// Where a pixel of the glass comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pixel {
    /// Its x and y in pin order.
    pub pins: (usize, usize),
    /// The cell that it shows of each RAM that plays a part. There is none while the display is off, or all on.
    pub sources: Vec<PixelSource>,
    /// On e-paper, the latest update. The sources are as they were when it began.
    pub update: Option<PixelUpdate>,
}

/// What an update of e-paper is to a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PixelUpdate {
    /// The line that began it.
    pub line: u64,
    /// Whether it has put a voltage across the pixel. If not, the ink is that of an earlier one.
    pub has_driven: bool,
}

/// A cell of a RAM that decides a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PixelSource {
    /// The RAM's place among the [memories](Inspector::memories).
    pub ram: usize,
    /// The cell's column and row there.
    pub at: (usize, usize),
    /// The pixel's bit in a cell that is a byte.
    pub bit: Option<usize>,
    /// Its content, and the line that wrote it.
    pub cell: Cell,
}

/// Whether the pixel at an x and a y of a RAM is set.
type Pattern<'a> = &'a dyn Fn(usize, usize) -> bool;

impl Inspector {
    /// Where the pixel that a viewer sees at `x`, `y` comes from; `None` outside the glass.
    pub fn pixel(&self, x: usize, y: usize) -> Option<Pixel> {
        let (width, height) = self.setup.pin_size();
        let pins @ (x, y) = match self.setup.panel() {
            Some(panel) => panel.pin_place(x, y)?,
            None => (x < width && y < height).then_some((x, y))?,
        };
        let sources = match (self.setup.paper_geometry(), &self.update) {
            (Some(_), None) => Vec::new(),
            (Some(glass), Some(Update { chip, .. })) => sources(&mut *chip.clone(), |ram, pattern| {
                let mut chip = chip.clone();
                paint(&mut *chip, ram, pattern);
                Some(*chip.rows()?.iter().find(|&(gate, _)| gate == y)?.1.get(glass.first_source + x)?)
            }),
            (None, _) => sources(self.device().clone().model.controller_mut(), |ram, pattern| {
                let mut device = self.device().clone();
                paint(device.model.controller_mut(), ram, pattern);
                ideal(&drive_of(&self.setup, device)).color(x, y)
            }),
        };
        Some(Pixel { pins, sources, update: self.pixel_update(x, y) })
    }

    fn pixel_update(&self, x: usize, y: usize) -> Option<PixelUpdate> {
        let (update, paper) = self.update.as_ref().zip(self.device().model.paper())?;
        let samples = if paper.frame_count() > update.earlier_frames { paper.waveform(x, y) } else { Vec::new() };
        let latest = samples.chunk_by(|a, b| a.update == b.update).next_back().unwrap_or_default();
        let has_driven = latest.iter().any(|sample| sample.source.is_some_and(|volts| volts != sample.vcom));
        Some(PixelUpdate { line: update.line, has_driven })
    }
}

/// Gives the RAM of that number `pattern`, and clears the others.
fn paint(chip: &mut dyn Controller, number: usize, pattern: Pattern) {
    let mut numbers = 0..;
    chip.each_ram(&mut |_, ram| ram.paint(if numbers.next() == Some(number) { pattern } else { &|_, _| false }));
}

/// `shown` gives what the pixel shows with a pattern in one RAM.
fn sources<T: PartialEq>(chip: &mut dyn Controller, shown: impl Fn(usize, Pattern) -> T) -> Vec<PixelSource> {
    let mut sources = Vec::new();
    for (ram, memory) in memories(chip).into_iter().enumerate() {
        let clear = shown(ram, &|_, _| false);
        if shown(ram, &|_, _| true) == clear {
            continue;
        }
        let ((across, down), size) = (memory.kind.pixels(), (memory.columns, memory.rows()));
        let spell = |count: usize, of: fn(usize, usize) -> usize| -> usize {
            let bits = (0..count.next_power_of_two().ilog2()).map(|bit| 1 << bit);
            bits.filter(|bit| shown(ram, &|x, y| of(x, y) & bit != 0) != clear).sum()
        };
        let (x, y) = (spell(size.0 * across, |x, _| x), spell(size.1 * down, |_, y| y));
        let at = mapped(memory.pointer, (x / across, y / down), size);
        let bit = (across * down > 1).then_some(if down > 1 { y % down } else { across - 1 - x % across });
        sources.extend(memory.cells.get(at.1 * size.0 + at.0).map(|&cell| PixelSource { ram, at, bit, cell }));
    }
    sources
}
