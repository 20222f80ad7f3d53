//! A simulated core as a [`Target`]: a bus master on one side, the panel monitor on the other.

use std::io::Write;
use std::time::Duration;

use comseg_hdl::Group;
use comseg_model::paper::Paper;
use comseg_model::{Action, Codes, Dc, Fault, Frame, Reply, Setup, Target, Timebase};

use crate::master::{self, Master, Style};
use crate::metronome::Demand;
use crate::own_time::Measured;
use crate::plan::Plan;
use crate::registry::plan_of;
use crate::{EngineError, Pin, Rig, Simulation};

/// The reset pulse, and the recovery after it.
const RESET_NS: u32 = 1000;
/// A byte has had its effect this long after the bus cycle that brought it.
const LATENCY_CYCLES: usize = 12;
/// Ten times what the largest drawing may take.
const DRAWING_LIMIT: Duration = Duration::from_millis(10);
/// No tick takes this many cycles, and no frame this many ticks.
const PATIENCE: usize = 10_000;

/// How the bus and the scan share the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// The bus acts only between frames, so that a model sees the same order of events.
    Lockstep,
    /// The scan never waits, and the bus runs at full speed beside it, drifting against the clock and using every
    /// freedom of the datasheet's timing. The seed chooses how.
    FreeRunning(u64),
    /// As lockstep, but in spells the core keeps its own time, and its line rate, its CL pin and its milliseconds are
    /// measured. An LCD's drive is not compared.
    OwnTime,
}

impl Mode {
    /// The name that `--mode` takes.
    pub fn name(self) -> &'static str {
        match self {
            Mode::Lockstep => "lockstep",
            Mode::FreeRunning(_) => "free-running",
            Mode::OwnTime => "own-time",
        }
    }
}

/// A core at power-on, with a master on its bus. The bench supplies its ticks and milliseconds.
pub struct Bench<'w> {
    pub(crate) rig: Rig<'w>,
    master: Box<dyn Master>,
    setup: Setup,
    pub(crate) plan: &'static Plan,
    mode: Mode,
    time: Timebase,
    analog: Vec<(&'static str, Pin)>,
    /// For waveforms: when the last action ended. With `None`, the bench hurries.
    pub(crate) true_time: Option<Duration>,
    /// Whether the last action may not have had its effect yet.
    stirred: bool,
    /// The opcodes that start a graphics engine, and whether the last was one.
    drawing_opcodes: Vec<u8>,
    may_draw: bool,
    pub(crate) measured: Measured,
}

impl<'w> Bench<'w> {
    /// A bench that takes as few cycles as it can.
    pub fn new(simulation: &Simulation, setup: &Setup, mode: Mode) -> Result<Self, EngineError> {
        Self::build(simulation, setup, mode, None)
    }

    /// A bench in lockstep that writes VCD to `sink`, with the bus, CP, the lines and the waits at their true rates.
    pub fn recording(simulation: &Simulation, setup: &Setup, sink: &'w mut dyn Write) -> Result<Self, EngineError> {
        Self::build(simulation, setup, Mode::Lockstep, Some(sink))
    }

    fn build(
        simulation: &Simulation,
        setup: &Setup,
        mode: Mode,
        sink: Option<&'w mut dyn Write>,
    ) -> Result<Self, EngineError> {
        let (plan, mut rig) = (plan_of(setup.chip())?, Rig::new(simulation, setup)?);
        let true_time = sink.is_some().then_some(Duration::ZERO);
        let style = match mode {
            Mode::FreeRunning(seed) => Style::Awkward(fastrand::Rng::with_seed(seed)),
            Mode::Lockstep if sink.is_some() => Style::Tidy,
            Mode::Lockstep | Mode::OwnTime => Style::Hurried,
        };
        // An awkward bench tries CP at both rates.
        let is_slow = matches!(mode, Mode::FreeRunning(seed) if seed % 2 == 1) || mode == Mode::OwnTime;
        let fast = sink.is_none() && !is_slow;
        let master = master::connect(&mut rig, &simulation.port(setup), style);
        // A master must not heed DOF.
        let dof = !setup.strap("MS");
        for (pin, level) in [("bench_enable", true), ("bench_fast", fast), ("dof_in", dof), ("res_n", true)] {
            rig.set(rig.pin(pin), level);
        }
        if let Some(sink) = sink {
            rig.record(sink, setup);
        }
        rig.pass(RESET_NS);
        let analog = rig.ports().iter().filter(|port| port.group == Group::Analog && !port.is_input);
        let analog = analog.map(|port| (port.field, Pin::of(port))).collect();
        let time = Timebase::new(setup.chip());
        let drawing_opcodes = setup.chip().drawing_opcodes();
        let mut setup = setup.clone();
        // A model that is made from this setup gets the core's OTP. The core has taken the number, so it is a valid one.
        setup.set_waveform_sets(simulation.waveform_sets()).ok();
        let mut bench = Bench {
            rig,
            master,
            setup,
            plan,
            mode,
            time,
            analog,
            true_time,
            stirred: false,
            drawing_opcodes,
            may_draw: false,
            measured: Measured::default(),
        };
        bench.recover_paper();
        bench.check_cascade();
        Ok(bench)
    }

