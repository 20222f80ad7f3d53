//! The two ports of a core that is built with a view.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use super::{Group, Port};

/// A request for one record.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RowRequest {
    /// High for one cycle, once the record before has ended.
    pub start: Bit,
    /// With `start`: an LCD's row. E-paper gives whatever is `pending`.
    pub row: Bits<7>,
}

/// The bytes of a record, and the state of the core.
///
/// An LCD's record has a byte for each segment: the part of its time that it is on (off, on a normally white colour glass),
/// from 0 to 255. The last byte is the row's number, with bit 7 set if the core was `settled` throughout.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RowPixels {
    /// High for one cycle with each byte.
    pub valid: Bit,
    /// The byte.
    pub value: Bits<8>,
    /// High for one cycle, with the record's last byte or after it.
    pub last: Bit,
    /// E-paper has a record to give, and keeps BUSY high until it has been asked for.
    pub pending: Bit,
    /// No timer runs, and blinking pages are visible.
    pub settled: Bit,
    /// The display is on, or paper is being driven.
    pub shows: Bit,
}

/// The two ports that a core with a view has besides its others.
pub(crate) fn ports() -> [Port; 2] {
    let port = |field, is_input, width, doc| Port { group: Group::View, field, is_input, width, offset: 0, doc };
    [
        port("ask", true, RowRequest::BITS, "Asks the view for a record."),
        port("sight", false, RowPixels::BITS, "The view's record, and the core's state."),
    ]
}
