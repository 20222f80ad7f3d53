//! The trace format: bus traffic as text.
//!
//! A trace is read twice. [`Trace::open`] checks all of it, so that a mistake in the last line costs no simulation;
//! [`Trace::steps`] then streams it. Neither holds more than one word in memory.
//!
//! ```
//! use comseg_model::trace::{Overrides, Trace};
//! use comseg_model::{Device, Player};
//!
//! let mut trace = Trace::from_text("dot", "chip ssd1812\ncmd AF\ndata 01\nstatus = 0A", Overrides::default())?;
//! let mut lcd = Device::new(trace.setup());
//! let drive = Player::new(trace.setup().chip(), &mut lcd).play(trace.steps())?;
//! assert_eq!(comseg_model::glass::ideal(&drive).pixel(0, 0), [0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod lexer;
mod parser;
mod validate;
mod values;
mod writer;

use std::io::{Cursor, Read, Seek, SeekFrom};

#[doc(hidden)]
pub use values::{COUNT_LIMIT, WAIT_LIMIT, duration};
pub use writer::write;
pub(crate) use writer::write_statement;

use crate::bus::Step;
use crate::chip::{Chip, Setup};
use crate::panel::PanelChoice;
use parser::{Item, Parser};

/// The size of the largest trace, in bytes.
pub const FILE_LIMIT: u64 = 1 << 30;

/// Why a trace cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(":{line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct TraceError {
    /// The trace's name.
    pub file: String,
    /// The line, from 1, unless the whole file is at fault.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: String,
}

/// What is wrong with an input file, and where: a [`TraceError`] without the file's name. The capture readers share it.
#[doc(hidden)]
#[derive(Debug)]
pub struct Flaw {
    /// The line, from 1, unless the whole file is at fault.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: String,
}

impl Flaw {
    /// A flaw in one line.
    pub fn at(line: u64, cause: impl ToString) -> Self {
        Flaw { line: Some(line), cause: cause.to_string() }
    }

    /// A flaw of the whole file.
    pub fn overall(cause: impl ToString) -> Self {
        Flaw { line: None, cause: cause.to_string() }
    }

    fn within(self, file: &str) -> TraceError {
        TraceError { file: file.into(), line: self.line, cause: self.cause }
    }
}

impl From<std::io::Error> for Flaw {
    fn from(error: std::io::Error) -> Self {
        Flaw::overall(error)
    }
}

/// What the user says about a trace from outside it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// The chip, in place of the trace's `chip` line.
    pub chip: Option<&'static Chip>,
    /// The panel, in place of the trace's `panel` line.
    pub panel: Option<PanelChoice>,
    /// The name of the bus, in place of the first that can carry the trace.
    pub bus: Option<String>,
    /// Straps and their levels, each in place of the trace's `pin` line for it.
    pub straps: Vec<(String, bool)>,
}

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

/// A trace that has been checked from end to end.
pub struct Trace {
    name: String,
    source: Box<dyn Source>,
    summary: validate::Summary,
}

impl Trace {
    /// Reads `source` through. `name` is for messages.
    pub fn open(
        name: &str,
        source: impl Read + Seek + Send + 'static,
        overrides: Overrides,
    ) -> Result<Self, TraceError> {
        let mut source: Box<dyn Source> = Box::new(source);
        let summary = parse(&mut *source).and_then(|items| validate::validate(items, &overrides));
        Ok(Trace { name: name.into(), summary: summary.map_err(|flaw| flaw.within(name))?, source })
    }

    /// A trace that is in memory.
    pub fn from_text(name: &str, text: impl Into<Vec<u8>>, overrides: Overrides) -> Result<Self, TraceError> {
        Self::open(name, Cursor::new(text.into()), overrides)
    }

    /// The name that it was opened with.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its chip, panel, bus and straps.
    pub fn setup(&self) -> &Setup {
        &self.summary.setup
    }

    /// The chip that the trace's `chip` line names, if [`Overrides::chip`] is another.
    pub fn overridden_chip(&self) -> Option<&str> {
        self.summary.overridden_chip.as_deref()
    }

    /// The number of its last line that does something.
    pub fn last_line(&self) -> u64 {
        self.summary.last_line
    }

    /// The beginning of one of its lines, as it is written, to show with a message.
    pub fn excerpt(&mut self, line: u64) -> Option<String> {
        self.source.rewind().ok()?;
        lexer::Lexer::new(&mut *self.source).ok()?.excerpt(line).ok()
    }

    /// Its steps, from the first.
    pub fn steps(&mut self) -> impl Iterator<Item = Result<Step, TraceError>> + '_ {
        let (items, failure) = match parse(&mut *self.source) {
            Ok(items) => (Some(items), None),
            Err(flaw) => (None, Some(Err(flaw))),
        };
        items.into_iter().flatten().chain(failure).filter_map(|item| match item {
            Ok(Item::Step(step)) => Some(Ok(step)),
            Ok(Item::Chip { .. } | Item::Panel { .. } | Item::Pin { .. }) => None,
            Err(flaw) => Some(Err(flaw.within(&self.name))),
        })
    }
}

fn parse(source: &mut dyn Source) -> Result<Parser<'_>, Flaw> {
    if source.seek(SeekFrom::End(0))? > FILE_LIMIT {
        return Err(Flaw::overall("the file is larger than the limit of 1 GiB"));
    }
    source.rewind()?;
    Ok(Parser::new(lexer::Lexer::new(source)?))
}
