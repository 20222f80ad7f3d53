//! Reads a trace line by line, for a caller that follows one while it grows.

use std::io::{Read, Write};

use super::lexer::{self, Lexer};
use super::notation::Notation;
use super::parser::{Item, Parser};
use super::validate::Validator;
use super::{Flaw, Overrides, TraceError, unclosed};
use crate::bus::Step;
use crate::chip::Setup;

/// Whether a [`LineReader`] can take the lines of a file that begins with `head` as they are.
pub fn is_plain(head: &[u8]) -> bool {
    lexer::is_plain(head)
}

/// Copies a trace in any of its encodings, so that the copy [is plain](is_plain). `name` is for messages.
pub fn make_plain(name: &str, source: &mut dyn Read, copy: &mut dyn Write) -> Result<(), TraceError> {
    Lexer::new(source).and_then(|lexer| Ok(lexer.copy_to(copy)?)).map_err(|flaw| flaw.within(name))
}

/// Checks each line as [`Trace::open`](super::Trace::open) would. A copy goes on from the same line.
#[derive(Clone)]
pub struct LineReader {
    name: String,
    line: u64,
    open_comment: Option<u64>,
    notation: Notation,
    validator: Validator,
    is_wiring: bool,
}

impl LineReader {
    /// A reader before the first line. `name` is for messages.
    pub fn new(name: &str, overrides: Overrides) -> Self {
        let (notation, validator) = (Notation::default(), Validator::new(overrides));
        LineReader { name: name.into(), line: 0, open_comment: None, notation, validator, is_wiring: false }
    }

    /// Puts the steps of the next line, `text`, in place of `steps`. After an error the reader is of no more use.
    pub fn read(&mut self, text: &[u8], steps: &mut Vec<Step>) -> Result<(), TraceError> {
        let mut parser = Parser::new(Lexer::after(self.line, text));
        (parser.lexer.open_comment, parser.notation) = (self.open_comment, self.notation);
        steps.clear();
        self.is_wiring = false;
        let read = parser.by_ref().try_for_each(|item| {
            let item = item?;
            match item {
                Item::Step(step) => steps.push(step),
                Item::Chip { .. } | Item::Panel { .. } | Item::Pin { .. } => self.is_wiring = true,
            }
            self.validator.take(&item)
        });
        (self.line, self.open_comment, self.notation) = (self.line + 1, parser.lexer.open_comment, parser.notation);
        read.map_err(|flaw: Flaw| flaw.within(&self.name))
    }

    /// The number of lines so far.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether the latest line has a `chip`, `panel` or `pin` statement.
    pub fn is_at_wiring(&self) -> bool {
        self.is_wiring
    }

    /// The bus bytes so far. From the first on, no line can change the chip, the panel or a strap.
    pub fn bus_bytes(&self) -> u64 {
        self.validator.bus_bytes
    }

    /// The chip, panel, bus and straps of the lines so far.
    pub fn setup(&self) -> Result<Setup, TraceError> {
        self.validator.setup().map_err(|flaw| flaw.within(&self.name))
    }

    /// Fails if the trace cannot end here.
    pub fn check_end(&self) -> Result<(), TraceError> {
        unclosed(self.open_comment).map_err(|flaw| flaw.within(&self.name))
    }

    /// See [`Trace::note`](super::Trace::note).
    pub fn note(&self) -> Option<String> {
        Some(self.notation.note()?.within(&self.name).to_string())
    }
}
