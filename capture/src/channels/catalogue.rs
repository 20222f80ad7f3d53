//! The channels that each pin could be, by their names, and the groups that those form.

use std::cmp::Reverse;
use std::collections::HashMap;

use comseg_model::Bus;

use super::given::Given;
use crate::names::{Owner, readings};
use crate::pins::Pin;
use crate::recording::{Channel, Place};

/// Channels of one scope and one prefix, which are likely to be one device's.
#[derive(Clone)]
pub(super) struct Group<'a> {
    pub scope: &'a str,
    pub depth: usize,
    pub prefix: String,
    pub owner: Owner,
    /// How many of its channels are named like a pin, and like nothing else.
    pub members: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub pin: Pin,
    pub place: Place,
    pub group: usize,
    /// Which of the pin's usual names it has.
    pub rank: usize,
    pub is_tagged: bool,
    pub is_generic: bool,
    pub is_given: bool,
}

/// How far a candidate can be trusted, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    Named,
    /// Any design has a signal of this name.
    Generic,
    /// It has another device's prefix, but devices share a serial bus.
    Foreign,
    /// Both.
    ForeignGeneric,
}

/// How well a candidate goes with a group; the lower the better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    pub confidence: Confidence,
    /// 0 in the group's scope; elsewhere it grows with the depth.
    pub distance: usize,
    /// 0 with the group's prefix, 1 with a display's, and else 2.
    pub kinship: u8,
    is_tagged: bool,
    rank: usize,
    is_single: bool,
    members: Reverse<usize>,
}

pub(super) struct Catalogue<'a> {
    pub channels: &'a [Channel],
    pub groups: Vec<Group<'a>>,
    candidates: Vec<Candidate>,
}

