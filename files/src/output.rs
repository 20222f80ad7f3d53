//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::RwLock;

use crate::descriptor::Descriptor;
use crate::identity::resolve;
use crate::{FileError, temporary_file};

/// Is read-locked for as long as a file has a passing name.
static RENAMING: RwLock<()> = RwLock::new(());

/// A file that is being written. It takes its name at [`Output::commit`]; dropped before that, it leaves nothing, and
/// an older file of the name stays whole.
pub struct Output {
    path: PathBuf,
    target: Target,
    /// Has no name, so that nothing is left even if the process is killed.
    staged: BufWriter<File>,
}

enum Target {
    /// A regular file, which is replaced.
    File(PathBuf),
    /// A device or a named pipe, which gets a copy.
    Device,
    /// An open descriptor. Opening its path instead would give a position of its own, and others would write over the
    /// copy.
    Descriptor(File),
}

impl Output {
    /// Starts a file at `path`, where `-` is the standard output. A place that cannot be written is refused here,
    /// before any work is done.
    pub fn create(path: &Path) -> Result<Self, FileError> {
        let refusal = |cause: &dyn std::fmt::Display| FileError::new(path, format!("cannot be written: {cause}"));
        let unwritable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => refusal(&"its folder does not exist"),
            // The message of `tempfile` would name the staging file.
            kind => refusal(&kind),
        };
        let target = match Descriptor::of_output(path) {
            Some(descriptor) => Target::Descriptor(descriptor.writer().map_err(|error| refusal(&error))?),
            None => Target::at(path).map_err(unwritable)?,
        };
        let staged = match &target {
            Target::File(file) => folder_of(file).and_then(tempfile::tempfile_in).map_err(unwritable)?,
            _ => temporary_file().map_err(|error| refusal(&error))?,
        };
        Ok(Output { path: path.into(), target, staged: BufWriter::new(staged) })
    }

    /// The name that the file will have.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Adds `bytes`.
    pub fn put(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), FileError> {
        self.write_all(bytes.as_ref()).map_err(|error| FileError::new(&self.path, error))
    }

    /// Gives the finished file its name. It is no error if the file is a pipe whose reader has seen enough.
    pub fn commit(self) -> Result<(), FileError> {
        self.deliver().map(drop)
    }

    /// As [`Output::commit`], and returns false if the reader has gone.
    pub fn deliver(self) -> Result<bool, FileError> {
        let Output { path, target, staged } = self;
        let finish = || {
            let mut staged = staged.into_inner()?;
            staged.rewind()?;
            match target {
                Target::File(file) => replace(&file, &mut staged),
                Target::Device => io::copy(&mut staged, &mut File::options().append(true).open(&path)?).map(drop),
                Target::Descriptor(mut file) => {
                    // What the process has printed so far comes first.
                    io::stdout().flush().ok();
                    io::copy(&mut staged, &mut file).map(drop)
                }
            }
        };
        match finish() {
            Ok(()) => Ok(true),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
            Err(error) => Err(FileError::new(&path, error)),
        }
    }

    /// Waits for the files that are just taking their names, and lets no other begin. The caller must end the process.
    #[doc(hidden)]
    pub fn abandon_all() {
        std::mem::forget(RENAMING.write());
    }
}

impl Target {
    fn at(path: &Path) -> io::Result<Self> {
        let older = fs::metadata(path).ok();
        if older.as_ref().is_some_and(fs::Metadata::is_dir) || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if older.as_ref().is_some_and(|older| !older.is_file()) {
            return Ok(Target::Device);
        }
        let file = resolve(path)?;
        if older.is_some() {
            File::options().append(true).open(&file)?;
        }
        Ok(Target::File(file))
    }
}

fn folder_of(file: &Path) -> io::Result<&Path> {
    file.parent().ok_or(io::ErrorKind::InvalidFilename.into())
}

fn replace(file: &Path, content: &mut File) -> io::Result<()> {
    let _renaming = RENAMING.read();
    // Opened by hand, so that it gets the usual permissions and not those of a temporary file.
    let mut named =
        tempfile::Builder::new().prefix(".comseg-").make_in(folder_of(file)?, |path| File::create_new(path))?;
    if let Ok(older) = fs::metadata(file) {
        named.as_file().set_permissions(older.permissions())?;
    }
    io::copy(content, named.as_file_mut())?;
    named.as_file().sync_all()?;
    named.persist(file)?;
    Ok(())
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.staged.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.staged.flush()
    }
}
