//! Spells in which a core keeps its own time: its oscillator against the datasheet's rates, and its divider against
//! the milliseconds since power-on.

use std::time::Duration;

use comseg_model::{Fault, Target};

use crate::{Bench, Pin};

const MILLISECOND: Duration = Duration::from_millis(1);
/// How far a rate may be off. With a clock from outside, a period of that clock comes on top.
const TOLERANCE: f64 = 0.005;
/// How far the divider's milliseconds may have drifted, as a part of the time since power-on.
const DRIFT: f64 = 0.001;
/// What driver chips take of CP: 6 MHz, and a third of that period high and low.
const CP_PERIOD: Duration = Duration::from_nanos(167);
const CP_PULSE: Duration = Duration::from_nanos(55);
const LINES: u32 = 4;
/// More spells in one run would mostly measure the same again.
const SPELLS: usize = 4;

/// What a bench has measured so far.
#[derive(Default)]
pub(crate) struct Measured {
    ticks_a_second: Vec<f64>,
    has_timed: bool,
}

/// The datasheet's oscillator, where a pin gives it or can replace it.
fn oscillator_hz(chip: &str) -> f64 {
    match chip {
        "ssd1812" => 31_000.0,
        "ssd0858" => 726_000.0,
        _ => 477_360.0,
    }
}

/// The times at which a pin rises.
#[derive(Default)]
struct Rises {
    was_low: bool,
    times: Vec<Duration>,
}

impl Rises {
    fn sample(&mut self, is_high: bool, now: Duration) {
        if std::mem::replace(&mut self.was_low, !is_high) && is_high {
            self.times.push(now);
        }
    }

    /// The first is left out, since it may have come late.
    fn compare(&self, what: &str, hz: f64, tolerance: f64) -> Result<(), Fault> {
        let measured = match self.times[..] {
            [_, first, .., last] => (self.times.len() - 2) as f64 / (last - first).as_secs_f64(),
            _ => 0.0,
        };
        let message = || Fault::Mismatch(format!("{what}: the model has {hz:.0} a second, the core {measured:.0}"));
        ((measured / hz - 1.0).abs() <= tolerance).then_some(()).ok_or_else(message)
    }
}

