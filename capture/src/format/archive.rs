//! The zip archives in which sigrok and DSView keep their settings and samples.

use std::cell::Cell;
use std::io::{Read, Seek, SeekFrom};
use std::rc::Rc;

use zip::ZipArchive;

use crate::{FILE_LIMIT, Flaw};

const SETTINGS_LIMIT: u64 = 1 << 20;
/// Opening an archive reads no more, which bounds the time and the memory that its directory takes.
const DIRECTORY_LIMIT: u64 = 16 << 20;

/// A source that fails once it has given as many bytes as are `left`.
struct LimitedReader<R> {
    source: R,
    left: Rc<Cell<u64>>,
}

impl<R: Read> Read for LimitedReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.source.read(buffer)?;
        let left = self.left.get().checked_sub(length as u64);
        self.left.set(left.unwrap_or(0));
        left.map(|_| length).ok_or_else(|| std::io::Error::other("its directory is missing or too large"))
    }
}

impl<R: Seek> Seek for LimitedReader<R> {
    fn seek(&mut self, to: SeekFrom) -> std::io::Result<u64> {
        self.source.seek(to)
    }
}

pub(super) fn damaged(error: impl std::fmt::Display) -> Flaw {
    Flaw::overall(format!("the zip archive is damaged or cut short ({error})"))
}

pub(super) fn too_large() -> Flaw {
    Flaw::overall("the samples unpack to more than the limit of 1 GiB")
}

/// Lines of `key = value`.
pub(super) struct Settings(String);

impl Settings {
    fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.lines().filter_map(|line| line.split_once('=')).map(|(key, value)| (key.trim(), value.trim()))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.entries().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// The number and the name of each channel in use.
    pub fn probes(&self) -> impl Iterator<Item = (usize, &str)> {
        self.entries().filter_map(|(key, name)| Some((key.strip_prefix("probe")?.parse().ok()?, name)))
    }
}

pub(super) struct Archive<R> {
    zip: ZipArchive<LimitedReader<R>>,
    left: Rc<Cell<u64>>,
}

impl<R: Read + Seek> Archive<R> {
    pub fn open(source: R) -> Result<Self, Flaw> {
        let left = Rc::new(Cell::new(DIRECTORY_LIMIT));
        let archive =
            Archive { zip: ZipArchive::new(LimitedReader { source, left: left.clone() }).map_err(damaged)?, left };
        archive.renew();
        Ok(archive)
    }

    /// Allows as much reading as one pass over the samples can need.
    pub fn renew(&self) {
        self.left.set(2 * FILE_LIMIT);
    }

    pub fn has(&self, name: &str) -> bool {
        self.zip.index_for_name(name).is_some()
    }

    pub fn member(&mut self, index: usize) -> Result<impl Read, Flaw> {
        self.zip.by_index(index).map_err(damaged)
    }

    pub fn settings(&mut self, name: &str) -> Result<Settings, Flaw> {
        let mut text = Vec::new();
        self.zip.by_name(name).map_err(damaged)?.take(SETTINGS_LIMIT).read_to_end(&mut text).map_err(damaged)?;
        Ok(Settings(String::from_utf8_lossy(&text).into()))
    }

    /// The members to which `number` gives one, in that order. They count from `first`, without a gap.
    pub fn parts(&self, first: usize, number: impl Fn(&str) -> Option<usize>) -> Result<Vec<usize>, Flaw> {
        let numbered = (0..self.zip.len()).filter_map(|index| Some((number(self.zip.name_for_index(index)?)?, index)));
        let mut parts: Vec<_> = numbered.collect();
        parts.sort_unstable();
        match parts.iter().zip(first..).find(|((number, _), expected)| number != expected) {
            Some((_, expected)) => Err(damaged(format!("part {expected} of the samples is missing"))),
            None => Ok(parts.into_iter().map(|(_, index)| index).collect()),
        }
    }

    /// The bytes that `members` claim to unpack to.
    pub fn size(&mut self, members: &[usize]) -> Result<u64, Flaw> {
        let add = |size: u64, &index| Ok(size.saturating_add(self.zip.by_index_raw(index).map_err(damaged)?.size()));
        members.iter().try_fold(0, add)
    }
}
