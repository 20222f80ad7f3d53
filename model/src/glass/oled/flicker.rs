//! Tells a gray that is made of several frames from a picture that moves or has been replaced.

use std::f64::consts::TAU;

use super::history::{Picoseconds, ShownFrame};

/// A pixel flickers once it has grown brighter this often, and darker as often.
const PERIODS: usize = 2;
/// A row is judged by its latest changes.
const JUDGED_CHANGES: usize = 8;
/// It returns to a picture that it has had within so many changes before.
const LONGEST_PERIOD: usize = 32;
/// It has returned if it is this many times nearer to such a picture than to the one that it has just left.
const NEARER: f64 = 4.0;

/// Whether a row keeps returning to its earlier pictures, which text that moves through it does not. `levels` has each
/// frame's brightness for each of its pixels.
pub(super) fn repeats(levels: &[Vec<f64>]) -> bool {
    let mut pictures = Vec::from_iter(levels);
    pictures.dedup();
    let distance = |a: usize, b: usize| pictures[a].iter().zip(pictures[b]).map(|(a, b)| (a - b).abs()).sum::<f64>();
    let returns = |&now: &usize| {
        let step = distance(now, now - 1);
        (now.saturating_sub(LONGEST_PERIOD)..now - 1).any(|earlier| NEARER * distance(now, earlier) <= step)
    };
    let judged = pictures.len().saturating_sub(JUDGED_CHANGES).max(2)..pictures.len();
    !judged.is_empty() && 2 * judged.clone().filter(returns).count() >= judged.len()
}

/// When a pixel began to flicker, if it has and still does. `level` gives its brightness in each of the `frames`.
pub(super) fn began(frames: &[&ShownFrame], level: impl Fn(usize) -> f64) -> Option<Picoseconds> {
    let changed = (1..frames.len()).filter(|&frame| level(frame) != level(frame - 1));
    let (times, rises): (Vec<_>, Vec<_>) =
        changed.map(|frame| (frames[frame].start, level(frame) > level(frame - 1))).unzip();
    let count = |direction| rises.iter().filter(|&&rises| rises == direction).count();
    let longest_rest = times.windows(2).map(|pair| pair[1] - pair[0]).max()?;
    let has_stopped = frames.last()?.end - times.last()? > longest_rest + longest_rest / 2;
    (count(true).min(count(false)) >= PERIODS && !has_stopped).then_some(times[0])
}

/// The part of a Hann window from `start` to `end` that lies within `frame`. With such weights, it hardly matters that
/// the window is no whole number of a flicker's periods.
pub(super) fn weight(frame: &ShownFrame, start: Picoseconds, end: Picoseconds) -> f64 {
    let before = |time: Picoseconds| {
        let part = time.saturating_sub(start) as f64 / (end - start) as f64;
        part - (TAU * part).sin() / TAU
    };
    before(frame.end) - before(frame.start)
}
