//! Gives an e-paper core the milliseconds and the frames that a wait stands for.

use std::time::Duration;

use comseg_model::paper::{Frame, Pace, Rails};
use comseg_model::{Fault, Target};

use super::Module;
use super::monitor::{LINES, hertz};
use crate::metronome::Demand;
use crate::{Bench, Mode, Pin};

const MILLISECOND: Duration = Duration::from_millis(1);
/// No work between two ticks or milliseconds takes this many cycles.
const PATIENCE: usize = 200_000;
/// A frame at the source clock's true rate takes four times the cycles, so a bench that tries that rate gives it to one
/// frame in this many.
const SAMPLED_FRAMES: u64 = 32;

impl Bench<'_> {
    /// Lets the core do all that needs no time. On an LCD core it does nothing.
    pub(crate) fn finish_paper_work(&mut self) {
        if self.rig.module.is_some() {
            self.work(self.rig.pin("bench_busy"));
            // BUSY is registered.
            self.rig.cycle();
        }
    }

    /// After the reset pin's pulse.
    pub(crate) fn recover_paper(&mut self) {
        self.finish_paper_work();
        if let Some(module) = &mut self.rig.module {
            module.pace = Pace::default();
            module.paper.rest();
        }
    }

    pub(crate) fn pass_on_paper(&mut self, time: Duration) -> Result<(), Fault> {
        let [busy, ms, scanning, settled, rate] =
            ["bench_busy", "bench_ms", "bench_scanning", "bench_settled", "panel_rate"].map(|name| self.rig.pin(name));
        let mut pace = self.module()?.pace;
        pace.give(time);
        let end = self.rig.now().saturating_add(pace.unused());
        loop {
            let period = self.rig.is_high(scanning).then(|| Frame::period(hertz(self.rig.get(rate))));
            if period.is_none() {
                self.module()?.paper.rest();
            }
            if self.rig.has_failed() || !pace.take(period.or((!self.rig.is_high(settled)).then_some(MILLISECOND))) {
                break;
            }
            let began = self.rig.now();
            if let Some(period) = period {
                self.scan_paper(busy, period)?;
            } else {
                self.show_time(began + MILLISECOND);
                if self.mode() != Mode::OwnTime || !self.own_millisecond(busy) {
                    self.rig.set(ms, true);
                    self.rig.cycle();
                    self.rig.set(ms, false);
                }
                self.work(busy);
            }
            self.rig.cycle();
        }
        self.show_time(end - pace.unused());
        self.module()?.pace = pace;
        self.rig.check()
    }

    fn module(&mut self) -> Result<&mut Module, Fault> {
        self.rig.module.as_mut().ok_or_else(|| Fault::Broken("the core has no e-paper port".into()))
    }

    /// Only waveforms need the time between the cycles.
    fn show_time(&mut self, time: Duration) {
        if self.true_time.is_some() {
            self.rig.skip_to(time);
        }
    }

    fn scan_paper(&mut self, busy: Pin, period: Duration) -> Result<(), Fault> {
        let (began, rails) = (self.rig.now(), Rails::of(&self.codes()?));
        let fast = self.rig.pin("bench_fast");
        let was_fast = self.rig.is_high(fast);
        let may_hurry = self.true_time.is_none() && !self.module()?.paper.frame_count().is_multiple_of(SAMPLED_FRAMES);
        self.rig.set(fast, was_fast || may_hurry);
        let lines_hz = (LINES as f64 / period.as_secs_f64()).round();
        let begun = if self.mode() == Mode::OwnTime { self.own_lines(lines_hz)? } else { 0 };
        self.work(busy);
        for line in begun + 1..=LINES as u32 {
            self.rig.metronome.demand = Demand::Tick;
            self.work(busy);
            self.show_time(began + period * line / LINES as u32);
        }
        self.rig.set(fast, was_fast);
        self.rig.check()?;
        let module = self.module()?;
        let unfinished = || Fault::Mismatch(format!("the core's frame has not ended after {LINES} lines"));
        let mut frame = module.monitor.take_frame().ok_or_else(unfinished)?;
        frame.rails = rails;
        module.paper.expose(frame);
        Ok(())
    }

    fn work(&mut self, busy: Pin) {
        for _ in 0..PATIENCE {
            if self.rig.has_failed() || self.rig.metronome.is_idle() && !self.rig.is_high(busy) {
                return;
            }
            self.rig.cycle();
        }
        self.rig.fail("the core does not finish its work");
    }
}
