//! Films an LCD or e-paper: after each change, it has the chip scan a modulation cycle.

use std::time::Duration;

use super::{MILLISECOND, SHORTEST_STATE, Sampler, Show};
use crate::bus::Action;
use crate::device::{Fault, Player, SETTLE_LIMIT_MS, Target};
use crate::glass::drive::Drive;

pub(super) struct CycleSampler<'s> {
    show: Show<'s>,
    /// The latest drive that was sampled, and how long it has lasted.
    latest: Option<(Drive, Duration)>,
    /// Time that has passed since something changed, and is not counted to any drive yet.
    uncounted: Duration,
    changed: bool,
    settled: bool,
}

impl Sampler for CycleSampler<'_> {
    fn note_traffic(&mut self) {
        self.changed = true;
    }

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

    fn end<T: Target + ?Sized>(&mut self, player: &mut Player<T>) -> Result<(), Fault> {
        for _ in 0..SETTLE_LIMIT_MS {
            if player.target.is_settled()? {
                break;
            }
            self.pass(player, MILLISECOND)?;
        }
        self.latest.take().map_or(Ok(()), |(drive, time)| (self.show)(&drive, time + self.uncounted))
    }
}

impl<'s> CycleSampler<'s> {
    pub fn new(show: Show<'s>) -> Self {
        CycleSampler { show, latest: None, uncounted: Duration::ZERO, changed: true, settled: true }
    }

    /// Lets `time` pass, through which the drive stays as it is.
    fn pass<T: Target + ?Sized>(&mut self, player: &mut Player<T>, time: Duration) -> Result<(), Fault> {
        // With the bus quiet, only a timer's end or a blink can change the drive of an LCD.
        let settled = player.target.is_settled()?;
        // E-paper that has settled is busy only in deep sleep.
        let is_working = !(settled && player.target.paper().is_some()) && player.target.is_busy()?;
        self.changed |= std::mem::replace(&mut self.settled, settled) != settled || is_working;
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
