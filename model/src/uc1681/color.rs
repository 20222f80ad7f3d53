//! From the four input formats to the RAM's 4-5-4 bits (command 22, and the dither on the chip's page of the manual).

use crate::color_ram::Color;

const STORED_BITS: [u32; 3] = [4, 5, 4];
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

    /// The bits that red, green and blue take up on the bus.
    pub fn widths(self, dithers: bool) -> [u32; 3] {
        match self {
            Format::Bits8 => [3, 3, 2],
            Format::Bits12 if dithers => [4, 4, 4],
            Format::Bits12 => [4, 5, 3],
            Format::Bits16 => [5, 6, 5],
            Format::Bits24 => [8, 8, 8],
        }
    }
}

/// The bits of an unfinished pixel.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gatherer {
    bits: u32,
    count: u32,
}

impl Gatherer {
    pub fn bits_held(self) -> u32 {
        self.count
    }

    /// Takes a byte, and returns the pixel that it completes: each channel's value and width.
    pub fn push(&mut self, byte: u8, widths: [u32; 3]) -> Option<[(u32, u32); 3]> {
        (self.bits, self.count) = (self.bits << 8 | u32::from(byte), self.count + 8);
        (self.count >= widths.iter().sum()).then(|| {
            widths.map(|width| {
                self.count -= width;
                (self.bits >> self.count & ((1 << width) - 1), width)
            })
        })
    }
}

/// What the RAM at `x`, `y` gets for an input pixel.
pub(super) fn stored(input: [(u32, u32); 3], dithers: bool, x: usize, y: usize) -> Color {
    std::array::from_fn(|channel| {
        let ((value, width), bits) = (input[channel], STORED_BITS[channel]);
        let level = match width.checked_sub(bits) {
            // A short channel repeats its top bits.
            None => (value << width | value) >> (2 * width - bits),
            Some(spare) if !dithers || spare == 0 => value >> spare,
            Some(spare) => {
                let (value, extra) = (value >> spare.saturating_sub(2), spare.min(2));
                // The top value must come to the top level with nothing over, so a few values in between coincide.
                let quarters = (value - (value >> bits)) << (2 - extra);
                (quarters + THRESHOLDS[y % 2][x % 2]) / 4
            }
        };
        level as u8
    })
}

/// Command 2: the two bytes that a pixel is read as.
pub(super) fn read_back([red, green, blue]: Color) -> [u8; 2] {
    [red << 4 | green >> 1, green << 7 | blue << 3]
}
