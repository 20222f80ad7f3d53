//! What the page is told. `page/types.d.ts` describes the same from its side.

mod chart;
mod listing;
mod moment;
mod pixel;
mod save;
mod status;

use std::io::Read;
use std::time::Duration;

use serde_json::Value;

pub use listing::listing;
pub use moment::moment;
pub use pixel::pixel;
pub use save::save;
pub use status::{catalog, status};

use crate::timeline::Place;

pub enum Answer {
    Json(Value),
    Bytes(Vec<u8>),
    File(Box<dyn Read + Send>),
}

/// Why a request cannot be answered, in words for the user.
pub struct Refusal(pub String);

impl<T: std::fmt::Display> From<T> for Refusal {
    fn from(cause: T) -> Self {
        Refusal(cause.to_string())
    }
}

/// The place that a request gives by a line and perhaps a byte, or by a time in seconds. By default it is the end.
fn place(line: Option<u64>, byte: Option<u64>, time: Option<f64>) -> Result<Place, Refusal> {
    /// No trace lasts longer: it has fewer than 2^30 waits, of a day each.
    const LONGEST: f64 = 1e14;
    match time {
        Some(seconds) if (0.0..=LONGEST).contains(&seconds) => Ok(Place::Time(Duration::from_secs_f64(seconds))),
        Some(seconds) => Err(format!("{seconds} is not a time in the trace").into()),
        None => Ok(Place::Line(line.unwrap_or(u64::MAX), byte)),
    }
}

/// The start of a line from a file, without the characters that would hide or reorder others.
pub fn excerpt(line: &[u8]) -> String {
    const LENGTH: usize = 200;
    let text = String::from_utf8_lossy(line[..line.len().min(4 * LENGTH)].trim_ascii());
    let shown = |letter| match letter {
        '\t' => ' ',
        '\0'..='\x1F' | '\x7F'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => letter,
    };
    let mut letters = text.trim_start_matches('\u{FEFF}').chars().map(shown);
    let start = String::from_iter(letters.by_ref().take(LENGTH));
    if letters.next().is_some() { start + "…" } else { start }
}
