//! Where a core's ports are among its packed inputs and outputs.

mod groups;
mod outer;

use std::collections::BTreeMap;

use comseg_hdl::{BusWiring, Core, Port, Wire};

use crate::error::UnknownPin;
pub(crate) use groups::{BenchPorts, ScanPorts};
pub(crate) use outer::{SHOW_OUTER, is_outer, outer_ports};

/// The pin on which a chip pulls SDA low, where that is not the one on which it listens. The two are tied together.
pub(crate) const SDA_OUTPUT: &str = "SDAOUT";

/// A port of a core, or one bit of it. The default is connected to nothing: it reads as 0 and ignores writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pin {
    pub(crate) is_input: bool,
    /// Whether it is a port of the top that the core does not have.
    pub(crate) is_outer: bool,
    offset: u32,
    width: u32,
    /// Its bits in the low and in the high word.
    bits: [u64; 2],
}

impl Pin {
    pub(crate) fn of(port: &Port) -> Self {
        Pin { is_input: port.is_input, is_outer: is_outer(port), ..Pin::default() }
            .at(port.offset as u32, port.width as u32)
    }

    pub(crate) fn find(ports: &[Port], name: &str) -> Option<Self> {
        ports.iter().find(|port| port.name() == name).map(Pin::of)
    }

    /// Up to `width` of its bits, from `lowest`.
    pub(crate) fn part(self, lowest: usize, width: usize) -> Self {
        self.at(self.offset + lowest as u32, self.width.min(width as u32))
    }

    fn at(self, offset: u32, width: u32) -> Self {
        let bits = ((1u128 << width) - 1) << offset;
        Pin { offset, width, bits: [bits as u64, (bits >> 64) as u64], ..self }
    }

    /// The number of its bits.
    pub fn width(self) -> usize {
        self.width as usize
    }

    pub(crate) fn read(self, word: u128) -> u64 {
        (word >> self.offset) as u64 & self.mask()
    }

    pub(crate) fn is_high(self, word: u128) -> bool {
        word as u64 & self.bits[0] | (word >> 64) as u64 & self.bits[1] != 0
    }

    pub(crate) fn write(self, word: &mut u64, value: impl Into<u64>) {
        *word = *word & !self.bits[0] | value.into() << self.offset & self.bits[0];
    }

    fn mask(self) -> u64 {
        (1 << self.width) - 1
    }
}

/// The pins of a core that is wired for one bus, by their names.
pub(crate) struct Pinout {
    core: &'static Core,
    pub ports: Vec<Port>,
    pub bus: &'static BusWiring,
    by_name: BTreeMap<String, Pin>,
}

impl Pinout {
    pub fn new(core: &'static Core, bus: &'static BusWiring, outer: &[Port]) -> Self {
        let ports = core.ports();
        let by_name = ports.iter().chain(outer).map(|port| (port.name(), Pin::of(port))).collect();
        Pinout { core, ports, bus, by_name }
    }

    /// A port that not every core has.
    pub fn optional_pin(&self, name: &str) -> Option<Pin> {
        self.by_name.get(name).copied()
    }

    pub fn pin(&self, name: &str) -> Result<Pin, UnknownPin> {
        let known = self.ports.iter().map(Port::name);
        let unknown = || UnknownPin::new(&format!("the {} core has no port", self.core.name), name, known);
        self.optional_pin(name).ok_or_else(unknown)
    }

    pub fn pins<const N: usize>(&self, names: [&str; N]) -> Result<[Pin; N], UnknownPin> {
        each(names, |name| self.pin(name))
    }

    /// Where a signal that not every bus has enters the core.
    pub fn optional_wire(&self, signal: &str) -> Option<Pin> {
        let wire = self.wiring_of(signal)?;
        let port = self.optional_pin(wire.port)?;
        Some(wire.bits.map_or(port, |(lowest, width)| port.part(lowest, width)))
    }

    /// Where the host's `signal` enters the core.
    pub fn wire(&self, signal: &str) -> Result<Pin, UnknownPin> {
        self.optional_wire(signal).ok_or_else(|| {
            let lack = format!("the {} bus of the {} core has no signal", self.bus.name, self.core.name);
            UnknownPin::new(&lack, signal, self.bus.wires.iter().map(|wire| wire.signal.into()))
        })
    }

    pub fn wires<const N: usize>(&self, signals: [&str; N]) -> Result<[Pin; N], UnknownPin> {
        each(signals, |signal| self.wire(signal))
    }

    /// The enable with which the core drives the host's `signal` too, if it can, and its output unless it only pulls
    /// the line low. Of the serial lines on single bits of a parallel port, only I2C's SDA is driven, on its own pin or
    /// on `SDAOUT`.
    pub fn driver_of(&self, signal: &str) -> Option<(Pin, Option<Pin>)> {
        let is_i2c_data = signal == "SDA" && self.wiring_of("SCL").is_some();
        let wire = self.wiring_of(SDA_OUTPUT).filter(|_| is_i2c_data).or(self.wiring_of(signal))?;
        let lowest = match wire.bits {
            Some((_, 1)) if !is_i2c_data => return None,
            Some((bit, 1)) => bit,
            _ => 0,
        };
        let (stem, width) = (wire.port.strip_suffix("_in")?, self.optional_wire(signal)?.width());
        let [enable, output] = ["oe", "out"].map(|role| self.optional_pin(&format!("{stem}_{role}")));
        Some((enable?.part(lowest, width), output.map(|output| output.part(lowest, width))))
    }

    /// The pin of a model's strap. It is `None` if the strap shares its pin with a signal of this bus.
    pub fn strap(&self, name: &str) -> Result<Option<Pin>, UnknownPin> {
        let is_wire = self.core.buses.iter().any(|bus| bus.has(name));
        if is_wire { Ok(self.optional_wire(name)) } else { self.pin(&name.to_lowercase()).map(Some) }
    }

    fn wiring_of(&self, signal: &str) -> Option<&'static Wire> {
        self.bus.wires.iter().find(|wire| wire.signal == signal)
    }
}

fn each<const N: usize>(
    names: [&str; N],
    find: impl Fn(&str) -> Result<Pin, UnknownPin>,
) -> Result<[Pin; N], UnknownPin> {
    let mut pins = [Pin::default(); N];
    for (pin, name) in pins.iter_mut().zip(names) {
        *pin = find(name)?;
    }
    Ok(pins)
}
