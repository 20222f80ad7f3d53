//! Times and sample rates as files spell them.

use crate::script::Clock;
use crate::{Flaw, SECOND, Time, US};

/// 46 days, so that the difference of two times fits a [`Time`].
const LATEST: f64 = 4e18;

pub(super) const TOO_LATE: &str = "the time is beyond the limit of 46 days";

/// A number with a decimal point or a decimal comma.
pub(super) fn number(text: &str) -> Option<f64> {
    text.parse().or_else(|_| text.replace(',', ".").parse()).ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn time(picoseconds: f64) -> Option<Time> {
    (picoseconds.abs() <= LATEST).then(|| picoseconds.round() as Time)
}

/// The picoseconds in a unit of time.
pub(super) fn unit(name: &str) -> Option<f64> {
    Some(match name.to_lowercase().as_str() {
        "s" | "sec" | "seconds" => 1e12,
        "ms" | "milliseconds" => 1e9,
        "us" | "µs" | "μs" | "microseconds" => 1e6,
        "ns" | "nanoseconds" => 1e3,
        "ps" | "picoseconds" => 1.0,
        "fs" | "femtoseconds" => 1e-3,
        _ => return None,
    })
}

/// A positive number, and the letters after it.
pub(super) fn quantity(text: &str) -> Option<(f64, &str)> {
    let (digits, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    Some((number(digits.trim()).filter(|&number| number > 0.0)?, unit.trim()))
}

/// The picoseconds of one sample at a rate such as `24 MHz`.
pub(super) fn period(rate: &str) -> Option<f64> {
    let (number, unit) = quantity(rate)?;
    let power = ["", "k", "m", "g"].iter().position(|&it| it == unit.to_lowercase().trim_end_matches("hz"))?;
    Some(1e12 / (number * 1000f64.powi(power as i32))).filter(|period| (1.0..=1e15).contains(period))
}

/// What a file of samples tells about time, if it has this period or none.
pub(super) fn clock(period: Option<f64>) -> Clock {
    period.map_or(Clock::Unknown, |period| Clock::Sampled(period.ceil() as _))
}

pub(super) fn sample_time(number: u64, period: Option<f64>) -> Result<Time, Flaw> {
    time(number as f64 * period.unwrap_or(US as f64)).ok_or_else(|| Flaw::overall(TOO_LATE))
}

/// Reads a column of times, which are numbers or ISO 8601. The latter count from the first.
#[derive(Default)]
pub(super) struct Stamps {
    origin: Option<(i64, f64)>,
}

impl Stamps {
    pub fn read(&mut self, text: &str, unit: f64) -> Result<Time, String> {
        let picoseconds = number(text).map(|number| number * unit).or_else(|| {
            let (minutes, seconds) = iso(text)?;
            let origin = self.origin.get_or_insert((minutes, seconds));
            Some(((minutes - origin.0) as f64 * 60.0 + (seconds - origin.1)) * SECOND as f64)
        });
        time(picoseconds.ok_or_else(|| format!("{} is not a time", crate::quoted(text)))?).ok_or(TOO_LATE.into())
    }
}

/// The minutes since some day, and the seconds, of a time such as `2024-05-01T10:20:30.000001+00:00`.
fn iso(text: &str) -> Option<(i64, f64)> {
    let mut parts = text.splitn(6, ['-', 'T', ' ', ':']);
    let mut field = || parts.next()?.parse::<u16>().ok().map(i64::from);
    let (year, month, day, hour, minute) = (field()?, field()?, field()?, field()?, field()?);
    let seconds = number(parts.next()?.split(['Z', '+', '-']).next()?)?;
    // Years that begin in March end with their leap day.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    Some(((days * 24 + hour) * 60 + minute, seconds))
}