    /// The bench follows the core in who drives CL, M and DOF, so it holds those enables against the straps.
    fn check_cascade(&mut self) {
        let (is_master, has_clock) = (self.setup.strap("MS"), self.setup.strap("CLS"));
        let enables =
            [("cl_oe", is_master && has_clock), ("m_oe", is_master), ("dof_oe", is_master), ("mstat_oe", is_master)];
        for (name, level) in enables {
            if self.rig.pin("ms").exists() && self.rig.is_high(self.rig.pin(name)) != level {
                self.rig.fail(format!("`{name}` does not follow the straps MS and CLS"));
            }
        }
    }

    /// Between frames: a slave must blank while its master holds DOF low.
    fn check_dof(&mut self) {
        let dof = self.rig.pin("dof_in");
        if self.rig.is_high(dof) && self.true_time.is_none() {
            for level in [false, true] {
                self.rig.set(dof, level);
                (0..LATENCY_CYCLES).for_each(|_| self.rig.cycle());
            }
            if self.rig.is_high(self.rig.pin("panel_dispoff_n")) {
                self.rig.fail("the slave does not blank while DOF is low");
            }
        }
    }

    /// The pins, for what no action can say.
    pub fn rig(&mut self) -> &mut Rig<'w> {
        self.calm();
        &mut self.rig
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.setup
    }

    pub(crate) fn mode(&self) -> Mode {
        self.mode
    }

    /// Lets the last action have its effect.
    fn calm(&mut self) {
        if std::mem::take(&mut self.stirred) {
            self.master.release(&mut self.rig);
            (0..LATENCY_CYCLES).for_each(|_| self.rig.cycle());
            self.finish_paper_work();
        }
    }

    /// Waits for the graphics engine, as a polite host does, and returns how long BUSY was high.
    pub(crate) fn finish_drawing(&mut self) -> Result<Duration, Fault> {
        if self.may_draw {
            self.calm();
            let (busy, deadline) = (self.rig.pin("busy"), self.rig.now() + DRAWING_LIMIT);
            while self.rig.is_high(busy) && !self.rig.has_failed() {
                self.rig.cycle();
                if self.rig.now() > deadline {
                    self.rig.fail("the graphics engine does not finish");
                }
            }
        }
        self.rig.check().map(|()| self.rig.take_busy_time())
    }

    fn flag(&mut self, name: &str) -> Result<bool, Fault> {
        self.calm();
        let level = self.rig.is_high(self.rig.pin(name));
        self.rig.check().map(|()| level)
    }

    pub(crate) fn is_scanning(&mut self) -> Result<bool, Fault> {
        self.flag("bench_scanning")
    }

    fn reset(&mut self) {
        let (res, m) = (self.rig.wire("RES"), self.rig.metronome.reset());
        self.rig.set(m, false);
        // Waveforms must keep to the datasheet, which may ask for more than the core needs.
        let least = self.true_time.map_or(0, |_| self.setup.chip().reset_pulse.as_nanos() as u32);
        for (level, ns) in [(false, RESET_NS.max(least)), (true, RESET_NS)] {
            self.rig.set(res, level);
            self.rig.pass(ns);
        }
        self.recover_paper();
    }

    fn wait(&mut self, time: Duration) {
        let ms = self.rig.pin("bench_ms");
        self.rig.set(ms, true);
        (0..self.time.advance(time)).for_each(|_| self.rig.cycle());
        self.rig.set(ms, false);
        if let Some(began) = self.true_time {
            self.rig.skip_to(began.saturating_add(time));
        }
    }

    /// Waits until the core has done what the last tick asked for.
    fn finish_tick(&mut self, busy: Pin) {
        for _ in 0..PATIENCE {
            if self.rig.has_failed() || self.rig.metronome.is_idle() && !self.rig.is_high(busy) {
                return;
            }
            self.rig.cycle();
        }
        self.rig.fail("the core does not finish a tick");
    }

    /// Gives ticks until the frame ends; the first begins one if none is under way.
    fn tick_to_frame_end(&mut self) -> Result<(), Fault> {
        let [busy, in_frame, last_phase] =
            ["bench_busy", "bench_in_frame", "bench_last_phase"].map(|name| self.rig.pin(name));
        let ticks_a_second = self.setup.chip().line_rate(&self.codes()?) * (self.rig.get(last_phase) + 1) as f64;
        let began = self.rig.now();
        for ticks in 1..PATIENCE {
            self.rig.metronome.demand = Demand::Tick;
            self.finish_tick(busy);
            if self.true_time.is_some() {
                self.rig.skip_to(began + Duration::from_secs_f64(ticks as f64 / ticks_a_second));
            }
            if self.rig.has_failed() || !self.rig.is_high(in_frame) {
                return self.rig.check();
            }
        }
        Err(Fault::Mismatch("the core's frame does not end".into()))
    }

    /// Stops a free-running scan at the end of its frame.
    fn come_to_rest(&mut self) -> Result<(), Fault> {
        self.finish_drawing()?;
        self.calm();
        self.rig.metronome.demand = Demand::Nothing;
        self.finish_tick(self.rig.pin("bench_busy"));
        if self.flag("bench_in_frame")? {
            self.tick_to_frame_end()?;
        }
        self.rig.check()
    }
}

