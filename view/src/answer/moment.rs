//! The picture, the registers and the RAM at one moment, with what has just changed.
//!
//! The answer is four bytes with the length of a JSON text, that text, and then the arrays that it gives the places of.

use comseg_files::Look;
use comseg_model::glass::{self, Blank, Conditions};
use comseg_model::inspect::{CellKind, Inspector, Memory, Registers};
use comseg_model::{Drive, Picture, Setup};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Answer, Refusal, chart, place};
use crate::timeline::{Moment, Place};
use crate::workbench::Document;

/// The page enlarges the glass view beyond this itself.
const SCALE_LIMIT: usize = 8;

#[derive(Deserialize)]
pub struct Query {
    line: Option<u64>,
    byte: Option<u64>,
    time: Option<f64>,
    /// Changes are marked against the chip after so many bytes of the line. Without it, none are.
    since: Option<u64>,
    view: Option<String>,
    scale: Option<usize>,
}

/// The chip whose picture stands for a moment. For a line, that is the picture which a trace that ended there would give.
pub fn pictured(chip: &Inspector, place: Place) -> (Inspector, Drive) {
    let mut chip = chip.clone();
    if let Place::Line(..) = place {
        chip.settle();
    }
    let drive = if let Place::Time(_) = place { chip.drive().with_flicker() } else { chip.drive() };
    (chip, drive)
}

pub fn moment(document: &Document, conditions: Conditions, query: Query) -> Result<Answer, Refusal> {
    let (place, setup) = (place(query.line, query.byte, query.time)?, &*document.timeline.setup);
    let (view, scale) = (query.view.as_deref().unwrap_or("ideal"), query.scale.unwrap_or(1).min(SCALE_LIMIT));
    let (look, moment) = (Look::new(view, scale)?, document.timeline.moment(place)?);
    let (Moment { chip, line, byte, bytes, .. }, earlier) =
        (&moment, query.since.and_then(|since| moment.after_bytes(since)));
    let (settled, drive) = pictured(chip, place);
    let (picture, unapplied_scale) = look.draw(setup, &drive, conditions);

    let mut arrays = Vec::new();
    let changed_pixels = earlier.as_ref().map(|earlier| {
        let (before, after) = (setup.picture(&pictured(earlier, place).1), setup.picture(&drive));
        add(&mut arrays, differences(&before, &after))
    });
    let earlier_memories = earlier.as_ref().map(Inspector::memories).unwrap_or_default();
    let memories = chip.memories().into_iter().enumerate();
    let memories = Value::from_iter(memories.map(|(ram, own)| memory(&own, earlier_memories.get(ram), &mut arrays)));
    let is_at_end = *line == document.timeline.lines() && chip.time() >= document.timeline.end().time;
    let head = json!({
        "document": document.id,
        "line": line,
        "byte": byte,
        "bytes": bytes,
        "seconds": chip.time().as_secs_f64(),
        "pictureSeconds": settled.time().as_secs_f64(),
        "isOver": is_at_end && chip.is_settled() && !chip.is_moving(),
        "note": note(setup, &drive, conditions, view == "glass"),
        "picture": {
            "width": picture.width(),
            "height": picture.height(),
            "scale": scale / unapplied_scale,
            "channels": if picture.is_gray() { 1 } else { 3 },
            "samples": add(&mut arrays, picture.samples().iter().copied()),
            "changes": changed_pixels,
        },
        "registers": registers(&chip.registers(), earlier.map(|earlier| earlier.registers())),
        "memories": memories,
        // The table that an update is about to load is the one that explains its picture.
        "waveform": chart::waveform_table(&settled, chip.waveform_seconds()),
    });
    let head = head.to_string();
    Ok(Answer::Bytes([&(head.len() as u32).to_le_bytes(), head.as_bytes(), &arrays].concat()))
}

/// Adds an array, and gives its start and its length.
fn add(arrays: &mut Vec<u8>, bytes: impl IntoIterator<Item = u8>) -> [usize; 2] {
    let start = arrays.len();
    arrays.extend(bytes);
    [start, arrays.len() - start]
}

/// For each pixel, 1 if it differs.
fn differences(before: &Picture, after: &Picture) -> Vec<u8> {
    let channels = if after.is_gray() { 1 } else { 3 };
    before
        .samples()
        .chunks(channels)
        .zip(after.samples().chunks(channels))
        .map(|(old, new)| u8::from(old != new))
        .collect()
}

fn note(setup: &Setup, drive: &Drive, conditions: Conditions, is_glass: bool) -> Option<String> {
    let conditions = setup.panel().map_or(conditions, |panel| panel.supplying(conditions));
    match glass::why_blank(drive, conditions) {
        // A panel file may have a supply whose voltage it does not give.
        Some(Blank::Unpowered) if setup.panel().is_some_and(|panel| panel.has_external_supply()) => None,
        Some(blank @ (Blank::Unpowered | Blank::Faded)) if !is_glass => Some(format!("{blank} (see Glass)")),
        Some(blank) => Some(blank.to_string()),
        None => glass::contrast_note(drive, conditions, setup.panel()).filter(|_| is_glass),
    }
}

fn registers(own: &Registers, earlier: Option<Registers>) -> Value {
    let register = |(place, (name, value)): (usize, &(&str, _))| {
        let was = earlier.as_ref().and_then(|earlier| earlier.get(place)).filter(|(_, old)| old != value);
        json!({"name": name, "value": format!("{value}"), "was": was.map(|(_, old)| old.to_string())})
    };
    own.iter().enumerate().map(register).collect()
}

/// A cell takes eight bytes: its value with the lowest byte first, where the highest is 1 if it has just been written or
/// moved; and likewise the line that wrote it, or 0.
fn memory(own: &Memory, earlier: Option<&Memory>, arrays: &mut Vec<u8>) -> Value {
    // A re-map turns the RAM round, and changes none of it.
    let earlier = earlier.filter(|earlier| earlier.pointer.mirrored == own.pointer.mirrored);
    let cells = own.cells.iter().enumerate().flat_map(|(place, cell)| {
        let has_changed = earlier.is_some_and(|earlier| earlier.cells.get(place) != Some(cell));
        (u64::from(cell.value) | u64::from(has_changed) << 24 | cell.line.unwrap_or(0) << 32).to_le_bytes()
    });
    json!({
        "name": own.name,
        "columns": own.columns,
        "rows": own.rows(),
        "rowWord": own.row_word,
        "cellSize": own.kind.pixels(),
        "levels": if let CellKind::Color(top) = own.kind { Some(top) } else { None },
        "pointer": own.pointer.at,
        "window": own.pointer.window,
        "cells": add(arrays, cells),
    })
}
