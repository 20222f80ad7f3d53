//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use crate::FileError;

/// A chain of symbolic links that is longer is a loop.
const LINK_LIMIT: usize = 40;

/// A file that is being written. It takes its name at [`Output::commit`]; dropped before that, it leaves nothing, and
/// an older file of the name stays whole.
pub struct Output {
    path: PathBuf,
    /// The regular file to replace; `None` for a device or a pipe, which gets a copy.
    target: Option<PathBuf>,
    /// Has no name, so that nothing is left even if the process is killed.
    staged: BufWriter<File>,
}

impl Output {
    /// Starts a file at `path`. A place that cannot be written is refused here, before any work is done.
    pub fn create(path: &Path) -> Result<Self, FileError> {
        if path == Path::new("-") {
            return Err(FileError::new(path, "is not a file to write; for the standard output, give /dev/stdout"));
        }
        Self::stage(path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => FileError::new(path, "cannot be written: its folder does not exist"),
            // The message of `tempfile` would name the staging file.
            kind => FileError::new(path, format!("cannot be written: {kind}")),
        })
    }

    fn stage(path: &Path) -> io::Result<Self> {
        let older = fs::metadata(path).ok();
        if older.as_ref().is_some_and(fs::Metadata::is_dir) || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if older.as_ref().is_some_and(|older| !older.is_file())
            || path.starts_with("/dev/fd")
            || path == Path::new("/dev/stdout")
        {
            return Ok(Output { path: path.into(), target: None, staged: BufWriter::new(tempfile::tempfile()?) });
        }
        let target = resolve(path)?;
        let staged = tempfile::tempfile_in(target.parent().ok_or(io::ErrorKind::InvalidFilename)?)?;
        if older.is_some() {
            File::options().append(true).open(&target)?;
        }
        Ok(Output { path: path.into(), target: Some(target), staged: BufWriter::new(staged) })
    }

    /// The name that the file will have.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Adds `bytes`.
    pub fn put(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), FileError> {
        self.write_all(bytes.as_ref()).map_err(|error| FileError::new(&self.path, error))
    }

    /// Gives the finished file its name.
    pub fn commit(self) -> Result<(), FileError> {
        let Output { path, target, staged } = self;
        let finish = || {
            let mut staged = staged.into_inner()?;
            staged.rewind()?;
            let Some((target, folder)) = target.as_ref().and_then(|target| Some((target, target.parent()?))) else {
                return io::copy(&mut staged, &mut File::options().append(true).open(&path)?).map(drop);
            };
            // Opened by hand, so that it gets the usual permissions and not those of a temporary file.
            let mut named =
                tempfile::Builder::new().prefix(".comseg-").make_in(folder, |path| File::create_new(path))?;
            if let Ok(older) = fs::metadata(target) {
                named.as_file().set_permissions(older.permissions())?;
            }
            io::copy(&mut staged, named.as_file_mut())?;
            named.as_file().sync_all()?;
            named.persist(target)?;
            io::Result::Ok(())
        };
        finish().map_err(|error| FileError::new(&path, error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.staged.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.staged.flush()
    }
}

/// Whether writing to one of the two paths would replace the other.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let special = fs::metadata(a).is_ok_and(|file| !file.is_file());
    !special && matches!((resolve(a), resolve(b)), (Ok(a), Ok(b)) if a == b)
}

/// The absolute path behind any symbolic links; the file itself need not exist.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..LINK_LIMIT {
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::InvalidFilename)?;
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok(folder.canonicalize()?.join(name)),
        }
    }
    Err(io::ErrorKind::InvalidFilename.into())
}
