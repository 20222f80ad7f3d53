//! The signals that are named like a pin and are not the display's: a design's own clock, reset and `busy`.

use super::Choice;
use crate::channels::activity::Activity;
use crate::channels::catalogue::{Candidate, Confidence};
use crate::names::Owner;
use crate::pins::Pin;

/// What a file is likely to hold besides the display's pins.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    /// Only what someone chose to probe.
    Analyser,
    /// A design's own signals: it has a system clock, or several scopes.
    Design,
    /// Either.
    Unknown,
}

impl Choice<'_> {
    /// Drops each `clk` that never pauses, unless the bus has no other clock.
    pub(super) fn drop_system_clocks(&mut self, clocks: &mut Vec<Candidate>) {
        let is_foreign = |choice: &Self, it: &Candidate| {
            choice.fit(it).is_some_and(|fit| fit.confidence == Confidence::ForeignGeneric)
        };
        let is_called_clock = |it: &Candidate| !it.is_given && Pin::Clock.names()[it.rank].starts_with("CL");
        let is_contested = self.distinct(clocks).len() > 1 || clocks.iter().any(|it| is_foreign(self, it));
        if !is_contested
            || !self.anchors.iter().any(|&anchor| self.best_candidates(clocks, anchor).any(|it| is_called_clock(&it)))
        {
            return;
        }
        self.observe(clocks);
        let is_system = |it: &Candidate| is_called_clock(it) && self.has_activity(it, Activity::is_free_running);
        let has_other =
            clocks.iter().any(|it| !is_system(it) && self.has_activity(it, |activity| activity.changes > 1));
        clocks.retain(|it| !is_system(it) || !has_other && !is_foreign(self, it));
    }

    /// Drops the candidates for an optional pin that are not the display's. Gives the likeliest of them, and why.
    pub(super) fn drop_unrelated(&mut self, candidates: &mut Vec<Candidate>) -> Option<(Candidate, &'static str)> {
        let (mut kept, mut excluded, setting) = (Vec::new(), None, self.setting());
        for &candidate in candidates.iter() {
            match self.objection_to_name(&candidate, setting) {
                Some(reason) => _ = excluded.get_or_insert((candidate, reason)),
                None => kept.push(candidate),
            }
        }
        let is_contested = self.distinct(&kept).len() > 1;
        let is_doubtful = |it: &Candidate| match it.pin {
            _ if it.is_given || setting == Setting::Analyser => false,
            Pin::Reset => it.is_generic && (is_contested || setting == Setting::Design || !self.shares_prefix(it)),
            pin => pin == Pin::Busy,
        };
        let doubtful: Vec<_> = kept.iter().copied().filter(is_doubtful).collect();
        self.observe(&doubtful);
        // The likeliest comes last, so that it is the one to be named.
        for candidate in doubtful.into_iter().rev() {
            let (test, reason): (fn(&Activity) -> bool, _) = match candidate.pin {
                Pin::Reset => {
                    (Activity::is_active_high_reset, "it is low during the traffic, like a bench's own reset")
                }
                _ => (Activity::follows_traffic, "it is high during the traffic, like a bus controller's own"),
            };
            if self.has_activity(&candidate, test) {
                kept.retain(|it| it.place != candidate.place);
                excluded = Some((candidate, reason));
            }
        }
        *candidates = kept;
        excluded
    }

    fn shares_prefix(&self, candidate: &Candidate) -> bool {
        let prefix = |it: &Candidate| &self.catalogue.groups[it.group].prefix;
        self.taken.iter().any(|taken| prefix(taken) == prefix(candidate))
    }

    fn objection_to_name(&self, candidate: &Candidate, setting: Setting) -> Option<&'static str> {
        let group = |it: &Candidate| &self.catalogue.groups[it.group];
        let is_apart = !self.shares_prefix(candidate);
        let has_own_select = || self.catalogue.of(Pin::Cs).any(|it| it.group == candidate.group);
        if candidate.is_given {
            None
        } else if candidate.pin != Pin::Cs && is_apart && group(candidate).owner == Owner::Display && has_own_select() {
            Some("it belongs to another display")
        } else if !candidate.is_generic {
            None
        } else if self.taken.iter().all(|taken| group(taken).scope != group(candidate).scope) {
            Some("it is in another scope than the bus")
        } else {
            // A BUSY beside the bus is judged by its behaviour.
            let lacks_prefix = is_apart && setting == Setting::Design && candidate.pin != Pin::Busy;
            lacks_prefix.then_some("it lacks the prefix of the bus's channels")
        }
    }

    fn setting(&self) -> Setting {
        let channels = self.catalogue.channels;
        let is_spare = |it: &Candidate| it.is_generic && self.taken.iter().all(|taken| taken.place != it.place);
        let has_scopes = channels.iter().any(|channel| channel.scope != channels[0].scope);
        match self.recording.may_be_simulation() {
            false => Setting::Analyser,
            true if has_scopes || self.catalogue.of(Pin::Clock).any(is_spare) => Setting::Design,
            true => Setting::Unknown,
        }
    }
}
