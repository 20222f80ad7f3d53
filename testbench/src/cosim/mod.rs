//! One trace into a model and a core at once.

mod backend;
pub mod speed;

use std::time::Duration;

use comseg_hdl::Options;
use comseg_model::oled::Glow;
use comseg_model::paper::{Ink, Paper};
use comseg_model::trace::TraceError;
use comseg_model::{Action, Codes, Dc, Device, Drive, Fault, Frame, Picture, PlayError, Player, Reply, Step, Target};

use crate::bench::{Bench, Mode};
use crate::compare::{self, same};
pub use backend::Backend;

const MILLISECOND: Duration = Duration::from_millis(1);

/// What was compared, and found equal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Agreement {
    /// Bus actions.
    pub actions: u64,
    /// Frames of drive.
    pub frames: u64,
    /// The core's last modulation cycle.
    pub drive: Drive,
    /// What the top's pixel or video port then gave, if it has one and the drive was compared.
    pub picture: Option<Picture>,
}

/// Plays `steps` into the core on `bench` and into a fresh model, and stops at the first difference.
///
/// In lockstep it compares every answer on the bus, every frame, and the analog codes after each command. Free-running,
/// it compares the answers at once and the rest after the traffic has ended.
pub fn cosim(bench: Bench, steps: impl IntoIterator<Item = Result<Step, TraceError>>) -> Result<Agreement, PlayError> {
    let chip = bench.setup().chip();
    let mut pair = Pair::new(bench);
    let drive = if pair.core.mode() == Mode::Lockstep || !pair.core.scans_continuously() {
        Player::new(chip, &mut pair).play(steps)?
    } else if pair.core.mode() == Mode::OwnTime {
        let mut player = Player::new(chip, &mut pair);
        steps.into_iter().try_for_each(|step| player.step(step?))?;
        let codes = pair.run_down_timers().map_err(|fault| PlayError::Target { line: None, fault })?;
        Drive::new(chip, Vec::new(), codes)
    } else {
        let mut player = Player::new(chip, &mut pair);
        steps.into_iter().try_for_each(|step| player.step(step?))?;
        let drive = Player::new(chip, &mut pair.core).finish()?;
        pair.compare_last_cycle(&drive).map_err(|fault| PlayError::Target { line: None, fault })?;
        drive
    };
    let picture = pair.compare_picture(&drive).map_err(|fault| PlayError::Target { line: None, fault })?;
    Ok(Agreement { actions: pair.actions, frames: pair.frames, drive, picture })
}

/// A core and its model as one [`Target`], which fails where they differ.
pub struct Pair<'w> {
    model: Device,
    core: Bench<'w>,
    actions: u64,
    frames: u64,
}

impl<'w> Pair<'w> {
    /// The core on `bench`, and a fresh model.
    pub fn new(bench: Bench<'w>) -> Self {
        Pair { model: Device::new(bench.setup()), core: bench, actions: 0, frames: 0 }
    }

    /// Lets the core run by itself once more, and compares the millisecond in which the timers end.
    fn run_down_timers(&mut self) -> Result<Codes, Fault> {
        self.act(Action::Wait(Duration::ZERO))?;
        while !self.is_settled()? {
            self.act(Action::Wait(MILLISECOND))?;
        }
        self.codes()
    }

    /// Holds the picture of a pixel or video port against that of the `drive`. The port rounds a shade in its own way.
    fn compare_picture(&mut self, drive: &Drive) -> Result<Option<Picture>, Fault> {
        let picture = if self.core.mode() == Mode::OwnTime { None } else { self.core.port_picture()? };
        match picture.as_ref().and_then(|picture| picture.difference(&self.core.setup().picture(drive), 1)) {
            Some(difference) => {
                Err(Fault::Mismatch(format!("the port's picture is not that of the drive: {difference}")))
            }
            None => Ok(picture),
        }
    }

