//! The chip's pins, the names that people give them, and their levels.

use std::str::FromStr;

use comseg_model::Bus;

use crate::names::{Owner, readings};

/// The level of every pin, a bit each.
pub(crate) type Levels = u32;

pub(crate) const CS: Levels = 1;
pub(crate) const CS2: Levels = 1 << 1;
pub(crate) const DC: Levels = 1 << 2;
pub(crate) const SCK: Levels = 1 << 3;
pub(crate) const SDA: Levels = 1 << 4;
pub(crate) const RES: Levels = 1 << 5;
pub(crate) const BUSY: Levels = 1 << 6;
/// WR, or R/W.
pub(crate) const WR: Levels = 1 << 7;
/// RD, or E.
pub(crate) const RD: Levels = 1 << 8;
/// D0; the other data lines follow it.
pub(crate) const D0: Levels = 1 << 16;
pub(crate) const DATA: Levels = 0xFF * D0;

pub(crate) fn is_selected(levels: Levels) -> bool {
    levels & (CS | CS2) == CS2
}

/// A pin as a bus knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pin {
    Cs,
    Cs2,
    Dc,
    Clock,
    Serial,
    Reset,
    Busy,
    Wr,
    Rd,
    Rw,
    E,
    /// All data lines as one vector.
    Vector,
    Line(u8),
}

/// Each pin's usual names, the likeliest first.
const NAMES: [(Pin, &[&str]); 12] = [
    (Pin::Cs, &["CS", "SS", "CE", "SCE", "CS0", "CS1", "CHIPSELECT", "SSEL", "ENABLE"]),
    (Pin::Cs2, &["CS2"]),
    (Pin::Dc, &["DC", "A0", "CD", "RS", "DNC", "DATACOMMAND"]),
    (Pin::Clock, &["SCK", "SCLK", "SCL", "CLK", "CLOCK"]),
    (Pin::Serial, &["MOSI", "SDA", "SDI", "SDIN", "DIN", "SI", "COPI", "PICO", "SID", "SDIO", "DATA"]),
    (Pin::Reset, &["RES", "RST", "RESET"]),
    (Pin::Busy, &["BUSY"]),
    (Pin::Wr, &["WR", "WRITE", "WE"]),
    (Pin::Rd, &["RD", "READ"]),
    (Pin::Rw, &["RW", "RNW"]),
    (Pin::E, &["E", "EN", "ENABLE"]),
    (Pin::Vector, &["D", "DB", "DATA"]),
];

/// `name` in capitals, without spaces and punctuation.
pub(crate) fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_uppercase()).collect()
}

impl Pin {
    pub fn mask(self) -> Levels {
        match self {
            Pin::Cs => CS,
            Pin::Cs2 => CS2,
            Pin::Dc => DC,
            Pin::Clock => SCK,
            Pin::Serial => SDA,
            Pin::Reset => RES,
            Pin::Busy => BUSY,
            Pin::Wr | Pin::Rw => WR,
            Pin::Rd | Pin::E => RD,
            Pin::Vector => DATA,
            Pin::Line(line) => D0 << line,
        }
    }

    /// The name for messages.
    pub fn name(self) -> String {
        match self {
            Pin::Line(line) => format!("D{line}"),
            _ => self.names()[0].into(),
        }
    }

    /// The name that it has on `bus`.
    pub fn name_on(self, bus: Bus) -> String {
        match (bus, self) {
            (Bus::I2c, Pin::Clock) => "SCL".into(),
            (Bus::I2c, Pin::Serial) => "SDA".into(),
            _ => self.name(),
        }
    }

    pub fn all() -> impl Iterator<Item = Pin> {
        NAMES.iter().map(|(pin, _)| *pin).chain((0..8).map(Pin::Line))
    }

    pub fn names(self) -> &'static [&'static str] {
        let pin = if matches!(self, Pin::Line(_)) { Pin::Vector } else { self };
        NAMES.iter().find(|(named, _)| *named == pin).map_or(&[], |(_, names)| names)
    }

    /// Where a [`plain`] name stands among the pin's usual ones.
    pub fn rank(self, name: &str) -> Option<usize> {
        // The marks of an active-low pin: nCS, CS_N, CSB, CSX.
        let bare = [Some(name), name.strip_prefix('N'), name.strip_suffix(['N', 'B', 'X'])];
        let stems = match self {
            Pin::Line(line) => [name.strip_suffix(char::from(b'0' + line)), None, None],
            Pin::Cs | Pin::Dc | Pin::Reset | Pin::Wr | Pin::Rd | Pin::Rw => bare,
            _ => [Some(name), None, None],
        };
        self.names().iter().position(|usual| stems.contains(&Some(usual)))
    }
}

/// Which channel of a capture is a pin. It is parsed from `PIN=CHANNEL`, such as `CS=Channel 3`.
///
/// `RES=none` says that no channel is that pin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    pub(crate) pin: Pin,
    pub(crate) channel: String,
}

impl FromStr for Assignment {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once('=').filter(|(_, channel)| !channel.trim().is_empty());
        let (name, channel) = parts.ok_or("write PIN=CHANNEL, such as CS=D3")?;
        let best = readings(name).iter().filter(|reading| reading.owner != Owner::Other).find_map(|reading| {
            Pin::all().filter_map(|pin| Some((reading.rank(pin)?, pin))).min_by_key(|(rank, _)| *rank)
        });
        let known = "CS, CS2, DC, SCK, MOSI, SCL, SDA, RES, BUSY, WR, RD, RW, E, D and D0 to D7";
        let (_, pin) = best.ok_or_else(|| format!("{} is no pin; the pins are {known}", crate::quoted(name)))?;
        Ok(Assignment { pin, channel: channel.trim().into() })
    }
}
