//! The contrast offset and its one-time programming (section 9.28).
//!
//! The image is one byte: 00 while blank, else 10h plus the offset's four bits.

use crate::chip::OtpSpec;

pub(super) const PROGRAMMING_MS: u64 = 2000;
const PROGRAMMED: u8 = 0x10;

pub(super) const LAYOUT: OtpSpec = OtpSpec {
    blank: &[0],
    check: |image| matches!(image, [0 | 0x10..=0x1F]).then_some(()).ok_or("it is 00 when blank, else 10 to 1F"),
    from_codes: Some(|codes| {
        Ok(vec![if codes.try_get("otp_programmed")? == 1 { PROGRAMMED | codes.try_get("trim")? as u8 } else { 0 }])
    }),
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fuses {
    Blank,
    Burning { ms_left: u64 },
    Programmed,
}

#[derive(Clone)]
pub(super) struct Trim {
    offset: u8,
    fuses: Fuses,
}

impl Trim {
    pub fn new(image: &[u8]) -> Self {
        let fuses = if image[0] & PROGRAMMED == 0 { Fuses::Blank } else { Fuses::Programmed };
        Trim { offset: image[0] & 0x0F, fuses }
    }

    pub fn offset(&self) -> u8 {
        self.offset
    }

    pub fn is_programmed(&self) -> bool {
        self.fuses == Fuses::Programmed
    }

    pub fn is_burning(&self) -> bool {
        matches!(self.fuses, Fuses::Burning { .. })
    }

    pub fn set(&mut self, offset: u8) {
        if self.fuses == Fuses::Blank {
            self.offset = offset;
        }
    }

    pub fn program(&mut self) {
        if self.fuses == Fuses::Blank {
            self.fuses = Fuses::Burning { ms_left: PROGRAMMING_MS };
        }
    }

    pub fn elapse(&mut self, ms: u64) {
        if let Fuses::Burning { ms_left } = self.fuses {
            self.fuses = if ms < ms_left { Fuses::Burning { ms_left: ms_left - ms } } else { Fuses::Programmed };
        }
    }

    /// The reset pin forgets an offset that is not yet permanent.
    pub fn reset(&mut self) {
        if !self.is_programmed() {
            *self = Trim::new(LAYOUT.blank);
        }
    }
}
