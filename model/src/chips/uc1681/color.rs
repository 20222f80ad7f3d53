//! From the four input formats to the RAM's 4-5-4 bits (command 22, and the dither on the chip's page of the manual).

use crate::ram::Color;

/// By the parity of a pixel's row and column in RAM.
const THRESHOLDS: [[u32; 2]; 2] = [[0, 2], [3, 1]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Bits8,
    Bits12,
    Bits16,
    Bits24,
}

impl Format {
    pub const ALL: [Format; 4] = [Format::Bits8, Format::Bits12, Format::Bits16, Format::Bits24];

    pub fn bits(self) -> u32 {
        [8, 12, 16, 24][self as usize]
    }
}

/// The bits of an unfinished pixel.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PixelBuffer {
    bits: u32,
    count: u32,
}

impl PixelBuffer {
    pub fn bits_held(self) -> u32 {
        self.count
    }

    /// Takes a byte. If that completes a pixel, returns what the RAM at `x`, `y` gets.
    #[inline]
    pub fn push(&mut self, byte: u8, format: Format, dithers: bool, x: usize, y: usize) -> Option<Color> {
        (self.bits, self.count) = (self.bits << 8 | u32::from(byte), self.count + 8);
        let threshold = dithers.then_some(THRESHOLDS[y % 2][x % 2]);
        match format {
            Format::Bits8 => self.take::<3, 3, 2>(threshold),
            Format::Bits12 if dithers => self.take::<4, 4, 4>(threshold),
            Format::Bits12 => self.take::<4, 5, 3>(threshold),
            Format::Bits16 => self.take::<5, 6, 5>(threshold),
            Format::Bits24 => self.take::<8, 8, 8>(threshold),
        }
    }

    /// A pixel whose channels take up so many bits on the bus, if they have come.
    #[inline]
    fn take<const RED: u32, const GREEN: u32, const BLUE: u32>(&mut self, threshold: Option<u32>) -> Option<Color> {
        self.count = self.count.checked_sub(RED + GREEN + BLUE)?;
        let pixel = self.bits >> self.count;
        Some([
            level::<RED, 4>(pixel >> (GREEN + BLUE), threshold),
            level::<GREEN, 5>(pixel >> BLUE, threshold),
            level::<BLUE, 4>(pixel, threshold),
        ])
    }
}

/// The low `WIDTH` bits of `input` as a level of `BITS` bits, dithered if there is a `threshold`.
fn level<const WIDTH: u32, const BITS: u32>(input: u32, threshold: Option<u32>) -> u8 {
    let value = input & ((1 << WIDTH) - 1);
    let level = match (WIDTH.checked_sub(BITS), threshold) {
        // A short channel repeats its top bits.
        (None, _) => (value << WIDTH | value) >> (2 * WIDTH).saturating_sub(BITS),
        (Some(spare @ 1..), Some(threshold)) => {
            let (value, extra) = (value >> spare.saturating_sub(2), spare.min(2));
            // The top value must come to the top level with nothing over, so a few values in between coincide.
            let quarters = (value - (value >> BITS)) << (2 - extra);
            (quarters + threshold) / 4
        }
        (Some(spare), _) => value >> spare,
    };
    level as u8
}

/// Command 2: the two bytes that a pixel is read as.
pub(super) fn read_back([red, green, blue]: Color) -> [u8; 2] {
    [red << 4 | green >> 1, green << 7 | blue << 3]
}
