//! The files that comseg reads and writes: traces, pictures, plots and OTP images.
//!
//! Everything is written through an [`Output`], so that a failed run leaves no partial file.

mod gif;
mod otp;
mod output;
mod paper_plot;
mod plot;
mod png;
pub mod terminal;
mod trace;

use std::path::{Path, PathBuf};

pub use gif::Animation;
pub use otp::{read_otp, write_otp};
pub use output::{Output, is_same_file};
pub use plot::plot;
pub use png::{read_png, write_png};
pub use trace::open_trace;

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
