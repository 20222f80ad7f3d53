//! One core and one model, from power-on to a comparison, behind a master that keeps the datasheet's least times.

use std::time::Duration;

use comseg_model::{Action, BusTiming, Dc, Device, Fault, PlayError, Player, Port, Setup, Target, glass};
use comseg_synth::HostPort;

use super::PHASES;
use crate::bench::{Bench, Mode};
use crate::compare::{self, same};
use crate::engine::Simulation;
use crate::error::EngineError;
use crate::master::{self, Master, Style};
use crate::plan::{CornerScript, Transfer, bus_actions, commands, frame_for_bus, noise};
use crate::rig::TickRequest;

/// The shortest reset pulse of any datasheet (UC1681, figure 21). The bus rests as long on either side of it.
const RESET_NS: u32 = 500;
/// No frame of a sweep takes this long.
const FRAME_LIMIT: Duration = Duration::from_millis(20);
/// About once in a frame, the engine writes the very pixel that is being scanned.
const FRAMES_PER_REDRAW: usize = 8;

pub(super) struct Session {
    bench: Bench<'static>,
    model: Device,
    script: &'static CornerScript,
    /// With the timing of the writes.
    port: Port,
    /// With the timing that the core is made for.
    rated: Port,
    master: Box<dyn Master>,
    corner: u32,
    /// The slots that hold something, with their lengths.
    written: Vec<(u8, usize)>,
}

impl Session {
    pub fn new(simulation: &Simulation, setup: &Setup, timing: BusTiming) -> Result<Self, EngineError> {
        if simulation.config().host != HostPort::Pins {
            return Err(EngineError::NotSimulated("this top has no bus pins whose timing could be swept"));
        }
        let (mut bench, mut port) = (Bench::new(simulation, setup, Mode::Lockstep)?, *setup.port());
        port.timing = timing;
        let (master, model) = (master::connect(&mut bench.rig, &port, Style::Corner(0))?, Device::new(bench.setup()));
        let script = &bench.rig.plan.corners;
        Ok(Session {
            bench,
            model,
            script,
            port,
            rated: simulation.port(setup),
            master,
            corner: 0,
            written: Vec::new(),
        })
    }

    /// Starts the scan, which then never waits.
    pub fn start(&mut self) -> Result<(), Fault> {
        self.pass_startup()?;
        if self.scans_continuously() {
            self.bench.rig.ticks.request = TickRequest::Always;
        }
        self.play(&(self.script.start)())
    }

    /// Starts the scan, which then waits for [`Session::frame_during`].
    pub fn wake(&mut self) -> Result<(), Fault> {
        self.pass_startup()?;
        self.play(&(self.script.start)())
    }

    fn pass_startup(&mut self) -> Result<(), Fault> {
        self.act(Action::Wait(self.bench.setup().chip().startup))
    }

    pub fn scans_continuously(&self) -> bool {
        self.bench.scans_continuously()
    }

    pub fn slot_bytes(&self) -> usize {
        self.script.slot_bytes
    }

    /// Compares one frame, and repeats `traffic`, which must not change the picture, for as long as that takes.
    pub fn frame_during(&mut self, traffic: impl Fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        traffic(self)?;
        self.bench.rig.monitor.begin_frame();
        (self.bench.rig.ticks.request, self.bench.rig.ticks.count) = (TickRequest::Frame, 0);
        let deadline = self.bench.rig.now() + FRAME_LIMIT;
        while !self.bench.rig.ticks.is_idle() && self.bench.rig.now() < deadline {
            traffic(self)?;
        }
        // A tick that is held belongs to a later line than the monitor thinks, so only their sum is compared.
        let (mut model, mut core) = (self.model.scan_frame()?.unwrap_or_default(), self.bench.rig.monitor.end_frame());
        same("the ticks of a frame", model.iter().map(|line| line.ticks).sum(), self.bench.rig.ticks.count)?;
        model.iter_mut().chain(&mut core).for_each(|line| line.ticks = 0);
        compare::stn::frames(1, Some(&model), Some(&core))
    }

    /// Compares frames during which the graphics engine, if there is one, writes what the RAM holds.
    pub fn redrawn_frames(&mut self) -> Result<(), Fault> {
        let redraws = self.script.redraws.map_or(Vec::new(), |redraws| redraws());
        let mut turns = redraws.iter().flat_map(|redraw| [redraw; FRAMES_PER_REDRAW]);
        turns.try_for_each(|redraw| self.frame_during(|session| session.draw(redraw)))
    }

    fn draw(&mut self, command: &[Transfer]) -> Result<(), Fault> {
        self.play(command)?;
        self.model.apply(Action::WaitBusy);
        let rig = &mut self.bench.rig;
        let deadline = rig.now() + FRAME_LIMIT;
        rig.pass(RESET_NS);
        while rig.is_busy() && rig.now() < deadline && !rig.has_failed() {
            rig.cycle();
        }
        rig.check()
    }

    /// The next transfer is of that corner, and begins in that phase of the system clock.
    pub fn align(&mut self, corner: u32, phase: u32) -> Result<(), Fault> {
        self.master.release(&mut self.bench.rig);
        self.master = master::connect(&mut self.bench.rig, &self.port, Style::Corner(corner))?;
        self.corner = corner;
        self.bench.rig.cycle();
        self.bench.rig.pass_ps(self.phase_ps(phase));
        Ok(())
    }

