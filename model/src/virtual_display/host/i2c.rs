//! I2C, edge by edge.

use super::clock::Clocked;
use super::pin::{Levels, Pin};
use crate::bus::{Action, Dc, Reply};
use crate::virtual_display::BusError;

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Idle,
    Address,
    Write,
    Read,
    /// The chip takes no more part in this read.
    Ended,
}

#[derive(Default)]
pub(super) struct I2c {
    phase: Phase,
    byte: u8,
    /// The rising edges of SCL in this byte; the ninth is for the acknowledge.
    bits: u8,
    pub pulls_low: bool,
}

impl I2c {
    /// Whether the chip takes an address as SCL falls.
    pub fn ends_address(&self) -> bool {
        (self.phase, self.bits) == (Phase::Address, 8)
    }

    /// `pin` has changed.
    pub fn follow(&mut self, chip: &mut Clocked, pin: Pin, levels: &Levels) -> Result<(), BusError> {
        let sda = levels.is_high(Pin::Sda);
        match (pin, levels.is_high(Pin::Scl)) {
            (Pin::Sda, true) if !self.pulls_low => {
                let was = std::mem::take(self).phase;
                self.phase = if sda { Phase::Idle } else { Phase::Address };
                if !matches!(was, Phase::Idle | Phase::Address) {
                    chip.access(Action::I2cStop)?;
                }
            }
            (Pin::Reset, _) => *self = I2c::default(),
            (Pin::Scl, _) if matches!(self.phase, Phase::Idle | Phase::Ended) => {}
            (Pin::Scl, true) => self.rise(sda && !self.pulls_low),
            (Pin::Scl, false) => self.fall(chip)?,
            _ => {}
        }
        Ok(())
    }

    fn rise(&mut self, sda: bool) {
        self.bits += 1;
        match (self.phase, self.bits) {
            (Phase::Read, 9) if sda => self.phase = Phase::Ended,
            (Phase::Read, _) | (_, 9) => {}
            _ => self.byte = self.byte << 1 | u8::from(sda),
        }
    }

    fn fall(&mut self, chip: &mut Clocked) -> Result<(), BusError> {
        self.bits %= 9;
        let is_acknowledged = |chip: &mut Clocked, action| Ok(chip.display.act(action)? == Reply::Ack(true));
        self.pulls_low = match (self.phase, self.bits) {
            (Phase::Address, 8) => {
                chip.before(Dc::Command);
                self.phase = if self.byte & 1 == 1 { Phase::Read } else { Phase::Write };
                is_acknowledged(chip, Action::I2cStart(self.byte))?
            }
            (Phase::Write, 8) => is_acknowledged(chip, Action::I2cWrite(self.byte))?,
            (Phase::Read, bits @ 0..8) => {
                if bits == 0 {
                    self.byte = chip.access(Action::I2cRead(None))?;
                }
                self.byte << bits & 0x80 == 0
            }
            _ => false,
        };
        Ok(())
    }
}
