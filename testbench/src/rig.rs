//! A simulated core with its clock running, at the level of pins and nanoseconds.

use std::collections::BTreeMap;
use std::io::Write;
use std::time::Duration;

use comseg_hdl::{BusWiring, Port};
use comseg_model::{Fault, Setup};

use crate::engine::Simulator;
use crate::metronome::Metronome;
use crate::monitor::Monitor;
use crate::paper::Module;
use crate::waves::Waves;
use crate::{EngineError, Pin, Simulation};

pub(crate) const PS_PER_NS: u64 = 1000;

/// A line that both the host and the core can pull low. A core with `sda_out` drives it both ways.
#[derive(Clone, Copy, Default)]
struct OpenDrain {
    line: Pin,
    core_pulls: Pin,
    core_level: Pin,
    clock: Pin,
    host_pulls: bool,
}

/// A core on a table: straps tied, clock running, and a monitor on the panel port.
///
/// The first fault stops the simulation, and [`Rig::check`] reports it.
pub struct Rig<'w> {
    simulator: Box<dyn Simulator>,
    ports: Vec<Port>,
    by_name: BTreeMap<String, Pin>,
    bus: &'static BusWiring,
    inputs: u64,
    outputs: u128,
    /// The inputs that `outputs` follow from.
    evaluated: Option<u64>,
    half_period_ps: u64,
    clock_hz: u64,
    /// The rising edges of the clock so far.
    cycles: u64,
    now_ps: u64,
    next_edge_ps: u64,
    /// Time that went by without the clock.
    skipped: Duration,
    sda: OpenDrain,
    busy: Pin,
    busy_cycles: u64,
    fault: Option<Fault>,
    waves: Option<Waves<'w>>,
    pub(crate) metronome: Metronome,
    pub(crate) monitor: Monitor,
    /// Takes the place of `monitor` around an e-paper core.
    pub(crate) module: Option<Module>,
}

impl<'w> Rig<'w> {
    /// The core of `simulation` at power-on, with the straps of `setup`, keeping its own time. Other inputs are low.
    pub fn new(simulation: &Simulation, setup: &Setup) -> Result<Self, EngineError> {
        let (core, half_period_ps) = (simulation.core(), 500_000_000_000 / simulation.clock_hz());
        let (ports, bus) = (core.ports(), simulation.bus(setup)?);
        let named = |name| Pin::named(&ports, name);
        let sda = OpenDrain {
            line: named("sda_in"),
            core_pulls: named("sda_oe"),
            core_level: named("sda_out"),
            clock: named("scl"),
            host_pulls: false,
        };
        let mut inputs = 0;
        let mut rig = Rig {
            module: Module::new(&ports, setup.surroundings(), simulation.clock_hz(), &mut inputs),
            simulator: simulation.start()?,
            busy: named("busy"),
            busy_cycles: 0,
            metronome: Metronome::new(&ports),
            monitor: Monitor::new(&ports, core.panel.segs),
            by_name: ports.iter().map(|port| (port.name(), Pin::of(port))).collect(),
            ports,
            bus,
            inputs,
            outputs: 0,
            evaluated: None,
            half_period_ps,
            clock_hz: simulation.clock_hz(),
            cycles: 0,
            now_ps: 0,
            next_edge_ps: half_period_ps,
            skipped: Duration::ZERO,
            sda,
            fault: None,
            waves: None,
        };
        for (strap, level) in setup.straps() {
            rig.set(rig.pin(&strap.to_lowercase()), level);
        }
        for tie in bus.straps {
            rig.set(rig.pin(tie.port).part(tie.bit, 1), tie.level);
        }
        Ok(rig)
    }

    /// The port with this name on the Verilog top, or one such as `bench_enable`.
    pub fn pin(&self, name: &str) -> Pin {
        self.by_name.get(name).copied().unwrap_or_default()
    }

    /// The pin that the host's `signal`, such as `CS` or `SCK`, is wired to.
    pub fn wire(&self, signal: &str) -> Pin {
        Pin::wired(&self.ports, self.bus, signal)
    }

