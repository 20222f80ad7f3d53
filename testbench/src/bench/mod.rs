//! A simulated core as a [`Target`]: a bus master on one side, the panel monitor on the other.

mod edges;
mod glass;
mod oled;
mod own_time;
mod paper;
mod picture_port;
mod probes;
mod stn;

use std::io::Write;
use std::time::Duration;

use comseg_model::oled::Glow;
use comseg_model::paper::{Ink, Paper};
use comseg_model::{Action, Codes, Dc, Device, Fault, Frame, GlassKind, Picture, Reply, Setup, Target};
use comseg_synth::{Config, PicturePort};

use crate::compare::same;
use crate::engine::Simulation;
use crate::error::{EngineError, UnknownPin};
use crate::master::{self, Master, Style};
use crate::monitor::Monitor;
use crate::pins::Pin;
use crate::rig::{Rig, TickRequest};
use glass::Glass;
use oled::OledGlass;
use paper::PaperGlass;
use stn::StnGlass;

/// The reset pulse, and the recovery after it.
const RESET_NS: u32 = 1000;
/// A byte has had its effect this long after the bus cycle that brought it.
const LATENCY_CYCLES: u64 = 12;
/// Ten times what the largest drawing may take.
const DRAWING_LIMIT: Duration = Duration::from_millis(10);

