//! What a scanner asks of each kind of RAM, as one value, so that the panel and the view can take turns.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

/// A read of one pixel from a [`PagedRam`](crate::ram::PagedRam).
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct PagedRead {
    /// High for one cycle with each read.
    pub fetch: Bit,
    /// The pixel's line, unless `icon` is high.
    pub line: Bits<6>,
    /// High for the icon line.
    pub icon: Bit,
    /// The pixel's column.
    pub column: Bits<8>,
}

/// A read of one pixel from a [`ColorRam`](crate::ram::ColorRam).
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ColorRead {
    /// High for one cycle with each read.
    pub fetch: Bit,
    /// The pixel's column.
    pub x: Bits<7>,
    /// The pixel's row.
    pub y: Bits<8>,
}
