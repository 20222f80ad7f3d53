//! Value change dumps.

use std::collections::{BTreeMap, HashMap};
use std::io::{Read, Seek};

use comseg_model::{Chip, PanelChoice};

use super::text::Text;
use super::units;
use crate::channels::{self, Wires};
use crate::decode::Probe;
use crate::names::split_path;
use crate::pins::Levels;
use crate::recording::{Channel, Recording, Sampler, Tap};
use crate::script::Clock;
use crate::sink::TextSink;
use crate::{Flaw, Imported, NS, Options, Time, US, quoted};

/// The bytes that the declared signals may take in memory.
const HEADER_LIMIT: usize = 32 << 20;
/// Of a section, no more words are kept, and no longer ones.
const WORDS_KEPT: usize = 32;
const WORD_LIMIT: usize = 1024;
/// The types of variable that are no wires.
const ABSTRACT: [&str; 7] = ["parameter", "integer", "real", "realtime", "time", "event", "string"];

#[derive(Default)]
struct Header {
    channels: Vec<Channel>,
    identifiers: Vec<String>,
    /// Picoseconds.
    tick: Option<f64>,
    /// What comseg says in a dump of its own: the chip, the bus, straps such as `MODE=1`, and `panel=NAME`.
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

/// The channel of a `$var`. `reference` is its name, perhaps with a path before it and a range after it.
fn channel(scope: &str, kind: &str, width: u32, reference: &str) -> Channel {
    // A single index is part of the name.
    let ranged = reference.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')).filter(|(_, it)| it.contains(':'));
    let declared = ranged.and_then(|(_, range)| {
        let (left, right) = range.split_once(':')?;
        Some((i64::from(left.trim().parse::<i32>().ok()?), i64::from(right.trim().parse::<i32>().ok()?)))
    });
    let range = declared.filter(|(left, right)| left.abs_diff(*right) + 1 == width.into());
    let name = ranged.map_or(reference, |(name, _)| name.trim()).replace(" [", "[");
    let (path, name) = split_path(name.trim_start_matches('\\'));
    Channel {
        scope: format!("{scope}{path}"),
        name: name.into(),
        width,
        range: range.unwrap_or((i64::from(width) - 1, 0)),
        alias_of: None,
        is_wire: width > 0 && !ABSTRACT.contains(&kind),
    }
}

fn header(text: &mut Text) -> Result<Header, Flaw> {
    let (mut header, mut scope, mut outer, mut size) = (Header::default(), String::new(), Vec::new(), 0);
    let mut signals = HashMap::new();
    while text.next_word()? {
        let keyword = text.string();
        // Migen may write no `$enddefinitions`.
        if keyword == "$dumpvars" && !header.channels.is_empty() {
            return Ok(header);
        }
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
            ("$var", [kind, width, identifier, name @ ..]) if !name.is_empty() => {
                let width = width.parse().map_err(|_| text.flaw(format!("{} is no width", quoted(width))))?;
                let mut channel = channel(&scope, kind, width, &name.join(" "));
                let at = header.channels.len();
                let first = *signals.entry((identifier.clone(), width)).or_insert(at);
                channel.alias_of = (first != at).then_some(first);
                size += 200 + channel.scope.len() + 2 * channel.name.len() + 2 * identifier.len();
                header.channels.push(channel);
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

struct Dump<'a, S> {
    source: &'a mut S,
    header: &'a Header,
    /// The picoseconds that a step of its times is played as.
    tick: f64,
}

pub(super) fn read(
    source: &mut (impl Read + Seek),
    options: &Options,
    sink: &mut dyn TextSink,
) -> Result<Imported, Flaw> {
    let mut header = header(&mut Text::new(&mut *source)?)?;
    let (mut options, is_own) = (options.clone(), !header.setup.is_empty());
    let named = header.setup.first().and_then(|name| Chip::named(name).ok());
    if let Some(chip) = named.filter(|named| options.chip.is_none_or(|chip| chip.name == named.name)) {
        (options.chip, options.bus) = (Some(chip), options.bus.or(header.setup.get(1).cloned()));
        let straps = chip.straps.iter().map(|strap| (strap.name.to_string(), !strap.default));
        let straps = straps.filter(|(name, level)| header.setup.contains(&format!("{name}={}", u8::from(*level))));
        options.straps.splice(..0, straps);
        let module = header.setup.iter().find_map(|word| word.strip_prefix("panel="));
        options.panel = options.panel.or(module.map(|name| PanelChoice::Module(name.into())));
    }
    if is_own && header.channels.iter().any(|channel| channel.scope == "bus.") {
        header.channels.iter_mut().for_each(|channel| channel.is_wire &= channel.scope == "bus.");
    }

    let mut dump = Dump { source, header: &header, tick: header.tick.unwrap_or(US as f64) };
    let mut wires = channels::connect(&header.channels, &mut dump, &options)?;
    let mut clock = if header.tick.is_some() { Clock::Stamped } else { Clock::Unknown };
    if dump.counts_samples(&wires) {
        (clock, dump.tick) = (Clock::Unknown, US as f64);
        wires.remarks.push("its times count the samples of an ILA, so the bus's timing is not checked".into());
    }
    let mut probe = Probe::new(&header.channels, wires, clock, &options, sink)?;
    // A dump of comseg's own begins at power-on, as its trace does.
    probe.script.has_started = is_own;
    probe.run(&mut dump)
}

impl<S: Read + Seek> Dump<'_, S> {
    /// Whether it is from Vivado's ILA, which calls each sample a picosecond. The ILA adds a trigger channel. If that
    /// was taken out, its paths still show it, together with a clock that is faster than any real bus.
    fn counts_samples(&mut self, wires: &Wires) -> bool {
        let (channels, is_picoseconds) = (&self.header.channels, self.header.tick == Some(1.0));
        let has_path = wires.taps.iter().any(|tap| channels[tap.place.channel].scope.contains('/'));
        let mut is_too_fast =
            || wires.strobe().and_then(|at| channels::shortest_phase(self, at)).is_some_and(|it| it < NS);
        let has_trigger = channels.iter().any(|channel| channel.name == "_TRIGGER");
        is_picoseconds && (has_trigger || has_path && is_too_fast())
    }

    /// The time in a word such as `#30`, or Migen's `#3.0`.
    fn time(tick: f64, word: &[u8]) -> Result<Time, String> {
        let digits = std::str::from_utf8(&word[1..]).ok().filter(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        let ticks = digits.and_then(|it| it.parse::<u64>().map(|ticks| ticks as f64).or_else(|_| it.parse()).ok());
        let ticks = ticks.ok_or_else(|| format!("{} is not a time", quoted(&String::from_utf8_lossy(word))))?;
        units::time(ticks * tick).ok_or_else(|| units::TOO_LATE.into())
    }
}

/// The level of a bit of `value`, counted from the right; `None` if it is unknown or undriven.
fn level(value: &[u8], bit: u32) -> Option<bool> {
    // IEEE 1364, 18.2.1: a short value is extended with its leftmost digit, or with 0 if that is 1.
    match (value.iter().rev().nth(bit as usize), value.first()) {
        (Some(b'1' | b'h' | b'H'), _) => Some(true),
        (Some(b'0' | b'l' | b'L'), _) | (None, Some(b'0' | b'1' | b'l' | b'L' | b'h' | b'H')) => Some(false),
        _ => None,
    }
}

impl<S: Read + Seek> Recording for Dump<'_, S> {
    fn may_be_simulation(&self) -> bool {
        self.header.setup.is_empty() && self.header.channels.iter().any(|channel| channel.scope != "libsigrok.")
    }

    fn play(&mut self, all: &[Tap], idle: Levels, take: &mut Sampler) -> Result<(), Flaw> {
        let mut taps = BTreeMap::<&[u8], Vec<Tap>>::new();
        for &tap in all {
            taps.entry(self.header.identifiers[tap.place.channel].as_bytes()).or_default().push(tap);
        }
        self.source.rewind()?;
        let mut text = Text::new(&mut *self.source)?;
        header(&mut text)?;
        let (mut levels, mut now, mut has_values, mut value) = (idle, None, false, Vec::new());
        // `$dumpoff` gives x for every signal, although no pin moves.
        let mut is_off = false;
        while text.next_word()? {
            let identifier = match text.piece[0] {
                b'#' => {
                    let time = match Self::time(self.tick, &text.piece) {
                        Ok(time) if now.is_none_or(|now| time >= now) => time,
                        _ if text.is_cut => break,
                        Ok(_) => return Err(text.flaw("the time goes backwards")),
                        Err(cause) => return Err(text.flaw(cause)),
                    };
                    if let Some(before) = now.replace(time).filter(|&before| has_values && before < time) {
                        take(before, levels)?;
                    }
                    is_off = false;
                    continue;
                }
                b'$' => {
                    is_off = text.piece == b"$dumpoff";
                    if text.piece == b"$comment" {
                        section(&mut text, 0)?;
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
            for Tap { place, pin } in taps.get(identifier).filter(|_| !is_off).into_iter().flatten() {
                let high = level(&value, place.bit).map_or(idle, |is_high| if is_high { *pin } else { 0 });
                (levels, has_values) = (levels & !pin | high & pin, true);
            }
        }
        if has_values { take(now.unwrap_or(0), levels) } else { Ok(()) }
    }
}
