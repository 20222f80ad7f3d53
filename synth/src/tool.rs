//! Outside programs: finding them, running them, and saying what went wrong.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A failure's message shows this many lines of the log.
const LINES_SHOWN: usize = 6;

/// An outside program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tool {
    program: &'static str,
    package: &'static str,
}

/// An outside program is missing, or has failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ToolError {
    /// It is not on the PATH.
    #[error("`{program}` is not installed; on Debian and Ubuntu it is in the package `{package}`")]
    Missing {
        /// Its name.
        program: &'static str,
        /// Debian's name for its package.
        package: &'static str,
    },
    /// It did not do its work.
    #[error("`{program}` (package `{package}`) failed: {cause}")]
    Failed {
        /// Its name.
        program: &'static str,
        /// Debian's name for its package.
        package: &'static str,
        /// Its exit status and the end of its log, or what else was wrong.
        cause: String,
    },
}

impl Tool {
    /// The program of that name, from that Debian package.
    pub const fn new(program: &'static str, package: &'static str) -> Self {
        Tool { program, package }
    }

    /// The program's name.
    pub fn program(self) -> &'static str {
        self.program
    }

    /// Where it is.
    pub fn find(self) -> Result<PathBuf, ToolError> {
        let found = which::which(self.program).ok().and_then(|path| std::path::absolute(path).ok());
        found.ok_or(ToolError::Missing { program: self.program, package: self.package })
    }

    /// Runs it in `folder`, without a shell, with all that it prints going to the file `log` there.
    pub fn run(self, folder: &Path, arguments: &[&str], log: &str) -> Result<(), ToolError> {
        let (program, log) = (self.find()?, folder.join(log));
        let status = File::create(&log).and_then(|file| {
            let mut command = Command::new(program);
            command.current_dir(folder).args(arguments).stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file);
            // Those of a `make` that runs comseg are not meant for one that a tool runs.
            command.env_remove("MAKEFLAGS").env_remove("MFLAGS").status()
        });
        match status.map_err(|error| self.failed(error))? {
            status if status.success() => Ok(()),
            status => Err(self.failed(format!("{status}{}", gist(&log)))),
        }
    }

    /// The error for a run that went wrong.
    pub fn failed(self, cause: impl ToString) -> ToolError {
        ToolError::Failed { program: self.program, package: self.package, cause: cause.to_string() }
    }
}

/// A log's first errors, or else its last lines.
fn gist(log: &Path) -> String {
    let text = String::from_utf8_lossy(&std::fs::read(log).unwrap_or_default()).into_owned();
    let lines: Vec<_> = text.lines().collect();
    let errors: Vec<_> = lines.iter().copied().filter(|line| line.to_lowercase().contains("error")).collect();
    let shown = if errors.is_empty() { &lines[lines.len().saturating_sub(LINES_SHOWN)..] } else { &errors };
    shown.iter().take(LINES_SHOWN).map(|line| format!("\n  {line}")).collect()
}