impl<'a> Catalogue<'a> {
    pub fn new(channels: &'a [Channel], given: &Given) -> Self {
        let (mut groups, mut numbers, mut candidates) = (Vec::<Group>::new(), HashMap::new(), Vec::new());
        let mut group_of = |channel: &'a Channel, prefix: &str, owner, is_member: bool| {
            let number = *numbers.entry((&channel.scope, prefix.to_string())).or_insert_with(|| {
                let (scope, depth) = (&channel.scope, channel.depth());
                groups.push(Group { scope, depth, prefix: prefix.into(), owner, members: 0 });
                groups.len() - 1
            });
            groups[number].members += usize::from(is_member);
            number
        };
        for (pin, place) in given.iter().filter_map(|&(pin, place)| Some((pin, place?))) {
            let channel = &channels[place.channel];
            let reading = readings(&channel.name).into_iter().next();
            let (prefix, owner) = reading.map_or((String::new(), Owner::Nobody), |it| (it.prefix, it.owner));
            let group = group_of(channel, &prefix, owner, true);
            let (is_tagged, is_generic) = (false, false);
            candidates.push(Candidate { pin, place, group, rank: 0, is_tagged, is_generic, is_given: true });
        }
        let is_open = |pin: Pin| given.iter().all(|given| given.0 != pin);
        for (at, channel) in channels.iter().enumerate() {
            if !channel.is_wire || given.iter().any(|(_, place)| place.is_some_and(|place| place.channel == at)) {
                continue;
            }
            let readings = readings(&channel.name);
            // A channel called CS2 is as likely to select another chip.
            for pin in Pin::all().filter(|&pin| pin != Pin::Cs2 && (pin == Pin::Vector) == (channel.width > 1)) {
                let Some((reading, rank)) = readings.iter().find_map(|it| Some((it, it.rank(pin)?))) else { continue };
                let (is_tagged, is_generic) = (reading.is_tagged, reading.is_generic(pin));
                let group = group_of(channel, &reading.prefix, reading.owner, !is_generic);
                for bit in 0..channel.width.min(8) {
                    let pin = if pin == Pin::Vector { Pin::Line(bit as u8) } else { pin };
                    let place = Place { channel: at, bit };
                    let candidate = Candidate { pin, place, group, rank, is_tagged, is_generic, is_given: false };
                    candidates.extend(is_open(pin).then_some(candidate));
                }
            }
        }
        Catalogue { channels, groups, candidates }
    }

    /// The same with D0 as the clock and D1 as the serial data, which is what an OLED module calls them. Analysers
    /// number their channels so too, so there must be no D2, and a sign that the channels were named after the module.
    pub fn with_lines_as_serial(&self) -> Option<Self> {
        let is_named = |it: &Candidate| match it.pin {
            Pin::Line(0) => it.is_given || self.groups[it.group].owner == Owner::Display,
            Pin::Dc | Pin::Cs | Pin::Reset => !it.is_given,
            _ => false,
        };
        let is_given = |pin| self.of(pin).any(|it| it.is_given);
        let is_parallel = self.of(Pin::Line(2)).any(|it| it.is_given || !is_given(Pin::Line(0)));
        if is_parallel || !self.candidates.iter().any(is_named) {
            return None;
        }
        let renamed = |it: &Candidate| {
            let (pin, name) = match it.pin {
                Pin::Line(0) if !is_given(Pin::Clock) => (Pin::Clock, "SCL"),
                Pin::Line(1) if !is_given(Pin::Serial) => (Pin::Serial, "SDA"),
                _ => return *it,
            };
            Candidate { pin, rank: pin.rank(name).unwrap_or_default(), ..*it }
        };
        let candidates = self.candidates.iter().map(renamed).collect();
        Some(Catalogue { channels: self.channels, groups: self.groups.clone(), candidates })
    }

    pub fn of(&self, pin: Pin) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().filter(move |candidate| candidate.pin == pin)
    }

    /// The place of the signal itself, which a simulator lists in each scope that it passes through.
    pub fn signal(&self, candidate: &Candidate) -> Place {
        let Place { channel, bit } = candidate.place;
        Place { channel: self.channels[channel].alias_of.unwrap_or(channel), bit }
    }

    pub fn path(&self, candidate: &Candidate) -> String {
        self.channels[candidate.place.channel].path_of(candidate.place.bit)
    }

    /// How `candidate` goes with the group `anchor` on `bus`; `None` if it cannot.
    pub fn fit(&self, candidate: &Candidate, anchor: usize, bus: Bus) -> Option<Fit> {
        let Candidate { pin, rank, is_tagged, is_generic, is_given, .. } = *candidate;
        let (group, anchor) = (&self.groups[candidate.group], &self.groups[anchor]);
        let width = self.channels[candidate.place.channel].width;
        if !is_given && width > 1 && width < super::Pinout::of(bus).lines.into() {
            return None;
        }
        let is_kin = is_given || group.prefix == anchor.prefix;
        let confidence = match group.owner {
            Owner::Nobody if is_generic => Confidence::Generic,
            Owner::Other if !is_kin => match (pin, is_generic) {
                (Pin::Clock | Pin::Serial, false) => Confidence::Foreign,
                (Pin::Clock, true) => Confidence::ForeignGeneric,
                _ => return None,
            },
            _ => Confidence::Named,
        };
        let is_i2c_name = bus == Bus::I2c && ["SCL", "SDA"].contains(&pin.names()[rank]);
        Some(Fit {
            confidence,
            distance: if is_given || group.scope == anchor.scope { 0 } else { 1 + group.depth },
            kinship: if is_kin { 0 } else { 2 - u8::from(group.owner == Owner::Display) },
            is_tagged,
            rank: if is_i2c_name { 0 } else { 1 + rank },
            is_single: width == 1,
            members: Reverse(group.members),
        })
    }

    /// The candidate for `pin` that goes best with the group `anchor`.
    pub fn best(&self, pin: Pin, anchor: usize, bus: Bus) -> Option<(Fit, &Candidate)> {
        self.of(pin).filter_map(|it| Some((self.fit(it, anchor, bus)?, it))).min_by_key(|(fit, _)| *fit)
    }
}
