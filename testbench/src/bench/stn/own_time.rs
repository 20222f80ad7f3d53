//! Lets an LCD core keep its own time for a while, and holds its oscillator against the datasheet's rates and its
//! divider against the milliseconds since power-on.

use std::time::Duration;

use comseg_model::{Chip, Fault};

use crate::bench::edges::Tolerance;
use crate::bench::own_time::{
    MEASURED_LINES, MOST_RATES, Measured, approach_millisecond, clock_on_cl, cycles_in_a_millisecond, cycles_in_lines,
};
use crate::bench::probes::Probes;
use crate::plan::LineTolerance;
use crate::rig::Rig;

/// Lets the core run by itself, if that would show something new. Returns the time that its timers have had.
/// `outside` is what [`Device::scans_on_outside_clock`](comseg_model::Device::scans_on_outside_clock) says.
pub(super) fn measure(
    rig: &mut Rig,
    chip: &Chip,
    measured: &mut Measured,
    outside: Option<bool>,
) -> Result<Duration, Fault> {
    let (bench, scan) = (rig.bench, rig.scan);
    let (lines_hz, timer_runs) = (chip.line_rate(&rig.codes()?), !rig.is_high(bench.settled));
    let drives_cl = scan.clock_driver.is_some_and(|driver| rig.is_high(driver.enable));
    if scan.clock_driver.is_some() && scan.strapped_clock.is_none() && drives_cl == outside.is_some() {
        return Err(Fault::Mismatch("`cl_oe` does not follow the oscillator".into()));
    }
    // The bench is the master of a slave, and clocks a chip whose oscillator is strapped off.
    let bench_drives_cl = scan.strapped_clock.is_some() && !drives_cl;
    let was_scanning = rig.is_high(bench.scanning);
    // The sign tells the same tick rate on the two clock sources apart.
    let rate = lines_hz * (rig.get(bench.last_phase) + 1) as f64 * if outside.is_some() { -1.0 } else { 1.0 };
    let scans = !bench_drives_cl && outside.unwrap_or(was_scanning);
    let is_new = scans && measured.rates.len() < MOST_RATES && !measured.rates.contains(&rate);
    if !is_new && (!timer_runs || measured.millisecond) {
        return Ok(Duration::ZERO);
    }
    measured.rates.extend(is_new.then_some(rate));
    measured.millisecond |= timer_runs;

    let (clock_hz, millisecond) = (rig.clock_hz(), cycles_in_a_millisecond(rig));
    // The clock of `TimingPins` has no rate of its own.
    let oscillator_hz = rig.plan.scan_pins.clock.map_or(lines_hz, |clock| clock.hz);
    let cl_hz = clock_on_cl(oscillator_hz, outside.is_some());
    let first = approach_millisecond(rig);
    let mut probes = Probes::new(rig, scan.clock_input.filter(|_| !bench_drives_cl))?;
    let mut end = first + millisecond * u64::from(timer_runs);
    let deadline = first.saturating_add(cycles_in_lines(rig, MEASURED_LINES + 3, lines_hz));
    rig.set(bench.enable, false);
    probes.run(rig, end, cl_hz);
    while is_new && probes.lines.rises.len() < MEASURED_LINES as usize + 2 && end < deadline {
        end += millisecond;
        probes.run(rig, end, cl_hz);
    }
    rig.check()?;
    probes.check_panel_port()?;
    if is_new {
        let mut tolerance = Tolerance::at_clock(rig.plan.line_tolerance, clock_hz);
        tolerance.jitter += if outside.is_some() { clock_hz as f64 / cl_hz } else { 0.0 };
        probes.lines.compare_rises("lines", lines_hz, tolerance)?;
    }
    if let Some(cl) = probes.cl.as_ref().filter(|_| is_new && drives_cl) {
        cl.compare_wave("CL", oscillator_hz, Tolerance::at_clock(LineTolerance::ONE_ACCUMULATOR, clock_hz))?;
    }
    if is_new && !was_scanning {
        end += 2 * millisecond;
        probes.run(rig, end, 0.0);
        if rig.is_high(bench.scanning) {
            rig.fail("the scan goes on for 2 ms after CL has stopped");
        }
    }
    rig.set_optional(probes.cl_in, false);
    rig.set(bench.enable, true);
    rig.check().map(|()| Duration::from_millis((end - first) / millisecond + 1))
}
