//! Tables of pin levels: sigrok's CSV, and Saleae's raw CSV.

use std::io::Write;

use super::table::Table;
use super::units::{self, Stamps};
use crate::channels::Channel;
use crate::decode::Probe;
use crate::pins::plain;
use crate::script::Clock;
use crate::{Flaw, Imported, Options, US, quoted};

/// The picoseconds that one step of the time column stands for, or one row if there is no such column.
struct Timing {
    has_column: bool,
    step: f64,
    clock: Clock,
}

fn timing(table: &Table) -> Timing {
    let (first, row) = (table.heading.first().map_or("", String::as_str), &table.row);
    let name = plain(first);
    let bracketed = name.strip_prefix("TIME").and_then(units::unit);
    let has_column = match first {
        "" if table.listed.is_empty() => !["0", "1"].contains(&row.cell(0)),
        "" => row.len() > table.listed.len(),
        _ => bracketed.is_some() || name == "TIME" || name == "SAMPLES" || name.ends_with("SECONDS"),
    };
    let is_whole = row.cell(0).bytes().all(|byte| byte.is_ascii_digit());
    let (step, clock) = match (bracketed, table.period) {
        (Some(unit), _) => (unit, Clock::Stamped),
        (None, Some(period)) if !has_column || name == "SAMPLES" => (period, Clock::Sampled(period.ceil() as _)),
        (None, None) if !has_column => (US as f64, Clock::Unknown),
        (None, _) if !is_whole => (units::unit(first).unwrap_or(1e12), Clock::Stamped),
        // sigrok counts in the largest unit that a sample fills, and rounds the period down to whole units.
        (None, Some(period)) => {
            let largest = [1e12, 1e9, 1e6, 1e3].into_iter().find(|&unit| unit <= period).unwrap_or(1.0);
            let unit = units::unit(first).unwrap_or(largest);
            let step = if unit <= period { period / (period / unit).floor() } else { unit };
            (step, Clock::Sampled(period.max(unit).ceil() as _))
        }
        (None, None) => units::unit(first).map_or((US as f64, Clock::Unknown), |unit| (unit, Clock::Rough)),
    };
    Timing { has_column, step, clock }
}

pub(super) fn read(mut table: Table, options: &Options, sink: &mut dyn Write) -> Result<Imported, Flaw> {
    if !table.advance()? {
        return Err(Flaw::overall("the file holds no samples"));
    }
    let Timing { has_column, step, clock } = timing(&table);
    let first = usize::from(has_column);
    let width = if table.heading.is_empty() { table.row.len() } else { table.heading.len() };
    let channel = |at: usize| {
        let name = table.heading.get(first + at).filter(|name| *name != "logic").or(table.listed.get(at));
        Channel::line(name.unwrap_or(&format!("Channel {at}")))
    };
    let channels: Vec<_> = (0..width.saturating_sub(first)).map(channel).collect();
    let mut probe = Probe::attach(&channels, clock, options, sink)?;

    let (mut stamps, mut last) = (Stamps::default(), None);
    for number in 0u64.. {
        let (row, text) = (&table.row, &table.text);
        if row.len() < width && text.is_cut {
            break;
        }
        if row.len() != width {
            let hint = if row.len() == width + 1 { "; a decimal comma needs quotes or semicolons" } else { "" };
            return Err(text.flaw(format!("the row has {} cell(s), and the table {width} columns{hint}", row.len())));
        }
        let time = match has_column {
            true => stamps.read(row.cell(0), step),
            false => units::time(number as f64 * step).ok_or_else(|| units::TOO_LATE.into()),
        };
        let time = time.map_err(|cause| text.flaw(cause))?;
        if last.replace(time).is_some_and(|last| time < last) {
            return Err(text.flaw("the time goes backwards"));
        }
        let mut levels = 0;
        for tap in &probe.wires.taps {
            match row.cell(first + tap.channel) {
                "0" => {}
                "1" => levels |= tap.pin,
                cell => {
                    let (cell, name) = (quoted(cell), quoted(&channels[tap.channel].name));
                    return Err(text.flaw(format!("{cell} under {name} is not 0 or 1; export the digital channels")));
                }
            }
        }
        probe.sample(time, levels)?;
        if !table.advance()? {
            break;
        }
    }
    probe.finish()
}
