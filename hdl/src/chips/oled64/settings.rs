//! The command registers that every chip of the family has.

use rust_hdl::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Settings {
    pub display_on: Bit,
    pub entire_on: Bit,
    pub inverse: Bit,
    pub segment_remap: Bit,
    pub com_reversed: Bit,
    /// Bit 4 of DAh.
    pub com_alternative: Bit,
    /// Bit 5 of DAh.
    pub com_swapped: Bit,
    pub start_line: Bits<6>,
    pub offset: Bits<6>,
    /// The multiplex ratio, less one.
    pub last_row: Bits<6>,
    pub contrast: Bits<8>,
    /// The high half of D5h.
    pub oscillator: Bits<4>,
    /// The low half of D5h: the divide ratio, less one.
    pub divider: Bits<4>,
    /// The parameter of D9h. Each half is a period, in display clocks.
    pub periods: Bits<8>,
    /// The parameter of DBh.
    pub vcomh: Bits<8>,
}

impl Settings {
    /// What a reset gives on every chip of the family.
    pub fn after_reset() -> Self {
        Settings { com_alternative: true, last_row: 63.into(), periods: 0x22.into(), ..Default::default() }
    }
}
