//! A simulated core with its clock running, at the level of pins and nanoseconds.

mod ticks;
mod waves;

use std::io::Write;
use std::time::Duration;

use comseg_hdl::Group;
use comseg_model::{Codes, Fault, Setup};

use crate::engine::{Simulation, Simulator};
use crate::error::{EngineError, UnknownPin};
use crate::monitor::Monitor;
use crate::pins::{BenchPorts, Pin, Pinout, SHOW_OUTER, ScanPorts};
use crate::plan::Plan;
use crate::registry::plan_of;
pub(crate) use ticks::TickRequest;
use ticks::TickSource;
use waves::Waves;

pub(crate) const PS_PER_NS: u64 = 1000;

/// A serial data line with a pull-up, which both the host and the core can drive.
#[derive(Clone, Copy)]
struct SharedLine {
    line: Pin,
    core_drives: Pin,
    /// Without it, the core only pulls the line low.
    core_level: Option<Pin>,
    i2c_clock: Option<Pin>,
    host_pulls: bool,
}

impl SharedLine {
    fn new(pinout: &Pinout) -> Option<Self> {
        let ((core_drives, core_level), line) = pinout.driver_of("SDA").zip(pinout.optional_wire("SDA"))?;
        Some(SharedLine { line, core_drives, core_level, i2c_clock: pinout.optional_wire("SCL"), host_pulls: false })
    }

    fn level(&self, outputs: u128) -> bool {
        match self.core_drives.is_high(outputs) {
            true => self.core_level.is_some_and(|level| level.is_high(outputs)),
            false => !self.host_pulls,
        }
    }
}

/// A core with its straps tied, its clock running, and a monitor on its panel port.
///
/// The first fault stops the simulation, and [`Rig::check`] reports it.
pub struct Rig<'w> {
    simulator: Box<dyn Simulator>,
    pub(crate) plan: &'static Plan,
    pub(crate) pinout: Pinout,
    pub(crate) bench: BenchPorts,
    pub(crate) scan: ScanPorts,
    analog: Vec<(&'static str, Pin)>,
    inputs: u64,
    outputs: u128,
    /// The inputs that `outputs` follow from. A falling edge of the clock changes no output, so it may be left out.
    evaluated: Option<u64>,
    half_period_ps: u64,
    clock_hz: u64,
    /// The rising edges of the clock so far.
    cycles: u64,
    now_ps: u64,
    next_edge_ps: u64,
    /// Time that went by without the clock.
    skipped: Duration,
    sda: Option<SharedLine>,
    busy: Option<Pin>,
    busy_cycles: u64,
    fault: Option<Fault>,
    waves: Option<Waves<'w>>,
    pub(crate) ticks: TickSource,
    pub(crate) monitor: Monitor,
}

impl<'w> Rig<'w> {
    /// The core of `simulation` at power-on, with the straps of `setup`, keeping its own time. Other inputs are low.
    ///
    /// # Errors
    /// If the chip has no plan, or if the core lacks a port for one of the model's straps, for a pin of the plan, or
    /// for its kind of glass.
    pub fn new(simulation: &Simulation, setup: &Setup) -> Result<Self, EngineError> {
        let (plan, pinout) =
            (plan_of(setup.chip())?, Pinout::new(simulation.core(), simulation.bus(setup)?, simulation.outer_ports()));
        let (bench, scan) = (BenchPorts::new(&pinout)?, ScanPorts::new(&pinout, plan.scan_pins)?);
        let (clock_hz, mut inputs) = (simulation.clock_hz(), 0);
        let half_period_ps = 500_000_000_000 / clock_hz;
        for (strap, level) in setup.straps() {
            pinout.strap(strap)?.into_iter().for_each(|pin| pin.write(&mut inputs, level));
        }
        for tie in pinout.bus.straps {
            pinout.pin(tie.port)?.part(tie.bit, 1).write(&mut inputs, tie.level);
        }
        let analog = pinout.ports.iter().filter(|port| port.group == Group::Analog && !port.is_input);
        let mut rig = Rig {
            monitor: Monitor::new(setup, &pinout, scan, clock_hz, &mut inputs)?,
            simulator: simulation.start()?,
            analog: analog.map(|port| (port.field, Pin::of(port))).collect(),
            sda: SharedLine::new(&pinout),
            busy: pinout.optional_pin("busy"),
            busy_cycles: 0,
            ticks: TickSource::new(bench, scan),
            plan,
            pinout,
            bench,
            scan,
            inputs,
            outputs: 0,
            evaluated: None,
            half_period_ps,
            clock_hz,
            cycles: 0,
            now_ps: 0,
            next_edge_ps: half_period_ps,
            skipped: Duration::ZERO,
            fault: None,
            waves: None,
        };
        rig.follow_shared_line();
        Ok(rig)
    }

    /// The port with this name on the Verilog top, or one such as `bench_enable`. The error lists the core's ports.
    pub fn try_pin(&self, name: &str) -> Result<Pin, UnknownPin> {
        self.pinout.pin(name)
    }

