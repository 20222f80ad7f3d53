//! Outside programs: finding them, running them, and saying what went wrong.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::{Mutex, PoisonError};

use crate::version::Requirement;
use crate::{Process, ScratchFolder};

/// A failure's message shows this many lines of the log.
const LINES_SHOWN: usize = 6;

/// An outside program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tool {
    program: &'static str,
    package: &'static str,
}

/// An outside program is missing, cannot be used, or has failed.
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
    /// It is older than comseg needs.
    #[error("`{program}` (package `{package}`) is version {found}, and comseg needs {least} or later")]
    #[non_exhaustive]
    TooOld {
        /// Its name.
        program: &'static str,
        /// Debian's name for its package.
        package: &'static str,
        /// The version that it gives.
        found: String,
        /// The oldest that is taken.
        least: &'static str,
    },
    /// A variable such as `TMPDIR` or `CXX` names something that cannot be used.
    #[error("{0}")]
    Environment(String),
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

    /// Refuses one that is missing or too old. It is asked for its version only once in a process.
    pub fn check(self) -> Result<(), ToolError> {
        static PASSED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
        let (path, mut passed) = (self.find()?, PASSED.lock().unwrap_or_else(PoisonError::into_inner));
        let Some(requirement) = Requirement::of(self.program).filter(|_| !passed.contains(&path)) else {
            return Ok(());
        };
        let folder = ScratchFolder::new()?;
        // One that cannot answer will show why when it gets real work.
        execute(&path, folder.path(), &[requirement.option], None, "version.log").ok();
        if let Some(found) = requirement.too_old(&read_log(&folder.path().join("version.log"))) {
            let (Tool { program, package }, least) = (self, requirement.least);
            return Err(ToolError::TooOld { program, package, found: found.into(), least });
        }
        passed.push(path);
        Ok(())
    }

    /// Runs it in `folder`, without a shell, with all that it prints going to the file `log` there.
    pub fn run(self, folder: &Path, arguments: &[&str], log: &str) -> Result<(), ToolError> {
        self.run_with(folder, arguments, None, log)
    }

    /// The same for a program that prints its result. That goes to the file `output`, and only its messages to `log`.
    pub fn run_into(self, folder: &Path, arguments: &[&str], output: &str, log: &str) -> Result<(), ToolError> {
        self.run_with(folder, arguments, Some(output), log)
    }

    fn run_with(self, folder: &Path, arguments: &[&str], output: Option<&str>, log: &str) -> Result<(), ToolError> {
        self.check()?;
        match execute(&self.find()?, folder, arguments, output, log).map_err(|error| self.failed(error))? {
            status if status.success() => Ok(()),
            status => Err(self.failed(format!("{status}{}", error_summary(&read_log(&folder.join(log)))))),
        }
    }

    /// The error for a run that went wrong.
    pub fn failed(self, cause: impl ToString) -> ToolError {
        ToolError::Failed { program: self.program, package: self.package, cause: cause.to_string() }
    }
}

fn execute(
    program: &Path,
    folder: &Path,
    arguments: &[&str],
    output: Option<&str>,
    log: &str,
) -> io::Result<ExitStatus> {
    let messages = File::create(folder.join(log))?;
    let output = output.map_or_else(|| messages.try_clone(), |name| File::create(folder.join(name)))?;
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments).stdin(Stdio::null()).stdout(output).stderr(messages);
    Process::spawn(&mut command)?.wait()
}

pub(crate) fn read_log(path: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(path).unwrap_or_default()).into_owned()
}

/// A log's first errors, or else its last lines.
fn error_summary(log: &str) -> String {
    // A progress bar ends each of its states with a carriage return.
    let lines: Vec<_> = log.split(['\r', '\n']).filter(|line| !line.is_empty()).collect();
    let errors: Vec<_> = lines.iter().copied().filter(|line| line.to_lowercase().contains("error")).collect();
    let shown = if errors.is_empty() { &lines[lines.len().saturating_sub(LINES_SHOWN)..] } else { &errors };
    shown.iter().take(LINES_SHOWN).map(|line| format!("\n  {line}")).collect()
}
