//! Tables of pin levels: sigrok's CSV, and Saleae's raw CSV.

use std::io::{Read, Seek};

use super::table::Table;
use super::units::{self, Stamps};
use crate::pins::{Levels, plain};
use crate::recording::{Channel, Recording, Sampler, Tap};
use crate::script::Clock;
use crate::sink::TextSink;
use crate::{Flaw, Imported, Options, Time, US, quoted};

/// What the first column holds is judged by so many rows.
const ROWS_SEEN: usize = 1000;

#[derive(Clone, Copy)]
enum Times {
    /// There is no time column, and each row takes so many picoseconds.
    Rows(f64),
    /// One step of the time column stands for so many picoseconds.
    Steps(f64),
    /// The time column has each sample's time, rounded down to a unit that does not divide the period.
    Floored { unit: f64, period: f64 },
}

/// `firsts` is the first column of the first rows.
fn timing(table: &Table, firsts: &[String]) -> (Times, Clock) {
    let first = table.heading.first().map_or("", String::as_str);
    let name = plain(first);
    let bracketed = name.strip_prefix("TIME").and_then(units::unit);
    let has_column = match first {
        // A column more than there are channels may also be the trigger's, which is the last.
        "" => firsts.iter().any(|cell| cell != "0" && cell != "1" && units::number(cell).is_some()),
        _ => bracketed.is_some() || name == "TIME" || name == "SAMPLES" || name.ends_with("SECONDS"),
    };
    let wholes: Option<Vec<u64>> =
        firsts.iter().filter(|cell| units::number(cell).is_some()).map(|it| it.parse().ok()).collect();
    let wholes = wholes.filter(|wholes| !wholes.is_empty());
    let sampled = |period: f64| Clock::Sampled(period.ceil() as _);
    match (bracketed, table.period, wholes) {
        (Some(unit), ..) => (Times::Steps(unit), Clock::Stamped),
        (None, Some(period), _) if !has_column => (Times::Rows(period), sampled(period)),
        (None, Some(period), _) if name == "SAMPLES" => (Times::Steps(period), sampled(period)),
        (None, None, _) if !has_column => (Times::Rows(US as f64), Clock::Unknown),
        (None, _, None) => (Times::Steps(units::unit(first).unwrap_or(1e12)), Clock::Stamped),
        // sigrok counts in the largest unit that a sample fills.
        (None, Some(period), Some(wholes)) => {
            let largest = [1e12, 1e9, 1e6, 1e3].into_iter().find(|&unit| unit <= period).unwrap_or(1.0);
            let unit = units::unit(first).unwrap_or(largest);
            (counted(&wholes, unit, period, &table.version), sampled(period.max(unit)))
        }
        (None, None, _) => match units::unit(first) {
            Some(unit) => (Times::Steps(unit), Clock::Rough),
            None => (Times::Steps(US as f64), Clock::Unknown),
        },
    }
}

/// How sigrok has counted `times`. Up to version 0.5.2 it adds up a period that is rounded down to whole units, from
/// one period on. Later it rounds each time by itself, from 0.
fn counted(times: &[u64], unit: f64, period: f64, version: &str) -> Times {
    let units = period / unit;
    if units < 1.0 || units.fract() == 0.0 {
        return Times::Steps(unit);
    }
    let step = units as u64;
    let is_later = times[0] == 0 && !version.starts_with("0.5") && (step == 1 || !version.is_empty());
    match is_later || times.iter().any(|time| time % step != 0) {
        true => Times::Floored { unit, period },
        false => Times::Steps(period / step as f64),
    }
}

struct Rows<'a, S> {
    source: &'a mut S,
    record: Option<u8>,
    times: Times,
    /// The column of the first channel, and the number of columns.
    first: usize,
    width: usize,
    channels: &'a [Channel],
}

pub(super) fn read(
    source: &mut (impl Read + Seek),
    record: Option<u8>,
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    source.rewind()?;
    let mut table = Table::open(&mut *source, record)?;
    if !table.advance()? {
        return Err(Flaw::overall("the file holds no samples"));
    }
    let width = if table.heading.is_empty() { table.row.len() } else { table.heading.len() };
    let mut firsts = vec![table.row.cell(0).to_string()];
    while firsts.len() < ROWS_SEEN && table.advance()? && !table.text.is_cut {
        firsts.push(table.row.cell(0).into());
    }
    let (times, clock) = timing(&table, &firsts);
    let first = usize::from(!matches!(times, Times::Rows(_)));
    let channel = |at: usize| {
        let name = table.heading.get(first + at).filter(|name| *name != "logic").or(table.listed.get(at));
        Channel::line(name.unwrap_or(&format!("Channel {at}")))
    };
    let channels: Vec<_> = (0..width.saturating_sub(first)).map(channel).collect();
    drop(table);
    let mut rows = Rows { source, record, times, first, width, channels: &channels };
    super::decode(&channels, &mut rows, clock, options, sink)
}

impl Times {
    /// The time of the row `number`, which begins with `cell`.
    fn of(self, number: u64, cell: &str, stamps: &mut Stamps) -> Result<Time, String> {
        let picoseconds = match self {
            Times::Steps(step) => return stamps.read(cell, step),
            Times::Rows(period) => number as f64 * period,
            Times::Floored { unit, period } => {
                ((stamps.read(cell, unit)? as f64 + unit / 2.0) / period).round() * period
            }
        };
        units::time(picoseconds).ok_or_else(|| units::TOO_LATE.into())
    }
}

impl<S: Read + Seek> Recording for Rows<'_, S> {
    fn play(&mut self, taps: &[Tap], _idle: Levels, take: &mut Sampler) -> Result<(), Flaw> {
        self.source.rewind()?;
        let (mut table, width) = (Table::open(&mut *self.source, self.record)?, self.width);
        let (mut stamps, mut last, mut number) = (Stamps::default(), None, 0);
        while table.advance()? {
            let (row, text) = (&table.row, &table.text);
            if row.len() < width && text.is_cut {
                break;
            }
            if row.len() != width {
                let hint = if row.len() == width + 1 { "; a decimal comma needs quotes or semicolons" } else { "" };
                return Err(
                    text.flaw(format!("the row has {} cell(s), and the table {width} columns{hint}", row.len()))
                );
            }
            let time = self.times.of(number, row.cell(0), &mut stamps).map_err(|cause| text.flaw(cause))?;
            if last.replace(time).is_some_and(|last| time < last) {
                return Err(text.flaw("the time goes backwards"));
            }
            let mut levels = 0;
            for Tap { place, pin } in taps {
                match row.cell(self.first + place.channel) {
                    "0" => {}
                    "1" => levels |= pin,
                    cell => {
                        let (cell, name) = (quoted(cell), quoted(&self.channels[place.channel].name));
                        return Err(
                            text.flaw(format!("{cell} under {name} is not 0 or 1; export the digital channels"))
                        );
                    }
                }
            }
            take(time, levels)?;
            number += 1;
        }
        Ok(())
    }
}
