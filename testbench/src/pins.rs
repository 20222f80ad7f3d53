//! Where a core's ports are among its packed inputs and outputs.

use comseg_hdl::{BusWiring, Port};

/// A port of a core, or one bit of it. The default is a pin that the core lacks: it reads as 0 and ignores writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pin {
    pub(crate) is_input: bool,
    offset: u32,
    width: u32,
}

impl Pin {
    pub(crate) fn of(port: &Port) -> Self {
        Pin { is_input: port.is_input, offset: port.offset as u32, width: port.width as u32 }
    }

    pub(crate) fn named(ports: &[Port], name: &str) -> Self {
        ports.iter().find(|port| port.name() == name).map(Pin::of).unwrap_or_default()
    }

    /// Where the host's `signal` enters the core.
    pub(crate) fn wired(ports: &[Port], bus: &BusWiring, signal: &str) -> Self {
        let Some(wire) = bus.wires.iter().find(|wire| wire.signal == signal) else { return Pin::default() };
        let port = Pin::named(ports, wire.port);
        wire.bits.map_or(port, |(lowest, width)| port.part(lowest, width))
    }

    /// Up to `width` of its bits, from `lowest`.
    pub(crate) fn part(self, lowest: usize, width: usize) -> Self {
        Pin { offset: self.offset + lowest as u32, width: self.width.min(width as u32), ..self }
    }

    /// Its bits; 0 for a pin that the core lacks.
    pub fn width(self) -> usize {
        self.width as usize
    }

    pub(crate) fn exists(self) -> bool {
        self.width > 0
    }

    pub(crate) fn read(self, word: u128) -> u64 {
        (word >> self.offset) as u64 & self.mask()
    }

    pub(crate) fn is_high(self, word: u128) -> bool {
        self.read(word) != 0
    }

    pub(crate) fn write(self, word: &mut u64, value: impl Into<u64>) {
        *word = *word & !(self.mask() << self.offset) | (value.into() & self.mask()) << self.offset;
    }

    fn mask(self) -> u64 {
        (1 << self.width) - 1
    }
}
