//! Source code, as people paste it into bug reports, run until it has told what it sends.
//!
//! The text becomes tokens (`lexer`, `preprocessor`), a tree (`parse`), and then traffic (`run`, `output`). What cannot
//! be read or evaluated travels on as an unknown value, and is an error only when the traffic depends on it.

mod calls;
mod lexer;
mod literals;
mod output;
mod parse;
mod paste;
mod preprocessor;
mod run;
mod tree;
mod value;

use crate::sink::TextSink;
use crate::{Flaw, Imported, Options};
pub(crate) use paste::without_comment;

/// The most bytes of source code.
pub(crate) const SIZE_LIMIT: u64 = 4 << 20;
/// A message lists no more lines or names.
const LISTED: usize = 10;

/// A line of the source, from 1.
type Line = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    /// Also C++ and Arduino.
    C,
    Python,
}

impl Language {
    pub fn of_ending(ending: &str) -> Option<Self> {
        match ending {
            "c" | "h" | "cc" | "cpp" | "hpp" | "ino" => Some(Language::C),
            "py" => Some(Language::Python),
            _ => None,
        }
    }
}

pub(crate) fn read(
    text: &str,
    language: Option<Language>,
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let code = paste::code(text);
    let patched = paste::patched(&code);
    let diff = patched.is_some().then(|| "it is read as a diff, without the lines that begin with `-`".into());
    let code = patched.unwrap_or(code);
    let language = language.unwrap_or_else(|| paste::language(text, &code));
    let mut output = output::Output::new(&code, options)?;
    let mut tokens = lexer::tokens(&code, language);
    if language == Language::C {
        tokens = preprocessor::expand(&tokens)?;
    }
    let program = parse::program(&tokens, language)?;
    let remarks = run::program(&program, language, &mut output)?;
    output.finish(diff.into_iter().chain(remarks).collect(), sink)
}

/// The first few of `items`, and how many more there are.
fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let shown = items.take(LISTED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}
