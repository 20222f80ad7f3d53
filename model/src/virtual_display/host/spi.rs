//! SPI, edge by edge. The chip takes a bit as the clock rises, and gives one while it is low.

use super::clock::Clocked;
use super::pin::{Levels, Pin};
use crate::bus::{Action, Bus, Dc};
use crate::virtual_display::BusError;

pub(super) struct Spi {
    bus: Bus,
    /// The bits of this word so far, and their number.
    word: u16,
    bits: u8,
    /// The byte that the chip gives in this word, once that has been asked.
    answer: Option<Option<u8>>,
    /// What the chip drives on the data line.
    pub output: Option<bool>,
}

impl Spi {
    pub fn new(bus: Bus) -> Self {
        Spi { bus, word: 0, bits: 0, answer: None, output: None }
    }

    /// Whether D/C is a ninth bit, before each byte.
    pub fn has_nine_bits(&self) -> bool {
        self.bus == Bus::Spi3
    }

    /// Whether the next bit is the last of a word.
    pub fn ends_word(&self) -> bool {
        self.bits + 1 == self.width()
    }

    /// `pin` has changed.
    pub fn follow(&mut self, chip: &mut Clocked, pin: Pin, levels: &Levels) -> Result<(), BusError> {
        let is_selected = !levels.is_high(Pin::Cs);
        if matches!(pin, Pin::Cs | Pin::Reset) || pin == Pin::Dc && self.bus == Bus::S8uc {
            *self = Spi::new(self.bus);
        }
        if pin == Pin::Sck && levels.is_high(Pin::Sck) {
            self.take_bit(chip, levels)?;
        }
        if !levels.is_high(Pin::Sck) {
            let left = self.width() - 1 - self.bits;
            let answer = self.answer(chip, levels).filter(|_| is_selected && left < 8);
            self.output = answer.map(|byte| byte >> left & 1 == 1);
        }
        Ok(())
    }

    fn width(&self) -> u8 {
        8 + u8::from(self.has_nine_bits())
    }

    fn dc(&self, levels: &Levels) -> Dc {
        let first_bit = self.bits > 0 && self.word >> (self.bits - 1) == 1;
        let is_data = if self.has_nine_bits() { first_bit } else { levels.is_high(Pin::Dc) };
        if is_data { Dc::Data } else { Dc::Command }
    }

    fn answer(&mut self, chip: &Clocked, levels: &Levels) -> Option<u8> {
        let is_data = self.dc(levels) == Dc::Data;
        is_data.then(|| *self.answer.get_or_insert_with(|| chip.display.recorder().next_answer()))?
    }

    /// Bytes are counted with chip select high too, so that a driver is told if it never selects the chip.
    fn take_bit(&mut self, chip: &mut Clocked, levels: &Levels) -> Result<(), BusError> {
        (self.word, self.bits) = (self.word << 1 | u16::from(levels.is_high(Pin::Mosi)), self.bits + 1);
        if self.bits < self.width() {
            return Ok(());
        }
        let (dc, byte, is_read) = (self.dc(levels), self.word as u8, self.answer(chip, levels).is_some());
        (self.word, self.bits, self.answer) = (0, 0, None);
        chip.access(if is_read { Action::Read(dc, None) } else { Action::Write(dc, byte) }).map(drop)
    }
}
