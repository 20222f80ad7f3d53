//! What a chip tells the scan about a frame, and what the scan asks of the RAMs.

use rust_hdl::prelude::*;

/// The size of a chip's scan.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    /// A multiple of 8, up to 248.
    pub sources: usize,
    /// An even number below `lines`.
    pub gates: usize,
    /// The lines in a frame, up to 512. Those after the last scanned gate drive none.
    pub lines: usize,
}

impl Geometry {
    /// The bytes of a RAM's row.
    pub const fn row_bytes(self) -> usize {
        self.sources / 8
    }

    /// The bytes of a RAM with a bit for each pixel.
    pub const fn ram_bytes(self) -> usize {
        self.row_bytes() * self.gates
    }
}

/// The settings that shape a frame, with the names that Solomon Systech's datasheets give their bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Scan {
    /// The gates to scan, less one.
    pub mux: Bits<9>,
    pub first_row: Bits<9>,
    /// TB.
    pub reversed: Bit,
    /// SM.
    pub interlaced: Bit,
    /// GD.
    pub odd_first: Bit,
    pub bypass_bw: Bit,
    pub invert_bw: Bit,
    pub bypass_red: Bit,
    pub invert_red: Bit,
    /// RAM byte 0 is on S8, not on S0, and the eight sources at either edge follow VCOM.
    pub from_s8: Bit,
    /// The parameter of 3Ch.
    pub border: Bits<8>,
}

/// What holds for one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Phase {
    /// The level codes of LUT0 to LUT4.
    pub lut0: Bits<2>,
    pub lut1: Bits<2>,
    pub lut2: Bits<2>,
    pub lut3: Bits<2>,
    pub vcom: Bits<2>,
    /// XON.
    pub all_gates: Bit,
    /// FR.
    pub rate: Bits<3>,
}

/// A place in both RAMs. Those that are not written are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RamRequest {
    pub x: Bits<6>,
    pub y: Bits<9>,
    pub write_bw: Bit,
    pub write_red: Bit,
    /// The byte to write, which comes a cycle after the rest.
    pub value: Bits<8>,
}
