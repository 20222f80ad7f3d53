//! Paths that stand for a descriptor that is already open: `-`, `/dev/stdout`, `/dev/fd/3` and the like.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

use crate::identity::resolve;

const STANDARD_NAMES: [&str; 3] = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const FOLDERS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];

/// A descriptor's number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Descriptor(i32);

impl Descriptor {
    pub fn of_input(path: &Path) -> Option<Self> {
        if path.as_os_str() == "-" { Some(Descriptor(0)) } else { Self::at(path) }
    }

    pub fn of_output(path: &Path) -> Option<Self> {
        if path.as_os_str() == "-" { Some(Descriptor(1)) } else { Self::at(path) }
    }

    fn at(path: &Path) -> Option<Self> {
        if let Some((number, _)) = (0..).zip(STANDARD_NAMES).find(|(_, name)| path == Path::new(name)) {
            return Some(Descriptor(number));
        }
        let path = resolve(path).ok().filter(|path| path.parent().is_some_and(Self::are_listed_in))?;
        path.file_name()?.to_str()?.parse().ok().map(Descriptor)
    }

    /// Whether the canonical `folder` is this process's list of descriptors.
    pub fn are_listed_in(folder: &Path) -> bool {
        folder.ends_with("fd")
            && FOLDERS.iter().any(|list| Path::new(list).canonicalize().is_ok_and(|list| list == folder))
    }

    pub fn metadata(self) -> io::Result<Metadata> {
        self.duplicate()?.metadata()
    }

    /// A file that shares the descriptor's position.
    pub fn writer(self) -> io::Result<File> {
        let file = self.duplicate().ok().filter(|file| self.takes_output(file));
        file.ok_or_else(|| io::Error::other(format!("descriptor {} is not open for writing", self.0)))
    }
}

#[cfg(unix)]
impl Descriptor {
    fn duplicate(self) -> io::Result<File> {
        self.borrow(|descriptor| descriptor.try_clone_to_owned().map(File::from))
    }

    /// A number that the caller forgot to open may by now be a socket or a staging file of this process's own, in which
    /// the output would be lost. Unlike an inherited descriptor, those are closed on exec.
    fn takes_output(self, file: &File) -> bool {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};

        use rustix::fs::{OFlags, fcntl_getfl};
        use rustix::io::{FdFlags, fcntl_getfd};

        let is_own = self.borrow(|descriptor| Ok(fcntl_getfd(descriptor)?.contains(FdFlags::CLOEXEC))).unwrap_or(true);
        let is_nameless = |file: Metadata| file.file_type().is_socket() || file.is_file() && file.nlink() == 0;
        let is_writable = fcntl_getfl(file).is_ok_and(|flags| flags.intersects(OFlags::WRONLY | OFlags::RDWR));
        is_writable && !(is_own && file.metadata().is_ok_and(is_nameless))
    }

    #[allow(unsafe_code)]
    fn borrow<T>(self, with: impl FnOnce(std::os::fd::BorrowedFd) -> io::Result<T>) -> io::Result<T> {
        if !(0..=2).contains(&self.0) {
            std::fs::symlink_metadata(format!("/dev/fd/{}", self.0))?;
        }
        // SAFETY: the descriptor is a standard one or was just seen to be open, and it is only asked about or
        // duplicated.
        with(unsafe { std::os::fd::BorrowedFd::borrow_raw(self.0) })
    }
}

#[cfg(windows)]
impl Descriptor {
    fn duplicate(self) -> io::Result<File> {
        use std::os::windows::io::AsHandle;
        let handle = match self.0 {
            0 => io::stdin().as_handle().try_clone_to_owned(),
            1 => io::stdout().as_handle().try_clone_to_owned(),
            _ => io::stderr().as_handle().try_clone_to_owned(),
        };
        handle.map(File::from)
    }

    fn takes_output(self, _: &File) -> bool {
        self.0 != 0
    }
}
