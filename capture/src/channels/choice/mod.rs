//! One channel for each pin of a bus: by name where that is clear, else by behaviour, and else the user must say.

mod unrelated;

use std::collections::{BTreeMap, BTreeSet};

use comseg_model::Bus;

use super::activity::{self, Activity};
use super::catalogue::{Candidate, Catalogue, Fit};
use super::proposal::Proposal;
use super::{Pinout, shown};
use crate::Flaw;
use crate::names::Owner;
use crate::pins::Pin;
use crate::recording::{Place, Recording};

/// A message names no more channels that were not taken.
const NAMED: usize = 6;

pub(super) struct Choice<'a> {
    catalogue: &'a Catalogue<'a>,
    recording: &'a mut dyn Recording,
    bus: Bus,
    /// The groups that can still be the display's.
    anchors: Vec<usize>,
    pub taken: Vec<Candidate>,
    /// The channels that are named like a pin and lost to another.
    rivals: Vec<Candidate>,
    activities: BTreeMap<Place, Activity>,
    remarks: Vec<String>,
}

impl<'a> Choice<'a> {
    pub fn new(catalogue: &'a Catalogue, proposal: &Proposal, recording: &'a mut dyn Recording) -> Self {
        Choice {
            catalogue,
            recording,
            bus: proposal.bus,
            anchors: proposal.anchors.clone(),
            taken: Vec::new(),
            rivals: Vec::new(),
            activities: BTreeMap::new(),
            remarks: Vec::new(),
        }
    }

    /// Chooses the channel of `pin`, and tells whether it has one. The strobe is chosen first.
    pub fn take(&mut self, pin: Pin) -> Result<bool, Flaw> {
        let is_free = |it: &&Candidate| self.taken.iter().all(|taken| taken.place != it.place);
        let mut all: Vec<_> =
            self.catalogue.of(pin).filter(is_free).filter_map(|it| Some((self.fit(it)?, *it))).collect();
        all.sort_by_key(|(fit, _)| *fit);
        let all: Vec<_> = all.into_iter().map(|(_, candidate)| candidate).collect();

        let (mut left, mut excluded) = (all.clone(), None);
        if pin == Pin::Clock {
            self.drop_system_clocks(&mut left);
        } else if !Pinout::of(self.bus).needed().any(|needed| needed == pin) {
            excluded = self.drop_unrelated(&mut left);
        }
        let Some(chosen) = self.settle(&left)? else {
            if let Some((candidate, reason)) = excluded {
                let (path, pin) = (shown(&self.catalogue.path(&candidate)), pin.name_on(self.bus));
                let option = shown(&format!("--pin {pin}={}", self.catalogue.path(&candidate)));
                self.remarks.push(format!("{path} is not taken for {pin}, since {reason}; {option} takes it"));
            }
            return Ok(false);
        };
        // Displays that share this line are all still in question.
        let agrees = |anchor: &usize| self.best_candidates(&left, *anchor).any(|it| self.are_copies(&it, &chosen));
        let kept = self.anchors.iter().copied().filter(agrees);
        self.anchors = kept.collect();
        self.rivals.extend(all.iter().filter(|it| self.catalogue.signal(it) != self.catalogue.signal(&chosen)));
        self.taken.push(chosen);
        Ok(true)
    }

    fn fit(&self, candidate: &Candidate) -> Option<Fit> {
        self.anchors.iter().filter_map(|&anchor| self.catalogue.fit(candidate, anchor, self.bus)).min()
    }

