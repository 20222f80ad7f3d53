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
mod lines;
mod notation;
mod parser;
mod validate;
mod values;
mod writer;

use std::io::{Cursor, Read, Seek, SeekFrom};

#[doc(hidden)]
pub use lines::{LineReader, is_plain, make_plain};
#[doc(hidden)]
pub use values::{COUNT_LIMIT, WAIT_LIMIT, duration};
pub use writer::write;
pub(crate) use writer::write_statement;

use crate::bus::Step;
use crate::chip::{Chip, Setup};
use crate::panel::PanelChoice;
use parser::{Item, Parser};
use validate::Validator;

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

impl TraceError {
    /// Whether the trace is refused since nothing says which chip it is for.
    pub fn lacks_chip(&self) -> bool {
        self.cause == validate::NO_CHIP
    }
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
    /// Whether the `panel` line is left out.
    #[doc(hidden)]
    pub ignores_panel: bool,
    /// Whether the `panel` and `pin` lines of a trace for another chip than [`Overrides::chip`] are left out where they
    /// do not fit.
    #[doc(hidden)]
    pub ignores_foreign_wiring: bool,
}

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

/// A trace that has been checked from end to end.
pub struct Trace {
    name: String,
    source: Box<dyn Source>,
    setup: Setup,
    validator: Validator,
    note: Option<String>,
    /// The last line that is played.
    until: u64,
}

impl Trace {
    /// Reads `source` through. `name` is for messages.
    pub fn open(
        name: &str,
        source: impl Read + Seek + Send + 'static,
        overrides: Overrides,
    ) -> Result<Self, TraceError> {
        let mut source: Box<dyn Source> = Box::new(source);
        let mut validator = Validator::new(overrides);
        let (setup, note) = read_through(&mut *source, &mut validator).map_err(|flaw| flaw.within(name))?;
        let note = note.map(|note| note.within(name).to_string());
        Ok(Trace { name: name.into(), source, setup, validator, note, until: u64::MAX })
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
        &self.setup
    }

    /// The chip that the trace's `chip` line names, if [`Overrides::chip`] is another.
    pub fn overridden_chip(&self) -> Option<&str> {
        self.validator.overridden_chip()
    }

    /// The number of its last line that does something.
    pub fn last_line(&self) -> u64 {
        self.validator.last_line.min(self.until)
    }

    /// Where it may not say what its author means: at a byte that looks decimal among bytes with `0x`.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// Leaves the lines after `line` out of its [steps](Trace::steps).
    pub fn stop_after(&mut self, line: u64) {
        self.until = line;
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
        let steps = items.into_iter().flatten().chain(failure).filter_map(|item| step_of(item, &self.name));
        steps.take_while(|step| !matches!(step, Ok(step) if step.line > self.until))
    }
}

/// The steps of the trace in `source`, whatever its chip, panel and straps. `name` is for messages.
pub(crate) fn bare_steps<'a>(
    name: &'a str,
    source: &'a mut dyn Read,
) -> Result<impl Iterator<Item = Result<Step, TraceError>> + 'a, TraceError> {
    let parser = Parser::new(lexer::Lexer::new(source).map_err(|flaw| flaw.within(name))?);
    Ok(parser.filter_map(move |item| step_of(item, name)))
}

fn step_of(item: Result<Item, Flaw>, name: &str) -> Option<Result<Step, TraceError>> {
    match item {
        Ok(Item::Step(step)) => Some(Ok(step)),
        Ok(Item::Chip { .. } | Item::Panel { .. } | Item::Pin { .. }) => None,
        Err(flaw) => Some(Err(flaw.within(name))),
    }
}

/// The setup of a whole trace, and the note on its bytes.
fn read_through(source: &mut dyn Source, validator: &mut Validator) -> Result<(Setup, Option<Flaw>), Flaw> {
    let mut parser = parse(source)?;
    parser.by_ref().try_for_each(|item| validator.take(&item?))?;
    unclosed(parser.lexer.open_comment)?;
    Ok((validator.setup()?, parser.notation.note()))
}

fn unclosed(open_comment: Option<u64>) -> Result<(), Flaw> {
    open_comment.map_or(Ok(()), |line| Err(Flaw::at(line, "the comment that `/*` begins has no `*/`")))
}

fn parse(source: &mut dyn Source) -> Result<Parser<lexer::Decoded<'_>>, Flaw> {
    if source.seek(SeekFrom::End(0))? > FILE_LIMIT {
        return Err(Flaw::overall("the file is larger than the limit of 1 GiB"));
    }
    source.rewind()?;
    Ok(Parser::new(lexer::Lexer::new(source)?))
}
