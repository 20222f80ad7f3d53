//! Lets an OLED core keep its own time for a while, and holds its rows against the datasheet's formula.

use comseg_model::oled::Row;
use comseg_model::{Chip, Fault};

use crate::bench::edges::{Edges, Tolerance};
use crate::bench::glass::finish_tick;
use crate::bench::own_time::{MEASURED_LINES, MOST_RATES, clock_on_cl, cycles_in_lines};
use crate::bench::probes::Probes;
use crate::rig::Rig;

/// A slow row takes milliseconds, so a run measures no further rate once it has taken so many seconds.
const BUDGET_SECONDS: f64 = 0.005;
/// No row is this long. One that began with other settings may have to end first.
const LONGEST_ROW_SECONDS: f64 = 0.005;
/// A frame's first row may wait this long for a step of a scroll.
const STEP_CYCLES: f64 = 80.0;

/// What a run has measured so far.
#[derive(Default)]
pub(super) struct OwnTime {
    rates: Vec<f64>,
    cycles: u64,
}

impl OwnTime {
    /// Lets the core run by itself, if that would show something new. Returns the rows that it has scanned.
    pub fn measure(&mut self, rig: &mut Rig, chip: &Chip, has_outside_clock: bool) -> Result<Vec<Row>, Fault> {
        let (bench, scan, codes, system_hz) = (rig.bench, rig.scan, rig.codes()?, rig.clock_hz());
        if scan.clock_driver.is_some_and(|driver| rig.is_high(driver.enable) == has_outside_clock) {
            return Err(Fault::Mismatch("`cl_oe` does not follow the oscillator".into()));
        }
        let (rows_hz, clock_hz) = (chip.line_rate(&codes), chip.clock_hz(&codes).unwrap_or_default());
        let cycles_in = |seconds: f64| (seconds * system_hz as f64) as u64;
        let has_room = self.rates.len() < MOST_RATES && self.cycles < cycles_in(BUDGET_SECONDS);
        if !rig.is_high(bench.scanning) || !has_room || self.rates.contains(&rows_hz) {
            return Ok(Vec::new());
        }
        self.rates.push(rows_hz);

        let (cl_hz, began, row) =
            (clock_on_cl(clock_hz, has_outside_clock), rig.cycles(), cycles_in_lines(rig, 1, rows_hz));
        let deadline = began + cycles_in(LONGEST_ROW_SECONDS) + row * u64::from(MEASURED_LINES + 3);
        let mut probes = Probes::new(rig, scan.clock_input)?;
        rig.monitor.begin_rows();
        rig.set(bench.enable, false);
        while probes.lines.rises.len() < MEASURED_LINES as usize + 2 && rig.cycles() < deadline && !rig.has_failed() {
            // The row that was under way keeps the frequency with which it began.
            let is_old_row = probes.lines.rises.len() < 2;
            probes.run(rig, rig.cycles() + row / 8, cl_hz);
            probes.cl.iter_mut().filter(|_| is_old_row).for_each(Edges::clear);
        }
        rig.set_optional(probes.cl_in, false);
        rig.set(bench.enable, true);
        // A row that has just fallen due shows as busy only now.
        rig.cycle();
        finish_tick(rig);
        self.cycles += rig.cycles() - began;
        let rows = rig.monitor.end_rows();
        rig.check()?;

        probes.check_panel_port()?;
        let mut tolerance = Tolerance::at_clock(rig.plan.line_tolerance, system_hz);
        if let Some(cl) = probes.cl.as_ref().filter(|_| !has_outside_clock) {
            cl.compare_wave("CL", clock_hz, tolerance)?;
        }
        tolerance.jitter += if has_outside_clock { 1.0 } else { 0.0 };
        tolerance.jitter += if rig.is_high(bench.settled) { 0.0 } else { STEP_CYCLES };
        probes.lines.compare_rises("rows", rows_hz, tolerance)?;
        rows.map_err(Fault::Mismatch)
    }
}
