//! Divides a host's waits among the milliseconds and the frames of an e-paper chip.

use std::time::Duration;

/// The time that has passed and that the chip has not yet used. A step happens when all of its time has passed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    unused: Duration,
}

impl Pace {
    /// Lets `time` pass.
    pub fn give(&mut self, time: Duration) {
        self.unused = self.unused.saturating_add(time);
    }

    /// The time that no step has used yet.
    pub fn unused(&self) -> Duration {
        self.unused
    }

    /// Whether there is time for a step of that length, which is then used. A chip at rest, with no step to take,
    /// saves no time for later.
    pub fn take(&mut self, step: Option<Duration>) -> bool {
        let left = step.and_then(|step| self.unused.checked_sub(step));
        self.unused = left.unwrap_or(step.map_or(Duration::ZERO, |_| self.unused));
        left.is_some()
    }
}
