//! Plays a trace into a model, a simulated core, or both.

use std::sync::Arc;
use std::time::Duration;

use crate::analog::Codes;
use crate::bus::{Action, Reply, Step};
use crate::chip::Chip;
use crate::glass::drive::Drive;
use crate::glass::oled::Glow;
use crate::glass::paper::{Ink, Paper};
use crate::scan::Frame;
use crate::trace::TraceError;

/// One wait scans at most this many frames, since more would show nothing new.
const FRAMES_PER_WAIT: u32 = 2;
/// A timer or BUSY that has not ended after this time is taken never to end.
pub(crate) const SETTLE_LIMIT_MS: u32 = 60_000;
/// No modulation cycle is this long.
const CYCLE_LIMIT: usize = 64;

/// Why a [`Target`] cannot go on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The chip did something other than it should.
    #[error("{0}")]
    Mismatch(String),
    /// The simulation itself failed.
    #[error("{0}")]
    Broken(String),
}

impl Fault {
    pub(super) fn no_ink() -> Self {
        Fault::Broken("the chip drives no e-paper".into())
    }
}

/// Something that behaves as a chip: a model, or a core on a bench.
pub trait Target {
    /// Does `action`. On an LCD that is between two frames, and a wait runs the timers and scans nothing. E-paper and
    /// OLEDs scan within their waits.
    fn act(&mut self, action: Action) -> Result<Reply, Fault>;
    /// Scans the next whole frame, or returns `None` if the chip's oscillator stands still.
    fn scan_frame(&mut self) -> Result<Option<Frame>, Fault>;
    /// Whether the next frame is the first of a modulation cycle.
    fn starts_cycle(&mut self) -> Result<bool, Fault>;
    /// Whether every timer has ended, and blinking pages are in their visible phase.
    fn is_settled(&mut self) -> Result<bool, Fault>;
    /// Whether BUSY is high. [`Action::WaitBusy`] waits only for a graphics engine; the rest takes milliseconds.
    fn is_busy(&mut self) -> Result<bool, Fault>;
    /// The analog settings.
    fn codes(&mut self) -> Result<Codes, Fault>;
    /// The glass of an e-paper chip, which scans within its waits.
    fn paper(&self) -> Option<&Paper> {
        None
    }
    /// Gives that glass `ink`, before its first frame. It fails if the ink is of another glass.
    fn set_ink(&mut self, _ink: &Ink) -> Result<(), Fault> {
        Err(Fault::no_ink())
    }
    /// The glass of an OLED chip.
    #[doc(hidden)]
    fn glow(&mut self) -> Option<&mut Glow> {
        None
    }
    /// The OTP's content, if it is more than the analog codes tell and the target can see it.
    fn otp(&self) -> Option<&[u8]> {
        None
    }
}

/// Why a trace was not played to its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlayError {
    /// The trace cannot be read.
    #[error(transparent)]
    Trace(#[from] TraceError),
    /// The target failed at a line of the trace, or after the last.
    #[error("{}: {fault}", line.map_or("after the last line".into(), |line| format!("line {line}")))]
    Target {
        /// The trace's line.
        line: Option<u64>,
        /// What went wrong.
        fault: Fault,
    },
}

/// Gives a [`Target`] the steps of a trace, and the frames that its waits stand for.
pub struct Player<'a, T: ?Sized> {
    pub(super) chip: &'static Chip,
    pub(crate) target: &'a mut T,
    unscanned: Duration,
    /// The address of the latest I2C transfer, if the chip has not acknowledged it.
    unanswered: Option<u8>,
}

impl<'a, T: Target + ?Sized> Player<'a, T> {
    /// A player for `target`, which is a `chip`.
    pub fn new(chip: &'static Chip, target: &'a mut T) -> Self {
        Player { chip, target, unscanned: Duration::ZERO, unanswered: None }
    }

