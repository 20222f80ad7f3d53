//! The OTP: 36 waveform sets, their temperature ranges, and the registers that a reset loads. Programming sets
//! bits, and never clears one.

use std::ops::Range;

use super::waveform::{SETTING_BYTES, Setting};

pub(super) const SETS: usize = 36;
/// Where the image's parts are. Up to the ranges' end it is laid out as command 30h takes it from the RAM.
pub(super) const RANGES: usize = SETS * SETTING_BYTES;
pub(super) const OPTIONS: Range<usize> = RANGES + 3 * SETS..RANGES + 3 * SETS + 10;
pub(super) const USER_ID: Range<usize> = OPTIONS.end..OPTIONS.end + 10;
pub(super) const INITIAL_CODE: Range<usize> = USER_ID.end..USER_ID.end + 4;
/// The spare one follows it.
pub(super) const VCOM: usize = INITIAL_CODE.end;
pub(in crate::chips) const IMAGE_BYTES: usize = VCOM + 2;
/// The initial code that sets bit 7 of the second byte of 21h. The chip's own format is not published.
pub(super) const FROM_S8_CODE: [u8; 4] = [0x21, 0x00, 0x80, 0x00];

#[derive(Clone)]
pub(super) struct Otp {
    image: Vec<u8>,
    /// Those beyond are neither searched nor programmed.
    sets: usize,
    /// What the initial code said at power-on: RAM byte 0 is on S8 after a reset.
    pub from_s8: bool,
}

/// The value of a twelve-bit two's complement number.
pub(super) fn signed(twelve_bits: u16) -> i16 {
    (twelve_bits << 4).cast_signed() >> 4
}

impl Otp {
    pub fn new(image: &[u8], sets: usize, can_start_at_s8: bool) -> Self {
        let code = &image[INITIAL_CODE];
        let from_s8 = can_start_at_s8 && code[0] == FROM_S8_CODE[0] && code[2] & FROM_S8_CODE[2] != 0;
        Otp { image: image.to_vec(), sets, from_s8 }
    }

    pub fn image(&self) -> &[u8] {
        &self.image
    }

    pub fn read<const N: usize>(&self, place: usize) -> [u8; N] {
        std::array::from_fn(|offset| self.image[place + offset])
    }

    pub fn program(&mut self, place: usize, bytes: &[u8]) {
        self.image[place..].iter_mut().zip(bytes).for_each(|(fuses, byte)| *fuses |= byte);
    }

    /// `ram` is the BW RAM and then the RED one, along their rows.
    pub fn program_waveforms(&mut self, ram: &[u8]) {
        self.program(0, &ram[..self.sets * SETTING_BYTES]);
        self.program(RANGES, &ram[RANGES..][..self.sets * 3]);
    }

    /// The last of the sets that `has_mode` admits whose range holds `temperature`.
    pub fn find(&self, temperature: i16, has_mode: impl Fn(usize) -> bool) -> Option<Setting> {
        let holds = |set: usize| {
            let [first, second, third] = self.read(RANGES + 3 * set).map(u16::from);
            signed(second << 8 | first) < temperature && temperature <= signed(third << 4 | second >> 4)
        };
        let set = (0..self.sets).rfind(|&set| has_mode(set) && holds(set))?;
        Some(Setting::from_bytes(&self.read(set * SETTING_BYTES)))
    }
}
