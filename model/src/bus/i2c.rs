//! The framing of an I2C write: an address, then control bytes and what they announce (SSD0858, section 8.1).

use super::Dc;

/// What a byte on the bus is to the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framed {
    /// Not for this chip, and not acknowledged.
    Foreign,
    Control,
    Payload(Dc),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum I2cTarget {
    #[default]
    Unaddressed,
    Control,
    /// Co was 1: one byte, then another control byte.
    One(Dc),
    /// Co was 0: bytes until the stop.
    Rest(Dc),
}

impl I2cTarget {
    /// Takes the byte after a start, and returns whether it is acknowledged. A read never is.
    pub fn start(&mut self, byte: u8, own_address: Option<u8>) -> bool {
        let addressed = own_address.is_some_and(|address| byte == address << 1);
        *self = if addressed { I2cTarget::Control } else { I2cTarget::Unaddressed };
        addressed
    }

    /// Whether all bytes until the stop are data.
    #[inline]
    pub fn streams_data(&self) -> bool {
        matches!(self, I2cTarget::Rest(Dc::Data))
    }

    pub fn write(&mut self, byte: u8) -> Framed {
        match *self {
            I2cTarget::Unaddressed => Framed::Foreign,
            I2cTarget::Control => {
                let dc = if byte & 0x40 == 0 { Dc::Command } else { Dc::Data };
                *self = if byte & 0x80 == 0 { I2cTarget::Rest(dc) } else { I2cTarget::One(dc) };
                Framed::Control
            }
            I2cTarget::One(dc) => {
                *self = I2cTarget::Control;
                Framed::Payload(dc)
            }
            I2cTarget::Rest(dc) => Framed::Payload(dc),
        }
    }
}
