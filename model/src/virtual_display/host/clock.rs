//! The host's time, and when the chip gets it.

use std::time::Duration;

use crate::bus::{Action, Dc};
use crate::virtual_display::recorder::Recorder;
use crate::virtual_display::{BusError, VirtualDisplay};

/// The chip's timers count milliseconds.
const LEAST_WAIT: Duration = Duration::from_millis(1);
/// The time that a look at an input takes, so that a loop that waits in vain comes to an end.
pub(super) const INPUT_TIME: Duration = Duration::from_micros(100);
/// More than this is given even in the midst of data.
const MOST_OWED: Duration = Duration::from_millis(20);

/// A display, and the time that it has not been given yet. Bits on a bus and the delays between them take microseconds,
/// and a trace with a wait for each would be unreadable. So that time is saved up, and given before a command.
pub(super) struct Clocked {
    pub display: VirtualDisplay,
    owed: Duration,
    /// The time that has been given while the chip was working.
    pub working: Duration,
}

impl Clocked {
    pub fn new(display: VirtualDisplay) -> Self {
        Clocked { display, owed: Duration::ZERO, working: Duration::ZERO }
    }

    pub fn time(&self) -> Duration {
        self.display.recorder().time.saturating_add(self.owed)
    }

    pub fn wait(&mut self, time: Duration) {
        self.owed = self.owed.saturating_add(time);
        if time >= LEAST_WAIT || self.owed >= MOST_OWED || self.display.recorder().is_busy() {
            self.pay();
        }
    }

    /// Gives the chip all that it is owed.
    fn pay(&mut self) {
        let time = std::mem::take(&mut self.owed);
        if !time.is_zero() {
            // Every bus carries a wait.
            _ = self.timed(|recorder| recorder.act(Action::Wait(time)));
        }
    }

    /// Comes before a byte with this D/C, or before an I2C transfer.
    pub fn before(&mut self, dc: Dc) {
        if dc == Dc::Command && self.owed >= LEAST_WAIT {
            self.pay();
        }
    }

    pub fn poll_busy(&mut self) -> Result<bool, BusError> {
        self.before(Dc::Command);
        let is_busy = self.timed(Recorder::poll_busy)?;
        self.wait(if is_busy { Duration::ZERO } else { INPUT_TIME });
        Ok(is_busy)
    }

    fn timed<T>(&mut self, pass: impl FnOnce(&mut Recorder) -> T) -> T {
        let mut recorder = self.display.recorder();
        let began = recorder.time;
        let result = pass(&mut recorder);
        if recorder.is_working() {
            self.working = self.working.saturating_add(recorder.time - began);
        }
        result
    }

    /// Writes or reads a byte.
    pub fn access(&mut self, action: Action) -> Result<u8, BusError> {
        if let Action::Write(dc, _) = action {
            self.before(dc);
        }
        self.display.recorder().read(action)
    }
}