/// How the bus and the scan share the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// The bus acts only between frames, or between an OLED's rows, so that a model sees the same order of events.
    Lockstep,
    /// The scan never waits, and the bus runs at full speed beside it, drifting against the clock and using every
    /// freedom of the datasheet's timing. The seed chooses how.
    FreeRunning(u64),
    /// As lockstep, but now and then the core keeps its own time, and its line rate, its CL pin and its milliseconds are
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
    glass: Box<dyn Glass>,
    config: Config,
    setup: Setup,
    mode: Mode,
    reset_pin: Pin,
    /// When the last action ended.
    last_action: Duration,
    /// Whether the last action may not have had its effect yet.
    is_pending: bool,
    /// The opcodes that start a graphics engine, and whether the last was one.
    drawing_opcodes: Vec<u8>,
    may_draw: bool,
    /// Whether a free-running scan has to rest during the next action, since a model counts its frames from then on.
    pub(crate) holds_scan: bool,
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
        let (mut rig, mut setup) = (Rig::new(simulation, setup)?, setup.clone());
        // A model that is made from this setup gets the core's OTP. The core has taken the number, so it is a valid one.
        setup.set_waveform_sets(simulation.waveform_sets()).ok();
        let drawing_opcodes = setup.chip().drawing_opcodes();
        if !drawing_opcodes.is_empty() {
            rig.try_pin("busy")?;
        }
        require_analog_ports(&rig, &setup)?;
        let style = match mode {
            Mode::FreeRunning(seed) => Style::Awkward(fastrand::Rng::with_seed(seed)),
            Mode::Lockstep if sink.is_some() => Style::Regular,
            Mode::Lockstep | Mode::OwnTime => Style::Fast,
        };
        let master = master::connect_top(&mut rig, simulation, &setup, style)?;
        let glass: Box<dyn Glass> = match &rig.monitor {
            Monitor::Stn(_) if setup.chip().panel.kind == GlassKind::Oled => {
                Box::new(OledGlass::new(&rig, setup.chip(), mode, simulation.config().output == PicturePort::Panel)?)
            }
            Monitor::Stn(_) => Box::new(StnGlass::new(&mut rig, &setup, mode)?),
            Monitor::Paper(monitor) => Box::new(PaperGlass::new(&rig, setup.chip(), monitor.geometry, mode)?),
        };
        // Half of the free-running benches have the shift clock at its true rate.
        let is_slow = matches!(mode, Mode::FreeRunning(seed) if seed % 2 == 1) || mode == Mode::OwnTime;
        let reset_pin = rig.try_wire("RES")?;
        rig.set(rig.bench.enable, true);
        rig.set(rig.bench.fast, sink.is_none() && !is_slow);
        rig.set(reset_pin, true);
        if let Some(sink) = sink {
            rig.record(sink, &setup);
        }
        rig.pass(RESET_NS);
        let mut bench = Bench {
            rig,
            master,
            glass,
            config: simulation.config().clone(),
            setup,
            mode,
            reset_pin,
            last_action: Duration::ZERO,
            is_pending: false,
            drawing_opcodes,
            may_draw: false,
            holds_scan: false,
        };
        bench.after_reset();
        Ok(bench)
    }

    /// The pins, for what no action can say.
    pub fn rig(&mut self) -> &mut Rig<'w> {
        self.finish_action();
        &mut self.rig
    }

    /// The picture that the top's pixel or video port gives now, if it has one.
    pub(crate) fn port_picture(&mut self) -> Result<Option<Picture>, Fault> {
        if self.config.output == PicturePort::Panel {
            return Ok(None);
        }
        self.stop_scan()?;
        picture_port::read(&mut self.rig, &self.config)
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.setup
    }

    pub(crate) fn mode(&self) -> Mode {
        self.mode
    }

    /// See [`Glass::scans_continuously`].
    pub(crate) fn scans_continuously(&self) -> bool {
        self.glass.scans_continuously()
    }

    /// See [`Glass::after_reset`].
    pub(crate) fn after_reset(&mut self) {
        self.glass.after_reset(&mut self.rig);
    }

    /// Lets `time` pass for the core and for `model`, in small steps while a timer runs, so that one that ends early or
    /// late shows. Returns the frames that have been compared meanwhile.
    pub(crate) fn wait_with(&mut self, model: &mut Device, mut time: Duration) -> Result<u64, Fault> {
        self.finish_action();
        self.glass.before_wait(&mut self.rig, model)?;
        let mut frames = 0;
        while !time.is_zero() {
            let step = if self.is_settled_like(model)? { time } else { time.min(self.glass.wait_step(&mut self.rig)) };
            time -= step;
            model.apply(Action::Wait(step));
            self.act(Action::Wait(step))?;
            frames += self.glass.compare_step(&mut self.rig, model)?;
        }
        Ok(frames)
    }

    /// Whether every timer has ended, which must be the same in `model`.
    pub(crate) fn is_settled_like(&mut self, model: &mut Device) -> Result<bool, Fault> {
        let core = self.is_settled()?;
        same("whether every timer has ended", model.is_settled()?, core).map(|()| core)
    }

    /// Waits for the graphics engine, as the datasheet asks of a host, and returns how long BUSY was high.
    pub(crate) fn finish_drawing(&mut self) -> Result<Duration, Fault> {
        if self.may_draw {
            self.finish_action();
            let deadline = self.rig.now() + DRAWING_LIMIT;
            while self.rig.is_busy() && !self.rig.has_failed() {
                self.rig.cycle();
                if self.rig.now() > deadline {
                    self.rig.fail("the graphics engine does not finish");
                }
            }
        }
        self.rig.check().map(|()| self.rig.take_busy_time())
    }

    /// Lets the last action have its effect.
    fn finish_action(&mut self) {
        if std::mem::take(&mut self.is_pending) {
            self.master.release(&mut self.rig);
            self.rig.run_cycles(LATENCY_CYCLES);
            self.glass.finish_work(&mut self.rig);
        }
    }

    fn reset(&mut self) {
        let polarity = self.rig.ticks.reset();
        self.rig.set_optional(polarity, false);
        // Waveforms must keep to the datasheet, which may ask for more than the core needs.
        let least = if self.rig.is_recording() { self.setup.chip().reset_pulse.as_nanos() as u32 } else { 0 };
        for (level, ns) in [(false, RESET_NS.max(least)), (true, RESET_NS)] {
            self.rig.set(self.reset_pin, level);
            self.rig.pass(ns);
        }
        self.master.after_reset();
        self.after_reset();
    }

    /// Lets a free-running scan run beside the next action, where it may.
    fn free_scan(&mut self) {
        let Mode::FreeRunning(seed) = self.mode else { return };
        if !self.holds_scan && self.glass.may_run_freely(&mut self.rig) {
            self.rig.ticks.request = if seed & 2 == 0 { TickRequest::Always } else { TickRequest::Regardless };
        } else if self.scans_continuously() {
            glass::stop_ticks(&mut self.rig);
        }
    }

    fn stop_scan(&mut self) -> Result<(), Fault> {
        self.finish_drawing()?;
        self.finish_action();
        self.glass.stop_scan(&mut self.rig)
    }
}

