//! sigrok's `.sr`: a zip of metadata and raw samples.

use std::io::{Read, Seek};

use super::archive::{Archive, damaged, too_large};
use super::units;
use crate::pins::Levels;
use crate::recording::{Channel, Recording, Sampler, Tap};
use crate::sink::TextSink;
use crate::{FILE_LIMIT, Flaw, Imported, Options};

pub(super) const METADATA: &str = "metadata";
const UNIT_LIMIT: usize = 64;
/// Samples that are unpacked at a time.
const BLOCK: usize = 1 << 15;

struct Session<R> {
    archive: Archive<R>,
    chunks: Vec<usize>,
    /// The bytes of a sample, and each channel's bit in it.
    unit: usize,
    bits: Vec<usize>,
    period: Option<f64>,
}

pub(super) fn read(
    mut archive: Archive<impl Read + Seek>,
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let metadata = archive.settings(METADATA)?;
    let unit =
        metadata.get("unitsize").and_then(|size| size.parse().ok()).filter(|size| (1..=UNIT_LIMIT).contains(size));
    let unit = unit.ok_or_else(|| Flaw::overall("the session has no logic channels: its `unitsize` is not 1 to 64"))?;
    let probes = metadata.probes().filter(|(number, _)| (1..=8 * unit).contains(number));
    let (bits, channels): (Vec<_>, Vec<_>) = probes.map(|(number, name)| (number - 1, Channel::line(name))).unzip();
    let period = metadata.get("samplerate").and_then(units::period);
    let stem = metadata.get("capturefile").unwrap_or("logic-1");
    let chunks = archive.parts(1, |name| match name.strip_prefix(stem)? {
        "" => Some(1),
        rest => rest.strip_prefix('-')?.parse().ok(),
    })?;
    if archive.size(&chunks)? > FILE_LIMIT {
        return Err(too_large());
    }
    super::decode(&channels, &mut Session { archive, chunks, unit, bits, period }, units::clock(period), options, sink)
}

impl<R: Read + Seek> Recording for Session<R> {
    fn play(&mut self, taps: &[Tap], _idle: Levels, take: &mut Sampler) -> Result<(), Flaw> {
        let taps: Vec<_> = taps.iter().map(|tap| (self.bits[tap.place.channel], tap.pin)).collect();
        let (mut block, mut last, mut number, mut unpacked, unit) = (Vec::new(), Vec::new(), 0, 0, self.unit);
        self.archive.renew();
        for &index in &self.chunks {
            let mut chunk = self.archive.member(index)?;
            while let length @ 1.. =
                (&mut chunk).take((BLOCK * unit) as u64).read_to_end(&mut block).map_err(damaged)?
            {
                unpacked += length as u64;
                if unpacked > FILE_LIMIT {
                    return Err(too_large());
                }
                for sample in block.chunks_exact(unit) {
                    if !sample.iter().eq(&last) {
                        let high = taps.iter().filter(|(bit, _)| sample[bit / 8] >> (bit % 8) & 1 == 1);
                        take(units::sample_time(number, self.period)?, high.fold(0, |levels, (_, pin)| levels | pin))?;
                        sample.clone_into(&mut last);
                    }
                    number += 1;
                }
                block.drain(..block.len() / unit * unit);
            }
        }
        Ok(())
    }
}