impl Bench<'_> {
    /// Lets an LCD core run by itself, if that would show something new. Returns the time that its timers have had.
    pub(crate) fn run_alone(&mut self) -> Result<Duration, Fault> {
        let (chip, codes, is_timing) = (self.setup().chip(), self.codes()?, !self.is_settled()?);
        let [enable, scanning, last_phase, row_clock, cl_out, cl_oe] =
            ["bench_enable", "bench_scanning", "bench_last_phase", "panel_row_clock", "cl_out", "cl_oe"]
                .map(|name| self.rig.pin(name));
        let lines_hz = chip.line_rate(&codes);
        let outside = match cl_oe.exists() {
            true => (!self.rig.is_high(cl_oe)).then(|| self.rig.pin("cl_in")),
            false => (codes.get("external_clock") == 1).then(|| self.rig.pin("cl")),
        };
        // The bench is the master of a slave, and clocks a chip whose oscillator is strapped off.
        let is_led = outside.is_some() && self.rig.pin("m_in").exists();
        let kind = lines_hz * (self.rig.get(last_phase) + 1) as f64 * if outside.is_some() { -1.0 } else { 1.0 };
        let may_scan = !is_led && (self.rig.is_high(scanning) || outside.is_some());
        let is_new =
            may_scan && self.measured.ticks_a_second.len() < SPELLS && !self.measured.ticks_a_second.contains(&kind);
        if !is_new && (!is_timing || self.measured.has_timed) {
            return Ok(Duration::ZERO);
        }
        self.measured.ticks_a_second.extend(is_new.then_some(kind));
        self.measured.has_timed |= is_timing;

        let (first, margin) = self.approach_millisecond();
        let (mut lines, mut clocks, mut end) = (Rises::default(), Rises::default(), first);
        let (clock, oscillator_hz) = (outside.filter(|_| !is_led).unwrap_or_default(), oscillator_hz(chip.name));
        let deadline = first + Duration::from_secs_f64(f64::from(LINES + 3) / lines_hz);
        let (cp, mut cp_edges) = (self.rig.pin("panel_cp"), Vec::new());
        let mut cp_level = self.rig.is_high(cp);
        self.rig.set(enable, false);
        while self.rig.now() < end + margin && !self.rig.has_failed() {
            self.rig.set(clock, (self.rig.now().as_secs_f64() * oscillator_hz).fract() < 0.5);
            self.rig.cycle();
            let now = self.rig.now();
            lines.sample(self.rig.is_high(row_clock), now);
            clocks.sample(self.rig.is_high(cl_out), now);
            if self.rig.is_high(cp) != cp_level {
                cp_level = !cp_level;
                cp_edges.push(now);
            }
            let wants_more = is_new && self.rig.is_high(scanning) && lines.times.len() < LINES as usize + 2;
            if now > end + margin / 2 && wants_more && end < deadline {
                end += MILLISECOND;
            }
        }
        let has_scanned = is_new && self.rig.is_high(scanning);
        self.rig.set(enable, true);
        self.rig.check()?;
        if cp_edges.windows(3).any(|edges| edges[2] - edges[0] < CP_PERIOD || edges[1] - edges[0] < CP_PULSE) {
            return Err(Fault::Mismatch("CP is faster than 6 MHz, or has a pulse below 55 ns".into()));
        }
        if has_scanned {
            lines.compare("lines", lines_hz, if clock.exists() { 2.0 * TOLERANCE } else { TOLERANCE })?;
        }
        if has_scanned && self.rig.is_high(cl_oe) {
            clocks.compare("CL", oscillator_hz, TOLERANCE)?;
        }
        Ok(end - first + MILLISECOND)
    }

    /// Gives an e-paper core a millisecond from its own divider, once in a run. Returns whether it did.
    pub(crate) fn own_millisecond(&mut self, busy: Pin) -> bool {
        if std::mem::replace(&mut self.measured.has_timed, true) {
            return false;
        }
        let (enable, (due, margin)) = (self.rig.pin("bench_enable"), self.approach_millisecond());
        self.rig.set(enable, false);
        // What the millisecond sets off is the bench's to clock again.
        while self.rig.now() < due + margin && !self.rig.is_high(busy) && !self.rig.has_failed() {
            self.rig.cycle();
        }
        self.rig.set(enable, true);
        true
    }

    /// Lets an e-paper core begin a frame's first lines by itself, once for each rate. Returns how many.
    pub(crate) fn own_lines(&mut self, busy: Pin, lines_hz: f64) -> Result<u32, Fault> {
        if self.measured.ticks_a_second.contains(&lines_hz) {
            return Ok(0);
        }
        self.measured.ticks_a_second.push(lines_hz);
        let (enable, mut lines) = (self.rig.pin("bench_enable"), Rises { was_low: true, times: Vec::new() });
        let deadline = self.rig.now() + Duration::from_secs_f64(f64::from(LINES + 1) / lines_hz);
        self.rig.set(enable, false);
        while lines.times.len() < LINES as usize && self.rig.now() < deadline && !self.rig.has_failed() {
            self.rig.cycle();
            lines.sample(self.rig.is_high(busy), self.rig.now());
        }
        self.rig.set(enable, true);
        self.rig.check().and_then(|()| lines.compare("lines", lines_hz, TOLERANCE)).map(|()| LINES)
    }

    /// Runs to a margin before the next whole millisecond since power-on, and returns both.
    fn approach_millisecond(&mut self) -> (Duration, Duration) {
        let margin = (self.rig.now() + MILLISECOND).mul_f64(DRIFT).min(MILLISECOND / 8);
        let due = MILLISECOND * ((self.rig.now() + margin).as_millis() as u32 + 1);
        self.rig.pass((due - margin - self.rig.now()).as_nanos() as u32);
        (due, margin)
    }
}
