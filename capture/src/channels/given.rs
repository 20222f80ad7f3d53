//! What `--pin` says.

use super::{listing, shown};
use crate::names::SEPARATORS;
use crate::pins::{Assignment, Pin, plain};
use crate::recording::{Channel, Place};
use crate::{Flaw, quoted};

/// Each pin that the user names, with its place, or `None` if it is left out. A vector is given line by line.
pub(super) type Given = Vec<(Pin, Option<Place>)>;

pub(super) fn resolve(channels: &[Channel], assignments: &[Assignment]) -> Result<Given, Flaw> {
    let mut named: Vec<(Pin, Vec<Place>)> = Vec::new();
    for Assignment { pin, channel: name } in assignments {
        let refuse = |cause: &str| {
            Flaw::overall(format!("--pin {}: {} {cause}. {}", pin.name(), shown(name), listing(channels)))
        };
        let places = places(channels, name).map_err(|cause| refuse(&cause))?;
        if !places.is_empty() && (*pin == Pin::Vector) != (places.len() > 1) {
            return Err(refuse("has the wrong width; D takes a vector, and other pins a line such as d[3]"));
        }
        let contradicts = |(other, taken): &(Pin, Vec<Place>)| {
            if other == pin { *taken != places } else { !places.is_empty() && *taken == places }
        };
        if named.iter().any(contradicts) {
            return Err(refuse("contradicts an earlier --pin"));
        }
        named.push((*pin, places));
    }
    let of = |pin| named.iter().find(|(other, _)| *other == pin).map(|(_, places)| places);
    let place = |pin| match pin {
        Pin::Vector => None,
        Pin::Line(line) if of(pin).is_none() => match of(Pin::Vector)? {
            places if places.is_empty() => Some(None),
            places => places.get(usize::from(line)).copied().map(Some),
        },
        _ => Some(of(pin)?.first().copied()),
    };
    Ok(Pin::all().filter_map(|pin| Some((pin, place(pin)?))).collect())
}

/// Up to eight bits of a channel, from one that far from its right towards another.
fn bits(channel: usize, from: u32, to: u32) -> Vec<Place> {
    let steps = 0..=from.abs_diff(to).min(7);
    steps.map(|step| Place { channel, bit: if from <= to { from + step } else { from - step } }).collect()
}

/// The bits that `name` stands for, the rightmost first: a channel, a bit or a slice of one, or nothing.
fn places(channels: &[Channel], name: &str) -> Result<Vec<Place>, String> {
    let whole = |at: usize| bits(at, 0, channels[at].width.saturating_sub(1));
    if let Some(&at) = with_exact_name(channels, name).first() {
        return Ok(whole(at));
    }
    if name.eq_ignore_ascii_case("none") {
        return Ok(Vec::new());
    }
    let Some((vectors, left, right)) = indexed(name).and_then(|(stem, left, right)| {
        let vectors =
            [with_exact_name(channels, stem), resembling(channels, stem)].into_iter().find(|all| !all.is_empty())?;
        Some((vectors, left, right))
    }) else {
        return resembling(channels, name).first().map(|&at| whole(at)).ok_or_else(|| "is no channel".into());
    };
    // A vector may be dumped in parts, each with the name of the whole.
    let part = |&at: &usize| Some(bits(at, channels[at].bit(right)?, channels[at].bit(left)?));
    vectors.iter().find_map(part).ok_or_else(|| {
        let Channel { name, range: (left, right), .. } = &channels[vectors[0]];
        format!("is beyond the width of its channel, which is declared {}", quoted(&format!("{name}[{left}:{right}]")))
    })
}

/// The parts of `name[3]` or `name[8:1]`.
fn indexed(name: &str) -> Option<(&str, i64, i64)> {
    let (stem, indexes) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = indexes.split_once(':').unwrap_or((indexes, indexes));
    Some((stem.trim(), left.trim().parse().ok()?, right.trim().parse().ok()?))
}

/// The channels that fit the first of `tests` that any fits, the outermost first.
fn first_fitting(channels: &[Channel], tests: [&dyn Fn(&Channel) -> bool; 2]) -> Vec<usize> {
    let fitting = |fits: &dyn Fn(&Channel) -> bool| (0..channels.len()).filter(|&at| fits(&channels[at])).collect();
    let mut found: Vec<_> = tests.into_iter().map(fitting).find(|all: &Vec<_>| !all.is_empty()).unwrap_or_default();
    found.sort_by_key(|&at| channels[at].depth());
    found
}

/// The channels called `name`, with any number of their scopes.
fn with_exact_name(channels: &[Channel], name: &str) -> Vec<usize> {
    let ends = |path: &str, name: &str| {
        path.strip_suffix(name).is_some_and(|scopes| scopes.is_empty() || scopes.ends_with(SEPARATORS))
    };
    let lower = name.to_lowercase();
    first_fitting(channels, [&|it| ends(&it.path(), name), &|it| ends(&it.path().to_lowercase(), &lower)])
}

/// The channels called `name` but for punctuation, or else those of that number.
fn resembling(channels: &[Channel], name: &str) -> Vec<usize> {
    let bare = plain(name);
    let is_numbered =
        |it: &Channel| ["CHANNEL", "D"].iter().any(|word| plain(&it.name).strip_prefix(word) == Some(&bare));
    first_fitting(channels, [&|it| plain(&it.name) == bare, &is_numbered])
}
