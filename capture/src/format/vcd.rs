//! Value change dumps.

use std::collections::BTreeMap;
use std::io::{Read, Write};

use comseg_model::Chip;

use super::text::Text;
use super::units;
use crate::channels::{Channel, Tap};
use crate::decode::Probe;
use crate::script::Clock;
use crate::{Flaw, Imported, Options, US, quoted};

/// The bytes that the declared signals may take in memory.
const HEADER_LIMIT: usize = 32 << 20;
/// Of a section, no more words are kept, and no longer ones.
const WORDS_KEPT: usize = 32;
const WORD_LIMIT: usize = 1024;

#[derive(Default)]
struct Header {
    channels: Vec<Channel>,
    identifiers: Vec<String>,
    /// Picoseconds.
    tick: Option<f64>,
    /// What comseg says in a dump of its own: the chip, the bus, and straps such as `MODE=1`.
    setup: Vec<String>,
}

/// The words up to the next `$end`. The first `raw` are taken as they are, since an identifier may look like anything.
fn section(text: &mut Text, raw: usize) -> Result<Vec<String>, Flaw> {
    let mut words = Vec::new();
    while text.next_word()? {
        if text.piece == b"$end" && words.len() >= raw {
            return Ok(words);
        }
        if words.len() < WORDS_KEPT {
            text.piece.truncate(WORD_LIMIT);
            words.push(text.string());
        }
    }
    Err(text.flaw("the file ends before the `$end` of a section"))
}

fn header(text: &mut Text) -> Result<Header, Flaw> {
    let (mut header, mut scope, mut outer, mut size) = (Header::default(), String::new(), Vec::new(), 0);
    while text.next_word()? {
        let keyword = text.string();
        // sigrok-cli may put a line of its own above the header.
        if !keyword.starts_with('$') {
            continue;
        }
        let words = section(text, if keyword == "$var" { 3 } else { 0 })?;
        match (keyword.as_str(), &words[..]) {
            ("$enddefinitions", _) => return Ok(header),
            ("$timescale", _) => {
                let scale = words.concat();
                let tick = units::quantity(&scale).and_then(|(number, unit)| Some(number * units::unit(unit)?));
                header.tick = Some(tick.ok_or_else(|| text.flaw(format!("{} is no timescale", quoted(&scale))))?);
            }
            ("$comment", [first, setup @ ..]) if first == "comseg:" => header.setup = setup.into(),
            ("$scope", _) => {
                outer.push(scope.len());
                scope += &format!("{}.", words.last().map_or("", String::as_str));
            }
            ("$upscope", _) => scope.truncate(outer.pop().unwrap_or(0)),
            ("$var", [_, width, identifier, name @ ..]) if !name.is_empty() => {
                let width = width.parse().map_err(|_| text.flaw(format!("{} is no width", quoted(width))))?;
                let name = name.join(" ");
                // A range only repeats the width; a single index is part of the name.
                let ranged = name.rsplit_once('[').filter(|(_, range)| range.contains(':'));
                let name = ranged.map_or(name.clone(), |(name, _)| name.trim().into());
                size += 200 + scope.len() + 2 * name.len() + identifier.len();
                header.channels.push(Channel { scope: scope.clone(), name, width });
                header.identifiers.push(identifier.clone());
            }
            ("$var", _) => return Err(text.flaw("a `$var` needs a type, a width, an identifier and a name")),
            _ => {}
        }
        if size + 8 * scope.len() > HEADER_LIMIT {
            return Err(text.flaw("the file declares too many signals; dump only the scope of the display's bus"));
        }
    }
    Err(text.flaw("the file ends before `$enddefinitions`"))
}

pub(super) fn read(source: impl Read, options: &Options, sink: &mut dyn Write) -> Result<Imported, Flaw> {
    let mut text = Text::new(source)?;
    let header = header(&mut text)?;
    let mut options = options.clone();
    let named = header.setup.first().and_then(|name| Chip::named(name).ok());
    let own = named.filter(|named| options.chip.is_none_or(|chip| chip.name == named.name));
    if own.is_some() {
        (options.chip, options.bus) = (own, options.bus.or(header.setup.get(1).cloned()));
    }
    let clock = if header.tick.is_some() { Clock::Stamped } else { Clock::Unknown };
    let mut probe = Probe::attach(&header.channels, clock, &options, sink)?;
    // A dump of comseg's own begins at power-on, as its trace does.
    probe.script.has_started = !header.setup.is_empty();
    for strap in own.iter().flat_map(|chip| chip.straps) {
        let level = u8::from(!strap.default);
        if header.setup.contains(&format!("{}={level}", strap.name)) {
            probe.script.line(&format!("pin {} {level}", strap.name));
        }
    }
    changes(&mut text, &header, &mut probe)?;
    probe.finish()
}

fn changes(text: &mut Text, header: &Header, probe: &mut Probe) -> Result<(), Flaw> {
    let mut taps = BTreeMap::<&[u8], Vec<Tap>>::new();
    for &tap in &probe.wires.taps {
        taps.entry(header.identifiers[tap.channel].as_bytes()).or_default().push(tap);
    }
    let (idle, tick) = (probe.wires.idle, header.tick.unwrap_or(US as f64));
    let (mut levels, mut now, mut has_values, mut value) = (idle, None, false, Vec::new());
    while text.next_word()? {
        let identifier = match text.piece[0] {
            b'#' => {
                let ticks = std::str::from_utf8(&text.piece[1..]).ok().and_then(|ticks| ticks.parse::<u64>().ok());
                let time = ticks.map(|ticks| units::time(ticks as f64 * tick).ok_or(units::TOO_LATE));
                let time = match time {
                    Some(Ok(time)) if now.is_none_or(|now| time >= now) => time,
                    _ if text.is_cut => break,
                    Some(Ok(_)) => return Err(text.flaw("the time goes backwards")),
                    Some(Err(cause)) => return Err(text.flaw(cause)),
                    None => return Err(text.flaw(format!("{} is not a time", quoted(&text.string())))),
                };
                if let Some(before) = now.replace(time).filter(|&before| has_values && before < time) {
                    probe.sample(before, levels)?;
                }
                continue;
            }
            b'$' => {
                if text.piece == b"$comment" {
                    section(text, 0)?;
                }
                continue;
            }
            b'b' | b'B' | b'r' | b'R' | b's' | b'S' => {
                text.piece[1..].clone_into(&mut value);
                text.next_word()?;
                &text.piece[..]
            }
            level if b"01xXzZuUwWlLhH-".contains(&level) => {
                text.piece[..1].clone_into(&mut value);
                &text.piece[1..]
            }
            _ => return Err(text.flaw(format!("{} is neither a time nor a value", quoted(&text.string())))),
        };
        for tap in taps.get(identifier).into_iter().flatten() {
            let high = match value.iter().rev().nth(tap.bit as usize) {
                Some(b'1' | b'h' | b'H') => tap.pin,
                Some(b'0' | b'l' | b'L') | None => 0,
                Some(_) => idle & tap.pin,
            };
            (levels, has_values) = (levels & !tap.pin | high, true);
        }
    }
    if has_values { probe.sample(now.unwrap_or(0), levels) } else { Ok(()) }
}
