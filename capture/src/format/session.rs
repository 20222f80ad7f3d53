//! sigrok's `.sr`: a zip of metadata and raw samples.

use std::io::{Read, Seek, SeekFrom, Write};

use comseg_model::trace::FILE_LIMIT;
use zip::ZipArchive;

use super::units;
use crate::channels::Channel;
use crate::decode::Probe;
use crate::script::Clock;
use crate::{Flaw, Imported, Options, US};

const METADATA_LIMIT: u64 = 1 << 20;
const UNIT_LIMIT: usize = 64;
/// Opening an archive reads no more, which bounds the time and the memory that its directory takes.
const DIRECTORY_LIMIT: u64 = 16 << 20;
/// Samples that are unpacked at a time.
const BLOCK: usize = 1 << 15;

/// A source that fails once it has given as many bytes as are `left`.
struct Rationed<'a, R> {
    source: R,
    left: &'a std::cell::Cell<u64>,
}

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.source.read(buffer)?;
        let left = self.left.get().checked_sub(length as u64);
        self.left.set(left.unwrap_or(0));
        left.map(|_| length).ok_or_else(|| std::io::Error::other("its directory is missing or too large"))
    }
}

impl<R: Seek> Seek for Rationed<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> std::io::Result<u64> {
        self.source.seek(to)
    }
}

fn damaged(error: impl std::fmt::Display) -> Flaw {
    Flaw::overall(format!("the zip archive is damaged or cut short ({error})"))
}

pub(super) fn read(source: impl Read + Seek, options: &Options, sink: &mut dyn Write) -> Result<Imported, Flaw> {
    let left = DIRECTORY_LIMIT.into();
    let mut archive = ZipArchive::new(Rationed { source, left: &left }).map_err(damaged)?;
    left.set(2 * FILE_LIMIT);
    let index = archive.index_for_name("metadata").ok_or_else(|| {
        Flaw::overall("this zip archive is no sigrok session; from Saleae Logic, export the raw data as CSV")
    })?;
    let mut metadata = Vec::new();
    archive.by_index(index).map_err(damaged)?.take(METADATA_LIMIT).read_to_end(&mut metadata).map_err(damaged)?;
    let metadata = String::from_utf8_lossy(&metadata);
    let entries = || metadata.lines().filter_map(|line| line.split_once('=')).map(|(key, it)| (key.trim(), it.trim()));
    let entry = |name| entries().find(|(key, _)| *key == name).map(|(_, value)| value);

    let unit = entry("unitsize").and_then(|size| size.parse().ok()).filter(|size| (1..=UNIT_LIMIT).contains(size));
    let unit = unit.ok_or_else(|| Flaw::overall("the session has no logic channels: its `unitsize` is not 1 to 64"))?;
    let probes = entries().filter_map(|(key, name)| {
        let bit = key.strip_prefix("probe")?.parse::<usize>().ok()?.checked_sub(1)?;
        (bit < 8 * unit).then(|| (bit, Channel::line(name)))
    });
    let (bits, channels): (Vec<_>, Vec<_>) = probes.unzip();
    let period = entry("samplerate").and_then(units::period);
    let clock = period.map_or(Clock::Unknown, |period| Clock::Sampled(period.ceil() as _));
    let chunks = chunks(&mut archive, entry("capturefile").unwrap_or("logic-1"))?;

    let mut probe = Probe::attach(&channels, clock, options, sink)?;
    let taps: Vec<_> = probe.wires.taps.iter().map(|tap| (bits[tap.channel], tap.pin)).collect();
    let (mut block, mut last, mut number, mut unpacked) = (Vec::new(), Vec::new(), 0u64, 0);
    for index in chunks {
        let mut chunk = archive.by_index(index).map_err(damaged)?;
        while let length @ 1.. = (&mut chunk).take((BLOCK * unit) as u64).read_to_end(&mut block).map_err(damaged)? {
            unpacked += length as u64;
            if unpacked > FILE_LIMIT {
                return Err(too_large());
            }
            for sample in block.chunks_exact(unit) {
                if !sample.iter().eq(&last) {
                    let high = taps.iter().filter(|(bit, _)| sample[bit / 8] >> (bit % 8) & 1 == 1);
                    let time = units::time(number as f64 * period.unwrap_or(US as f64));
                    let time = time.ok_or_else(|| Flaw::overall(units::TOO_LATE))?;
                    probe.sample(time, high.fold(0, |levels, (_, pin)| levels | pin))?;
                    sample.clone_into(&mut last);
                }
                number += 1;
            }
            block.drain(..block.len() / unit * unit);
        }
    }
    probe.finish()
}

fn too_large() -> Flaw {
    Flaw::overall("the samples unpack to more than the limit of 1 GiB")
}

/// The members that hold samples, in their order.
fn chunks(archive: &mut ZipArchive<impl Read + Seek>, stem: &str) -> Result<Vec<usize>, Flaw> {
    let number = |name: &str| match name.strip_prefix(stem)? {
        "" => Some(1),
        rest => rest.strip_prefix('-')?.parse::<usize>().ok(),
    };
    let mut chunks: Vec<_> =
        (0..archive.len()).filter_map(|index| Some((number(archive.name_for_index(index)?)?, index))).collect();
    chunks.sort_unstable();
    let mut size = 0u64;
    for (&(number, index), expected) in chunks.iter().zip(1..) {
        if number != expected {
            return Err(damaged(format!("part {expected} of the samples is missing")));
        }
        size = size.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if size > FILE_LIMIT { Err(too_large()) } else { Ok(chunks.into_iter().map(|(_, index)| index).collect()) }
}
