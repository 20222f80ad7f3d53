//! Which channel is which pin, and which bus they make.

use comseg_model::Bus;

use crate::pins::{CS, CS2, D0, Levels, Pin, RD, RES, SCK, SDA, WR, plain};
use crate::{Flaw, Options, quoted};

/// In the order in which they are tried: those that need more pins come first.
const BUSES: [Bus; 8] =
    [Bus::Parallel8080, Bus::Parallel6800, Bus::Narrow8080, Bus::Narrow6800, Bus::Spi4, Bus::S8uc, Bus::I2c, Bus::Spi3];
/// A message lists no more channels.
const LISTED: usize = 40;

pub(crate) struct Channel {
    /// The scopes around it, each followed by a dot.
    pub scope: String,
    pub name: String,
    pub width: u32,
}

impl Channel {
    pub fn line(name: &str) -> Self {
        Channel { scope: String::new(), name: name.into(), width: 1 }
    }
}

/// One bit of a channel, and the pin that it is.
#[derive(Clone, Copy)]
pub(crate) struct Tap {
    pub channel: usize,
    pub bit: u32,
    pub pin: Levels,
}

pub(crate) struct Wires {
    pub bus: Bus,
    pub taps: Vec<Tap>,
    /// The levels of the pins that have no channel.
    pub tied: Levels,
    /// The levels of pins that nothing drives.
    pub idle: Levels,
}

impl Wires {
    pub fn has(&self, pin: Levels) -> bool {
        self.taps.iter().any(|tap| tap.pin == pin)
    }
}

/// The buses that the user's options leave open.
pub(crate) fn candidates(options: &Options) -> Result<Vec<Bus>, Flaw> {
    match (&options.bus, options.chip) {
        (Some(name), Some(chip)) => Ok(vec![chip.port(name).map_err(Flaw::overall)?.bus]),
        (Some(name), None) => {
            let bus = BUSES.into_iter().find(|bus| bus.name().eq_ignore_ascii_case(name));
            let all = BUSES.map(Bus::name).join(", ");
            Ok(vec![bus.ok_or_else(|| Flaw::overall(format!("{} is no bus; the buses are {all}", quoted(name))))?])
        }
        (None, chip) => {
            Ok(BUSES.into_iter().filter(|bus| chip.is_none_or(|chip| chip.port(bus.name()).is_ok())).collect())
        }
    }
}

pub(crate) fn connect(channels: &[Channel], options: &Options) -> Result<Wires, Flaw> {
    let finder = Finder::new(channels, options)?;
    let buses = candidates(options)?;
    let mut nearest: Option<(Wires, Vec<Pin>)> = None;
    for &bus in &buses {
        let (wires, missing) = finder.wire(bus);
        if buses.len() > 1 && !finder.suggests(bus) {
            continue;
        }
        if missing.is_empty() {
            return Ok(wires);
        }
        let merit = |wires: &Wires, missing: &[Pin]| wires.taps.len() as i64 - 2 * missing.len() as i64;
        if nearest.as_ref().is_none_or(|(other, lacks)| merit(&wires, &missing) > merit(other, lacks)) {
            nearest = Some((wires, missing));
        }
    }
    let (wires, missing) = nearest.unwrap_or_else(|| finder.wire(buses[0]));
    let name = |pin: &Pin| match (wires.bus, pin) {
        (Bus::I2c, Pin::Clock) => "SCL".into(),
        (Bus::I2c, Pin::Serial) => "SDA".into(),
        _ => pin.name(),
    };
    let names: Vec<_> = missing.iter().map(name).collect();
    let other = if buses.len() > 1 { ", or another bus with --bus" } else { "" };
    Err(Flaw::overall(format!(
        "no channel is named like {} of the {} bus; give each with --pin {}=NAME{other}. {}",
        names.join(", "),
        wires.bus,
        names.first().map_or("CS", String::as_str),
        listing(channels)
    )))
}

fn listing(channels: &[Channel]) -> String {
    let names: Vec<_> = channels.iter().take(LISTED).map(|it| quoted(&format!("{}{}", it.scope, it.name))).collect();
    match channels.len() {
        0 => "The file has no channels".into(),
        1..=LISTED => format!("The file's channels are {}", names.join(", ")),
        all => format!("The file's channels are {} and {} more", names.join(", "), all - LISTED),
    }
}

struct Finder<'a> {
    channels: &'a [Channel],
    names: Vec<String>,
    /// What `--pin` says: a pin, its channel, and the bit of that.
    given: Vec<(Pin, usize, u32)>,
}

