//! How channels behave, for when their names do not settle which is a pin.

use std::collections::BTreeMap;

use crate::Time;
use crate::pins::Levels;
use crate::recording::{Place, Recording, Tap};

/// The bits of the levels that a survey keeps for the bus's strobe and its chip select.
const STROBE: Levels = 1 << 31;
const SELECT: Levels = 1 << 30;
/// The places that one pass over the file can watch.
const WATCHED: usize = 30;
/// A clock that never rests this many times as long as its shortest phase is free-running.
const PAUSE: Time = 3;

#[derive(Clone, Copy, Default)]
pub(crate) struct Activity {
    pub changes: u64,
    /// A hash of the waveform, which is the same for a signal and its copy.
    pub waveform: u64,
    pub was_high: bool,
    /// The shortest time between two changes.
    pub shortest: Option<Time>,
    longest: Time,
    last: Time,
    /// The bus's strobes at which it was high, and those at which it was low.
    high: u64,
    low: u64,
}

impl Activity {
    fn change(&mut self, time: Time) {
        // A clock may start late, and out of step.
        if self.changes >= 2 {
            let gap = time - self.last;
            (self.shortest, self.longest) = (Some(self.shortest.unwrap_or(gap).min(gap)), self.longest.max(gap));
        }
        (self.changes, self.last) = (self.changes + 1, time);
        self.waveform =
            (self.waveform.rotate_left(23) ^ time as u64).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    /// Whether it ticks without a pause to the end of the file, as a system clock does.
    pub fn is_free_running(&self) -> bool {
        self.shortest.is_some_and(|shortest| self.longest < shortest.saturating_mul(PAUSE))
    }

    /// Whether it is high at some time but low during the traffic, as a bench's active-high reset is. One strobe may be
    /// only the start of the simulation.
    pub fn is_active_high_reset(&self) -> bool {
        self.was_high && self.high <= 1 && self.low > 1
    }

    /// Whether it is high because the bus is in use, as a bus controller's `busy` is. A display is busy between
    /// transfers.
    pub fn follows_traffic(&self) -> bool {
        self.high > self.low && (self.low <= 1 || self.changes >= 8)
    }
}

/// Plays the file, and tells how each of the first `places` behaves. Levels are counted at the rises of `strobe`, while
/// `select` is low.
pub(crate) fn survey(
    recording: &mut dyn Recording,
    places: &[Place],
    strobe: Option<Place>,
    select: Option<Place>,
) -> BTreeMap<Place, Activity> {
    let places = &places[..places.len().min(WATCHED)];
    let watched = places.iter().enumerate().map(|(at, &place)| (Some(place), 1 << at));
    let taps = watched.chain([(strobe, STROBE), (select, SELECT)]);
    let taps: Vec<_> = taps.filter_map(|(place, pin)| Some(Tap { place: place?, pin })).collect();
    let (mut activities, mut last, mut end) = (vec![Activity::default(); places.len()], None, 0);
    // Damage ends the survey early. If it matters, it is reported when the pins are decoded.
    let _ = recording.play(&taps, 0, &mut |time, after| {
        let earlier = last.replace(after);
        let before = earlier.unwrap_or(after);
        end = time;
        if earlier == Some(after) {
            return Ok(());
        }
        let is_strobe = !before & after & STROBE != 0 && before & after & SELECT == 0;
        for (at, activity) in activities.iter_mut().enumerate() {
            let (was_high, is_high) = (before >> at & 1 == 1, after >> at & 1 == 1);
            activity.was_high |= is_high;
            activity.waveform |= u64::from(earlier.is_none() && is_high);
            if was_high != is_high {
                activity.change(time);
            }
            if is_strobe {
                *(if was_high || is_high { &mut activity.high } else { &mut activity.low }) += 1;
            }
        }
        Ok(())
    });
    activities.iter_mut().for_each(|activity| activity.longest = activity.longest.max(end - activity.last));
    places.iter().copied().zip(activities).collect()
}
