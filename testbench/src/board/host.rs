//! An outside host on the board's headers, which plays a trace in real time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use comseg_model::trace::TraceError;
use comseg_model::{Action, Dc, Fault, PlayError, Role, Setup, Step};

use crate::engine::Simulation;
use crate::error::EngineError;
use crate::master::{self, Master, Style};
use crate::monitor::Monitor;
use crate::pins::ScanPorts;
use crate::rig::Rig;

/// A reset pulse, and the recovery after it.
const RESET_NS: [u32; 2] = [1000, 10_000];
/// The board holds its chip in reset for a few cycles less after configuration.
const START_CYCLES: u64 = 550;
/// How often BUSY is looked at, and for how long.
const POLL_NS: u32 = 1000;
const BUSY_LIMIT: Duration = Duration::from_secs(60);

type Steps<'s> = Box<dyn Iterator<Item = Result<Step, TraceError>> + 's>;

pub(super) struct Host<'s> {
    pub rig: Rig<'static>,
    master: Box<dyn Master>,
    steps: Steps<'s>,
    /// What is being done, and since when.
    step: Option<(Step, Duration)>,
    /// Whether the chip has a graphics engine, for which a host must wait.
    draws: bool,
    done: &'s AtomicBool,
}

impl<'s> Host<'s> {
    pub fn new(
        simulation: &Simulation,
        setup: &Setup,
        steps: Steps<'s>,
        done: &'s AtomicBool,
    ) -> Result<Self, EngineError> {
        let mut rig = Rig::new(simulation, setup)?;
        // A board need not bring out the chip's own timing pins, which the monitor would hold against the panel port.
        rig.monitor = Monitor::new(setup, &rig.pinout, ScanPorts::default(), simulation.clock_hz(), &mut 0)?;
        let master = master::connect(&mut rig, &simulation.port(setup), Style::Regular)?;
        rig.set_optional(rig.scan.cascade.map(|cascade| cascade.display_off.input), true);
        rig.run_cycles(START_CYCLES);
        let draws = setup.chip().commands().iter().any(|row| row.role == Role::Drawing);
        Ok(Host { rig, master, steps, step: Some((Step::new(0, Action::Reset), Duration::ZERO)), draws, done })
    }

    pub fn now(&self) -> Duration {
        self.rig.now()
    }

    /// Goes on for `time` or a little longer.
    pub fn pass(&mut self, time: Duration) -> Result<(), PlayError> {
        let until = self.now() + time;
        while self.now() < until {
            if self.step.is_none() {
                self.step = self.steps.next().transpose()?.map(|step| (step, self.rig.now()));
            }
            let Some((mut step, began)) = self.step.take() else {
                self.done.store(true, Ordering::Relaxed);
                self.idle();
                continue;
            };
            let acted = self.act(step.action, self.now() - began).and_then(|over| self.rig.check().map(|()| over));
            step.repeat -=
                u32::from(acted.map_err(|fault| PlayError::Target { line: Some(step.line), fault })?).min(step.repeat);
            self.step = (step.repeat > 0).then_some((step, began));
        }
        Ok(())
    }

    /// Does `action`, which began `elapsed` ago, or a part of it. Returns whether it is over.
    fn act(&mut self, action: Action, elapsed: Duration) -> Result<bool, Fault> {
        let waits = action == Action::WaitBusy || self.draws && !matches!(action, Action::Write(Dc::Data, _));
        if waits {
            self.idle();
            if self.rig.is_busy() {
                return if elapsed < BUSY_LIMIT {
                    Ok(false)
                } else {
                    Err(Fault::Mismatch("BUSY has not fallen after 60 s".into()))
                };
            }
        }
        match action {
            Action::WaitBusy => {}
            Action::Wait(time) => {
                self.idle();
                return Ok(elapsed >= time);
            }
            Action::Reset => {
                self.master.release(&mut self.rig);
                for (level, ns) in [false, true].into_iter().zip(RESET_NS) {
                    self.rig.set(self.rig.try_wire("RES")?, level);
                    self.rig.pass(ns);
                }
            }
            _ => {
                if let Some(mismatch) = action.mismatch(self.master.act(&mut self.rig, action)) {
                    return Err(Fault::Mismatch(mismatch));
                }
            }
        }
        Ok(true)
    }

    fn idle(&mut self) {
        self.master.release(&mut self.rig);
        self.rig.pass(POLL_NS);
    }
}
