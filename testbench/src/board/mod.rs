//! The Alchitry Cu under Verilator: its top level or its very bitstream, with a PC on the serial pins.

mod bridge;
mod harness;
mod host;

use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use comseg_bsp::{Board, Layout, Revision, SYSTEM_CLOCK_HZ};
use comseg_link::{Wire, glass_wiring};
use comseg_model::trace::TraceError;
use comseg_model::{Setup, Step};
use comseg_synth::Config;

use crate::engine::{self, Launcher, Simulation, Simulator};
use crate::error::EngineError;
use crate::rig::Rig;
use bridge::{Bridge, Queues, lock};
use host::Host;

/// The time between two polls of the serial port: ten bytes' time.
const POLL_TIME: Duration = Duration::from_micros(50);
const CYCLE: Duration = Duration::from_nanos(1_000_000_000 / SYSTEM_CLOCK_HZ);

/// A board that is ready to be simulated, any number of times.
#[derive(Clone)]
pub struct BoardSimulation {
    launcher: Launcher,
    /// What is known of a board that is not only a bitstream: its core, and each output pad's bit.
    source: Option<(Config, BTreeMap<String, u32>)>,
}

impl BoardSimulation {
    /// The top level that `synth` would build for the chip, the module and the OTP content of `setup`: with every bus,
    /// or with `one_bus` only with that of `setup`.
    pub fn of_source(setup: &Setup, one_bus: bool, layout: &Layout) -> Result<Self, EngineError> {
        let mut config = engine::config_of(setup)?;
        config.bus = one_bus.then(|| config.core.bus(setup.port().bus.name())).transpose()?;
        let mut layout = layout.clone();
        layout.glass = layout.glass.or_else(|| glass_wiring(setup));
        let board = Board::new(config.core, config.bus, Revision::default(), &layout)?;
        let verilog = config.verilog_on(&board)?;
        let (wrapper, outputs) = harness::around_source(&board, config.core);
        Ok(BoardSimulation { launcher: engine::compile(&verilog, &wrapper)?, source: Some((config, outputs)) })
    }

    /// The logic in a bitstream, of either revision. Only its serial pins are connected, and its other inputs are high.
    pub fn of_bitstream(bitstream: &[u8]) -> Result<Self, EngineError> {
        Ok(BoardSimulation { launcher: engine::compile_bitstream(bitstream, harness::around_bitstream)?, source: None })
    }

    /// The board at power-on, with nothing on its headers.
    pub fn start(&self) -> Result<SimulatedBoard<'static>, EngineError> {
        let queues = Arc::default();
        let bridge = Bridge::new((self.launcher)()?, Arc::clone(&queues));
        Ok(SimulatedBoard { queues, headers: Headers::Open { bridge, now: Duration::ZERO } })
    }

    /// The board with an outside host on its headers, which plays `steps` in real time and then sets `done`. A
    /// bitstream's headers are not known, so it gives `None`.
    pub fn start_with_host<'s>(
        &self,
        setup: &Setup,
        steps: impl Iterator<Item = Result<Step, TraceError>> + 's,
        done: &'s AtomicBool,
    ) -> Option<Result<SimulatedBoard<'s>, EngineError>> {
        let (config, _) = self.source.as_ref()?;
        let (queues, launcher) = (Arc::<Mutex<Queues>>::default(), self.launcher.clone());
        let shared = queues.clone();
        let bridged: Launcher = Arc::new(move || Ok(Box::new(Bridge::new(launcher()?, shared.clone()))));
        let rig = Rig::new(&Simulation::new(config.clone(), bridged), setup);
        let host = rig.and_then(|rig| Ok(Host::new(rig, setup, Box::new(steps), done)?));
        Some(host.map(|host| SimulatedBoard { queues, headers: Headers::Hosted(Box::new(host)) }))
    }

    /// The bit of an output pad among those that [`SimulatedBoard::watch`] gives.
    pub fn output(&self, pad: &str) -> Option<u32> {
        self.source.as_ref()?.1.get(pad).copied()
    }
}

enum Headers<'s> {
    Open { bridge: Bridge, now: Duration },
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
            Headers::Open { bridge, now } => {
                for _ in 0..time.as_nanos() / CYCLE.as_nanos() {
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
