//! The drive as it changes through a trace, in the trace's own time.

mod cycles;
mod glow;

use std::time::Duration;

use super::{Fault, PlayError, Player, Target};
use crate::bus::{Action, Step};
use crate::glass::drive::Drive;
use crate::trace::TraceError;
use cycles::CycleSampler;
use glow::GlowSampler;

const MILLISECOND: Duration = Duration::from_millis(1);
/// No viewer shows a picture for a shorter time, so a state that lasts less may be left out.
const SHORTEST_STATE: Duration = Duration::from_millis(20);

/// Takes a drive, and the time for which it lasts.
type Show<'s> = &'s mut dyn FnMut(&Drive, Duration) -> Result<(), Fault>;

/// Lets a player's time pass, and shows its drive now and then.
trait Sampler {
    /// The host has done something on the bus.
    fn note_traffic(&mut self);
    fn wait<T: Target + ?Sized>(&mut self, player: &mut Player<T>, time: Duration) -> Result<(), Fault>;
    /// The last step has been played.
    fn end<T: Target + ?Sized>(&mut self, player: &mut Player<T>) -> Result<(), Fault>;
}

impl<T: Target + ?Sized> Player<'_, T> {
    /// As [`Player::play`], and hands `show` each drive on the way, with the time for which it lasts. The last drive,
    /// which lasts for ever, is only returned. Blinking and scrolling are followed through the first 60 s of a wait. An
    /// OLED's drives on the way are [with flicker](Drive::with_flicker).
    pub fn film(
        self,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
        show: &mut dyn FnMut(&Drive, Duration) -> Result<(), Fault>,
    ) -> Result<Drive, PlayError> {
        match self.target.glow() {
            Some(_) => self.film_with(steps, GlowSampler::new(show)),
            None => self.film_with(steps, CycleSampler::new(show)),
        }
    }

    fn film_with(
        mut self,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
        mut sampler: impl Sampler,
    ) -> Result<Drive, PlayError> {
        for step in steps {
            let step = step?;
            let played = match step.action {
                Action::Wait(time) => sampler.wait(&mut self, time),
                Action::WaitBusy => self.while_busy(|player| sampler.wait(player, MILLISECOND)),
                _ => {
                    sampler.note_traffic();
                    self.step(step)?;
                    Ok(())
                }
            };
            played.map_err(|fault| PlayError::Target { line: Some(step.line), fault })?;
        }
        sampler.end(&mut self).map_err(|fault| PlayError::Target { line: None, fault })?;
        self.finish()
    }
}
