//! The drive as it changes through a trace, in the trace's own time.

use std::time::Duration;

use crate::player::SETTLE_LIMIT_MS;
use crate::trace::TraceError;
use crate::{Action, Drive, Fault, PlayError, Player, Step, Target};

const MILLISECOND: Duration = Duration::from_millis(1);
/// No viewer shows a picture for a shorter time, so a state that lasts less may be left out.
const SHUTTER: Duration = Duration::from_millis(20);

struct Camera<'s> {
    show: &'s mut dyn FnMut(&Drive, Duration) -> Result<(), Fault>,
    /// The last shot, and how long it has lasted.
    shot: Option<(Drive, Duration)>,
    /// Time that has passed since something changed, and is in no shot yet.
    unseen: Duration,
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
        let mut camera = Camera { show, shot: None, unseen: Duration::ZERO, changed: true, settled: true };
        for step in steps {
            let step = step?;
            let filmed = match step.action {
                Action::Wait(time) => camera.wait(&mut self, time),
                Action::WaitBusy => self.while_busy(|player| camera.pass(player, MILLISECOND)),
                _ => {
                    camera.changed = true;
                    self.step(step)?;
                    Ok(())
                }
            };
            filmed.map_err(|fault| PlayError::Target { line: Some(step.line), fault })?;
        }
        camera.settle(&mut self).map_err(|fault| PlayError::Target { line: None, fault })?;
        self.finish()
    }
}

impl Camera<'_> {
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
        self.shot.take().map_or(Ok(()), |(drive, time)| (self.show)(&drive, time + self.unseen))
    }

    /// Lets `time` pass, through which the drive stays as it is.
    fn pass<T: Target + ?Sized>(&mut self, player: &mut Player<T>, time: Duration) -> Result<(), Fault> {
        // With the bus quiet, only a timer's end or a blink can change the drive of an LCD.
        let settled = player.target.is_settled()?;
        self.changed |= std::mem::replace(&mut self.settled, settled) != settled || player.target.is_busy()?;
        self.unseen = self.unseen.saturating_add(time);
        if self.changed && self.unseen >= SHUTTER {
            self.changed = false;
            if let Some((drive, lasted)) = self.shot.replace((player.cycle()?, Duration::ZERO)) {
                (self.show)(&drive, lasted)?;
            }
        }
        if let Some((_, lasted)) = self.shot.as_mut().filter(|_| !self.changed) {
            *lasted = lasted.saturating_add(std::mem::take(&mut self.unseen));
        }
        player.target.act(Action::Wait(time)).map(drop)
    }
}