    /// The same for a port that not every core has.
    pub fn optional_pin(&self, name: &str) -> Option<Pin> {
        self.pinout.optional_pin(name)
    }

    /// The pin that the host's `signal`, such as `CS` or `SCK`, is wired to. The error lists the bus's signals.
    pub fn try_wire(&self, signal: &str) -> Result<Pin, UnknownPin> {
        self.pinout.wire(signal)
    }

    /// The same for a signal that not every bus has.
    pub fn optional_wire(&self, signal: &str) -> Option<Pin> {
        self.pinout.optional_wire(signal)
    }

    /// The port with this name, or a pin that is connected to nothing.
    #[deprecated = "a misspelt name reads as 0; use `try_pin` or `optional_pin`"]
    pub fn pin(&self, name: &str) -> Pin {
        self.optional_pin(name).unwrap_or_default()
    }

    /// The pin that the host's `signal` is wired to, or a pin that is connected to nothing.
    #[deprecated = "a misspelt name reads as 0; use `try_wire` or `optional_wire`"]
    pub fn wire(&self, signal: &str) -> Pin {
        self.optional_wire(signal).unwrap_or_default()
    }

    /// Changes an input. Changes with no time and no [`Rig::get`] between them happen at once. On an open-drain line,
    /// high is released.
    pub fn set(&mut self, pin: Pin, value: impl Into<u64>) {
        if let Some(sda) = self.sda.as_mut().filter(|sda| sda.line == pin) {
            sda.host_pulls = value.into() == 0;
        } else if pin.is_input {
            pin.write(&mut self.inputs, value);
        }
        self.follow_shared_line();
    }

    /// The value of any pin, now.
    #[inline]
    pub fn get(&mut self, pin: Pin) -> u64 {
        self.settle();
        pin.read(match pin {
            Pin { is_input: true, .. } => self.inputs.into(),
            Pin { is_outer: true, .. } => self.outer_outputs(),
            _ => self.outputs,
        })
    }

    /// Whether any bit of the pin is high.
    #[inline]
    pub fn is_high(&mut self, pin: Pin) -> bool {
        self.get(pin) != 0
    }

    /// Lets nanoseconds pass.
    pub fn pass(&mut self, ns: u32) {
        self.pass_ps(u64::from(ns) * PS_PER_NS);
    }

    /// Lets picoseconds pass.
    pub fn pass_ps(&mut self, ps: u64) {
        self.settle();
        let until = self.now_ps + ps;
        while self.next_edge_ps <= until {
            self.edge();
        }
        self.now_ps = until;
    }

    /// Runs to just after the next rising edge of the clock.
    pub fn cycle(&mut self) {
        self.settle();
        while !self.edge() {}
    }

    /// The time since power-on.
    pub fn now(&self) -> Duration {
        self.skipped.saturating_add(Duration::from_nanos(self.now_ps / PS_PER_NS))
    }

    /// The first fault, if there was one.
    pub fn check(&self) -> Result<(), Fault> {
        self.fault.clone().map_or(Ok(()), Err)
    }

    /// The latest transfers to and from an e-paper core's temperature sensor, each from its address byte on.
    pub fn sensor_transfers(&self) -> &[Vec<u8>] {
        self.monitor.sensor_transfers()
    }

    /// Changes an input that the core may lack.
    pub(crate) fn set_optional(&mut self, pin: Option<Pin>, value: impl Into<u64>) {
        if let Some(pin) = pin {
            self.set(pin, value);
        }
    }

    /// Whether BUSY is high; never on a core without that pin.
    pub(crate) fn is_busy(&mut self) -> bool {
        self.busy.is_some_and(|busy| self.is_high(busy))
    }

    /// The level of `pin`, unless there has been a fault.
    pub(crate) fn checked_level(&mut self, pin: Pin) -> Result<bool, Fault> {
        let level = self.is_high(pin);
        self.check().map(|()| level)
    }

    /// The analog outputs, unless there has been a fault.
    pub(crate) fn codes(&mut self) -> Result<Codes, Fault> {
        self.settle();
        self.check().map(|()| self.analog.iter().map(|&(name, pin)| (name, pin.read(self.outputs) as u32)).collect())
    }

    pub(crate) fn run_cycles(&mut self, count: u64) {
        (0..count).for_each(|_| self.cycle());
    }

    /// Runs until the core has done what its last tick or byte asked for. Returns false if `limit` cycles are too few.
    pub(crate) fn run_until_idle(&mut self, limit: usize) -> bool {
        for _ in 0..limit {
            if self.has_failed() || self.ticks.is_idle() && !self.is_high(self.bench.busy) {
                return true;
            }
            self.cycle();
        }
        false
    }

    /// Whether waveforms are being written, which must show everything at its true rate.
    pub(crate) fn is_recording(&self) -> bool {
        self.waves.is_some()
    }

    pub(crate) fn clock_hz(&self) -> u64 {
        self.clock_hz
    }

