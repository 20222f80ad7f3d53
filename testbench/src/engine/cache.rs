//! What outside tools have built, kept by content in the user's cache folder.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

/// The place of one build. Its file is named after its own hash, so that a damaged one is never loaded.
pub(super) struct Entry {
    folder: Option<PathBuf>,
}

impl Entry {
    /// The place for what `tool` makes of `inputs`.
    pub fn new(tool: &Path, inputs: &[&str]) -> Self {
        let mut key = Sha256::new_with_prefix(stamp(tool));
        for input in inputs {
            key.update(Sha256::digest(input));
        }
        let chosen = std::env::var_os("COMSEG_CACHE_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let root = chosen.or_else(|| Some(dirs::cache_dir()?.join("comseg")));
        let folder = root.and_then(|root| std::path::absolute(root).ok());
        let subfolder = tool.file_stem().unwrap_or_default();
        Entry { folder: folder.map(|root| root.join(subfolder).join(format!("{:x}", key.finalize()))) }
    }

    /// Keeps other threads and processes from building the same until the result is dropped.
    pub fn lock(&self) -> Option<File> {
        let folder = self.folder.as_ref()?;
        fs::create_dir_all(folder).ok()?;
        File::create(folder.join("lock")).ok().filter(|file| file.lock().is_ok())
    }

    /// The file, if it is there and whole.
    pub fn intact(&self) -> Option<PathBuf> {
        let mut paths = fs::read_dir(self.folder.as_ref()?).ok()?.flatten().map(|file| file.path());
        paths.find(|path| fs::read(path).is_ok_and(|bytes| path.ends_with(name_of(path, &bytes))))
    }

    /// The text that is kept here, or else what `make` gives, which is kept unless it is an error.
    pub fn text_or<E>(&self, make: impl FnOnce() -> Result<String, E>) -> Result<String, E> {
        let _lock = self.lock();
        if let Some(text) = self.intact().and_then(|path| fs::read_to_string(path).ok()) {
            return Ok(text);
        }
        let text = make()?;
        // A cache that cannot be written costs only time.
        self.keep(Path::new("result.txt"), text.as_bytes()).ok();
        Ok(text)
    }

    pub fn store(&self, built: &Path) -> io::Result<PathBuf> {
        self.keep(built, &fs::read(built)?)
    }

    fn keep(&self, name: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
        let folder = self.folder.as_ref().ok_or(io::ErrorKind::NotFound)?;
        fs::create_dir_all(folder)?;
        let (staged, path) = (tempfile::NamedTempFile::new_in(folder)?, folder.join(name_of(name, bytes)));
        fs::write(&staged, bytes)?;
        staged.persist(&path)?;
        Ok(path)
    }
}

/// Changes when `tool` is replaced.
pub(super) fn stamp(tool: &Path) -> String {
    let version = fs::metadata(tool).map(|file| (file.len(), file.modified().ok())).ok();
    format!("{} {tool:?} {version:?}", std::env::consts::ARCH)
}

fn name_of(file: &Path, bytes: &[u8]) -> String {
    format!("{:x}.{}", Sha256::digest(bytes), file.extension().unwrap_or_default().display())
}
