//! What the measurements of a core that keeps its own time have in common.

use crate::rig::Rig;

/// By how many cycles the core's milliseconds may differ from those since power-on.
pub(super) const MARGIN: u64 = 10;
/// The lines over which a line rate is measured.
pub(super) const MEASURED_LINES: u32 = 4;
/// More line rates in one run would mostly measure the same again.
pub(super) const MOST_RATES: usize = 4;

/// What has been measured so far in a run, and need not be measured again.
#[derive(Default)]
pub(super) struct Measured {
    pub rates: Vec<f64>,
    pub millisecond: bool,
}

/// The frequency that CL gets. A core that runs on its oscillator gets a wrong one, which it must ignore.
pub(super) fn clock_on_cl(oscillator_hz: f64, is_used: bool) -> f64 {
    if is_used { oscillator_hz } else { 0.7 * oscillator_hz }
}

/// Runs to just before the next whole millisecond since power-on, and returns the cycle of that.
pub(super) fn approach_millisecond(rig: &mut Rig) -> u64 {
    let due = (rig.cycles() + MARGIN + 1).next_multiple_of(cycles_in_a_millisecond(rig));
    rig.run_cycles(due - MARGIN - rig.cycles());
    due
}

/// The nearest whole number.
pub(super) fn cycles_in_a_millisecond(rig: &Rig) -> u64 {
    (rig.clock_hz() + 500) / 1000
}

/// The cycles that `lines` take at `lines_hz`.
pub(super) fn cycles_in_lines(rig: &Rig, lines: u32, lines_hz: f64) -> u64 {
    (f64::from(lines) / lines_hz * rig.clock_hz() as f64).round() as u64
}
