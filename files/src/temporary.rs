//! Files without a name.

use std::fs::File;
use std::{env, io};

/// An empty file in the system's temporary folder, which is gone once it is closed. An error names that folder, so that
/// it is not taken for one about the user's own file.
pub fn temporary_file() -> io::Result<File> {
    tempfile::tempfile().map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "does not exist".into(),
            kind => format!("cannot be written: {kind}"),
        };
        io::Error::other(format!("the temporary folder {} (TMPDIR) {cause}", env::temp_dir().display()))
    })
}