impl Target for Bench<'_> {
    fn act(&mut self, action: Action) -> Result<Reply, Fault> {
        if !self.setup.port().carries(action) {
            return Err(Fault::Broken(format!("the {} bus cannot carry {action:?}", self.setup.port().bus)));
        }
        if !matches!(action, Action::Write(Dc::Data, _)) {
            self.finish_drawing()?;
        }
        if let Action::Write(Dc::Command, opcode) = action {
            self.may_draw = self.drawing_opcodes.contains(&opcode);
        }
        let mut reply = Reply::None;
        match action {
            Action::WaitBusy => {}
            Action::Wait(time) if self.setup.chip().is_paper() => {
                self.calm();
                self.pass_on_paper(time)?;
            }
            Action::Wait(time) => {
                self.calm();
                self.wait(time);
            }
            Action::Reset => {
                self.calm();
                self.reset();
            }
            _ => {
                if let Mode::FreeRunning(seed) = self.mode
                    && !self.setup.chip().is_paper()
                {
                    self.rig.metronome.demand = if seed & 2 == 0 { Demand::Always } else { Demand::Impatient };
                }
                reply = self.master.act(&mut self.rig, action);
                self.stirred = true;
            }
        }
        self.true_time = self.true_time.map(|_| self.rig.now());
        self.rig.check().map(|()| reply)
    }

    fn scan_frame(&mut self) -> Result<Option<Frame>, Fault> {
        if self.setup.chip().is_paper() {
            return Ok(None);
        }
        self.come_to_rest()?;
        if !self.is_scanning()? {
            let lit = self.flag("panel_dispoff_n")?;
            return if lit { Err(Fault::Mismatch("the scan stands still with DISPOFF high".into())) } else { Ok(None) };
        }
        self.rig.monitor.begin_frame();
        self.tick_to_frame_end()?;
        self.check_dof();
        self.rig.check().map(|()| Some(self.rig.monitor.end_frame()))
    }

    fn starts_cycle(&mut self) -> Result<bool, Fault> {
        self.come_to_rest()?;
        self.flag("bench_cycle_start")
    }

    fn is_settled(&mut self) -> Result<bool, Fault> {
        self.flag("bench_settled")
    }

    fn is_busy(&mut self) -> Result<bool, Fault> {
        self.flag("busy")
    }

    fn codes(&mut self) -> Result<Codes, Fault> {
        self.calm();
        let codes = self.analog.iter().map(|&(name, pin)| (name, self.rig.get(pin) as u32)).collect();
        self.rig.check().map(|()| codes)
    }

    fn paper(&self) -> Option<&Paper> {
        self.rig.module.as_ref().map(|module| &module.paper)
    }
}
