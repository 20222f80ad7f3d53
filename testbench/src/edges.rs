//! The times at which a pin changes, held against a rate.

use std::time::Duration;

use comseg_model::Fault;

use crate::{Pin, Rig};

/// A period of the system clock.
pub(crate) const CYCLE: Duration = Duration::from_nanos(20);
/// What driver chips take of a shift clock is 6 MHz, and the scan at its fastest needs nearly that.
const SHIFT_PERIOD: Duration = Duration::from_nanos(167);
const SHIFT_PULSE: Duration = Duration::from_nanos(80);

/// How far edges may be from their ideal times.
#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    /// As a part of the rate.
    pub rate: f64,
    /// On top of that, for each edge.
    pub jitter: Duration,
}

pub(crate) struct Edges {
    pin: Pin,
    pub is_high: bool,
    pub rises: Vec<Duration>,
    all: Vec<Duration>,
}

impl Edges {
    pub fn new(rig: &mut Rig, name: &str) -> Self {
        let pin = rig.pin(name);
        Edges { pin, is_high: rig.is_high(pin), rises: Vec::new(), all: Vec::new() }
    }

    /// Returns whether the pin has changed.
    pub fn sample(&mut self, rig: &mut Rig) -> bool {
        let has_changed = rig.is_high(self.pin) != self.is_high;
        if has_changed {
            self.is_high = !self.is_high;
            self.all.push(rig.now());
            self.rises.extend(self.is_high.then(|| rig.now()));
        }
        has_changed
    }

    /// The rises come at `hz`.
    pub fn compare_rises(&self, what: &str, hz: f64, tolerance: Tolerance) -> Result<(), Fault> {
        compare(&self.rises, what, hz, tolerance)
    }

    /// The pin carries a square wave of `hz`.
    pub fn compare_wave(&self, what: &str, hz: f64, tolerance: Tolerance) -> Result<(), Fault> {
        compare(&self.all, &format!("edges of {what}"), 2.0 * hz, tolerance)
    }

    /// No pulse, high or low, is too short for a driver chip.
    pub fn check_pulses(&self, what: &str) -> Result<(), Fault> {
        let is_short = self.all.windows(2).any(|pair| pair[1] - pair[0] < SHIFT_PULSE);
        if is_short { Err(Fault::Mismatch(format!("{what} has a pulse below 80 ns"))) } else { Ok(()) }
    }

    /// The pin is a shift clock that is as fast as 6 MHz allows.
    pub fn check_shift_clock(&self, what: &str) -> Result<(), Fault> {
        match self.rises.windows(2).map(|pair| pair[1] - pair[0]).min() {
            Some(period) if !(SHIFT_PERIOD..SHIFT_PERIOD + CYCLE).contains(&period) => {
                Err(Fault::Mismatch(format!("{what} has a period of {period:?}, and not the least within 6 MHz")))
            }
            _ => self.check_pulses(what),
        }
    }
}

/// The first of `times` is left out, since it may have come late.
fn compare(times: &[Duration], what: &str, hz: f64, tolerance: Tolerance) -> Result<(), Fault> {
    let times = times.get(1..).unwrap_or_default();
    let is_right = |span: Duration, periods: usize| {
        let ideal = periods as f64 / hz;
        (span.as_secs_f64() - ideal).abs() <= ideal * tolerance.rate + tolerance.jitter.as_secs_f64()
    };
    let span = times.first().zip(times.last()).map_or(Duration::ZERO, |(&first, &last)| last - first);
    if span.is_zero() || !is_right(span, times.len() - 1) {
        let measured = if span.is_zero() { 0.0 } else { (times.len() - 1) as f64 / span.as_secs_f64() };
        return Err(Fault::Mismatch(format!("{what}: the model has {hz:.0} a second, the core {measured:.0}")));
    }
    let uneven = times.windows(2).map(|pair| pair[1] - pair[0]).find(|&gap| !is_right(gap, 1));
    uneven.map_or(Ok(()), |gap| Err(Fault::Mismatch(format!("{what}: {gap:?} between two, at {hz:.0} a second"))))
}
