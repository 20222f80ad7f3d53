//! Gives an e-paper core the milliseconds and the frames that a wait stands for.

use std::time::Duration;

use comseg_model::paper::{Frame, Geometry, Pace, Paper};
use comseg_model::{Chip, Device, Fault, Target};

use super::Mode;
use super::edges::{Edges, Tolerance};
use super::glass::{Glass, MILLISECOND};
use super::own_time::{
    MARGIN, MEASURED_LINES, Measured, approach_millisecond, cycles_in_a_millisecond, cycles_in_lines,
};
use crate::compare::{self, Bytes, same};
use crate::error::UnknownPin;
use crate::monitor::paper::{hertz, lines_in_a_frame};
use crate::pins::Pin;
use crate::rig::{Rig, TickRequest};

/// Less than the shortest frame.
const STEP_WITHIN_A_FRAME: Duration = Duration::from_millis(5);
/// No work between two ticks or milliseconds takes this many cycles.
const WORK_LIMIT: usize = 200_000;
/// A frame at the source clock's true rate takes four times the cycles, so a bench that tries that rate gives it to one
/// frame in this many.
const SAMPLED_FRAMES: u64 = 32;

pub(super) struct PaperGlass {
    chip: &'static Chip,
    geometry: Geometry,
    mode: Mode,
    busy: Pin,
    rate: Pin,
    paper: Paper,
    pace: Pace,
    compared_frames: u64,
    measured: Measured,
}

impl PaperGlass {
    pub fn new(rig: &Rig, chip: &'static Chip, geometry: Geometry, mode: Mode) -> Result<Self, UnknownPin> {
        let [busy, rate] = rig.pinout.pins(["busy", "panel_rate"])?;
        let (paper, pace, measured) = (Paper::new(geometry), Pace::default(), Measured::default());
        Ok(PaperGlass { chip, geometry, mode, busy, rate, paper, pace, compared_frames: 0, measured })
    }

    fn pass_millisecond(&mut self, rig: &mut Rig) {
        rig.skip_to(rig.now() + MILLISECOND);
        if self.mode == Mode::OwnTime && !std::mem::replace(&mut self.measured.millisecond, true) {
            own_millisecond(rig);
        } else {
            rig.set(rig.bench.ms, true);
            rig.cycle();
            rig.set(rig.bench.ms, false);
        }
        work(rig);
    }

    fn scan(&mut self, rig: &mut Rig, period: Duration) -> Result<(), Fault> {
        let (began, lines) = (rig.now(), lines_in_a_frame(self.geometry) as u32);
        let rails = self.chip.rails(&rig.codes()?).map_err(|error| Fault::Broken(error.to_string()))?;
        let was_fast = rig.is_high(rig.bench.fast);
        let may_hurry = !rig.is_recording() && !self.paper.frame_count().is_multiple_of(SAMPLED_FRAMES);
        rig.set(rig.bench.fast, was_fast || may_hurry);
        let (lines_hz, mut lines_begun) = ((f64::from(lines) / period.as_secs_f64()).round(), 0);
        if self.mode == Mode::OwnTime && !self.measured.rates.contains(&lines_hz) {
            self.measured.rates.push(lines_hz);
            own_lines(rig, lines_hz)?;
            lines_begun = MEASURED_LINES;
        }
        work(rig);
        for line in lines_begun + 1..=lines {
            rig.ticks.request = TickRequest::Tick;
            work(rig);
            rig.skip_to(began + period * line / lines);
        }
        rig.set(rig.bench.fast, was_fast);
        rig.check()?;
        let unfinished = || Fault::Mismatch(format!("the core's frame has not ended after {lines} lines"));
        let mut frame = rig.monitor.take_paper_frame().ok_or_else(unfinished)?;
        frame.rails = rails;
        self.paper.expose(frame);
        Ok(())
    }
}

impl Glass for PaperGlass {
    fn scans_continuously(&self) -> bool {
        false
    }

    fn finish_work(&mut self, rig: &mut Rig) {
        work(rig);
        // BUSY is registered.
        rig.cycle();
    }

    fn after_reset(&mut self, rig: &mut Rig) {
        self.finish_work(rig);
        self.pace = Pace::default();
        self.paper.rest();
    }