    /// How long after the clock's rise the middle of `phase` is.
    pub fn phase_ps(&self, phase: u32) -> u64 {
        self.bench.rig.period_ps() * u64::from(2 * phase + 1) / u64::from(2 * PHASES)
    }

    /// Sets the address to `slot`, and writes `length` bytes of noise.
    pub fn write(&mut self, slot: u8, length: usize) -> Result<(), Fault> {
        self.written.push((slot, length.max(self.slot_bytes())));
        self.play(&[(self.script.address)(slot), vec![commands(self.script.write), pattern(slot, length)]].concat())
    }

    /// Writes `length` more bytes where the last have ended.
    pub fn write_more(&mut self, length: usize) -> Result<(), Fault> {
        self.play(&[pattern(CornerScript::SLOTS + self.written.len() as u8, length)])
    }

    /// Reads a dummy byte and `length` more from `slot`, if the bus can.
    pub fn read(&mut self, slot: u8, length: usize) -> Result<(), Fault> {
        let reads = vec![commands(self.script.read), Transfer::Reads(Dc::Data, length + 1)];
        self.play_reads(&[(self.script.address)(slot), reads].concat())
    }

    /// The same for the status, which may change the picture for a moment.
    pub fn read_status(&mut self) -> Result<(), Fault> {
        self.play_reads(&self.script.status.map_or(Vec::new(), |status| status()))
    }

    fn play_reads(&mut self, traffic: &[Transfer]) -> Result<(), Fault> {
        if self.port.reads() {
            self.play(traffic)?;
            self.master.release(&mut self.bench.rig);
        }
        Ok(())
    }

    /// Each way to leave the write of a byte unfinished: the actions before, the one that is cut off, and where.
    pub fn fragments(&self, dc: Dc, by_reset: bool) -> Vec<(Vec<Action>, Action, u32)> {
        let mut whole = frame_for_bus(self.bench.setup(), &[Action::Write(dc, self.script.cut_byte)]);
        whole.retain(|&action| action != Action::I2cStop);
        let cuts = (0..whole.len()).flat_map(|last| self.master.cuts(by_reset).map(move |cut| (last, cut)));
        cuts.map(|(last, cut)| (whole[..last].to_vec(), whole[last], cut)).collect()
    }

    /// Begins a byte, and ends it as the bus allows or by the reset pin.
    pub fn cut(&mut self, (before, last, cut): &(Vec<Action>, Action, u32), by_reset: bool) -> Result<(), Fault> {
        before.iter().try_for_each(|&action| self.act(action))?;
        if self.master.begin(&mut self.bench.rig, *last, *cut) {
            self.model.apply(*last);
        }
        let rig = &mut self.bench.rig;
        if !by_reset {
            self.master.abandon(rig);
            return rig.check();
        }
        let reset_pin = rig.try_wire("RES")?;
        rig.pass(RESET_NS);
        rig.set(reset_pin, false);
        rig.pass(RESET_NS / 2);
        self.master.end_strobe_in_reset(rig);
        rig.pass(RESET_NS / 2);
        rig.set(reset_pin, true);
        rig.pass(RESET_NS);
        self.bench.after_reset();
        self.model.apply(Action::Reset);
        self.start()
    }

    /// Compares the picture and the analog codes. What shows in no picture is read back at the datasheet's timing.
    pub fn finish(mut self) -> Result<(), Fault> {
        let chip = self.bench.setup().chip();
        self.port = self.rated;
        self.align(self.corner, 0)?;
        self.bench.rig.pass(RESET_NS);
        let unseen = if self.scans_continuously() { Vec::new() } else { std::mem::take(&mut self.written) };
        for (slot, length) in unseen {
            self.read(slot, length)?;
            self.read_status()?;
        }
        let drive = Player::new(chip, &mut self.bench).finish().map_err(|error| match error {
            PlayError::Target { fault, .. } => fault,
            other => Fault::Broken(other.to_string()),
        })?;
        let expected = self.model.drive();
        compare::codes(&expected.codes, &drive.codes)?;
        let difference = glass::ideal(&drive).difference(&glass::ideal(&expected), 0);
        difference.map_or(Ok(()), |difference| Err(Fault::Mismatch(format!("the picture at the end: {difference}"))))
    }

    fn play(&mut self, traffic: &[Transfer]) -> Result<(), Fault> {
        bus_actions(self.bench.setup(), traffic).into_iter().try_for_each(|action| self.act(action))
    }

    fn act(&mut self, action: Action) -> Result<(), Fault> {
        if let Action::Wait(_) = action {
            self.model.apply(action);
            return self.bench.act(action).map(drop);
        }
        let core = self.master.act(&mut self.bench.rig, action);
        self.bench.rig.check()?;
        same("the answer", self.model.apply(action), core)
    }
}

/// The same `length` bytes of data for each `seed`.
fn pattern(seed: u8, length: usize) -> Transfer {
    noise(&mut fastrand::Rng::with_seed(seed.into()), length)
}