    /// Changes an input. Changes with no time and no [`Rig::get`] between them happen at once. On an open-drain line,
    /// high is released.
    pub fn set(&mut self, pin: Pin, value: impl Into<u64>) {
        if pin == self.sda.line {
            self.sda.host_pulls = value.into() == 0;
        } else if pin.is_input {
            pin.write(&mut self.inputs, value);
        }
    }

    /// The value of any pin, now.
    pub fn get(&mut self, pin: Pin) -> u64 {
        self.settle();
        pin.read(if pin.is_input { self.inputs.into() } else { self.outputs })
    }

    /// Whether any bit of the pin is high.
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
        self.module.as_ref().map_or(&[], |module| &module.sensor.log)
    }

    pub(crate) fn ports(&self) -> &[Port] {
        &self.ports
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

    pub(crate) fn fail(&mut self, mismatch: impl Into<String>) {
        self.fault.get_or_insert(Fault::Mismatch(mismatch.into()));
    }

    /// Moves the time of the waveforms on to `time`, while the core stands still.
    pub(crate) fn skip_to(&mut self, time: Duration) {
        self.settle();
        self.skipped = self.skipped.saturating_add(time.saturating_sub(self.now()));
    }

    pub(crate) fn record(&mut self, sink: &'w mut dyn Write, setup: &Setup) {
        match Waves::new(sink, &self.ports, self.bus, setup) {
            Ok(waves) => (self.waves, self.evaluated) = (Some(waves), None),
            Err(error) => self.cannot_record(&error),
        }
    }

    /// Returns whether it was a rising one.
    fn edge(&mut self) -> bool {
        self.now_ps = self.next_edge_ps;
        self.next_edge_ps += self.half_period_ps;
        self.inputs ^= 1;
        let rising = self.inputs & 1 == 1;
        self.cycles += u64::from(rising);
        if !rising && self.metronome.step(self.outputs, &mut self.inputs) {
            self.monitor.tick();
        }
        if self.metronome.is_unheard {
            self.fail("the core does not take a tick as its clock rises");
        }
        let before = self.outputs;
        self.settle();
        self.busy_cycles += u64::from(rising && self.busy.is_high(self.outputs));
        if rising && self.outputs != before {
            let observed = match &mut self.module {
                Some(module) => module.observe(before, self.outputs, &mut self.inputs, self.cycles),
                None => self.monitor.observe(before, self.outputs),
            };
            if let Err(mismatch) = observed {
                self.fail(mismatch);
            }
            let is_i2c_clock_high = !self.sda.core_level.exists() && self.sda.clock.is_high(self.inputs.into());
            if self.sda.core_pulls.is_high(before ^ self.outputs) && is_i2c_clock_high {
                self.fail("the core changes SDA while SCL is high");
            }
        }
        rising
    }

    fn settle(&mut self) {
        let OpenDrain { line, core_pulls, core_level, host_pulls, .. } = self.sda;
        let driven = core_pulls.is_high(self.outputs).then(|| core_level.is_high(self.outputs));
        line.write(&mut self.inputs, driven.unwrap_or(!host_pulls));
        if self.evaluated == Some(self.inputs) || self.has_failed() {
            return;
        }
        self.evaluated = Some(self.inputs);
        match self.simulator.eval(self.inputs) {
            Some(outputs) => self.outputs = outputs,
            None => self.fail(self.simulator.complaint()),
        }
        if self.waves.is_some() {
            let (now, inputs, outputs) = (self.now(), self.inputs, self.outputs);
            if let Some(Err(error)) = self.waves.as_mut().map(|waves| waves.sample(now, inputs, outputs)) {
                self.cannot_record(&error);
            }
        }
    }

    fn cannot_record(&mut self, error: &std::io::Error) {
        self.fault.get_or_insert(Fault::Broken(format!("cannot write the waveforms: {error}")));
    }
}
