//! Where the text of a trace goes, and the limit on its size.
//!
//! A small packed capture can stand for a trace of many gigabytes. So the text is first held back; if there is too much
//! to hold, the rest is only measured, which is quick, and a trace that fits is then made again and written.

use std::io::Write;

use comseg_model::trace::FILE_LIMIT;

use crate::{Flaw, Imported};

/// So much text is held back.
const HELD_LIMIT: usize = 8 << 20;

enum Mode<'w> {
    Holding(Vec<u8>),
    Measuring,
    Writing(&'w mut dyn Write),
}

pub(crate) struct Sink<'w> {
    mode: Mode<'w>,
    size: u64,
}

/// What a [`Script`](crate::script::Script) needs of a [`Sink`].
pub(crate) trait TextSink {
    /// Takes `text`, after `counted_bytes` bytes that were only counted. Tells whether it still wants text.
    fn put(&mut self, counted_bytes: u64, text: &str) -> Result<bool, Flaw>;
}

impl TextSink for Sink<'_> {
    fn put(&mut self, counted_bytes: u64, text: &str) -> Result<bool, Flaw> {
        self.size += counted_bytes + text.len() as u64;
        if self.size > FILE_LIMIT {
            return Err(Flaw::overall(
                "its trace would be larger than the limit of 1 GiB; check the sample rate, or export a part of it",
            ));
        }
        match &mut self.mode {
            Mode::Holding(held) if held.len() < HELD_LIMIT => held.extend(text.as_bytes()),
            Mode::Writing(trace) => write(trace, text.as_bytes())?,
            _ => self.mode = Mode::Measuring,
        }
        Ok(!matches!(self.mode, Mode::Measuring))
    }
}

fn write(trace: &mut dyn Write, text: &[u8]) -> Result<(), Flaw> {
    trace.write_all(text).map_err(|error| Flaw::overall(format!("its trace cannot be written: {error}")))
}

/// Writes to `trace` what `decode` makes, which may be called twice.
pub(crate) fn within_limit(
    trace: &mut dyn Write,
    mut decode: impl FnMut(&mut dyn TextSink) -> Result<Imported, Flaw>,
) -> Result<Imported, Flaw> {
    let mut first = Sink { mode: Mode::Holding(Vec::new()), size: 0 };
    let imported = decode(&mut first)?;
    match first.mode {
        Mode::Holding(held) => write(trace, &held).map(|()| imported),
        _ => decode(&mut Sink { mode: Mode::Writing(trace), size: 0 }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_exact() {
        let mut sink = Sink { mode: Mode::Measuring, size: 0 };
        assert!(sink.put((1 << 30) - 1, "\n").is_ok());
        assert!(sink.put(0, "\n").unwrap_err().cause.contains("limit of 1 GiB"));
    }
}