/// Fails unless the core has a port for each analog code of the model.
fn require_analog_ports(rig: &Rig, setup: &Setup) -> Result<(), UnknownPin> {
    let codes = Device::new(setup).codes();
    codes.iter().flat_map(Codes::iter).try_for_each(|(code, _)| rig.try_pin(&format!("analog_{code}")).map(drop))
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
            if self.setup.chip().software_reset() == Some(opcode) {
                // As before the reset pin, the core finishes what takes a model no time.
                self.finish_action();
                self.after_reset();
            }
        }
        let mut reply = Reply::None;
        match action {
            Action::WaitBusy => {}
            Action::Wait(time) => {
                self.finish_action();
                self.glass.wait(&mut self.rig, self.last_action, time)?;
            }
            Action::Reset => {
                self.finish_action();
                self.reset();
            }
            _ => {
                self.free_scan();
                reply = self.master.act(&mut self.rig, action);
                self.is_pending = true;
            }
        }
        self.last_action = self.rig.now();
        self.rig.check().map(|()| reply)
    }

    fn scan_frame(&mut self) -> Result<Option<Frame>, Fault> {
        self.stop_scan()?;
        self.glass.scan_frame(&mut self.rig)
    }

    fn starts_cycle(&mut self) -> Result<bool, Fault> {
        self.stop_scan()?;
        self.rig.checked_level(self.rig.bench.cycle_start)
    }

    fn is_settled(&mut self) -> Result<bool, Fault> {
        self.finish_action();
        self.glass.is_settled(&mut self.rig)
    }

    fn is_busy(&mut self) -> Result<bool, Fault> {
        let is_busy = self.rig().is_busy();
        self.rig.check().map(|()| is_busy)
    }

    fn codes(&mut self) -> Result<Codes, Fault> {
        self.rig().codes()
    }

    fn paper(&self) -> Option<&Paper> {
        self.glass.paper()
    }

    fn glow(&mut self) -> Option<&mut Glow> {
        self.glass.glow()
    }

    fn set_ink(&mut self, ink: &Ink) -> Result<(), Fault> {
        let paper = self.glass.paper_mut().ok_or_else(|| Fault::Broken("the core drives no e-paper".into()))?;
        paper.replace_ink(ink).map_err(|error| Fault::Broken(error.to_string()))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use comseg_model::Chip;

    use super::*;
    use crate::engine::{Engine, config_of};

    fn setup(chip: &str) -> Setup {
        Setup::new(Chip::named(chip).unwrap())
    }

    /// Why the model of one chip cannot have the core of another on its bench.
    fn refusal(model: &str, core: &str) -> String {
        let config = config_of(&setup(core)).unwrap();
        let (core, options) = (config.core, config.options.clone());
        let simulation = Simulation::new(config, Arc::new(move || Ok(Box::new(core.build(&options)?))));
        let mut setup = setup(model);
        setup.set_bus("spi4").unwrap();
        Bench::new(&simulation, &setup, Mode::Lockstep).err().unwrap().to_string()
    }

    #[test]
    fn a_core_without_a_port_that_the_model_or_the_plan_needs_is_refused() {
        for (model, core, port) in
            [("uc1681", "ssd1788", "id"), ("ssd1788", "uc1681", "cl_in"), ("ssd1680", "uc1681", "analog_warmth")]
        {
            let message = refusal(model, core);
            assert!(message.starts_with(&format!("the {core} core has no port `{port}`; it has clock, ")), "{message}");
        }
    }

    #[test]
    fn each_analog_code_of_a_model_needs_a_port() {
        let simulation = Engine::Rtl.prepare(&setup("ssd1812")).unwrap();
        let rig = Rig::new(&simulation, &setup("ssd1812")).unwrap();
        assert_eq!(require_analog_ports(&rig, &setup("ssd1812")), Ok(()));
        let message = require_analog_ports(&rig, &setup("ssd0858")).unwrap_err().to_string();
        assert!(message.starts_with("the ssd1812 core has no port `analog_booster_factor`"), "{message}");
    }

    #[test]
    fn a_misspelt_pin_or_signal_is_an_error_that_lists_the_right_names() {
        let setup = setup("ssd0858");
        let rig = Rig::new(&Engine::Rtl.prepare(&setup).unwrap(), &setup).unwrap();
        assert_eq!(rig.try_pin("panel_data").map(Pin::width), Ok(4));
        let message = rig.try_pin("panel_date").unwrap_err().to_string();
        assert!(message.contains("no port `panel_date`") && message.contains(" panel_data, "), "{message}");
        let message = rig.try_wire("SCK").unwrap_err().to_string();
        assert!(message.starts_with("the i2c bus of the ssd0858 core has no signal `SCK`") && message.contains("SCL"));
        assert_eq!((rig.optional_pin("busy"), rig.optional_wire("CS")), (None, None));
        assert_eq!(rig.optional_wire("SCL"), rig.optional_pin("scl"));
    }
}
