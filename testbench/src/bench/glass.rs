//! What a bench does differently for each kind of glass.

use std::time::Duration;

use comseg_model::oled::Glow;
use comseg_model::paper::Paper;
use comseg_model::{Device, Fault, Frame};

use crate::pins::Pin;
use crate::rig::{Rig, TickRequest};

pub(super) const MILLISECOND: Duration = Duration::from_millis(1);
/// No tick takes this many cycles, and no frame this many ticks.
pub(super) const LIMIT: usize = 10_000;

pub(super) fn finish_tick(rig: &mut Rig) {
    if !rig.run_until_idle(LIMIT) {
        rig.fail("the core does not finish a tick");
    }
}

pub(super) fn stop_ticks(rig: &mut Rig) {
    rig.ticks.request = TickRequest::Nothing;
    finish_tick(rig);
}

/// After a recording with the bus at rest: `bench_fast` gives the pace of the slowest clocks, which have no cycle to spare.
pub(super) fn check_pace(rig: &mut Rig) -> Result<(), Fault> {
    if rig.is_high(rig.bench.fast) && !rig.monitor.shifts_at_full_rate() {
        rig.fail("CP never comes as soon as its segments can be fetched");
    }
    rig.check()
}

/// A scan that stands still must leave its electrodes at rest.
pub(super) fn require_blank(rig: &mut Rig, dispoff_n: Pin) -> Result<(), Fault> {
    let is_lit = rig.checked_level(dispoff_n)?;
    if is_lit { Err(Fault::Mismatch("the scan stands still with DISPOFF high".into())) } else { Ok(()) }
}

/// Supplies a core's time and gathers its drive. The bus is at rest when a method that takes the rig is called.
pub(super) trait Glass {
    /// Whether the glass is scanned all the time and shows the RAM as it is, so that a scan can run beside the bus.
    fn scans_continuously(&self) -> bool;

    /// Lets the core do all that the last bytes ask for, as far as that needs no time.
    fn finish_work(&mut self, rig: &mut Rig);

    /// The same at power-on or a reset. No part of a step that the reset cuts short counts for the next.
    fn after_reset(&mut self, rig: &mut Rig);

    /// Gives the core the `time` of a wait that began at `began`.
    fn wait(&mut self, rig: &mut Rig, began: Duration, time: Duration) -> Result<(), Fault>;

    /// Whether the scan may run beside the bus's next action, with no model counting its frames.
    fn may_run_freely(&self, _rig: &mut Rig) -> bool {
        self.scans_continuously()
    }

    /// Whether every timer has ended.
    fn is_settled(&self, rig: &mut Rig) -> Result<bool, Fault> {
        rig.checked_level(rig.bench.settled)
    }

    /// Stops the scan: an LCD's between two frames, and an OLED's between two rows.
    fn stop_scan(&mut self, rig: &mut Rig) -> Result<(), Fault>;

    /// As [`Target::scan_frame`](comseg_model::Target::scan_frame), once the scan has been stopped.
    fn scan_frame(&mut self, rig: &mut Rig) -> Result<Option<Frame>, Fault>;

    /// As [`Target::paper`](comseg_model::Target::paper).
    fn paper(&self) -> Option<&Paper> {
        None
    }

    /// The same, to change.
    fn paper_mut(&mut self) -> Option<&mut Paper> {
        None
    }

    /// As [`Target::glow`](comseg_model::Target::glow).
    fn glow(&mut self) -> Option<&mut Glow> {
        None
    }

    /// Measures what the core does on its own time before a wait begins, and gives `model` the time that this takes.
    fn before_wait(&mut self, rig: &mut Rig, model: &mut Device) -> Result<(), Fault>;

    /// How much of a wait may pass between two comparisons while a timer runs.
    fn wait_step(&mut self, _rig: &mut Rig) -> Duration {
        MILLISECOND
    }

    /// Compares what such a step has brought with `model`, and returns the number of new frames in it.
    fn compare_step(&mut self, rig: &mut Rig, model: &mut Device) -> Result<u64, Fault>;
}
