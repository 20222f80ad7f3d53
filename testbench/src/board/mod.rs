//! A board under Verilator: its top level or its very bitstream, with a PC on the serial pins.

mod bridge;
mod drivers;
mod harness;
mod host;

use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use comseg_bsp::{Board, BoardSpec, Label, Layout, Revision};
use comseg_link::{Wire, glass_wiring};
use comseg_model::trace::{Trace, TraceError};
use comseg_model::{Device, Drive, PlayError, Player, Setup, Step};
use comseg_synth::Config;

use crate::engine::{self, Launcher, Simulation, Simulator};
use crate::error::EngineError;
use bridge::{Bridge, Queues, lock};
use host::Host;

/// The time between two polls of the serial port: ten bytes' time.
const POLL_TIME: Duration = Duration::from_micros(50);

/// A board that is ready to be simulated, any number of times.
#[derive(Clone)]
pub struct BoardSimulation {
    launcher: Launcher,
    clock_hz: u64,
    /// What is known of a board that is not only a bitstream: its core, and each output pad's bit.
    source: Option<(Config, BTreeMap<String, u32>)>,
}

impl BoardSimulation {
    /// The top level that `synth` would build on an Alchitry Cu for the chip, the module and the OTP content of `setup`:
    /// with every bus, or with `one_bus` only with that of `setup`.
    pub fn of_source(setup: &Setup, one_bus: bool, layout: &Layout) -> Result<Self, EngineError> {
        Self::of_source_on(Revision::default().spec(), setup, one_bus, layout)
    }

    /// The same on any board. A strap that has no pad there gets its level in `setup`, and a PLL is left out.
    pub fn of_source_on(spec: &BoardSpec, setup: &Setup, one_bus: bool, layout: &Layout) -> Result<Self, EngineError> {
        let (mut config, clock_hz) = (engine::config_of(setup)?, spec.clock_hz());
        config.bus = one_bus.then(|| config.core.bus(setup.port().bus.name())).transpose()?;
        config.options.clock_hz = clock_hz;
        let mut layout = layout.clone();
        layout.glass = layout.glass.or_else(|| glass_wiring(setup));
        layout.straps.extend(setup.straps().map(|(name, level)| (name.to_lowercase(), level)));
        let board = Board::on(spec, config.core, config.bus, &layout)?;
        let verilog = config.verilog_on(&board)?;
        let (wrapper, outputs) = harness::around_source(&board, config.core);
        Ok(BoardSimulation {
            launcher: engine::compile(&verilog, &wrapper)?,
            clock_hz,
            source: Some((config, outputs)),
        })
    }

    /// The logic in a bitstream for any board. Only its serial pins are connected, and its other inputs are high.
    pub fn of_bitstream(bitstream: &[u8]) -> Result<Self, EngineError> {
        let label = Label::of(bitstream);
        if label.has_pll {
            return Err(EngineError::NotSimulated(
                "the bitstream takes its clock from a PLL, which cannot be simulated; --board simulates the board's Verilog",
            ));
        }
        if !label.has("serial_in") {
            return Err(EngineError::NotSimulated(
                "the bitstream has no serial link to reach it by; --board simulates the board's Verilog",
            ));
        }
        let launcher = engine::compile_bitstream(bitstream, harness::around_bitstream)?;
        Ok(BoardSimulation { launcher, clock_hz: label.system_hz, source: None })
    }