    /// Plays every step, then finishes.
    pub fn play(mut self, steps: impl IntoIterator<Item = Result<Step, TraceError>>) -> Result<Drive, PlayError> {
        for step in steps {
            self.step(step?)?;
        }
        self.finish()
    }

    /// Plays one step. A read that gives other than the expected value is a mismatch.
    pub fn step(&mut self, step: Step) -> Result<(), PlayError> {
        let played = (0..step.repeat).try_for_each(|_| self.act(step.action));
        played.map_err(|fault| PlayError::Target { line: Some(step.line), fault })
    }

    /// Lets every timer end, then scans one whole modulation cycle.
    pub fn finish(mut self) -> Result<Drive, PlayError> {
        self.last_cycle().map_err(|fault| PlayError::Target { line: None, fault })
    }

    pub(crate) fn act(&mut self, action: Action) -> Result<(), Fault> {
        match action {
            Action::Wait(time) => self.scan_for(time)?,
            Action::WaitBusy => return self.while_busy(|player| player.act(Action::Wait(Duration::from_millis(1)))),
            _ => {}
        }
        let reply = self.target.act(action)?;
        if let Action::I2cStart(byte) = action {
            self.unanswered = (reply == Reply::Ack(false)).then_some(byte >> 1);
        }
        let Some(mismatch) = action.mismatch(reply) else { return Ok(()) };
        let cause = self.unanswered.map(|address| format!(", since nothing answers a read at {address:02X}"));
        Err(Fault::Mismatch(mismatch + &cause.unwrap_or_default()))
    }

    /// Calls `millisecond`, which lets one pass, until BUSY is low.
    pub(crate) fn while_busy(
        &mut self,
        mut millisecond: impl FnMut(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.target.act(Action::WaitBusy)?;
        for _ in 0..=SETTLE_LIMIT_MS {
            if !self.target.is_busy()? {
                return Ok(());
            }
            millisecond(self)?;
        }
        Err(Fault::Mismatch("BUSY has not fallen after 60 s".into()))
    }

    fn scan_for(&mut self, time: Duration) -> Result<(), Fault> {
        let Some(frame) = self.chip.stn().map(|stn| stn.timers.frame) else { return Ok(()) };
        self.unscanned = self.unscanned.saturating_add(time).min(frame * FRAMES_PER_WAIT);
        while self.unscanned >= frame {
            self.unscanned -= frame;
            self.target.scan_frame()?;
        }
        Ok(())
    }

    fn last_cycle(&mut self) -> Result<Drive, Fault> {
        for _ in 0..SETTLE_LIMIT_MS {
            if self.target.is_settled()? {
                break;
            }
            self.target.act(Action::Wait(Duration::from_millis(1)))?;
        }
        self.cycle()
    }

    /// The next whole modulation cycle.
    pub(crate) fn cycle(&mut self) -> Result<Drive, Fault> {
        if !self.target.starts_cycle()? {
            self.rest_of_cycle()?;
        }
        let frames = self.rest_of_cycle()?;
        self.drive_of(frames)
    }

    /// `frames`, with all else that the target tells its glass.
    pub(super) fn drive_of(&mut self, frames: Vec<Frame>) -> Result<Drive, Fault> {
        let drive = Drive::new(self.chip, frames, self.target.codes()?);
        let history = self.target.glow().map(|glow| Arc::new(glow.history.clone()));
        Ok(Drive { paper: self.target.paper().cloned(), otp: self.target.otp().map(<[u8]>::to_vec), history, ..drive })
    }

    fn rest_of_cycle(&mut self) -> Result<Vec<Frame>, Fault> {
        let mut frames = Vec::new();
        while let Some(frame) = self.target.scan_frame()? {
            frames.push(frame);
            if self.target.starts_cycle()? {
                break;
            }
            if frames.len() == CYCLE_LIMIT {
                return Err(Fault::Mismatch(format!("the modulation cycle has not ended after {CYCLE_LIMIT} frames")));
            }
        }
        Ok(frames)
    }
}
