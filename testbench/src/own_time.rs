//! Spells in which a core keeps its own time: its oscillator against the datasheet's rates, and its divider against
//! the milliseconds since power-on.

use std::time::Duration;

use comseg_hdl::Options;
use comseg_model::{Fault, Target};

use crate::edges::{Edges, Tolerance};
use crate::plan::LineTolerance;
use crate::{Bench, Pin, Rig};

/// By how many cycles the divider's milliseconds may differ from those since power-on.
const MARGIN: u64 = 10;
/// For a rate that one accumulator makes from the system clock.
const DIRECT: Tolerance = Tolerance { rate: 0.0006, jitter: 1.0 };
/// Half a step of the coarsest accumulator, as a part of its rate, for each Hz of the system clock.
const ROUNDING: f64 = 0.001 / 50e6;
const LINES: u32 = 4;
/// More spells in one run would mostly measure the same again.
const SPELLS: usize = 4;

/// What a bench has measured so far.
#[derive(Default)]
pub(crate) struct Measured {
    ticks_a_second: Vec<f64>,
    has_timed: bool,
}

/// In cycles of the system clock.
fn in_cycles(tolerance: LineTolerance, clock_hz: u64) -> Tolerance {
    Tolerance { rate: tolerance.rate, jitter: 1.0 + tolerance.jitter_ns * 1e-9 * clock_hz as f64 }
}

/// The tolerances are those of the default clock. At another one an accumulator's step is rounded differently.
fn at_clock(tolerance: Tolerance, clock_hz: u64) -> Tolerance {
    let rounding = if clock_hz == Options::default().clock_hz { 0.0 } else { ROUNDING * clock_hz as f64 };
    Tolerance { rate: tolerance.rate + rounding, ..tolerance }
}

/// The pins of an LCD core that keeps its own time.
struct Watch {
    cl_in: Pin,
    lines: Edges,
    cl: Edges,
    cp: Edges,
    lp: Edges,
    m: Edges,
}

impl Watch {
    fn new(rig: &mut Rig, cl_in: Pin) -> Self {
        let [lines, cl, cp, lp, m] =
            ["panel_row_clock", "cl_out", "panel_cp", "panel_lp", "m_out"].map(|name| Edges::new(rig, name));
        Watch { cl_in, lines, cl, cp, lp, m }
    }

    /// Runs until just after the cycle `end`, with a clock of `cl_hz` on CL.
    fn run(&mut self, rig: &mut Rig, end: u64, cl_hz: f64) {
        while rig.cycles() < end + MARGIN && !rig.has_failed() {
            rig.set(self.cl_in, (rig.now().as_secs_f64() * cl_hz).fract() >= 0.5);
            rig.cycle();
            _ = [&mut self.lines, &mut self.cl, &mut self.cp, &mut self.lp].map(|edges| edges.sample(rig));
            if self.m.sample(rig) && self.cl.is_high {
                rig.fail("M changes while CL is high");
            }
        }
    }
}

