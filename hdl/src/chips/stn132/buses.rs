//! How a host is wired for each bus.

use crate::core::{BusWiring, Tie, Wire};

/// The wires of the 8080 bus, the 6800 bus and SPI. Each list ends with the second chip select.
pub struct Wires([Wire; 7], [Wire; 7], [Wire; 6]);

/// The wires of a chip whose low-active select is the port `select`.
pub const fn wires(select: &'static str) -> Wires {
    let (res, cs, cs2) = (Wire::new("RES", "res_n"), Wire::new("CS", select), Wire::new("CS2", "cs2"));
    let (dc, d) = (Wire::new("DC", "dc"), Wire::new("D", "d_in"));
    Wires(
        [res, cs, dc, Wire::new("WR", "rw_wr"), Wire::new("RD", "e_rd"), d, cs2],
        [res, cs, dc, Wire::new("RW", "rw_wr"), Wire::new("E", "e_rd"), d, cs2],
        [res, cs, dc, Wire::new("SCK", "d_in").on_bit(6), Wire::new("SDA", "d_in").on_bit(7), cs2],
    )
}

/// The levels, for each of the three buses, of the straps that are high for a parallel bus and for the 6800's.
pub const fn ties(parallel: &'static str, motorola: &'static str) -> [[Tie; 2]; 3] {
    [
        [Tie::new(parallel, true), Tie::new(motorola, false)],
        [Tie::new(parallel, true), Tie::new(motorola, true)],
        [Tie::new(parallel, false), Tie::new(motorola, false)],
    ]
}

/// The three buses, the one that takes the most logic first.
pub const fn buses(ties: &'static [[Tie; 2]; 3], wires: &'static Wires, has_cs2: bool) -> [BusWiring; 3] {
    const fn used(wires: &'static [Wire], has_cs2: bool) -> &'static [Wire] {
        if has_cs2 { wires } else { wires.split_at(wires.len() - 1).0 }
    }
    [
        BusWiring::new("8080", &ties[0], used(&wires.0, has_cs2)),
        BusWiring::new("6800", &ties[1], used(&wires.1, has_cs2)),
        BusWiring::new("spi4", &ties[2], used(&wires.2, has_cs2)),
    ]
}
