//! The chip at its pins: it follows their levels on the bus that they make up.

use super::clock::Clocked;
use super::i2c::I2c;
use super::parallel::Parallel;
use super::pin::{Levels, Pin};
use super::spi::Spi;
use crate::bus::{Bus, UNDRIVEN};
use crate::chip::SetupError;
use crate::virtual_display::{BusError, VirtualDisplay};

enum Decoder {
    Spi(Spi),
    I2c(I2c),
    Parallel(Parallel),
}

impl Decoder {
    fn new(bus: Bus) -> Self {
        match bus {
            Bus::I2c => Decoder::I2c(I2c::default()),
            _ if Pin::Sck.is_on(bus) => Decoder::Spi(Spi::new(bus)),
            _ => Decoder::Parallel(Parallel::new(bus)),
        }
    }
}

pub(super) struct Wires {
    pub chip: Clocked,
    levels: Levels,
    connected: Vec<Pin>,
    decoder: Decoder,
}

impl Wires {
    pub fn new(display: VirtualDisplay) -> Self {
        let decoder = Decoder::new(display.setup().port().bus);
        Wires { chip: Clocked::new(display), levels: Levels::at_rest(), connected: vec![], decoder }
    }

    /// Connects `pin`. The bus is the display's own, or, where that is only its first, the first that has all the pins.
    pub fn add(&mut self, pin: Pin) -> Result<(), SetupError> {
        let setup = self.chip.display.setup();
        let (ports, own) = (setup.chip().ports, std::slice::from_ref(setup.port()));
        let ports = if ports.starts_with(own) { ports } else { own };
        let pins = || self.connected.iter().chain([&pin]);
        let Some(port) = ports.iter().find(|port| pins().all(|pin| pin.is_on(port.bus))) else {
            let buses = Vec::from_iter(ports.iter().map(|port| port.bus.name())).join(", ");
            let pins = Vec::from_iter(pins().map(|pin| pin.name())).join(", ");
            return Err(SetupError(format!("no bus of the {} ({buses}) has the pins {pins}", setup.chip().name)));
        };
        self.decoder = Decoder::new(port.bus);
        self.connected.push(pin);
        Ok(())
    }

    /// Whether the traffic has a D/C pin.
    pub fn has_dc(&self) -> bool {
        match &self.decoder {
            Decoder::Spi(spi) => !spi.has_nine_bits(),
            Decoder::I2c(_) => false,
            Decoder::Parallel(_) => true,
        }
    }

    /// Whether this is an edge on which the chip takes a byte.
    pub fn takes_byte(&self, pin: Pin, level: bool) -> bool {
        let is_edge = self.levels.is_high(pin) != level && !self.levels.is_high(Pin::Cs);
        is_edge
            && match (&self.decoder, pin) {
                (Decoder::Spi(spi), Pin::Sck) => level && spi.ends_word(),
                (Decoder::I2c(i2c), Pin::Scl) => !level && i2c.ends_address(),
                (_, Pin::Wr) => level,
                (_, Pin::Rd | Pin::E) => !level,
                _ => false,
            }
    }

    pub fn set(&mut self, pin: Pin, level: bool) -> Result<(), BusError> {
        if !self.levels.set(pin, level) {
            return Ok(());
        }
        match pin {
            Pin::Cs => self.chip.display.cs_pin().set(level)?,
            Pin::Dc => self.chip.display.dc_pin().set(level)?,
            Pin::Reset => self.chip.display.reset_pin().set(level)?,
            _ => {}
        }
        match &mut self.decoder {
            Decoder::Spi(spi) => spi.follow(&mut self.chip, pin, &self.levels),
            Decoder::I2c(i2c) => i2c.follow(&mut self.chip, pin, &self.levels),
            Decoder::Parallel(parallel) => parallel.follow(&mut self.chip, pin, &self.levels),
        }
    }

    pub fn driven(&mut self, pin: Pin) -> Option<bool> {
        match (&self.decoder, pin) {
            (_, Pin::Busy) => Some(self.chip.display.is_busy()),
            (Decoder::Spi(spi), Pin::Mosi | Pin::Miso) => spi.output,
            (Decoder::I2c(i2c), Pin::Sda) => i2c.pulls_low.then_some(false),
            (Decoder::Parallel(parallel), Pin::Line(line)) => parallel.output.map(|byte| byte >> line & 1 == 1),
            _ => None,
        }
    }

    /// Whole bytes from an SPI port.
    pub fn exchange(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        if matches!(&self.decoder, Decoder::Spi(spi) if spi.has_nine_bits()) {
            return bytes.iter_mut().try_for_each(|byte| self.clock_byte(*byte).map(|read| *byte = read));
        }
        let dc = self.chip.display.recorder().dc;
        self.chip.before(dc);
        let mut recorder = self.chip.display.recorder();
        bytes.iter_mut().for_each(|byte| *byte = recorder.exchange(Some(*byte)).unwrap_or(UNDRIVEN));
        Ok(())
    }

    /// A port with words of eight bits sends those of nine one after another.
    fn clock_byte(&mut self, byte: u8) -> Result<u8, BusError> {
        (0..8).rev().try_fold(UNDRIVEN, |read, bit| {
            self.set(Pin::Mosi, byte >> bit & 1 == 1)?;
            let answer = self.driven(Pin::Miso).unwrap_or(true);
            self.set(Pin::Sck, true)?;
            self.set(Pin::Sck, false)?;
            Ok(read << 1 | u8::from(answer))
        })
    }
}
