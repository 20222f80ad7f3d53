//! The 8080 and 6800 buses, edge by edge.

use super::clock::Clocked;
use super::pin::{Levels, Pin};
use crate::bus::{Action, Bus, Dc};
use crate::virtual_display::BusError;

#[derive(Clone, Copy, PartialEq)]
enum Strobe {
    Write,
    Read,
}

pub(super) struct Parallel {
    bus: Bus,
    /// The strobe, which is WR, RD or E together with chip select.
    strobe: Option<Strobe>,
    /// On a 4-bit bus: the access whose high half has been, and its byte.
    half: Option<(Strobe, u8)>,
    /// What the chip drives on the data lines.
    pub output: Option<u8>,
}

impl Parallel {
    pub fn new(bus: Bus) -> Self {
        Parallel { bus, strobe: None, half: None, output: None }
    }

    /// `pin` has changed.
    pub fn follow(&mut self, chip: &mut Clocked, pin: Pin, levels: &Levels) -> Result<(), BusError> {
        let is_selected = !levels.is_high(Pin::Cs);
        let strobe = match Pin::E.is_on(self.bus) {
            true if levels.is_high(Pin::E) => Some(if levels.is_high(Pin::Rw) { Strobe::Read } else { Strobe::Write }),
            false if !levels.is_high(Pin::Wr) => Some(Strobe::Write),
            false if !levels.is_high(Pin::Rd) => Some(Strobe::Read),
            _ => None,
        };
        let strobe = strobe.filter(|_| is_selected);
        self.half.take_if(|_| matches!(pin, Pin::Dc | Pin::Reset));
        let dc = if levels.is_high(Pin::Dc) { Dc::Data } else { Dc::Command };
        match (std::mem::replace(&mut self.strobe, strobe), strobe) {
            (Some(Strobe::Write), None) => self.write(chip, dc, levels.data())?,
            (None, Some(Strobe::Read)) => self.output = Some(self.read(chip, dc)?),
            _ => self.output = self.output.filter(|_| strobe == Some(Strobe::Read)),
        }
        Ok(())
    }

    fn is_narrow(&self) -> bool {
        matches!(self.bus, Bus::Narrow8080 | Bus::Narrow6800)
    }

    fn write(&mut self, chip: &mut Clocked, dc: Dc, lines: u8) -> Result<(), BusError> {
        let byte = match self.half.take() {
            _ if !self.is_narrow() => lines,
            Some((Strobe::Write, high)) => high << 4 | lines & 15,
            _ => {
                self.half = Some((Strobe::Write, lines));
                return Ok(());
            }
        };
        chip.access(Action::Write(dc, byte)).map(drop)
    }

    fn read(&mut self, chip: &mut Clocked, dc: Dc) -> Result<u8, BusError> {
        if let Some((Strobe::Read, byte)) = self.half.take() {
            return Ok(byte & 15);
        }
        let byte = chip.access(Action::Read(dc, None))?;
        self.half = self.is_narrow().then_some((Strobe::Read, byte));
        Ok(if self.is_narrow() { byte >> 4 } else { byte })
    }
}