    pub(crate) fn period_ps(&self) -> u64 {
        2 * self.half_period_ps
    }

    /// The cycles of the clock since power-on.
    pub(crate) fn cycles(&self) -> u64 {
        self.cycles
    }

    /// How long BUSY has been high since the last call.
    pub(crate) fn take_busy_time(&mut self) -> Duration {
        Duration::from_nanos(std::mem::take(&mut self.busy_cycles) * self.period_ps() / PS_PER_NS)
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.fault.is_some()
    }

    #[cold]
    pub(crate) fn fail(&mut self, mismatch: impl Into<String>) {
        self.fault.get_or_insert(Fault::Mismatch(mismatch.into()));
    }

    /// Moves the time of the waveforms on to `time`, while the core stands still. Without waveforms it does nothing.
    pub(crate) fn skip_to(&mut self, time: Duration) {
        if self.is_recording() {
            self.settle();
            self.skipped = self.skipped.saturating_add(time.saturating_sub(self.now()));
        }
    }

    pub(crate) fn record(&mut self, sink: &'w mut dyn Write, setup: &Setup) {
        match Waves::new(sink, &self.pinout, setup) {
            Ok(waves) => (self.waves, self.evaluated) = (Some(waves), None),
            Err(error) => self.cannot_record(&error),
        }
    }

    /// A cycle in which only the outer ports are watched, and their outputs after its rising edge. The scan must stand
    /// still meanwhile.
    pub(crate) fn outer_cycle(&mut self) -> u128 {
        self.inputs &= !1;
        self.outer_outputs();
        self.inputs |= 1;
        self.outer_outputs()
    }

    fn outer_outputs(&mut self) -> u128 {
        self.evaluated = None;
        let outputs = if self.has_failed() { Some(0) } else { self.simulator.eval(self.inputs | SHOW_OUTER) };
        outputs.unwrap_or_else(|| {
            self.fail(self.simulator.failure());
            0
        })
    }

    /// Returns whether it was a rising one.
    #[inline(always)]
    fn edge(&mut self) -> bool {
        self.now_ps = self.next_edge_ps;
        self.next_edge_ps += self.half_period_ps;
        self.inputs ^= 1;
        let rising = self.inputs & 1 == 1;
        if rising {
            self.rise()
        } else {
            self.fall()
        }
        rising
    }

    #[inline(always)]
    fn fall(&mut self) {
        if !self.ticks.is_idle() {
            if self.ticks.step(self.outputs, &mut self.inputs) {
                self.monitor.tick();
            }
            if self.ticks.tick_was_missed {
                self.fail("the core does not take a tick as its clock rises");
            }
        }
        if !self.is_recording() {
            self.evaluated = self.evaluated.map(|inputs| inputs & !1);
        }
        self.settle();
    }

    #[inline(always)]
    fn rise(&mut self) {
        let before = self.outputs;
        self.cycles += 1;
        if !self.has_failed() {
            let is_settled = self.simulator.pulse(self.inputs, &mut self.outputs);
            self.after_evaluation(is_settled);
        }
        self.busy_cycles += u64::from(self.busy.is_some_and(|busy| busy.is_high(self.outputs)));
        if self.outputs != before {
            self.observe(before);
        }
    }

    fn observe(&mut self, before: u128) {
        if let Err(mismatch) = self.monitor.observe(before, self.outputs, &mut self.inputs, self.cycles) {
            self.fail(mismatch);
        }
        if let Some(SharedLine { core_drives, i2c_clock: Some(clock), .. }) = self.sda
            && core_drives.is_high(before ^ self.outputs)
            && clock.is_high(self.inputs.into())
        {
            self.fail("the core changes SDA while SCL is high");
        }
    }

    #[inline(always)]
    fn follow_shared_line(&mut self) {
        if let Some(sda) = &self.sda {
            sda.line.write(&mut self.inputs, sda.level(self.outputs));
        }
    }

    #[inline(always)]
    fn settle(&mut self) {
        if self.evaluated != Some(self.inputs) {
            self.evaluate();
        }
    }

    fn evaluate(&mut self) {
        if !self.has_failed() {
            let outputs = self.simulator.eval(self.inputs);
            self.outputs = outputs.unwrap_or(self.outputs);
            self.after_evaluation(outputs.is_some());
        }
    }

    #[inline(always)]
    fn after_evaluation(&mut self, is_settled: bool) {
        self.evaluated = Some(self.inputs);
        if !is_settled {
            self.fail(self.simulator.failure());
        }
        if self.is_recording() {
            self.sample();
        }
        self.follow_shared_line();
    }

    fn sample(&mut self) {
        let (now, inputs, outputs) = (self.now(), self.inputs, self.outputs);
        if let Some(Err(error)) = self.waves.as_mut().map(|waves| waves.sample(now, inputs, outputs)) {
            self.cannot_record(&error);
        }
    }

    fn cannot_record(&mut self, error: &std::io::Error) {
        self.fault.get_or_insert(Fault::Broken(format!("cannot write the waveforms: {error}")));
    }
}
