//! The file that `COMSEG_TRACE` names. This is the only file that the crate opens.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::bus::Action;
use crate::chip::SetupError;
use crate::trace::write_statement;

const VARIABLE: &str = "COMSEG_TRACE";
/// More text than this does not wait for the end of the driver's call.
const PENDING_BYTES: usize = 1 << 16;

/// The files of the displays that are alive.
static TAKEN: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn taken() -> MutexGuard<'static, Vec<PathBuf>> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A regular file is a whole trace after each of the driver's calls, however the program ends: its last statements are
/// written again as they grow. A pipe gets each statement once it is complete.
pub(super) struct TraceFile {
    path: PathBuf,
    file: File,
    is_regular: bool,
    /// The length of the complete statements in the file, and of all that it holds.
    complete: u64,
    length: u64,
    /// Complete statements that are not written yet.
    pending: String,
    has_failed: bool,
}

impl TraceFile {
    /// Starts the file with `head`, if the variable names one.
    pub fn from_environment(head: &str) -> Result<Option<Self>, SetupError> {
        let Some(named) = std::env::var_os(VARIABLE).filter(|name| !name.is_empty()).map(PathBuf::from) else {
            return Ok(None);
        };
        let mut started = Self::create(&named).map_err(|error| SetupError(refusal(&named, &error)))?;
        started.pending += head;
        let written = started.write(&[]).map_err(|error| SetupError(refusal(&started.path, &error)));
        written.map(|()| Some(started))
    }

    fn create(named: &Path) -> io::Result<Self> {
        let (mut taken, is_regular) = (taken(), named.is_file() || !named.exists());
        // A trace has one chip, so a second display gets `run-2.trace`.
        let numbered = (2..).take_while(|_| is_regular).map(|number| {
            let mut name = named.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{number}"));
            named.extension().into_iter().for_each(|extension| name.extend([".".as_ref(), extension]));
            named.with_file_name(name)
        });
        let path = [named.to_owned()].into_iter().chain(numbered).find(|path| !taken.contains(path));
        let path = path.ok_or_else(|| io::Error::other("another display is writing to it"))?;
        let file = File::options().read(is_regular).write(true).create(true).truncate(true).open(&path)?;
        taken.push(path.clone());
        Ok(TraceFile { path, file, is_regular, complete: 0, length: 0, pending: String::new(), has_failed: false })
    }

    /// Adds a complete statement.
    pub fn push(&mut self, statement: &[Action]) {
        write_statement(&mut self.pending, statement);
        if self.pending.len() >= PENDING_BYTES {
            self.flush(&[]);
        }
    }

    /// Brings the file up to date, with `tail` after the complete statements. A driver is not to fail because of its trace,
    /// so a failure is only printed.
    pub fn flush(&mut self, tail: &[Vec<Action>]) {
        if !self.has_failed
            && let Err(error) = self.write(tail)
        {
            self.has_failed = true;
            _ = writeln!(io::stderr(), "comseg: {}; the trace ends here", refusal(&self.path, &error));
        }
        self.pending.clear();
    }

    fn write(&mut self, tail: &[Vec<Action>]) -> io::Result<()> {
        let mut text = std::mem::take(&mut self.pending);
        if !self.is_regular {
            return self.file.write_all(text.as_bytes());
        }
        let start = self.complete;
        self.complete += text.len() as u64;
        tail.iter().for_each(|statement| write_statement(&mut text, statement));
        self.file.seek(SeekFrom::Start(start))?;
        self.file.write_all(text.as_bytes())?;
        let length = start + text.len() as u64;
        if std::mem::replace(&mut self.length, length) > length { self.file.set_len(length) } else { Ok(()) }
    }

    /// Whether [`TraceFile::text`] gives the whole trace.
    pub fn is_readable(&self) -> bool {
        self.is_regular && !self.has_failed
    }

    pub fn text(&mut self) -> Option<String> {
        let mut text = String::new();
        self.is_readable().then(|| self.file.rewind().and_then(|()| self.file.read_to_string(&mut text)).ok())??;
        Some(text)
    }
}

impl Drop for TraceFile {
    fn drop(&mut self) {
        taken().retain(|path| *path != self.path);
    }
}

fn refusal(path: &Path, error: &io::Error) -> String {
    format!("{VARIABLE} names {}, which cannot be written: {error}", path.display())
}
