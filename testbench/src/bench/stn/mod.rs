//! Gives an LCD core its milliseconds, and the ticks of one frame at a time.

mod own_time;

use std::time::Duration;

use comseg_model::{Action, Chip, Device, Fault, Frame, Setup, Timebase};

use super::glass::{Glass, LIMIT, check_pace, finish_tick, require_blank, stop_ticks};
use super::own_time::Measured;
use super::{LATENCY_CYCLES, Mode};
use crate::error::EngineError;
use crate::pins::Pin;
use crate::rig::{Rig, TickRequest};

pub(super) struct StnGlass {
    chip: &'static Chip,
    mode: Mode,
    time: Timebase,
    dispoff_n: Pin,
    /// The DOF input of a chip that is strapped as a slave.
    slave_dof: Option<Pin>,
    /// Each output enable that a strap decides, with its pin's name and the level that the straps ask for.
    enables: Vec<(&'static str, Pin, bool)>,
    measured: Measured,
}

impl StnGlass {
    pub fn new(rig: &mut Rig, setup: &Setup, mode: Mode) -> Result<Self, EngineError> {
        let (chip, names) = (setup.chip(), rig.plan.scan_pins);
        let (mut slave_dof, mut enables) = (None, Vec::new());
        let is_master = names.cascade.map_or(Ok(true), |names| setup.try_strap(names.master_strap))?;
        let clock_name = names.clock.map(|clock| clock.name).or(names.timing.map(|timing| timing.clock));
        if let (Some(clock), Some(name), Some(strap)) = (rig.scan.strapped_clock, clock_name, names.oscillator_strap())
        {
            enables.push((name, clock.driver.enable, is_master && setup.try_strap(strap)?));
        }
        if let (Some(ports), Some(names)) = (rig.scan.cascade, names.cascade) {
            // A master gets DOF low, which it must ignore.
            slave_dof = (!is_master).then_some(ports.display_off.input);
            rig.set_optional(slave_dof, true);
            enables.extend([
                (names.polarity, ports.polarity.driver.enable, is_master),
                (names.display_off, ports.display_off.driver.enable, is_master),
                (names.indicator, ports.indicator.enable, is_master),
            ]);
        }
        let (time, dispoff_n) = (Timebase::new(chip), rig.try_pin("panel_dispoff_n")?);
        Ok(StnGlass { chip, mode, time, dispoff_n, slave_dof, enables, measured: Measured::default() })
    }

    /// Between frames: a slave must blank while its master holds DOF low.
    fn check_dof(&self, rig: &mut Rig) {
        let Some(dof) = self.slave_dof.filter(|&dof| rig.is_high(dof) && !rig.is_recording()) else { return };
        for level in [false, true] {
            rig.set(dof, level);
            rig.run_cycles(LATENCY_CYCLES);
        }
        if rig.is_high(self.dispoff_n) {
            rig.fail("the slave does not blank while DOF is low");
        }
    }

    /// Gives ticks until the frame ends; the first begins one if none is under way.
    fn tick_to_frame_end(&self, rig: &mut Rig) -> Result<(), Fault> {
        let ticks_a_second = self.chip.line_rate(&rig.codes()?) * (rig.get(rig.bench.last_phase) + 1) as f64;
        let began = rig.now();
        for ticks in 1..LIMIT {
            rig.ticks.request = TickRequest::Tick;
            finish_tick(rig);
            if rig.is_recording() {
                rig.skip_to(began + Duration::try_from_secs_f64(ticks as f64 / ticks_a_second).unwrap_or_default());
            }
            if rig.has_failed() || !rig.is_high(rig.bench.in_frame) {
                return rig.check();
            }
        }
        Err(Fault::Mismatch("the core's frame does not end".into()))
    }
}

impl Glass for StnGlass {
    fn scans_continuously(&self) -> bool {
        true
    }

    fn finish_work(&mut self, _: &mut Rig) {}

    /// The bench follows the core in who drives CL, M and DOF, so it holds those enables against the straps.
    fn after_reset(&mut self, rig: &mut Rig) {
        for &(name, enable, level) in &self.enables {
            if rig.is_high(enable) != level {
                rig.fail(format!("`{name}_oe` does not follow the straps"));
            }
        }
    }

    fn wait(&mut self, rig: &mut Rig, began: Duration, time: Duration) -> Result<(), Fault> {
        rig.set(rig.bench.ms, true);
        rig.run_cycles(self.time.advance(time));
        rig.set(rig.bench.ms, false);
        rig.skip_to(began.saturating_add(time));
        rig.check()
    }

    fn stop_scan(&mut self, rig: &mut Rig) -> Result<(), Fault> {
        stop_ticks(rig);
        if rig.checked_level(rig.bench.in_frame)? { self.tick_to_frame_end(rig) } else { Ok(()) }
    }

    fn scan_frame(&mut self, rig: &mut Rig) -> Result<Option<Frame>, Fault> {
        if !rig.checked_level(rig.bench.scanning)? {
            return require_blank(rig, self.dispoff_n).map(|()| None);
        }
        rig.monitor.begin_frame();
        self.tick_to_frame_end(rig)?;
        let frame = rig.monitor.end_frame();
        self.check_dof(rig);
        check_pace(rig).map(|()| Some(frame))
    }

    fn before_wait(&mut self, rig: &mut Rig, model: &mut Device) -> Result<(), Fault> {
        if self.mode == Mode::OwnTime {
            let time = own_time::measure(rig, self.chip, &mut self.measured, model.scans_on_outside_clock())?;
            model.apply(Action::Wait(time));
        }
        Ok(())
    }

    /// Nothing is scanned within a wait.
    fn compare_step(&mut self, _: &mut Rig, _: &mut Device) -> Result<u64, Fault> {
        Ok(0)
    }
}
