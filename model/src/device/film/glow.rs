//! Films an OLED from the frames that its waits have scanned. A frame of its own would move a scroll on.

use std::time::Duration;

use super::{MILLISECOND, SHORTEST_STATE, Sampler, Show};
use crate::bus::Action;
use crate::device::{Fault, Player, SETTLE_LIMIT_MS, Target};
use crate::glass::oled::PERSISTENCE;

/// A picture has come to rest this long after the host's last action: the slowest frame takes 0.3 s, and one may have
/// begun just before.
const REST_TIME: Duration = PERSISTENCE.saturating_add(Duration::from_millis(650));

pub(super) struct GlowSampler<'s> {
    show: Show<'s>,
    /// The time since the latest sample.
    unshown: Duration,
    /// The time since the host's last action.
    quiet: Duration,
}

impl<'s> GlowSampler<'s> {
    pub fn new(show: Show<'s>) -> Self {
        GlowSampler { show, unshown: Duration::ZERO, quiet: Duration::ZERO }
    }

    fn sample<T: Target + ?Sized>(&mut self, player: &mut Player<T>) -> Result<(), Fault> {
        let segs = player.chip.panel.segs;
        let rows = player.target.glow().into_iter().flat_map(|glow| glow.history.latest_frame());
        let frame = Vec::from_iter(rows.map(|row| row.line(segs)));
        let drive = player.drive_of(if frame.is_empty() { Vec::new() } else { vec![frame] })?;
        (self.show)(&drive.with_flicker(), std::mem::take(&mut self.unshown))
    }
}

impl Sampler for GlowSampler<'_> {
    fn note_traffic(&mut self) {
        self.quiet = Duration::ZERO;
    }

    fn wait<T: Target + ?Sized>(&mut self, player: &mut Player<T>, time: Duration) -> Result<(), Fault> {
        let mut passed = Duration::ZERO;
        while passed < time {
            let is_changing = self.quiet < REST_TIME || player.target.glow().is_some_and(|glow| glow.is_changing());
            let is_followed = is_changing && passed < MILLISECOND * SETTLE_LIMIT_MS;
            let slice = if is_followed { (time - passed).min(SHORTEST_STATE - self.unshown) } else { time - passed };
            player.target.act(Action::Wait(slice))?;
            passed += slice;
            (self.unshown, self.quiet) = (self.unshown.saturating_add(slice), self.quiet.saturating_add(slice));
            if self.unshown >= SHORTEST_STATE {
                self.sample(player)?;
            }
        }
        Ok(())
    }

    fn end<T: Target + ?Sized>(&mut self, player: &mut Player<T>) -> Result<(), Fault> {
        if self.unshown.is_zero() { Ok(()) } else { self.sample(player) }
    }
}
