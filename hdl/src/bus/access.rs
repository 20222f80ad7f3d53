//! What the bus ports hand to the logic behind them.

// `LogicStruct` derives undocumented methods beside each struct. The structs themselves turn the lint back on.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

/// What the host has just done. The other fields hold in the one cycle in which `write` or `read` is high.
#[warn(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Access {
    /// A write has ended.
    pub write: Bit,
    /// A read has ended.
    pub read: Bit,
    /// D/C: high for data, low for a command or the status.
    pub is_data: Bit,
    /// The byte that was written.
    pub value: Bits<8>,
}

/// The level at which D/C rests while the chip is selected. At most one field is high.
#[warn(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct SteadyDc {
    /// D/C is high.
    pub high: Bit,
    /// D/C is low.
    pub low: Bit,
}

/// An access as a test writes it.
#[cfg(test)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Event {
    Command(usize),
    Data(usize),
    StatusRead,
    DataRead,
}

#[cfg(test)]
impl Event {
    /// What the accesses of some cycles amount to.
    pub(super) fn all(cycles: Vec<Access>) -> Vec<Event> {
        let event = |access: Access| match (access.write, access.read, access.is_data) {
            (true, true, _) => panic!("a read and a write at once"),
            (true, false, false) => Some(Event::Command(access.value.index())),
            (true, false, true) => Some(Event::Data(access.value.index())),
            (false, true, false) => Some(Event::StatusRead),
            (false, true, true) => Some(Event::DataRead),
            (false, false, _) => None,
        };
        cycles.into_iter().filter_map(event).collect()
    }
}
