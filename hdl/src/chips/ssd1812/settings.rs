//! The command registers, and their values after a reset ("Reset Circuit", "Software Reset").

use rust_hdl::prelude::*;

/// What both resets initialise.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Basic {
    pub display_on: Bit,
    pub segment_remap: Bit,
    pub com_reversed: Bit,
    pub start_line: Bits<6>,
    /// Off, blinking at 1 s, blinking at 0.5 s, or on.
    pub indicator: Bits<2>,
    pub page: Bits<4>,
    pub column: Bits<8>,
    /// In read-modify-write mode.
    pub modifying: Bit,
    pub booster: Bit,
    pub regulator: Bit,
    pub buffer: Bit,
    pub gain: Bits<3>,
    pub contrast: Bits<6>,
    pub bias_pair: Bits<2>,
    pub second_bias: Bit,
    pub quarter_bias: Bit,
}

/// What only the RES pin initialises.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Extended {
    /// The lines scanned beside the icon line, less one.
    pub multiplex: Bits<6>,
    /// Signed.
    pub offset: Bits<6>,
    pub reverse: Bit,
    pub entire_on: Bit,
    pub smart_icon: Bit,
    pub blinking_pages: Bits<8>,
    pub blink_rate: Bits<2>,
    pub temperature_coefficient: Bits<3>,
}

pub fn basic_after_reset() -> Basic {
    Basic { gain: 4.into(), contrast: 0x20.into(), ..Default::default() }
}

pub fn extended_after_reset() -> Extended {
    Extended { multiplex: 53.into(), ..Default::default() }
}
