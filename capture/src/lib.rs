//! Logic-analyser files and source code, decoded into the text of a trace.
//!
//! [`import`] reads VCD, sigrok's `.sr` and CSV, DSView's `.dsl`, and Saleae's CSV files. It streams: memory does not
//! grow with the length of a capture. It also reads a driver's code in C, Arduino or Python, of up to 4 MiB.
//!
//! ```
//! let export = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.5,0,0x3C,0xAF,Write,ACK\n";
//! let mut trace = Vec::new();
//! comseg_capture::import("on.csv", std::io::Cursor::new(export), &Default::default(), &mut trace)?;
//! assert!(trace.ends_with(b"i2c 3C AF  # at 500.000000 ms\n"));
//! # Ok::<(), comseg_capture::CaptureError>(())
//! ```

mod channels;
mod decode;
mod format;
mod identify;
mod names;
mod notes;
mod pins;
mod recording;
mod script;
mod sink;
mod source;
mod straps;

use std::io::{self, Read, Seek, SeekFrom, Write};

use comseg_model::trace::FILE_LIMIT;
use comseg_model::trace::Flaw;
use comseg_model::{Bus, Chip, PanelChoice};

pub use identify::{identify, identify_trace};
pub use notes::Note;
pub use pins::Assignment;

/// A time in a capture, in picoseconds.
type Time = i64;

const NS: Time = 1000;
const US: Time = 1000 * NS;
const MS: Time = 1000 * US;
const SECOND: Time = 1000 * MS;

/// What the user says about a capture.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The chip on the bus. Without one, the trace has no `chip` line and the timing is not checked.
    pub chip: Option<&'static Chip>,
    /// The panel. A bundled module becomes the trace's `panel` line, and a file's straps become `pin` lines.
    pub panel: Option<PanelChoice>,
    /// The name of the bus, in place of the one that the channels' names suggest.
    pub bus: Option<String>,
    /// The channels whose names do not tell their pin.
    pub pins: Vec<Assignment>,
    /// Straps and their levels, which become the trace's `pin` lines.
    pub straps: Vec<(String, bool)>,
}

/// What an import found, besides the trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The chip: that of the options, or the one that a VCD file of comseg names.
    pub chip: Option<&'static Chip>,
    /// The bus that was decoded.
    pub bus: Bus,
    /// Whether the chip got any byte. If not, it was held in reset during all the traffic, and a note says so.
    pub has_traffic: bool,
    /// Whether the file is source code, and no capture.
    pub is_source: bool,
    /// The driver's mistakes that only a capture shows.
    pub notes: Vec<Note>,
    /// What the user should know about how the file was read.
    pub remarks: Vec<String>,
}

/// Why a capture cannot be imported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(":{line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct CaptureError {
    /// The capture's name.
    pub file: String,
    /// The line, from 1, unless the whole file is at fault.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: String,
}

/// Words from the file, fit for a message.
fn quoted(text: &str) -> String {
    excerpt(text, 40)
}

fn excerpt(text: &str, length: usize) -> String {
    let shown: String = text.chars().take(length).map(|c| if c.is_control() { '\u{FFFD}' } else { c }).collect();
    format!("`{shown}`")
}

/// Whether the ending of `name` is that of a capture, so that the file is no trace even if it is damaged.
pub fn has_capture_name(name: &str) -> bool {
    format::has_capture_name(name)
}

/// Whether `source` begins like a capture, and so is no trace. Leaves it at its start.
///
/// That includes the kinds that [`import`] cannot read, of which it tells what to export.
pub fn is_capture(source: &mut (impl Read + Seek)) -> io::Result<bool> {
    Ok(format::recognise(source)?.is_some_and(|format| !matches!(format, format::Format::Source)))
}

/// Whether `source` is code in C, Arduino or Python, by the ending of `name` or else by its content. Leaves it at its
/// start.
pub fn is_source(name: &str, source: &mut (impl Read + Seek)) -> io::Result<bool> {
    Ok(matches!(format::recognise_named(name, source)?, Some(format::Format::Source)))
}

/// Decodes the capture or the code in `source` and writes it to `trace`. `name` is for messages and for [`is_source`].
///
/// Each statement ends in a comment with its time, such as `# at 1.234567 ms`, or with its line of code. After an
/// error, `trace` may hold a part. A trace that would pass the limit of 1 GiB is an error.
pub fn import(
    name: &str,
    mut source: impl Read + Seek,
    options: &Options,
    trace: &mut dyn Write,
) -> Result<Imported, CaptureError> {
    let imported = match source.seek(SeekFrom::End(0)) {
        Ok(0) => Err(Flaw::overall("the file is empty")),
        Ok(1..=FILE_LIMIT) => sink::within_limit(trace, |sink| format::read(name, &mut source, options, sink)),
        Ok(_) => Err(Flaw::overall("the file is larger than the limit of 1 GiB")),
        Err(error) => Err(error.into()),
    };
    imported.map_err(|Flaw { line, cause }| CaptureError { file: name.into(), line, cause })
}
