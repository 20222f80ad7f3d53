//! The kinds of file, told apart by their content.

mod archive;
mod code;
mod dsview;
mod export;
mod levels;
mod session;
mod table;
mod text;
mod units;
mod unreadable;
mod vcd;

use std::io::{self, Read, Seek};

use crate::channels;
use crate::decode::Probe;
use crate::recording::{Channel, Recording};
use crate::script::Clock;
use crate::sink::TextSink;
use crate::source::{self, Language};
use crate::{Flaw, Imported, Options};

/// A file is recognised by this many bytes.
const HEAD: u64 = 1 << 16;
const ENDINGS: [&str; 4] = ["vcd", "sr", "csv", "dsl"];

pub(crate) enum Format {
    Archive,
    Vcd,
    /// With what ends its rows, if that is no line end.
    Table(Option<u8>),
    /// C, Arduino or Python.
    Source,
    /// With what the user can do about it.
    Unreadable(String),
    /// Not text, and of no known kind.
    Binary,
}

fn ending(name: &str) -> String {
    name.rsplit_once('.').map_or("", |(_, ending)| ending).to_ascii_lowercase()
}

pub(crate) fn has_capture_name(name: &str) -> bool {
    ENDINGS.contains(&ending(name).as_str()) || unreadable::by_ending(&ending(name)).is_some()
}

/// The same as [`recognise`], but the ending of `name` decides whether the file is source code.
pub(crate) fn recognise_named(name: &str, source: &mut (impl Read + Seek)) -> io::Result<Option<Format>> {
    let format = recognise(source)?;
    if Language::of_ending(&ending(name)).is_some() {
        return Ok(Some(Format::Source));
    }
    let may_be_code = !has_capture_name(name) && ending(name) != "trace";
    Ok(format.filter(|format| may_be_code || !matches!(format, Format::Source)))
}

pub(crate) fn recognise(source: &mut (impl Read + Seek)) -> io::Result<Option<Format>> {
    let (mut head, mut decoded) = (Vec::new(), Vec::new());
    source.rewind()?;
    source.take(HEAD).read_to_end(&mut head)?;
    source.rewind()?;
    if head.starts_with(b"PK\x03\x04") {
        return Ok(Some(Format::Archive));
    }
    if let Some(advice) = unreadable::by_content(&head) {
        return Ok(Some(Format::Unreadable(advice)));
    }
    text::decoded(&head[..])?.read_to_end(&mut decoded)?;
    let text = String::from_utf8_lossy(&decoded);
    let record = table::record_separator(&text);
    let text = code::without_block_comments(&text);
    if code::is_code(&text) {
        return Ok(Some(Format::Source));
    }
    let lines = text.split(['\n', '\r', record.map_or('\n', char::from)]).map(str::trim);
    let is_statement = |line: &&str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//");
    let mut is_binary = false;
    for line in lines.filter(is_statement).take(table::PREAMBLE) {
        let word = line.split_whitespace().next().unwrap_or_default();
        if ["$date", "$version", "$timescale", "$comment", "$scope", "$var"].contains(&word) {
            return Ok(Some(Format::Vcd));
        }
        if begins_trace(line) {
            return Ok(None);
        }
        if table::begins(line) {
            return Ok(Some(Format::Table(record)));
        }
        // A trace's comment may hold any bytes, and text in UTF-32 has zeros.
        let statement = line.split(['#', '/']).next().unwrap_or(line);
        is_binary |= statement.contains(|c| matches!(c, '\x01'..='\x08' | '\x0E'..='\x19'));
    }
    Ok(is_binary.then_some(Format::Binary))
}

/// Whether `line` is a trace's first statement, and not a title that begins with the same word.
fn begins_trace(line: &str) -> bool {
    let statement = line.split(['#', '/']).next().unwrap_or(line).to_ascii_lowercase();
    let words: Vec<_> = statement.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
    match words[..] {
        ["cmd" | "reset" | "status" | "wait-busy"] | ["cmd" | "wait", _, ..] => true,
        ["chip", name] => comseg_model::Chip::named(name).is_ok(),
        ["data" | "i2c" | "read", value, ..] => value.starts_with('0') || u8::from_str_radix(value, 16).is_ok(),
        _ => false,
    }
}

pub(crate) fn read(
    name: &str,
    source: &mut (impl Read + Seek),
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let advice = unreadable::by_ending(&ending(name));
    match recognise_named(name, source)? {
        Some(Format::Source) => source::read(&code::text(source)?, Language::of_ending(&ending(name)), options, sink),
        Some(Format::Archive) => {
            let archive = archive::Archive::open(source)?;
            if archive.has(session::METADATA) {
                session::read(archive, options, sink)
            } else if archive.has(dsview::HEADER) {
                dsview::read(archive, options, sink)
            } else {
                Err(Flaw::overall(unreadable::by_members(|member| archive.has(member), advice)))
            }
        }
        Some(Format::Vcd) => vcd::read(source, options, sink),
        Some(Format::Table(record)) => {
            if export::fits(&table::Table::open(&mut *source, record)?.heading) {
                export::read(source, options, sink)
            } else {
                levels::read(source, record, options, sink)
            }
        }
        Some(Format::Unreadable(advice)) => Err(Flaw::overall(advice)),
        Some(Format::Binary) | None => Err(Flaw::overall(advice.unwrap_or(unreadable::UNKNOWN.into()))),
    }
}

/// Finds the bus among the channels of `recording`, and decodes it.
fn decode(
    channels: &[Channel],
    recording: &mut dyn Recording,
    clock: Clock,
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let wires = channels::connect(channels, recording, options)?;
    Probe::new(channels, wires, clock, options, sink)?.run(recording)
}
