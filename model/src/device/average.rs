//! An OLED's picture, averaged over the last stretch of a trace.

use std::time::Duration;

use super::{PlayError, Player, Target};
use crate::bus::{Action, Step};
use crate::glass::drive::Drive;
use crate::glass::oled::Exposure;
use crate::trace::TraceError;

/// Within a wait this short, hardly a frame is left unscanned, so a scroll or a fade is followed.
const SLICE: Duration = Duration::from_millis(5);

impl<T: Target + ?Sized> Player<'_, T> {
    /// As [`Player::play`], but the pictures of an OLED's drive are the mean over the last `time` that the steps wait, or
    /// over all of it if that is less. Memory grows with `time`. On other glass, and if the display is never on in that
    /// time, it makes no difference.
    pub fn play_averaged(
        mut self,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
        time: Duration,
    ) -> Result<Drive, PlayError> {
        let Some(glow) = self.target.glow() else { return self.play(steps) };
        glow.remember(time);
        for step in steps {
            let step = step?;
            let Action::Wait(wait) = step.action else {
                self.step(step)?;
                continue;
            };
            // Any wait may be the last.
            let slices = u32::try_from(wait.min(time).as_nanos() / SLICE.as_nanos()).unwrap_or(u32::MAX);
            for _ in 0..step.repeat {
                self.step(Step::new(step.line, Action::Wait(wait - SLICE * slices)))?;
                self.step(Step { action: Action::Wait(SLICE), repeat: slices, ..step })?;
            }
        }
        let drive = self.finish()?;
        let has_mean = drive.history.as_ref().is_some_and(|history| history.has_rows_within(time));
        Ok(if has_mean { Drive { exposure: Exposure::Average(time), ..drive } } else { drive })
    }
}
