//! Which bus the names suggest, and which group of channels is the display's on it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use comseg_model::Bus;

use super::Pinout;
use super::catalogue::{Catalogue, Confidence};
use crate::names::Owner;
use crate::pins::Pin;

/// Of the groups of a large design, only so many of the fullest are tried.
const GROUPS_TRIED: usize = 32;

/// How likely a group is to be the display's; the lower the better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct GroupRank {
    missing: usize,
    given: Reverse<usize>,
    /// Whether it needs a channel whose prefix is neither a display's nor a bus's.
    is_foreign: bool,
    in_scope: Reverse<usize>,
    is_display: Reverse<bool>,
    depth: usize,
    members: Reverse<usize>,
}

/// A bus, as far as the names give it.
pub(super) struct Proposal {
    pub bus: Bus,
    /// The groups that are likeliest to be the display's. There are several if they tie.
    pub anchors: Vec<usize>,
    /// The pins that the bus needs and that have no channel.
    pub missing: Vec<Pin>,
    is_foreign: bool,
}

impl Proposal {
    pub fn new(catalogue: &Catalogue, bus: Bus) -> Self {
        let pinout = Pinout::of(bus);
        let needed: Vec<_> = pinout.needed().collect();
        let telling = || needed.iter().copied().chain(pinout.optional.first().copied());
        let mut counts = BTreeMap::<usize, (usize, BTreeSet<_>)>::new();
        for candidate in telling().flat_map(|pin| catalogue.of(pin)) {
            let (given, pins) = counts.entry(candidate.group).or_default();
            *given += usize::from(candidate.is_given);
            pins.insert(candidate.pin.mask());
        }
        let mut groups: Vec<_> = counts.into_iter().map(|(group, (given, pins))| (group, given, pins.len())).collect();
        groups.sort_by_key(|&(at, given, pins)| {
            let group = &catalogue.groups[at];
            (Reverse(given), group.owner != Owner::Display, Reverse(pins), group.depth)
        });

        let group_rank = |&(anchor, given, members): &(usize, usize, usize)| {
            let found: Vec<_> = telling().filter_map(|pin| catalogue.best(pin, anchor, bus)).collect();
            let group = &catalogue.groups[anchor];
            let group_rank = GroupRank {
                missing: needed.iter().filter(|&&pin| found.iter().all(|(_, it)| it.pin != pin)).count(),
                given: Reverse(given),
                is_foreign: found
                    .iter()
                    .any(|(_, it)| !it.is_given && catalogue.groups[it.group].owner == Owner::Other),
                in_scope: Reverse(found.iter().filter(|(fit, _)| fit.distance == 0).count()),
                is_display: Reverse(group.owner == Owner::Display),
                depth: group.depth,
                members: Reverse(members),
            };
            (group_rank, anchor)
        };
        let merits: Vec<_> = groups.iter().take(GROUPS_TRIED).map(group_rank).collect();
        let best = merits.iter().map(|(group_rank, _)| *group_rank).min();
        let anchors: Vec<_> =
            merits.iter().filter(|(group_rank, _)| Some(*group_rank) == best).map(|(_, at)| *at).collect();
        let lacks = |pin: &Pin| anchors.first().and_then(|&anchor| catalogue.best(*pin, anchor, bus)).is_none();
        let missing = needed.iter().copied().filter(lacks).collect();
        Proposal { bus, anchors, missing, is_foreign: best.is_some_and(|group_rank| group_rank.is_foreign) }
    }

    fn has(&self, catalogue: &Catalogue, pin: Pin) -> bool {
        self.anchors.first().is_some_and(|&anchor| catalogue.best(pin, anchor, self.bus).is_some())
    }

    /// Whether nothing speaks against the bus, which the user has not named.
    pub fn is_plausible(&self, catalogue: &Catalogue) -> bool {
        let serial = self.anchors.first().and_then(|&anchor| catalogue.best(Pin::Serial, anchor, self.bus));
        let is_sda = serial.is_some_and(|(_, it)| it.is_given || Pin::Serial.names()[it.rank] == "SDA");
        match self.bus {
            Bus::I2c => is_sda && !self.has(catalogue, Pin::Cs),
            Bus::Spi3 => self.has(catalogue, Pin::Cs),
            _ => true,
        }
    }

    /// How near it is to a whole bus, for the message when none is.
    pub fn completeness(&self, catalogue: &Catalogue) -> i64 {
        let pinout = Pinout::of(self.bus);
        let found = pinout.needed().chain(pinout.optional.iter().copied()).filter(|&pin| self.has(catalogue, pin));
        found.count() as i64 - 2 * self.missing.len() as i64
    }
}

/// The likeliest of `whole` buses, which are in the order of preference. A design's own `we` and `data` make no
/// parallel bus beside a display's serial clock, so buses with different strobes are weighed by those.
pub(super) fn likeliest<'p>(catalogue: &Catalogue, whole: &[&'p Proposal]) -> Option<&'p Proposal> {
    let strobe = |proposal: &Proposal| Pinout::of(proposal.bus).strobe;
    let first_of_its_kind = |proposal: &&Proposal| {
        let kind = whole.iter().filter(|other| strobe(other) == strobe(proposal));
        kind.min_by_key(|other| other.is_foreign).is_some_and(|first| first.bus == proposal.bus)
    };
    whole.iter().copied().filter(first_of_its_kind).min_by_key(|proposal| {
        let best = catalogue.best(strobe(proposal), proposal.anchors[0], proposal.bus);
        let weight = best.map(|(fit, it)| {
            (
                !it.is_given,
                fit.confidence != Confidence::Named,
                catalogue.groups[it.group].owner != Owner::Display,
                fit.distance,
            )
        });
        (proposal.is_foreign, weight)
    })
}
