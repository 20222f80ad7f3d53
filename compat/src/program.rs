//! Runs programs.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;

/// A build of `comseg`: today's, or that of a release.
pub struct Program(PathBuf);

impl Program {
    pub fn at(path: &Path) -> Outcome<Self> {
        Ok(Program(path.canonicalize().map_err(|error| format!("{}: {error}", path.display()))?))
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(&self.0);
        command.args(arguments.split_whitespace()).env("NO_COLOR", "1").env("COLUMNS", "100");
        command
    }

    pub fn output(&self, arguments: &str) -> Outcome<String> {
        output_of(&mut self.command(arguments))
    }
}

/// The standard output of a command that must succeed.
pub fn output_of(command: &mut Command) -> Outcome<String> {
    let ran = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !ran.status.success() {
        return Err(format!("{command:?} has failed:\n{}", String::from_utf8_lossy(&ran.stderr)).into());
    }
    Ok(String::from_utf8(ran.stdout)?)
}
