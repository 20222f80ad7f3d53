//! Where the traffic comes from, and what the user has said about it.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::SystemTime;

use comseg_model::Chip;
use comseg_model::trace::{FILE_LIMIT, Overrides};

use crate::spool::Spool;

#[derive(Clone, Default)]
pub struct Choices {
    pub wiring: comseg_capture::Options,
    /// The trace's module is left out, for the chip's own glass.
    pub is_bare: bool,
}

impl Choices {
    pub fn overrides(&self) -> Overrides {
        let (mut overrides, wiring) = (Overrides::default(), self.wiring.clone());
        (overrides.chip, overrides.panel, overrides.bus) = (wiring.chip, wiring.panel, wiring.bus);
        (overrides.straps, overrides.ignores_panel, overrides.ignores_foreign_wiring) =
            (wiring.straps, self.is_bare, true);
        overrides
    }
}

pub trait Text: Read + Seek {}
impl<T: Read + Seek> Text for T {}

/// How a stream has ended, once it has.
type Ending = Arc<OnceLock<Result<(), String>>>;

#[derive(Clone)]
enum Origin {
    File(PathBuf),
    /// The copy of a stream, an upload or an example.
    Copy(Spool, Ending),
}

#[derive(Clone)]
pub struct Input {
    pub name: String,
    origin: Origin,
}

/// What tells that an input has changed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Stamp {
    pub identity: u64,
    pub length: u64,
    modified: Option<SystemTime>,
    /// It will never change again.
    pub is_complete: bool,
}

impl Input {
    /// The file that the command line names. A pipe is read from now on, by a thread of its own.
    pub fn given(path: &Path) -> io::Result<Self> {
        let is_standard = path == Path::new("-");
        let name = if is_standard { "standard input".into() } else { path.display().to_string() };
        if !is_standard && fs::metadata(path).map_or(true, |metadata| metadata.is_file()) {
            return Ok(Input { name, origin: Origin::File(path.into()) });
        }
        let (mut spool, ending, path) = (Spool::new()?, Ending::default(), path.to_owned());
        let origin = Origin::Copy(spool.clone(), ending.clone());
        std::thread::spawn(move || {
            let copy = || {
                let stream: Box<dyn Read> =
                    if is_standard { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
                io::copy(&mut stream.take(FILE_LIMIT + 1), &mut spool)
            };
            ending.set(copy().map(drop).map_err(|error| error.to_string()))
        });
        Ok(Input { name, origin })
    }

    /// All that `spool` holds.
    pub fn complete(name: &str, spool: Spool) -> Self {
        Input { name: name.into(), origin: Origin::Copy(spool, Arc::new(Ok(()).into())) }
    }

    pub fn example(chip: &Chip) -> io::Result<Self> {
        let mut spool = Spool::new()?;
        spool.write_all(chip.example.as_bytes())?;
        Ok(Input::complete(&format!("{}-example.trace", chip.name), spool))
    }

    pub fn open(&self) -> io::Result<Box<dyn Text>> {
        match &self.origin {
            // A pipe that has taken the file's place would block.
            Origin::File(path) if !fs::metadata(path)?.is_file() => Err(io::Error::other("it is not a regular file")),
            Origin::File(path) => Ok(Box::new(File::open(path)?)),
            Origin::Copy(spool, ending) => match ending.get() {
                Some(Err(cause)) => Err(io::Error::other(cause.clone())),
                _ => Ok(Box::new(spool.reader(0))),
            },
        }
    }

    pub fn is_file(&self) -> bool {
        matches!(self.origin, Origin::File(_))
    }

    pub fn stamp(&self) -> Stamp {
        match &self.origin {
            Origin::File(path) => fs::metadata(path).map_or(Stamp::default(), |metadata| Stamp {
                identity: identity(&metadata),
                length: metadata.len(),
                modified: metadata.modified().ok(),
                is_complete: false,
            }),
            Origin::Copy(spool, ending) => {
                // In this order, a stream that has ended has its whole length.
                let is_complete = ending.get().is_some();
                Stamp { length: spool.length(), is_complete, ..Stamp::default() }
            }
        }
    }
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> u64 {
    std::os::unix::fs::MetadataExt::ino(metadata)
}

/// Elsewhere a file that is replaced is told by its content.
#[cfg(not(unix))]
fn identity(_: &Metadata) -> u64 {
    0
}
