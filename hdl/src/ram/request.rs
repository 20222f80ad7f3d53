//! What a core hands to the RAM blocks.

// `LogicStruct` derives undocumented methods beside each struct. The structs themselves turn the lint back on.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

/// A host's access to one byte of a [`PagedRam`](super::PagedRam). The other fields hold while `write` or `read` is high.
#[warn(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostRequest {
    /// High for one cycle to store `value`.
    pub write: Bit,
    /// High for one cycle to read the byte.
    pub read: Bit,
    /// The page; the icon line is page 8.
    pub page: Bits<4>,
    /// The column.
    pub column: Bits<8>,
    /// For a write: high for the plane of the level's high bit, where there are two.
    pub high_plane: Bit,
    /// For a write: the page's eight lines, the first in bit 0.
    pub value: Bits<8>,
}

/// A pixel of a [`ColorRam`](super::ColorRam).
#[warn(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Color {
    /// The level of red.
    pub red: Bits<4>,
    /// The level of green, or its high four bits.
    pub green: Bits<4>,
    /// The level of blue.
    pub blue: Bits<4>,
    /// The fifth bit of green. A chip with four leaves it unread, and its memory is then not built.
    pub green_low: Bit,
}

/// An access to one pixel of a [`ColorRam`](super::ColorRam). Outside the RAM nothing is stored, and black is read.
#[warn(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct PixelRequest {
    /// High for one cycle to read the pixel.
    pub read: Bit,
    /// High for one cycle to store `color`.
    pub write: Bit,
    /// The pixel's column.
    pub x: Bits<8>,
    /// The pixel's row.
    pub y: Bits<8>,
    /// For a write: the new colour.
    pub color: Color,
}

/// The edges of a [`Window`](super::Window), which belong to it.
#[warn(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Limits {
    /// The left edge.
    pub first_column: Bits<8>,
    /// The right edge.
    pub last_column: Bits<8>,
    /// The top edge.
    pub first_row: Bits<8>,
    /// The bottom edge.
    pub last_row: Bits<8>,
}
