//! The kinds of file, told apart by their content.

mod export;
mod levels;
mod session;
mod table;
mod text;
mod units;
mod vcd;

use std::io::{self, Read, Seek, Write};

use crate::{Flaw, Imported, Options};

/// A file is recognised by this many bytes.
const HEAD: u64 = 1 << 16;

pub(crate) enum Format {
    Session,
    Vcd,
    Table,
}

pub(crate) fn recognise(source: &mut (impl Read + Seek)) -> io::Result<Option<Format>> {
    let (mut head, mut decoded) = (Vec::new(), Vec::new());
    source.rewind()?;
    source.take(HEAD).read_to_end(&mut head)?;
    source.rewind()?;
    if head.starts_with(b"PK\x03\x04") {
        return Ok(Some(Format::Session));
    }
    text::decoded(&head[..])?.read_to_end(&mut decoded)?;
    let text = String::from_utf8_lossy(&decoded);
    let is_statement = |line: &&str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//");
    for line in text.split(['\n', '\r']).map(str::trim).filter(is_statement).take(table::PREAMBLE) {
        let word = line.split_whitespace().next().unwrap_or_default();
        if ["$date", "$version", "$timescale", "$comment", "$scope", "$var"].contains(&word) {
            return Ok(Some(Format::Vcd));
        }
        if begins_trace(line) {
            break;
        }
        if table::begins(line) {
            return Ok(Some(Format::Table));
        }
    }
    Ok(None)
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

pub(crate) fn read(source: &mut (impl Read + Seek), options: &Options, sink: &mut dyn Write) -> Result<Imported, Flaw> {
    match recognise(source)? {
        Some(Format::Session) => session::read(source, options, sink),
        Some(Format::Vcd) => vcd::read(source, options, sink),
        Some(Format::Table) => {
            let table = table::Table::open(&mut *source)?;
            if export::fits(&table.heading) {
                drop(table);
                export::read(source, options, sink)
            } else {
                levels::read(table, options, sink)
            }
        }
        None => Err(Flaw::overall("not a capture: expected VCD, sigrok's .sr or CSV, or a CSV file of Saleae Logic")),
    }
}