impl<'a> Finder<'a> {
    fn new(channels: &'a [Channel], options: &Options) -> Result<Self, Flaw> {
        let names = channels.iter().map(|channel| plain(&channel.name)).collect();
        let mut finder = Finder { channels, names, given: Vec::new() };
        for assignment in &options.pins {
            let (pin, name) = (assignment.pin, &assignment.channel);
            let refuse = |cause: &str| {
                Flaw::overall(format!("--pin {}: {} {cause}. {}", pin.name(), quoted(name), listing(channels)))
            };
            let bit = name.strip_suffix(']').and_then(|name| name.rsplit_once('['));
            let of_vector = bit.and_then(|(name, bit)| Some((finder.called(name)?, Some(bit.parse().ok()?))));
            let whole = finder.called(name).map(|channel| (channel, None));
            let (channel, bit) = whole.or(of_vector).ok_or_else(|| refuse("is no channel"))?;
            let width = channels[channel].width;
            if bit.is_some_and(|bit| bit >= width) {
                return Err(refuse("is beyond the width of its channel"));
            }
            if (pin == Pin::Vector) != (bit.is_none() && width > 1) {
                return Err(refuse("has the wrong width; D takes a vector, and other pins a line such as d[3]"));
            }
            let bit = bit.unwrap_or(0);
            if finder.given.iter().any(|&(other, at, place)| (other == pin) != ((at, place) == (channel, bit))) {
                return Err(refuse("contradicts an earlier --pin"));
            }
            finder.given.push((pin, channel, bit));
        }
        Ok(finder)
    }

    /// The channel that the user calls `name`: in full, with some of its scopes, or by its number.
    fn called(&self, name: &str) -> Option<usize> {
        let (dotted, bare) = (format!(".{name}"), plain(name));
        let scoped = |at: usize| format!(".{}{}", self.channels[at].scope, self.channels[at].name);
        let first = |fits: &dyn Fn(usize) -> bool| (0..self.channels.len()).find(|&at| fits(at));
        first(&|at| scoped(at).ends_with(&dotted))
            .or_else(|| first(&|at| scoped(at).to_lowercase().ends_with(&dotted.to_lowercase())))
            .or_else(|| first(&|at| self.names[at] == bare))
            .or_else(|| first(&|at| ["CHANNEL", "D"].iter().any(|it| self.names[at].strip_prefix(it) == Some(&bare))))
    }

    fn find(&self, pin: Pin) -> Option<(usize, u32)> {
        if let Some(&(_, channel, bit)) = self.given.iter().find(|given| given.0 == pin) {
            return Some((channel, bit));
        }
        // A channel called CS2 is as likely to select another chip.
        if pin == Pin::Cs2 {
            return None;
        }
        let free = self.channels.iter().enumerate().filter(|&(at, channel)| {
            (channel.width > 1) == (pin == Pin::Vector) && self.given.iter().all(|given| given.1 != at)
        });
        let ranked =
            free.filter_map(|(at, channel)| Some((pin.rank(&self.names[at])?, channel.scope.matches('.').count(), at)));
        ranked.min().map(|(.., at)| (at, 0))
    }

    /// Whether nothing speaks against `bus`, which the user has not named.
    fn suggests(&self, bus: Bus) -> bool {
        let is = |pin, name| {
            self.find(pin)
                .is_some_and(|(at, _)| self.names[at].ends_with(name) || self.given.iter().any(|it| it.0 == pin))
        };
        match bus {
            Bus::I2c => self.find(Pin::Cs).is_none() && is(Pin::Serial, "SDA"),
            Bus::Spi3 => self.find(Pin::Cs).is_some(),
            _ => true,
        }
    }

    fn line(&self, line: u8) -> Option<(usize, u32)> {
        let of_vector = self.find(Pin::Vector).filter(|&(at, _)| u32::from(line) < self.channels[at].width);
        let single = self.find(Pin::Line(line));
        let is_given = self.given.iter().any(|given| given.0 == Pin::Line(line));
        single.filter(|_| is_given).or(of_vector.map(|(at, _)| (at, line.into()))).or(single)
    }

    /// The wires of `bus`, and the pins that it needs and has no channel for.
    fn wire(&self, bus: Bus) -> (Wires, Vec<Pin>) {
        use Pin::*;
        let (needed, optional, lines, idle): (&[Pin], &[Pin], u8, Levels) = match bus {
            Bus::I2c => (&[Clock, Serial], &[], 0, SCK | SDA),
            Bus::Spi3 => (&[Clock, Serial], &[Cs, Cs2], 0, 0),
            Bus::Parallel8080 => (&[Wr, Dc], &[Cs, Cs2, Rd], 8, WR | RD),
            Bus::Narrow8080 => (&[Wr, Dc], &[Cs, Cs2, Rd], 4, WR | RD),
            Bus::Parallel6800 => (&[E, Dc], &[Cs, Cs2, Rw], 8, 0),
            Bus::Narrow6800 => (&[E, Dc], &[Cs, Cs2, Rw], 4, 0),
            _ => (&[Clock, Serial, Dc], &[Cs, Cs2], 0, 0),
        };
        let (mut taps, mut missing) = (Vec::<Tap>::new(), Vec::new());
        for &pin in needed.iter().chain(optional).chain(&[Reset, Busy]) {
            match self.find(pin).filter(|&place| taps.iter().all(|tap| (tap.channel, tap.bit) != place)) {
                Some((channel, bit)) => taps.push(Tap { channel, bit, pin: pin.mask() }),
                None if needed.contains(&pin) => missing.push(pin),
                None => {}
            }
        }
        for line in 0..lines {
            match self.line(line) {
                Some((channel, bit)) => taps.push(Tap { channel, bit, pin: D0 << line }),
                None => missing.push(Line(line)),
            }
        }
        let tied = taps.iter().fold(idle | CS2 | RES, |tied, tap| tied & !tap.pin);
        let idle = taps.iter().fold(0, |all, tap| all | tap.pin) & (idle | CS | RES);
        (Wires { bus, taps, tied, idle }, missing)
    }
}