impl Bench<'_> {
    /// Lets an LCD core run by itself, if that would show something new. Returns the time that its timers have had.
    /// `outside` is the model's word on a clock from outside.
    pub(crate) fn run_alone(&mut self, outside: Option<bool>) -> Result<Duration, Fault> {
        let (chip, codes, is_timing) = (self.setup().chip(), self.codes()?, !self.is_settled()?);
        let [enable, scanning, last_phase, cl_oe] =
            ["bench_enable", "bench_scanning", "bench_last_phase", "cl_oe"].map(|name| self.rig.pin(name));
        let (has_straps, drives_cl) = (self.rig.pin("m_in").exists(), self.rig.is_high(cl_oe));
        if cl_oe.exists() && !has_straps && drives_cl == outside.is_some() {
            return Err(Fault::Mismatch("`cl_oe` does not follow the oscillator".into()));
        }
        // The bench is the master of a slave, and clocks a chip whose oscillator is strapped off.
        let is_led = has_straps && !drives_cl;
        let (lines_hz, was_scanning) = (chip.line_rate(&codes), self.rig.is_high(scanning));
        let kind = lines_hz * (self.rig.get(last_phase) + 1) as f64 * if outside.is_some() { -1.0 } else { 1.0 };
        let scans = !is_led && outside.unwrap_or(was_scanning);
        let is_new =
            scans && self.measured.ticks_a_second.len() < SPELLS && !self.measured.ticks_a_second.contains(&kind);
        if !is_new && (!is_timing || self.measured.has_timed) {
            return Ok(Duration::ZERO);
        }
        self.measured.ticks_a_second.extend(is_new.then_some(kind));
        self.measured.has_timed |= is_timing;

        let (clock_hz, millisecond) = (self.rig.clock_hz(), self.millisecond());
        let oscillator_hz = self.plan.scan_pins.clock.map_or(0.0, |clock| clock.hz);
        let mut tolerance = in_cycles(self.plan.line_tolerance, clock_hz);
        // A core that runs on its oscillator gets a wrong clock, which it must not heed.
        let cl_hz = if outside.is_some() { oscillator_hz } else { 0.7 * oscillator_hz };
        let cl_in = if is_led { Pin::default() } else { self.rig.pin(if cl_oe.exists() { "cl_in" } else { "cl" }) };
        let first = self.approach_millisecond();
        let (mut watch, mut end) = (Watch::new(&mut self.rig, cl_in), first + millisecond * u64::from(is_timing));
        let deadline = first + self.cycles_in(f64::from(LINES + 3) / lines_hz);
        self.rig.set(enable, false);
        watch.run(&mut self.rig, end, cl_hz);
        while is_new && watch.lines.rises.len() < LINES as usize + 2 && end < deadline {
            end += millisecond;
            watch.run(&mut self.rig, end, cl_hz);
        }
        self.rig.check()?;
        watch.cp.check_shift_clock("CP").and_then(|()| watch.lp.check_pulses("LP"))?;
        if is_new {
            tolerance.jitter += if outside.is_some() { clock_hz as f64 / cl_hz } else { 0.0 };
            watch.lines.compare_rises("lines", lines_hz, at_clock(tolerance, clock_hz))?;
        }
        if is_new && drives_cl {
            watch.cl.compare_wave("CL", oscillator_hz, at_clock(DIRECT, clock_hz))?;
        }
        if is_new && !was_scanning {
            end += 2 * millisecond;
            watch.run(&mut self.rig, end, 0.0);
            if self.rig.is_high(scanning) {
                self.rig.fail("the scan goes on for 2 ms after CL has stopped");
            }
        }
        self.rig.set(cl_in, false);
        self.rig.set(enable, true);
        self.rig.check().map(|()| Duration::from_millis((end - first) / millisecond + 1))
    }

    /// Gives an e-paper core a millisecond from its own divider, once in a run. Returns whether it did.
    pub(crate) fn own_millisecond(&mut self, busy: Pin) -> bool {
        if std::mem::replace(&mut self.measured.has_timed, true) {
            return false;
        }
        let (enable, due) = (self.rig.pin("bench_enable"), self.approach_millisecond() + self.millisecond());
        (0..2 * MARGIN).for_each(|_| self.rig.cycle());
        self.rig.set(enable, false);
        // What the millisecond sets off is the bench's to clock again.
        while self.rig.cycles() < due + MARGIN && !self.rig.is_high(busy) && !self.rig.has_failed() {
            self.rig.cycle();
        }
        if self.rig.cycles() < due - MARGIN {
            self.rig.fail("the core's millisecond ends early");
        }
        self.rig.set(enable, true);
        true
    }

    /// Lets an e-paper core begin a frame's first lines by itself, once for each rate. Returns how many.
    pub(crate) fn own_lines(&mut self, lines_hz: f64) -> Result<u32, Fault> {
        if self.measured.ticks_a_second.contains(&lines_hz) {
            return Ok(0);
        }
        self.measured.ticks_a_second.push(lines_hz);
        let [enable, fast] = ["bench_enable", "bench_fast"].map(|name| self.rig.pin(name));
        let [mut lines, mut clock, mut latch] =
            ["bench_busy", "panel_source_clock", "panel_latch"].map(|name| Edges::new(&mut self.rig, name));
        let deadline = self.rig.cycles() + self.cycles_in(f64::from(LINES + 1) / lines_hz);
        self.rig.set(enable, false);
        self.rig.set(fast, false);
        while lines.rises.len() < LINES as usize && self.rig.cycles() < deadline && !self.rig.has_failed() {
            self.rig.cycle();
            _ = [&mut lines, &mut clock, &mut latch].map(|edges| edges.sample(&mut self.rig));
        }
        self.rig.set(enable, true);
        self.rig.check()?;
        clock.check_shift_clock("the source clock").and_then(|()| latch.check_pulses("the latch"))?;
        lines.compare_rises("lines", lines_hz, at_clock(DIRECT, self.rig.clock_hz())).map(|()| LINES)
    }

    /// Runs to just before the next whole millisecond since power-on, and returns the cycle of that.
    fn approach_millisecond(&mut self) -> u64 {
        let due = (self.rig.cycles() + MARGIN + 1).next_multiple_of(self.millisecond());
        (self.rig.cycles()..due - MARGIN).for_each(|_| self.rig.cycle());
        due
    }

    /// The nearest whole number of cycles.
    fn millisecond(&self) -> u64 {
        (self.rig.clock_hz() + 500) / 1000
    }

    fn cycles_in(&self, seconds: f64) -> u64 {
        (seconds * self.rig.clock_hz() as f64).round() as u64
    }
}
