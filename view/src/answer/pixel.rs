//! Where one pixel comes from, and what its electrodes get.

use std::io;
use std::time::{Duration, Instant};

use comseg_model::Drive;
use comseg_model::glass::Conditions;
use comseg_model::inspect::{Pixel, PixelSource};
use serde::Deserialize;
use serde_json::{Value, json};

use super::moment::pictured;
use super::{Answer, Refusal, chart, place};
use crate::timeline::Timeline;
use crate::workbench::Document;

/// The update that has driven a pixel is looked for only this long.
const SEARCH_TIME: Duration = Duration::from_secs(1);

#[derive(Deserialize)]
pub struct Query {
    line: Option<u64>,
    byte: Option<u64>,
    time: Option<f64>,
    x: usize,
    y: usize,
}

pub fn pixel(document: &Document, conditions: Conditions, query: Query) -> Result<Answer, Refusal> {
    let (place, Query { x, y, .. }) = (place(query.line, query.byte, query.time)?, query);
    let (chip, drive) = pictured(&document.timeline.moment(place)?.chip, place);
    let latest = chip.pixel(x, y).ok_or(format!("the glass has no pixel at {x}, {y}"))?;
    let earlier = earlier_drive(&document.timeline, &latest, x, y)?;
    let (pixel, own_drive) = earlier.as_ref().map_or((&latest, &drive), |(pixel, drive)| (pixel, drive));
    let source = |&PixelSource { ram, at, bit, cell, .. }: &PixelSource| json!({"ram": ram, "at": at, "bit": bit, "value": cell.value, "line": cell.line});
    let conditions = chip.setup().panel().map_or(conditions, |panel| panel.supplying(conditions));
    Ok(Answer::Json(json!({
        "x": x,
        "y": y,
        "color": chip.setup().picture(&drive).color(x, y),
        "sources": Value::from_iter(pixel.sources.iter().map(source)),
        "update": pixel.update.map(|update| json!({"line": update.line, "hasDriven": update.has_driven, "isLatest": earlier.is_none()})),
        "waveform": chart::pixel_waveform(own_drive, conditions, pixel.pins),
    })))
}

/// If e-paper's `latest` update has left the pixel alone: the pixel and the drive after the last one that has not.
fn earlier_drive(timeline: &Timeline, latest: &Pixel, x: usize, y: usize) -> io::Result<Option<(Pixel, Drive)>> {
    let (mut update, began) = (latest.update, Instant::now());
    while let Some(idle) = update.filter(|update| !update.has_driven && began.elapsed() < SEARCH_TIME) {
        let (chip, _) = timeline.after_line(idle.line - 1)?;
        let Some(pixel) = chip.pixel(x, y) else { break };
        update = pixel.update;
        if update.is_some_and(|update| update.has_driven) {
            return Ok(Some((pixel, chip.drive())));
        }
    }
    Ok(None)
}
