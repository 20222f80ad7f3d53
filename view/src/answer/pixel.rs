//! Where one pixel comes from, and what its electrodes get.

use comseg_model::glass::Conditions;
use comseg_model::inspect::PixelSource;
use serde::Deserialize;
use serde_json::{Value, json};

use super::moment::pictured;
use super::{Answer, Refusal, chart, place};
use crate::workbench::Document;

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
    let pixel = chip.pixel(x, y).ok_or(format!("the glass has no pixel at {x}, {y}"))?;
    let source = |&PixelSource { ram, at, bit, cell, .. }: &PixelSource| json!({"ram": ram, "at": at, "bit": bit, "value": cell.value, "line": cell.line});
    let conditions = chip.setup().panel().map_or(conditions, |panel| panel.supplying(conditions));
    Ok(Answer::Json(json!({
        "x": x,
        "y": y,
        "color": chip.setup().picture(&drive).color(x, y),
        "sources": Value::from_iter(pixel.sources.iter().map(source)),
        "updateLine": pixel.update_line,
        "waveform": chart::pixel_waveform(&drive, conditions, pixel.pins),
    })))
}