    fn wait(&mut self, rig: &mut Rig, _: Duration, time: Duration) -> Result<(), Fault> {
        self.pace.give(time);
        let end = rig.now().saturating_add(self.pace.unused());
        loop {
            let period = rig.is_high(rig.bench.scanning).then(|| Frame::period(hertz(rig.get(self.rate))));
            if period.is_none() {
                self.paper.rest();
            }
            let step = period.or((!rig.is_high(rig.bench.settled)).then_some(MILLISECOND));
            if rig.has_failed() || !self.pace.take(step) {
                break;
            }
            match period {
                Some(period) => self.scan(rig, period)?,
                None => self.pass_millisecond(rig),
            }
            rig.cycle();
        }
        rig.skip_to(end - self.pace.unused());
        rig.check()
    }

    /// A wait gives only whole frames, so the scan is between two already.
    fn stop_scan(&mut self, rig: &mut Rig) -> Result<(), Fault> {
        work(rig);
        same("whether a frame is under way", false, rig.checked_level(rig.bench.in_frame)?)
    }

    fn scan_frame(&mut self, _: &mut Rig) -> Result<Option<comseg_model::Frame>, Fault> {
        Ok(None)
    }

    fn paper(&self) -> Option<&Paper> {
        Some(&self.paper)
    }

    fn paper_mut(&mut self) -> Option<&mut Paper> {
        Some(&mut self.paper)
    }

    /// The core's own time is measured within the wait.
    fn before_wait(&mut self, _: &mut Rig, _: &mut Device) -> Result<(), Fault> {
        Ok(())
    }

    fn wait_step(&mut self, rig: &mut Rig) -> Duration {
        if rig.is_high(rig.bench.scanning) { STEP_WITHIN_A_FRAME } else { MILLISECOND }
    }

    /// The latest frame, BUSY, the analog codes and the sensor's bus.
    fn compare_step(&mut self, rig: &mut Rig, model: &mut Device) -> Result<u64, Fault> {
        let (earlier, frames) = (self.compared_frames, self.paper.frame_count());
        if let Some(expected) = model.paper().filter(|paper| paper.frame_count().max(frames) > earlier) {
            self.compared_frames = frames;
            compare::paper::papers(expected, &self.paper, self.geometry.sources)?;
        }
        same("BUSY", u8::from(model.is_busy()?), u8::from(rig.checked_level(self.busy)?))?;
        compare::codes(&model.codes()?, &rig.codes()?)?;
        let transfer = rig.sensor_transfers().last().map_or(&[][..], Vec::as_slice);
        same("the sensor's latest transfer", Bytes(model.sensor_transfer()), Bytes(transfer))?;
        Ok(self.compared_frames - earlier)
    }
}

fn work(rig: &mut Rig) {
    if !rig.run_until_idle(WORK_LIMIT) {
        rig.fail("the core does not finish its work");
    }
}

/// Gives the core a millisecond from its own divider.
fn own_millisecond(rig: &mut Rig) {
    let due = approach_millisecond(rig) + cycles_in_a_millisecond(rig);
    rig.run_cycles(2 * MARGIN);
    rig.set(rig.bench.enable, false);
    // The bench takes over again as soon as the millisecond has started some work.
    while rig.cycles() < due + MARGIN && !rig.is_high(rig.bench.busy) && !rig.has_failed() {
        rig.cycle();
    }
    if rig.cycles() < due - MARGIN {
        rig.fail("the core's millisecond ends early");
    }
    rig.set(rig.bench.enable, true);
}

/// Lets the core begin the first lines of a frame by itself.
fn own_lines(rig: &mut Rig, lines_hz: f64) -> Result<(), Fault> {
    let [clock, latch] = rig.pinout.pins(["panel_source_clock", "panel_latch"])?;
    let [mut lines, mut clock, mut latch] = [rig.bench.busy, clock, latch].map(|pin| Edges::new(rig, pin));
    let deadline = rig.cycles() + cycles_in_lines(rig, MEASURED_LINES + 1, lines_hz);
    rig.set(rig.bench.enable, false);
    rig.set(rig.bench.fast, false);
    while lines.rises.len() < MEASURED_LINES as usize && rig.cycles() < deadline && !rig.has_failed() {
        rig.cycle();
        _ = [&mut lines, &mut clock, &mut latch].map(|edges| edges.sample(rig));
    }
    rig.set(rig.bench.enable, true);
    rig.check()?;
    clock.check_shift_clock("the source clock").and_then(|()| latch.check_pulses("the latch"))?;
    lines.compare_rises("lines", lines_hz, Tolerance::at_clock(rig.plan.line_tolerance, rig.clock_hz()))
}