    /// Those of `candidates` that go best with the group `anchor`.
    fn best_candidates<'c>(
        &'c self,
        candidates: &'c [Candidate],
        anchor: usize,
    ) -> impl Iterator<Item = Candidate> + 'c {
        let fit = move |candidate: &Candidate| self.catalogue.fit(candidate, anchor, self.bus);
        let best = candidates.iter().filter_map(fit).min();
        candidates.iter().copied().filter(move |it| best.is_some() && fit(it) == best)
    }

    /// The first of `candidates` that is each signal.
    fn distinct(&self, candidates: &[Candidate]) -> Vec<Candidate> {
        let mut seen = BTreeSet::new();
        candidates.iter().copied().filter(|it| seen.insert(self.catalogue.signal(it))).collect()
    }

    /// Plays the file, unless it is known how the first `candidates` behave.
    fn observe(&mut self, candidates: &[Candidate]) {
        let signals = self.distinct(candidates).into_iter().map(|it| self.catalogue.signal(&it));
        let unknown: Vec<_> = signals.filter(|signal| !self.activities.contains_key(signal)).collect();
        let place = |pin| self.taken.iter().find(|it| it.pin == pin).map(|it| it.place);
        let (strobe, select) = (place(Pinout::of(self.bus).strobe), place(Pin::Cs));
        if !unknown.is_empty() {
            self.activities.extend(activity::survey(self.recording, &unknown, strobe, select));
        }
    }

    fn has_activity(&self, candidate: &Candidate, test: impl Fn(&Activity) -> bool) -> bool {
        self.activities.get(&self.catalogue.signal(candidate)).is_some_and(test)
    }

    /// Whether two candidates are one signal, or are known to have one waveform.
    fn are_copies(&self, one: &Candidate, other: &Candidate) -> bool {
        let waveform = self.activities.get(&self.catalogue.signal(one)).map(|activity| activity.waveform);
        self.catalogue.signal(one) == self.catalogue.signal(other)
            || self.has_activity(other, |activity| Some(activity.waveform) == waveform)
    }

    /// The one of `candidates` that fits best. Copies of one waveform are no tie, and neither is an idle channel.
    fn settle(&mut self, candidates: &[Candidate]) -> Result<Option<Candidate>, Flaw> {
        let best_candidates: Vec<_> =
            self.anchors.iter().flat_map(|&anchor| self.best_candidates(candidates, anchor)).collect();
        let mut tied = self.distinct(&best_candidates);
        if tied.len() > 1 {
            self.observe(&tied);
            if tied.iter().any(|it| self.has_activity(it, |activity| activity.changes > 1)) {
                tied.retain(|it| !self.has_activity(it, |activity| activity.changes <= 1));
            }
            if tied.iter().any(|it| !self.are_copies(it, &tied[0])) {
                let pin = tied[0].pin.name_on(self.bus);
                let options =
                    tied.iter().take(NAMED).map(|it| shown(&format!("--pin {pin}={}", self.catalogue.path(it))));
                let options = Vec::from_iter(options).join(" or ");
                return Err(Flaw::overall(format!("several channels fit {pin} equally well; give {options}")));
            }
        }
        Ok(tied.first().copied())
    }

    /// What the user should know. The channels are named unless they were the only ones, and plainly one device's.
    pub fn remarks(mut self, is_in_doubt: bool) -> Vec<String> {
        let found: Vec<_> = self.taken.iter().filter(|it| !it.is_given).collect();
        let is_guess = |it: &&Candidate| {
            let is_unowned_clock = it.pin == Pin::Clock && it.is_generic && self.recording.may_be_simulation();
            it.group != found[0].group || self.catalogue.groups[it.group].owner == Owner::Other || is_unowned_clock
        };
        if is_in_doubt || !self.rivals.is_empty() || !self.remarks.is_empty() || found.iter().any(is_guess) {
            let pair = |it: &Candidate| format!("{}={}", it.pin.name_on(self.bus), shown(&self.catalogue.path(it)));
            let mut remark = format!("took {}", Vec::from_iter(self.taken.iter().map(pair)).join(", "));
            let mut seen = BTreeSet::new();
            let rivals =
                self.distinct(&self.rivals).into_iter().map(|it| it.place.channel).filter(|&at| seen.insert(at));
            let rivals: Vec<_> = rivals.take(NAMED).map(|at| shown(&self.catalogue.channels[at].path())).collect();
            if !rivals.is_empty() {
                remark += &format!(", and not {}", rivals.join(", "));
            }
            self.remarks.insert(0, format!("{remark}; --pin chooses others"));
        }
        self.remarks
    }
}
