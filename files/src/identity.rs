//! Which file a path leads to.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use crate::descriptor::Descriptor;

/// A chain of symbolic links that is longer is a loop.
const LINK_LIMIT: usize = 40;

/// Whether writing to `output` would replace `other`, or be mixed with it.
///
/// `-` is the standard output as `output`, and the standard input as `other`. To compare two outputs, give
/// `/dev/stdout` for an `other` that is `-`. A device such as `/dev/null` may be used any number of times.
pub fn is_same_file(output: &Path, other: &Path) -> bool {
    let descriptors = (Descriptor::of_output(output), Descriptor::of_input(other));
    if descriptors.0.is_some() && descriptors.0 == descriptors.1 {
        return true;
    }
    let metadata =
        |descriptor: Option<Descriptor>, path| descriptor.map_or_else(|| fs::metadata(path), Descriptor::metadata);
    let has_same_path =
        || descriptors == (None, None) && matches!((resolve(output), resolve(other)), (Ok(a), Ok(b)) if a == b);
    match (metadata(descriptors.0, output), metadata(descriptors.1, other)) {
        (Ok(a), Ok(b)) => has_same_inode(&a, &b) || a.is_file() && has_same_path(),
        _ => has_same_path(),
    }
}

/// A terminal or a socket carries input and output apart, so only files and pipes count.
#[cfg(unix)]
fn has_same_inode(a: &Metadata, b: &Metadata) -> bool {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    (a.is_file() || a.file_type().is_fifo()) && (a.dev(), a.ino()) == (b.dev(), b.ino())
}

#[cfg(not(unix))]
fn has_same_inode(_: &Metadata, _: &Metadata) -> bool {
    false
}

/// The absolute path behind any symbolic links; the file itself need not exist. The entry of a descriptor is not
/// followed.
pub(crate) fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..LINK_LIMIT {
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::InvalidFilename)?;
        let (folder, name) = (folder.canonicalize()?, name.to_owned());
        match fs::read_link(&path) {
            Ok(link) if !Descriptor::are_listed_in(&folder) => path = folder.join(link),
            _ => return Ok(folder.join(name)),
        }
    }
    Err(io::ErrorKind::InvalidFilename.into())
}
