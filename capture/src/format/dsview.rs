//! DSView's `.dsl`: a zip of a header and, for each channel, blocks of one bit a sample, the earliest in bit 0.

use std::io::{Read, Seek};

use super::archive::{Archive, damaged, too_large};
use super::units;
use crate::pins::Levels;
use crate::recording::{Channel, Recording, Sampler, Tap};
use crate::sink::TextSink;
use crate::{FILE_LIMIT, Flaw, Imported, Options};

pub(super) const HEADER: &str = "header";
/// One block of each channel is in memory at a time. DSView's own have 2 MiB.
const BLOCK_LIMIT: u64 = 4 << 20;

struct Blocks<R> {
    archive: Archive<R>,
    /// The number of each channel, which names its folder.
    numbers: Vec<usize>,
    /// The last block may be padded beyond these.
    samples: Option<u64>,
    period: Option<f64>,
}

pub(super) fn read(
    mut archive: Archive<impl Read + Seek>,
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let header = archive.settings(HEADER)?;
    if header.get("device mode").is_some_and(|mode| mode != "0") {
        return Err(Flaw::overall("this DSView file holds analog samples; capture in the logic analyser mode"));
    }
    if archive.has("data") {
        return Err(Flaw::overall("this DSView file is of version 1, which cannot be read; export it as VCD or CSV"));
    }
    let (numbers, channels): (Vec<_>, Vec<_>) = header.probes().map(|(at, name)| (at, Channel::line(name))).unzip();
    let samples = header.get("total samples").and_then(|count| count.parse().ok());
    let period = header.get("samplerate").and_then(units::period);
    super::decode(&channels, &mut Blocks { archive, numbers, samples, period }, units::clock(period), options, sink)
}

impl<R: Read + Seek> Blocks<R> {
    /// The members that hold each tap's blocks.
    fn members(&mut self, taps: &[Tap]) -> Result<Vec<Vec<usize>>, Flaw> {
        let of_tap = |tap: &Tap| {
            let folder = format!("L-{}/", self.numbers[tap.place.channel]);
            self.archive.parts(0, |name| name.strip_prefix(&folder)?.parse().ok())
        };
        let members = taps.iter().map(of_tap).collect::<Result<Vec<_>, _>>()?;
        if members.iter().any(|blocks| blocks.is_empty() || blocks.len() != members[0].len()) {
            return Err(damaged("a channel lacks a block of its samples"));
        }
        if self.archive.size(&members.concat())? > FILE_LIMIT { Err(too_large()) } else { Ok(members) }
    }
}

impl<R: Read + Seek> Recording for Blocks<R> {
    fn play(&mut self, taps: &[Tap], _idle: Levels, take: &mut Sampler) -> Result<(), Flaw> {
        self.archive.renew();
        let members = self.members(taps)?;
        let (mut blocks, mut last, mut start, mut unpacked) = (vec![Vec::new(); taps.len()], None, 0, 0);
        for part in 0..members.first().map_or(0, Vec::len) {
            for (block, members) in blocks.iter_mut().zip(&members) {
                block.clear();
                unpacked +=
                    self.archive.member(members[part])?.take(BLOCK_LIMIT + 1).read_to_end(block).map_err(damaged)?;
            }
            let length = blocks[0].len();
            if unpacked as u64 > FILE_LIMIT {
                return Err(too_large());
            }
            if length as u64 > BLOCK_LIMIT || blocks.iter().any(|block| block.len() != length) {
                return Err(damaged("its blocks of samples are larger than 4 MiB, or differ in size"));
            }
            for at in 0..length {
                let is_steady = |levels: Levels| {
                    blocks
                        .iter()
                        .zip(taps)
                        .all(|(block, tap)| block[at] == if levels & tap.pin == 0 { 0 } else { 0xFF })
                };
                if last.is_some_and(is_steady) {
                    continue;
                }
                for (bit, number) in (0..8).zip(start + 8 * at as u64..self.samples.unwrap_or(u64::MAX)) {
                    let high = blocks.iter().zip(taps).filter(|(block, _)| block[at] >> bit & 1 == 1);
                    let levels = high.fold(0, |levels, (_, tap)| levels | tap.pin);
                    if last.replace(levels) != Some(levels) {
                        take(units::sample_time(number, self.period)?, levels)?;
                    }
                }
            }
            start += 8 * length as u64;
        }
        // DSView leaves out the samples that do not fill a word of 64.
        match self.samples {
            Some(samples) if samples >= start + 64 => {
                Err(damaged(format!("it holds {start} samples, and its header says {samples}")))
            }
            _ => Ok(()),
        }
    }
}
