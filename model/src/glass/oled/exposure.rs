//! Which of an OLED's frames make up a picture, and what each pixel gives in them.

use std::time::Duration;

use super::flicker;
use super::history::{History, ShownFrame, picoseconds};
use crate::analog::Current;
use crate::chip::Panel;
use crate::scan::Row;

/// How far back a viewer's eye is taken to reach.
pub(crate) const PERSISTENCE: Duration = Duration::from_millis(150);

/// What a picture is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Exposure {
    /// The drive's own frame.
    #[default]
    Frame,
    /// The same, but a pixel that flickers has its mean.
    Eye,
    /// The mean over the last stretch of the history.
    Average(Duration),
}

/// What a pixel gives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Shade {
    /// The part of its selected time that it is lit; 0 if it is never selected.
    pub lit: f64,
    /// Its mean current, as a part of the greatest that can flow.
    pub current: f64,
}

/// Each pixel's shade, row by row. `frame` is the drive's own.
pub(super) fn shades(
    panel: Panel,
    frame: Vec<(Row, Current)>,
    history: Option<&History>,
    exposure: Exposure,
    has_external_supply: bool,
) -> Vec<Shade> {
    // Nothing flickers on a glass that is off.
    let is_on = !frame.is_empty();
    let frame = ShownFrame { start: 0, end: 1, rows: frame };
    let pixels = (0..panel.coms).flat_map(|com| (0..panel.segs).map(move |seg| (seg, com)));
    let own = Frames::new([&frame], panel, has_external_supply);
    let still = |(seg, com)| own.mean(seg, com, |_| 1.0);
    match (exposure, history) {
        (Exposure::Eye, Some(history)) if is_on => {
            let start = history.open.start.saturating_sub(picoseconds(PERSISTENCE)).max(history.moved_until);
            let recent = history.whole.iter().filter(|frame| frame.end > start);
            let recent = Frames::new(recent, panel, has_external_supply);
            let means = (0..panel.coms).flat_map(|com| recent.flickering_means(panel.segs, com));
            pixels.zip(means).map(|(pixel, mean)| mean.unwrap_or_else(|| still(pixel))).collect()
        }
        (Exposure::Average(time), Some(history)) => {
            let start = history.open.end.saturating_sub(picoseconds(time));
            let all = Frames::new(history.whole.iter().chain([&history.open]), panel, has_external_supply);
            let overlap = |frame: &ShownFrame| frame.end.saturating_sub(frame.start.max(start)) as f64;
            pixels.map(|(seg, com)| all.mean(seg, com, overlap)).collect()
        }
        _ => pixels.map(still).collect(),
    }
}

/// A row that selects some COM.
#[derive(Clone, Copy)]
struct Selection<'a> {
    /// Its frame's place among the [`Frames`].
    frame: usize,
    row: &'a Row,
    current: f64,
}

/// Frames in their order, with their rows sorted by COM.
struct Frames<'a> {
    frames: Vec<&'a ShownFrame>,
    by_com: Vec<Vec<Selection<'a>>>,
}

impl<'a> Frames<'a> {
    fn new(frames: impl IntoIterator<Item = &'a ShownFrame>, panel: Panel, has_external_supply: bool) -> Self {
        let (frames, mut by_com) = (Vec::from_iter(frames), vec![Vec::new(); panel.coms]);
        for (place, frame) in frames.iter().enumerate() {
            for (row, current) in frame.rows.iter().filter(|(row, _)| row.com < panel.coms) {
                by_com[row.com].push(Selection { frame: place, row, current: current.part(has_external_supply) });
            }
        }
        Frames { frames, by_com }
    }

    /// A pixel's mean over the frames, each with its `weight`.
    fn mean(&self, seg: usize, com: usize, weight: impl Fn(&ShownFrame) -> f64) -> Shade {
        let (mut selected, mut lit, mut charge) = (0.0, 0.0, 0.0);
        for selection in &self.by_com[com] {
            let frame = self.frames[selection.frame];
            let time = weight(frame) / frame.rows.len() as f64;
            selected += time;
            if selection.row.is_lit(seg) {
                (lit, charge) = (lit + time, charge + time * selection.current);
            }
        }
        if lit <= 0.0 {
            return Shade::default();
        }
        Shade { lit: lit / selected, current: charge / self.frames.iter().map(|frame| weight(frame)).sum::<f64>() }
    }

    /// For each pixel of a COM, its mean since it began to flicker, if it has and still does.
    fn flickering_means(&self, segs: usize, com: usize) -> Vec<Option<Shade>> {
        // 0 if a pixel is dark, and else more than 1, so that it counts as lit without a supply too.
        let mut levels = vec![vec![0.0; segs]; self.frames.len()];
        for selection in &self.by_com[com] {
            let lit = levels[selection.frame].iter_mut().enumerate().filter(|&(seg, _)| selection.row.is_lit(seg));
            lit.for_each(|(_, level)| *level += 1.0 + selection.current);
        }
        let repeats = flicker::repeats(&levels);
        let mean = |seg| {
            let began = repeats.then(|| flicker::began(&self.frames, |frame| levels[frame][seg]))??;
            let now = self.frames.last()?.end;
            Some(self.mean(seg, com, |frame| flicker::weight(frame, began, now)))
        };
        (0..segs).map(mean).collect()
    }
}
