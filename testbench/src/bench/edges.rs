//! The times at which a pin changes, held against a rate.

use std::time::Duration;

use comseg_hdl::Options;
use comseg_model::Fault;

use crate::monitor::LEAST_SHIFT_CYCLES;
use crate::pins::Pin;
use crate::plan::LineTolerance;
use crate::rig::Rig;

/// What driver chips take of a shift clock. The scan at its fastest needs nearly that.
const SHIFT_HZ: u64 = 6_000_000;
/// Half a step of the coarsest accumulator, as a part of its rate, for each Hz of the system clock.
const ROUNDING: f64 = 0.001 / 50e6;

/// How far edges may be from their ideal times.
#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    /// As a part of the rate.
    pub rate: f64,
    /// On top of that, for each edge: cycles of the system clock.
    pub jitter: f64,
}

impl Tolerance {
    /// A plan's tolerance holds at the default clock. At another one an accumulator's step is rounded differently.
    pub fn at_clock(planned: LineTolerance, clock_hz: u64) -> Self {
        let rounding = if clock_hz == Options::default().clock_hz { 0.0 } else { ROUNDING * clock_hz as f64 };
        Tolerance { rate: planned.rate + rounding, jitter: 1.0 + planned.jitter_ns * clock_hz as f64 / 1e9 }
    }
}

/// The edges of one pin. Its times are cycles of the system clock.
pub(crate) struct Edges {
    pin: Pin,
    clock_hz: u64,
    pub is_high: bool,
    pub rises: Vec<u64>,
    all: Vec<u64>,
}

impl Edges {
    pub fn new(rig: &mut Rig, pin: Pin) -> Self {
        Edges { pin, clock_hz: rig.clock_hz(), is_high: rig.is_high(pin), rises: Vec::new(), all: Vec::new() }
    }

    /// Returns whether the pin has changed.
    pub fn sample(&mut self, rig: &mut Rig) -> bool {
        let has_changed = rig.is_high(self.pin) != self.is_high;
        if has_changed {
            self.is_high = !self.is_high;
            self.all.push(rig.cycles());
            self.rises.extend(self.is_high.then(|| rig.cycles()));
        }
        has_changed
    }

    /// Forgets the edges so far.
    pub fn clear(&mut self) {
        self.rises.clear();
        self.all.clear();
    }

    /// The rises come at `hz`.
    pub fn compare_rises(&self, what: &str, hz: f64, tolerance: Tolerance) -> Result<(), Fault> {
        self.compare(&self.rises, what, hz, tolerance)
    }

    /// The pin carries a square wave of `hz`.
    pub fn compare_wave(&self, what: &str, hz: f64, tolerance: Tolerance) -> Result<(), Fault> {
        self.compare(&self.all, &format!("edges of {what}"), 2.0 * hz, tolerance)
    }

    /// No pulse, high or low, is shorter than half of the shift clock's period by more than a cycle.
    pub fn check_pulses(&self, what: &str) -> Result<(), Fault> {
        let least = (self.shift_cycles() - 1) / 2;
        if self.all.windows(2).any(|pair| pair[1] - pair[0] < least) {
            return Err(Fault::Mismatch(format!("{what} has a pulse below {} ns", self.time(least).as_nanos())));
        }
        Ok(())
    }

    /// The pin is a shift clock that is as fast as 6 MHz allows.
    pub fn check_shift_clock(&self, what: &str) -> Result<(), Fault> {
        match self.rises.windows(2).map(|pair| pair[1] - pair[0]).min() {
            Some(period) if period != self.shift_cycles() => Err(Fault::Mismatch(format!(
                "{what} has a period of {:?}, and not the least within 6 MHz",
                self.time(period)
            ))),
            _ => self.check_pulses(what),
        }
    }

    fn shift_cycles(&self) -> u64 {
        self.clock_hz.div_ceil(SHIFT_HZ).max(LEAST_SHIFT_CYCLES)
    }

    fn time(&self, cycles: u64) -> Duration {
        Duration::from_secs_f64(cycles as f64 / self.clock_hz as f64)
    }

    /// The first of `times` is left out, since it may have come late.
    fn compare(&self, times: &[u64], what: &str, hz: f64, tolerance: Tolerance) -> Result<(), Fault> {
        let times = times.get(1..).unwrap_or_default();
        let is_right = |span: u64, periods: f64| {
            let ideal = periods * self.clock_hz as f64 / hz;
            (span as f64 - ideal).abs() <= ideal * tolerance.rate + tolerance.jitter
        };
        let span = times.first().zip(times.last()).map_or(0, |(&first, &last)| last - first);
        let periods = times.len().saturating_sub(1) as f64;
        if span == 0 || !is_right(span, periods) {
            let measured = if span == 0 { 0.0 } else { periods / self.time(span).as_secs_f64() };
            return Err(Fault::Mismatch(format!("{what}: the model has {hz:.0} a second, the core {measured:.0}")));
        }
        // Whatever the rate is off by, each period is off by the same.
        let is_even = |gap: u64| (gap as f64 - span as f64 / periods).abs() <= tolerance.jitter * (1.0 + 1.0 / periods);
        let uneven = times.windows(2).map(|pair| pair[1] - pair[0]).find(|&gap| !is_right(gap, 1.0) || !is_even(gap));
        let describe = |gap| format!("{what}: {:?} between two, at {hz:.0} a second", self.time(gap));
        uneven.map_or(Ok(()), |gap| Err(Fault::Mismatch(describe(gap))))
    }
}
