//! The drive as it changes through a trace, in the trace's own time.

use std::time::Duration;

use super::{Fault, PlayError, Player, SETTLE_LIMIT_MS, Target};
use crate::bus::{Action, Step};
use crate::glass::drive::Drive;
use crate::trace::TraceError;

const MILLISECOND: Duration = Duration::from_millis(1);
/// No viewer shows a picture for a shorter time, so a state that lasts less may be left out.
const SHORTEST_STATE: Duration = Duration::from_millis(20);

struct Sampler<'s> {
    show: &'s mut dyn FnMut(&Drive, Duration) -> Result<(), Fault>,
    /// The latest drive that was sampled, and how long it has lasted.
    latest: Option<(Drive, Duration)>,
    /// Time that has passed since something changed, and is not counted to any drive yet.
    uncounted: Duration,
    changed: bool,
    settled: bool,
}

impl<T: Target + ?Sized> Player<'_, T> {
    /// As [`Player::play`], and hands `show` each drive on the way, with the time for which it lasts. The last drive,
    /// which lasts for ever, is only returned. Blinking is followed through the first 60 s of a wait.
    pub fn film(
        mut self,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
        show: &mut dyn FnMut(&Drive, Duration) -> Result<(), Fault>,
    ) -> Result<Drive, PlayError> {
        let mut sampler = Sampler { show, latest: None, uncounted: Duration::ZERO, changed: true, settled: true };
        for step in steps {
            let step = step?;
            let played = match step.action {
                Action::Wait(time) => sampler.wait(&mut self, time),
                Action::WaitBusy => self.while_busy(|player| sampler.pass(player, MILLISECOND)),
                _ => {
                    sampler.changed = true;
                    self.step(step)?;
                    Ok(())
                }
            };
            played.map_err(|fault| PlayError::Target { line: Some(step.line), fault })?;
        }
        sampler.settle(&mut self).map_err(|fault| PlayError::Target { line: None, fault })?;
        self.finish()
    }
}

impl Sampler<'_> {
    fn wait<T: Target + ?Sized>(&mut self, player: &mut Player<T>, mut time: Duration) -> Result<(), Fault> {
        for _ in 0..SETTLE_LIMIT_MS {
            if time <= MILLISECOND {
                break;
            }
            self.pass(player, MILLISECOND)?;
            time -= MILLISECOND;
        }
        self.pass(player, time)
    }

    fn settle<T: Target + ?Sized>(&mut self, player: &mut Player<T>) -> Result<(), Fault> {
        for _ in 0..SETTLE_LIMIT_MS {
            if player.target.is_settled()? {
                break;
            }
            self.pass(player, MILLISECOND)?;
        }
        self.latest.take().map_or(Ok(()), |(drive, time)| (self.show)(&drive, time + self.uncounted))
    }

    /// Lets `time` pass, through which the drive stays as it is.
    fn pass<T: Target + ?Sized>(&mut self, player: &mut Player<T>, time: Duration) -> Result<(), Fault> {
        // With the bus quiet, only a timer's end or a blink can change the drive of an LCD.
        let settled = player.target.is_settled()?;
        self.changed |= std::mem::replace(&mut self.settled, settled) != settled || player.target.is_busy()?;
        self.uncounted = self.uncounted.saturating_add(time);
        if self.changed && self.uncounted >= SHORTEST_STATE {
            self.changed = false;
            if let Some((drive, lasted)) = self.latest.replace((player.cycle()?, Duration::ZERO)) {
                (self.show)(&drive, lasted)?;
            }
        }
        if let Some((_, lasted)) = self.latest.as_mut().filter(|_| !self.changed) {
            *lasted = lasted.saturating_add(std::mem::take(&mut self.uncounted));
        }
        player.target.act(Action::Wait(time)).map(drop)
    }
}
