//! The framing of I2C: an address, then control bytes and what they announce (SSD0858, section 8.1; SH1106, figure 7).

use super::Dc;

/// What a line reads as while nothing drives it.
pub(crate) const UNDRIVEN: u8 = 0xFF;

/// What a byte on the bus is to the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framed {
    /// Not for this chip, and not acknowledged.
    Foreign,
    Control,
    Payload(Dc),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Unaddressed,
    Control,
    /// Co was 1: one byte, then another control byte.
    One,
    /// Co was 0: bytes until the stop.
    Rest,
    Reading,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct I2cTarget {
    place: Place,
    /// D/C of the latest control byte.
    is_data: bool,
}

impl I2cTarget {
    /// Takes the byte after a start, and returns whether it is acknowledged.
    pub fn start(&mut self, byte: u8, own_address: Option<u8>, answers_reads: bool) -> bool {
        self.place = match byte & 1 {
            _ if own_address != Some(byte >> 1) => Place::Unaddressed,
            0 => Place::Control,
            _ if answers_reads => Place::Reading,
            _ => Place::Unaddressed,
        };
        self.place != Place::Unaddressed
    }

    pub fn stop(&mut self) {
        self.place = Place::Unaddressed;
    }

    /// Whether all bytes until the stop are data.
    #[inline]
    pub fn streams_data(&self) -> bool {
        self.place == Place::Rest && self.is_data
    }

    /// What the host asks for, while it reads from this chip.
    pub fn reading(&self) -> Option<Dc> {
        (self.place == Place::Reading).then(|| self.dc())
    }

    pub fn write(&mut self, byte: u8) -> Framed {
        match self.place {
            Place::Unaddressed | Place::Reading => Framed::Foreign,
            Place::Control => {
                self.is_data = byte & 0x40 != 0;
                self.place = if byte & 0x80 == 0 { Place::Rest } else { Place::One };
                Framed::Control
            }
            Place::One => {
                self.place = Place::Control;
                Framed::Payload(self.dc())
            }
            Place::Rest => Framed::Payload(self.dc()),
        }
    }

    fn dc(&self) -> Dc {
        if self.is_data { Dc::Data } else { Dc::Command }
    }
}