    /// The board at power-on, with nothing on its headers.
    pub fn start(&self) -> Result<SimulatedBoard<'static>, EngineError> {
        let queues = Arc::default();
        let bridge = Bridge::new((self.launcher)()?, Arc::clone(&queues), self.clock_hz);
        Ok(SimulatedBoard { queues, headers: Headers::Open { bridge, clock_hz: self.clock_hz, now: Duration::ZERO } })
    }

    /// The board with an outside host on its headers, which plays `steps` in real time and then sets `done`. A
    /// bitstream's headers are not known, so it gives `None`.
    pub fn start_with_host<'s>(
        &self,
        setup: &Setup,
        steps: impl Iterator<Item = Result<Step, TraceError>> + 's,
        done: &'s AtomicBool,
    ) -> Option<Result<SimulatedBoard<'s>, EngineError>> {
        let queues = Arc::<Mutex<Queues>>::default();
        let host = Host::new(&self.bridged(queues.clone())?, setup, Box::new(steps), done);
        Some(host.map(|host| SimulatedBoard { queues, headers: Headers::Hosted(Box::new(host)) }))
    }

    /// Plays `trace` into the headers on the bus of `setup`, in real time, and returns what driver chips on the panel port then get, in as many
    /// frames as the chip's modulation cycle has. The analog codes are the model's, since a board has no pins for them.
    pub fn drive_at_pins(&self, setup: &Setup, trace: &mut Trace) -> Result<Result<Drive, PlayError>, EngineError> {
        let simulation = self.bridged(Arc::default()).filter(|_| self.output("panel_flm").is_some());
        let simulation = simulation.ok_or(EngineError::NotSimulated(
            "a board without the link shows only the panel port of an LCD or an OLED",
        ))?;
        let done = AtomicBool::new(false);
        let modelled = Player::new(setup.chip(), &mut Device::new(setup)).play(trace.steps());
        let mut host = Host::new(&simulation, setup, Box::new(trace.steps()), &done)?;
        let play = || {
            let modelled = modelled?;
            while !done.load(Ordering::Relaxed) {
                host.pass(POLL_TIME)?;
            }
            let frames = drivers::frames(&mut host.rig, modelled.frames.len().max(1));
            Ok(Drive::new(
                setup.chip(),
                frames.map_err(|fault| PlayError::Target { line: None, fault })?,
                modelled.codes,
            ))
        };
        Ok(play())
    }

    /// The top level as a core whose pins a bench can work. A bitstream's headers are not known.
    fn bridged(&self, queues: Arc<Mutex<Queues>>) -> Option<Simulation> {
        let ((config, _), launcher, clock_hz) = (self.source.as_ref()?, self.launcher.clone(), self.clock_hz);
        Some(Simulation::new(
            config.clone(),
            Arc::new(move || Ok(Box::new(Bridge::new(launcher()?, queues.clone(), clock_hz)))),
        ))
    }

    /// The bit of an output pad among those that [`SimulatedBoard::watch`] gives.
    pub fn output(&self, pad: &str) -> Option<u32> {
        self.source.as_ref()?.1.get(pad).copied()
    }
}

enum Headers<'s> {
    Open { bridge: Bridge, clock_hz: u64, now: Duration },
    Hosted(Box<Host<'s>>),
}

/// A running board, as a [`Wire`] for a session.
pub struct SimulatedBoard<'s> {
    queues: Arc<Mutex<Queues>>,
    headers: Headers<'s>,
}

impl SimulatedBoard<'_> {
    /// Lets `time` pass on a board with open headers, and shows `observer` the outputs in each cycle of the system
    /// clock. With a host, only the time passes.
    pub fn watch(&mut self, time: Duration, mut observer: impl FnMut(u128)) -> io::Result<()> {
        match &mut self.headers {
            Headers::Hosted(host) => host.pass(time).map_err(io::Error::other),
            Headers::Open { bridge, clock_hz, now } => {
                for _ in 0..time.as_nanos() * u128::from(*clock_hz) / 1_000_000_000 {
                    // Every input is pulled up, and bit 0 is the clock.
                    let outputs = bridge.eval(u64::MAX).and_then(|_| bridge.eval(u64::MAX - 1));
                    observer(outputs.ok_or_else(|| io::Error::other("the board's logic does not settle"))?);
                }
                *now += time;
                Ok(())
            }
        }
    }
}

impl Wire for SimulatedBoard<'_> {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        lock(&self.queues).to_board.extend(bytes);
        // As a real port with a full buffer would, this returns once the last bytes are on their way.
        while !lock(&self.queues).to_board.is_empty() {
            self.watch(POLL_TIME, drop)?;
        }
        Ok(())
    }

    fn receive(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        self.watch(POLL_TIME, drop)?;
        bytes.append(&mut lock(&self.queues).from_board);
        Ok(())
    }

    fn now(&self) -> Duration {
        match &self.headers {
            Headers::Open { now, .. } => *now,
            Headers::Hosted(host) => host.now(),
        }
    }

    fn is_simulated(&self) -> bool {
        true
    }
}
