//! The files that the page saves: the picture of a moment, a film of the whole trace, and the trace itself.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use comseg_files::{FileError, Look, Output, write_png};
use comseg_model::glass::Conditions;
use comseg_model::trace::{self, LineReader, Overrides, Trace};
use comseg_model::{Action, Step};
use serde::Deserialize;

use super::moment::pictured;
use super::{Answer, Refusal, place};
use crate::spool::Spool;
use crate::timeline::{Lines, Timeline};
use crate::workbench::Document;

/// An image of e-paper at this scale has ten million pixels.
const SCALE_LIMIT: usize = 16;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Format {
    Png,
    Gif,
    Trace,
}

#[derive(Deserialize)]
pub struct Query {
    format: Format,
    line: Option<u64>,
    byte: Option<u64>,
    time: Option<f64>,
    view: Option<String>,
    scale: Option<usize>,
}

pub fn save(document: &Document, conditions: Conditions, query: Query) -> Result<Answer, Refusal> {
    let (timeline, setup) = (&document.timeline, &*document.timeline.setup);
    let look = Look::new(query.view.as_deref().unwrap_or("ideal"), query.scale.unwrap_or(1).min(SCALE_LIMIT))?;
    match query.format {
        Format::Png => {
            let place = place(query.line, query.byte, query.time)?;
            let (picture, scale) = look.draw(setup, &pictured(&timeline.moment(place)?.chip, place).1, conditions);
            written(|output| write_png(output, &picture, scale))
        }
        Format::Gif => {
            let mut trace =
                Trace::open(&document.source.0.name, with_its_wiring(timeline)?.reader(0), Overrides::default())?;
            written(|output| {
                look.film(output, setup, trace.steps().map(|step| step.map(expecting_nothing)), conditions)
            })
        }
        Format::Trace if has_own_wiring(timeline) => Ok(Answer::File(Box::new(timeline.text(0)))),
        Format::Trace => Ok(Answer::File(Box::new(with_its_wiring(timeline)?.reader(0)))),
    }
}

fn written(write: impl FnOnce(&mut Output) -> Result<(), FileError>) -> Result<Answer, Refusal> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("picture");
    let mut output = Output::create(&path)?;
    write(&mut output).and_then(|()| output.commit()).map_err(|error| error.cause)?;
    Ok(Answer::File(Box::new(File::open(path)?)))
}

/// A read that gives another value is a finding, and no reason to refuse the film.
fn expecting_nothing(mut step: Step) -> Step {
    if let Action::Read(_, expected) | Action::I2cRead(expected) = &mut step.action {
        *expected = None;
    }
    step
}

/// Whether the trace's own lines give the chip, the module and the straps that are on show.
fn has_own_wiring(timeline: &Timeline) -> bool {
    let mut lines = Lines::new(LineReader::new("", Overrides::default()), timeline.text(0));
    while lines.reader.bus_bytes() == 0 {
        match lines.advance() {
            Ok(true) => {}
            Ok(false) => break,
            Err(_) => return false,
        }
    }
    lines.reader.setup().is_ok_and(|own| trace::write(&own, []) == trace::write(&timeline.setup, []))
}

/// The text of the trace, with the `chip`, `panel` and `pin` lines of what is on show in place of its own.
fn with_its_wiring(timeline: &Timeline) -> io::Result<Spool> {
    let spool = Spool::new()?;
    let (mut copy, mut is_in_comment) = (BufWriter::new(spool.clone()), false);
    let mut lines = Lines::new(timeline.start().reader.clone(), timeline.text(0));
    copy.write_all(trace::write(&timeline.setup, []).as_bytes())?;
    while lines.advance()? {
        let was_in_comment = std::mem::replace(&mut is_in_comment, lines.reader.check_end().is_err());
        // A comment of several lines may end or begin in a line that is left out.
        copy.write_all(match (lines.reader.is_at_wiring(), was_in_comment, is_in_comment) {
            (false, ..) => &lines.text,
            (true, true, false) => b"*/\n",
            (true, false, true) => b"/*\n",
            (true, ..) => b"",
        })?;
    }
    copy.flush().map(|()| spool)
}