    /// Holds the time for which the core's graphics engine is busy against the datasheet's.
    fn compare_drawing(&mut self) -> Result<(), Fault> {
        // Below the default clock, the cycles in which the engine starts can outlast the time of a very small drawing.
        let slowness = Options::default().clock_hz as f64 / self.core.rig.clock_hz() as f64;
        let (allowed, taken) = (self.model.drawing_time().mul_f64(slowness.max(1.0)), self.core.finish_drawing()?);
        self.model.apply(Action::WaitBusy);
        if taken > allowed || taken.is_zero() {
            return Err(Fault::Mismatch(format!("BUSY: the model has at most {allowed:?}, the core {taken:?}")));
        }
        Ok(())
    }

    /// A free-running core has scanned any number of frames, so its polarity and its order of FRC frames may be those
    /// of either of the model's next two cycles.
    fn compare_last_cycle(&mut self, core: &Drive) -> Result<(), Fault> {
        let without_polarity = |drive: &Drive| {
            let mut frames = drive.frames.clone();
            frames.iter_mut().flatten().for_each(|line| line.polarity = false);
            frames
        };
        let (first, second) = (self.model.drive(), self.model.drive());
        compare::codes(&first.codes, &core.codes)?;
        let (first, second, core) = (without_polarity(&first), without_polarity(&second), without_polarity(core));
        self.frames += core.len() as u64;
        let model = if second.first() == core.first() && first != core { second } else { first };
        (0..model.len().max(core.len())).try_for_each(|n| compare::stn::frames(n as u64 + 1, model.get(n), core.get(n)))
    }
}

impl Target for Pair<'_> {
    fn act(&mut self, action: Action) -> Result<Reply, Fault> {
        if let Action::Wait(time) = action {
            self.frames += self.core.wait_with(&mut self.model, time)?;
            return self.codes().map(|_| Reply::None);
        }
        self.actions += u64::from(action != Action::WaitBusy);
        let model = self.model.act(action)?;
        self.core.holds_scan = self.model.oled_chip().is_some_and(|chip| chip.counts_frames());
        let core = self.core.act(action)?;
        let what = match action {
            Action::Read(Dc::Command, _) => "the status",
            Action::Read(Dc::Data, _) => "a data read",
            _ => "an I2C byte",
        };
        same(what, model, core)?;
        if !self.model.drawing_time().is_zero() {
            self.compare_drawing()?;
        }
        let may_change_codes = matches!(action, Action::Write(Dc::Command, _) | Action::I2cStop | Action::Reset);
        if may_change_codes && !matches!(self.core.mode(), Mode::FreeRunning(_)) {
            self.codes()?;
        }
        Ok(core)
    }

    fn scan_frame(&mut self) -> Result<Option<Frame>, Fault> {
        if self.core.mode() != Mode::Lockstep {
            return Ok(None);
        }
        let (model, core) = (self.model.scan_frame()?, self.core.scan_frame()?);
        compare::stn::frames(self.frames + 1, model.as_ref(), core.as_ref())?;
        self.frames += u64::from(core.is_some());
        Ok(core)
    }

    fn starts_cycle(&mut self) -> Result<bool, Fault> {
        let core = self.core.starts_cycle()?;
        same("whether a modulation cycle begins", self.model.starts_cycle()?, core).map(|()| core)
    }

    fn is_settled(&mut self) -> Result<bool, Fault> {
        self.core.is_settled_like(&mut self.model)
    }

    fn is_busy(&mut self) -> Result<bool, Fault> {
        let core = self.core.is_busy()?;
        same("BUSY", u8::from(self.model.is_busy()?), u8::from(core)).map(|()| core)
    }

    fn codes(&mut self) -> Result<Codes, Fault> {
        let core = self.core.codes()?;
        compare::codes(&self.model.codes()?, &core).map(|()| core)
    }

    fn paper(&self) -> Option<&Paper> {
        self.core.paper()
    }

    fn glow(&mut self) -> Option<&mut Glow> {
        self.core.glow()
    }

    fn set_ink(&mut self, ink: &Ink) -> Result<(), Fault> {
        self.model.set_ink(ink).and_then(|()| self.core.set_ink(ink))
    }

    fn otp(&self) -> Option<&[u8]> {
        self.model.otp()
    }
}
