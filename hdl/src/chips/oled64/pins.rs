//! How a host is wired for each bus (tables 7-1 and 8-1).

use crate::core::{BusWiring, Tie, Wire};

const RES: Wire = Wire::new("RES", "res_n");
const CS: Wire = Wire::new("CS", "cs_n");
const DC: Wire = Wire::new("DC", "dc");
const D: Wire = Wire::new("D", "d_in");
const SCK: Wire = Wire::new("SCK", "d_in").on_bit(0);
const SDA: Wire = Wire::new("SDA", "d_in").on_bit(1);

const INTEL: [Wire; 6] = [RES, CS, DC, Wire::new("WR", "rw_wr"), Wire::new("RD", "e_rd"), D];
const MOTOROLA: [Wire; 6] = [RES, CS, DC, Wire::new("RW", "rw_wr"), Wire::new("E", "e_rd"), D];

/// The wires of I2C, and last the one for a chip that has a pad of its own to pull SDA low.
pub const fn i2c_wires(has_sda_out: bool) -> &'static [Wire] {
    const WIRES: &[Wire] =
        &[RES, Wire::new("SA0", "dc"), Wire::new("SCL", "d_in").on_bit(0), SDA, Wire::new("SDAOUT", "d_in").on_bit(2)];
    if has_sda_out { WIRES } else { WIRES.split_at(WIRES.len() - 1).0 }
}

/// The levels of the three `straps` for each code that they can give, with the first in its lowest bit.
pub const fn ties(straps: [&'static str; 3]) -> [[Tie; 3]; 8] {
    let mut ties = [[Tie::new("", false); 3]; 8];
    let mut place = 0;
    while place < 8 * 3 {
        let (code, bit) = (place / 3, place % 3);
        ties[code][bit] = Tie::new(straps[bit], code >> bit & 1 == 1);
        place += 1;
    }
    ties
}

/// The five buses, the one that takes the most logic first.
pub const fn buses(ties: &'static [[Tie; 3]; 8], i2c: &'static [Wire]) -> [BusWiring; 5] {
    [
        BusWiring::new("i2c", &ties[0b010], i2c),
        BusWiring::new("8080", &ties[0b110], &INTEL),
        BusWiring::new("6800", &ties[0b100], &MOTOROLA),
        BusWiring::new("spi4", &ties[0b000], &[RES, CS, DC, SCK, SDA]),
        BusWiring::new("spi3", &ties[0b001], &[RES, CS, SCK, SDA]),
    ]
}
