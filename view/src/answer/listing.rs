//! Some lines of the trace, each with what the chip makes of it.

use comseg_model::Entry;
use comseg_model::glass::Conditions;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Answer, Refusal, excerpt};
use crate::workbench::Document;

const LINE_LIMIT: u64 = 1000;
/// A line has at most this many entries, and the number of the others.
const ENTRY_LIMIT: usize = 100;
/// A command that begins in the last line may have its parameters in so many more.
const LOOKAHEAD: u64 = 32;

#[derive(Deserialize)]
pub struct Query {
    from: u64,
    count: u64,
}

#[derive(Default)]
struct Line {
    text: String,
    entries: Vec<Value>,
    omitted: u64,
}

pub fn listing(document: &Document, _: Conditions, query: Query) -> Result<Answer, Refusal> {
    let (first, count) = (query.from.clamp(1, document.timeline.lines() + 1), query.count.min(LINE_LIMIT));
    let (mut chip, mut source) = document.timeline.after_line(first - 1)?;
    let mut lines = Vec::<Line>::new();
    while source.reader.line() < first + count + LOOKAHEAD && source.advance()? {
        if source.reader.line() < first + count {
            lines.push(Line { text: excerpt(&source.text), ..Line::default() });
        }
        chip.list(&source.steps, &mut |entry| add(&mut lines, first, &entry));
    }
    if source.reader.line() == document.timeline.lines() {
        chip.end_list(&mut |entry| add(&mut lines, first, &entry));
    }
    let describe = |(line, Line { text, entries, omitted })| json!({"line": line, "text": text, "entries": entries, "omitted": omitted});
    Ok(Answer::Json(json!({"document": document.id, "lines": Value::from_iter((first..).zip(lines).map(describe))})))
}

/// Puts `entry` with the line at which it begins, if that is among `lines`.
fn add(lines: &mut [Line], first: u64, entry: &Entry) {
    let Some(line) = entry.line.checked_sub(first).and_then(|place| lines.get_mut(place as usize)) else { return };
    if line.entries.len() == ENTRY_LIMIT {
        line.omitted += 1;
        return;
    }
    let bytes = Vec::from_iter(entry.bytes.iter().map(|byte| format!("{byte:02X}"))).join(" ");
    let more = if entry.length > entry.bytes.len() as u64 { " …" } else { "" };
    line.entries.push(json!({"bytes": bytes + more, "name": entry.name, "meaning": entry.meaning, "end": entry.end}));
}
