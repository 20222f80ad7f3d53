//! The chip's pins, and their levels.

use crate::bus::Bus;
use crate::chip::SetupError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pin {
    Cs,
    Dc,
    Reset,
    Busy,
    Sck,
    Mosi,
    Miso,
    Scl,
    Sda,
    Wr,
    Rd,
    Rw,
    E,
    Line(u8),
}

/// A pin's first name is the one that it is given in messages.
const NAMES: [(Pin, &[&str]); 21] = [
    (Pin::Cs, &["CS"]),
    (Pin::Dc, &["DC", "A0", "CD", "RS"]),
    (Pin::Reset, &["RES", "RST", "RESET"]),
    (Pin::Busy, &["BUSY"]),
    (Pin::Sck, &["SCK", "SCLK", "CLK"]),
    (Pin::Mosi, &["MOSI", "DIN"]),
    (Pin::Miso, &["MISO"]),
    (Pin::Scl, &["SCL"]),
    (Pin::Sda, &["SDA"]),
    (Pin::Wr, &["WR"]),
    (Pin::Rd, &["RD"]),
    (Pin::Rw, &["RW"]),
    (Pin::E, &["E"]),
    (Pin::Line(0), &["D0"]),
    (Pin::Line(1), &["D1"]),
    (Pin::Line(2), &["D2"]),
    (Pin::Line(3), &["D3"]),
    (Pin::Line(4), &["D4"]),
    (Pin::Line(5), &["D5"]),
    (Pin::Line(6), &["D6"]),
    (Pin::Line(7), &["D7"]),
];

impl Pin {
    pub fn named(name: &str) -> Result<Self, SetupError> {
        let known = NAMES.iter().find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)));
        let lacking = || SetupError::lacking("a display", "pin", name, NAMES.iter().map(|(_, names)| names[0]));
        known.map(|&(pin, _)| pin).ok_or_else(lacking)
    }

    pub fn name(self) -> &'static str {
        NAMES[self.place()].1[0]
    }

    fn place(self) -> usize {
        NAMES.iter().position(|&(pin, _)| pin == self).unwrap_or_default()
    }

    /// Whether a chip on `bus` has this pin.
    pub fn is_on(self, bus: Bus) -> bool {
        let is_6800 = matches!(bus, Bus::Parallel6800 | Bus::Narrow6800);
        let is_8080 = matches!(bus, Bus::Parallel8080 | Bus::Narrow8080);
        match self {
            Pin::Reset | Pin::Busy | Pin::Cs | Pin::Dc => true,
            Pin::Sck | Pin::Mosi | Pin::Miso => matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::S8uc),
            Pin::Scl | Pin::Sda => bus == Bus::I2c,
            Pin::Wr | Pin::Rd => is_8080,
            Pin::Rw | Pin::E => is_6800,
            Pin::Line(_) => is_6800 || is_8080,
        }
    }

    /// Its level while the host does not drive it: that of a module's pull-up, or the one to which it would be tied.
    pub fn rest(self) -> bool {
        matches!(self, Pin::Reset | Pin::Scl | Pin::Sda | Pin::Wr | Pin::Rd)
    }

    /// Where pins change at once, the edges that end an access come first and those that begin one last. So the chip sees
    /// what it does where set-up and hold times are 0.
    pub fn order(self, level: bool) -> u8 {
        match (self, level) {
            (Pin::Sck | Pin::Wr | Pin::Rd, true) | (Pin::E | Pin::Scl, false) => 0,
            (Pin::Cs, true) => 1,
            (Pin::Cs, false) => 3,
            (Pin::Sck | Pin::Wr | Pin::Rd | Pin::E | Pin::Scl, _) => 4,
            _ => 2,
        }
    }
}

/// What the host gives each pin.
pub(super) struct Levels([bool; NAMES.len()]);

impl Levels {
    pub fn at_rest() -> Self {
        Levels(NAMES.map(|(pin, _)| pin.rest()))
    }

    pub fn is_high(&self, pin: Pin) -> bool {
        self.0[pin.place()]
    }

    /// Returns whether that is a change.
    pub fn set(&mut self, pin: Pin, level: bool) -> bool {
        std::mem::replace(&mut self.0[pin.place()], level) != level
    }

    pub fn data(&self) -> u8 {
        (0..8).map(|line| u8::from(self.is_high(Pin::Line(line))) << line).sum()
    }
}
