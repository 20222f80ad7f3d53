//! The files that comseg reads and writes: traces, pictures, plots, panel files, OTP images and state files.
//!
//! Everything is written through an [`Output`], so that a failed run leaves no partial file.

mod bitstream;
mod descriptor;
mod difference;
mod display;
mod gif;
mod identity;
mod json;
mod junit;
mod otp;
mod output;
mod panel;
mod paper_plot;
mod plot;
mod png;
mod state;
mod temporary;
pub mod terminal;
mod trace;

use std::io::Read;
use std::path::{Path, PathBuf};

pub use bitstream::read_bitstream;
pub use difference::compare_picture;
pub use display::{DisplayFiles, DisplayOptions, Look, parse_strap};
pub use gif::Animation;
pub use identity::is_same_file;
pub use junit::{TestCase, write_junit};
pub use otp::{read_otp, write_otp};
pub use output::Output;
pub use panel::{choose_panel, read_panel};
pub use plot::plot;
pub use png::{read_png, write_png};
pub use state::{read_state, write_state};
pub use temporary::temporary_file;
pub use trace::seekable;

/// A file that cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {cause}", path.display())]
#[non_exhaustive]
pub struct FileError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong.
    pub cause: String,
}

impl FileError {
    /// An error about `path`.
    pub fn new(path: &Path, cause: impl ToString) -> Self {
        FileError { path: path.into(), cause: cause.to_string() }
    }
}

/// A small text file, in UTF-8 or with a byte-order mark in UTF-16.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(encoding_rs::UTF_8.decode(&read_small(path)?).0.into())
}

fn read_small(path: &Path) -> Result<Vec<u8>, FileError> {
    const SIZE_LIMIT: u64 = 1 << 20;
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes));
    if read.map_err(|error| FileError::new(path, error))? as u64 > SIZE_LIMIT {
        return Err(FileError::new(path, "the file is larger than the limit of 1 MiB"));
    }
    Ok(bytes)
}
