//! Traces from files and pipes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use comseg_model::trace::FILE_LIMIT;

/// The file at `path`, fit to be read twice: a pipe goes to a temporary file first. `-` is the standard input.
pub fn seekable(path: &Path) -> io::Result<File> {
    let stream: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            return Ok(file);
        }
        Box::new(file)
    };
    let mut copy = crate::temporary_file()?;
    io::copy(&mut stream.take(FILE_LIMIT + 1), &mut copy)?;
    Ok(copy)
}
