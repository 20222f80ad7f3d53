//! The temporary folder in which a tool works.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::ToolError;
use crate::cleanup::leftovers;

/// Is removed when it is dropped, and by [`abandon`](crate::cleanup::abandon).
pub struct ScratchFolder {
    path: PathBuf,
}

impl ScratchFolder {
    /// An empty folder in the system's temporary folder.
    pub fn new() -> Result<Self, ToolError> {
        let mut leftovers = leftovers();
        let path = tempfile::Builder::new().prefix("comseg-").tempdir().map_err(unusable)?.keep();
        leftovers.folders.push(path.clone());
        Ok(ScratchFolder { path })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.path).ok();
        leftovers().folders.retain(|folder| *folder != self.path);
    }
}

fn unusable(error: io::Error) -> ToolError {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "does not exist".into(),
        kind => format!("cannot be written: {kind}"),
    };
    ToolError::Environment(format!("the temporary folder {} (TMPDIR) {cause}", env::temp_dir().display()))
}
