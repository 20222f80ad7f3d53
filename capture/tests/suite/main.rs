//! Captures that are made here, in every shape, and what they import as.

mod buses;
mod channels;
mod damage;
mod dumps;
mod exports;
mod fuzz;
mod limits;
mod notes;
mod oled;
mod reads;
mod reset;
mod shapes;
mod signal;
mod source;
mod source_c;
mod source_limits;
mod source_python;
mod tools;

use std::io::Cursor;

use comseg_capture::{CaptureError, Imported, Options};
use comseg_model::Chip;

/// Imports `file`. The words of `options` are chips, buses, `PIN=NAME`, and `+STRAP` for a strap that is high.
fn import(file: impl AsRef<[u8]>, options: &str) -> Result<(String, Imported), CaptureError> {
    let (mut parsed, mut trace) = (Options::default(), Vec::new());
    for word in options.split_whitespace() {
        match (Chip::named(word), word.parse()) {
            (Ok(chip), _) => parsed.chip = Some(chip),
            (_, Ok(pin)) => parsed.pins.push(pin),
            _ if word.starts_with('+') => parsed.straps.push((word[1..].into(), true)),
            _ => parsed.bus = Some(word.into()),
        }
    }
    let imported = comseg_capture::import("file", Cursor::new(file.as_ref()), &parsed, &mut trace)?;
    Ok((String::from_utf8(trace).unwrap(), imported))
}

/// The statements of `file`, without comments, waits and the chip.
#[track_caller]
fn traffic(file: impl AsRef<[u8]>, options: &str) -> String {
    let (trace, _) = import(file, options).unwrap();
    let statements = trace.lines().filter_map(|line| line.split('#').next()).map(str::trim);
    let kept = statements.filter(|it| !it.is_empty() && !it.starts_with("wait ") && !it.starts_with("chip "));
    kept.collect::<Vec<_>>().join("; ")
}

/// The rule and the message of each note on `file`.
#[track_caller]
fn messages(file: impl AsRef<[u8]>, options: &str) -> Vec<String> {
    import(file, options).unwrap().1.notes.iter().map(|note| format!("{}: {}", note.rule, note.message)).collect()
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, options: &str, cause: &str) {
    let error = import(file, options).unwrap_err().to_string();
    assert!(error.starts_with("file") && error.contains(cause), "{error}");
}
