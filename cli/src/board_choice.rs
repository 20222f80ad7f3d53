//! `--board`: a bundled board or a board file.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, PossibleValue, TypedValueParser};
use comseg_bsp::{BoardError, BoardSpec};
use comseg_files::read_text;

use crate::failure::{Failure, Outcome};

/// Takes any path, and has the help list the bundled boards.
#[derive(Clone)]
pub struct BoardParser;

impl TypedValueParser for BoardParser {
    type Value = PathBuf;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<PathBuf, clap::Error> {
        PathBufValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(BoardSpec::bundled().iter().map(|spec| PossibleValue::new(spec.name()).help(spec.description()))))
    }
}

fn bundled(choice: &Path) -> Option<&'static BoardSpec> {
    BoardSpec::named(choice.to_str()?)
}

/// The file that no output may replace, for [`keep_apart`](crate::outputs::keep_apart).
pub fn board_input(choice: Option<&Path>) -> (&'static str, Option<&Path>) {
    ("--board", choice.filter(|choice| bundled(choice).is_none()))
}

/// The bundled board of that name, or else the one in that file.
pub fn choose_board(choice: &Path) -> Outcome<&'static BoardSpec> {
    let name = choice.display();
    if let Some(spec) = bundled(choice) {
        return Ok(spec);
    }
    if !choice.exists() {
        let known = Vec::from_iter(BoardSpec::bundled().iter().map(BoardSpec::name)).join(", ");
        return Err(Failure::BadInput(format!("`{name}` is neither a board file nor one of {known}")));
    }
    match read_text(choice)?.parse::<BoardSpec>() {
        Ok(spec) => Ok(Box::leak(Box::new(spec))),
        Err(BoardError::File { line: Some(line), cause, .. }) => {
            Err(Failure::BadInput(format!("{name}:{line}: {cause}")))
        }
        Err(other) => Err(Failure::BadInput(format!("{name}: {other}"))),
    }
}
