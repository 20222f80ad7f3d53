//! The control registers, and their values after either reset.

use rust_hdl::prelude::*;

use crate::ram::Limits;

/// How the host's data reaches the RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Addressing {
    pub column: Bits<7>,
    pub row: Bits<7>,
    pub return_column: Bits<7>,
    pub cursor_mode: Bit,
    pub wraps: Bit,
    pub rows_first: Bit,
    pub upwards: Bit,
    pub windowed: Bit,
    pub mirror_x: Bit,
    /// 8, 12, 16 or 24 bits a pixel.
    pub format: Bits<2>,
    pub dithers: Bit,
    pub mask: Bits<3>,
}

/// What the scan follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Screen {
    pub display_on: Bit,
    pub all_on: Bit,
    pub inverse: Bit,
    pub all_shades: Bit,
    pub red_first: Bit,
    pub mirror_y: Bit,
    pub scroll: Bits<7>,
    /// In pairs of lines.
    pub fixed_top: Bits<4>,
    pub fixed_bottom: Bits<4>,
    pub com_end: Bits<7>,
    pub partial: Bit,
    /// Only the partial display's lines are scanned.
    pub narrowed: Bit,
    pub partial_start: Bits<7>,
    pub partial_end: Bits<7>,
    pub shows_fixed: Bit,
    pub line_rate: Bits<2>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Supply {
    pub pump: Bit,
    /// Table 4: the operating mode is reset, not sleep.
    pub drains: Bit,
    pub panel_loading: Bits<2>,
    /// The ratio's denominator.
    pub bias: Bits<4>,
    pub potentiometer: Bits<8>,
    pub temperature_coefficient: Bits<2>,
}

/// What the decoder asks of the OTP; each flag is high for one cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct OtpActions {
    pub system_reset: Bit,
    pub set_control: Bit,
    pub set_mask: Bit,
    pub value: Bits<8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct OtpState {
    /// Bit 3 of OTPC.
    pub enabled: Bit,
    /// OS and WS.
    pub running: Bit,
    pub succeeded: Bit,
    /// PMO.
    pub offset: Bits<8>,
}

pub fn addressing_after_reset() -> Addressing {
    Addressing { wraps: true, format: 2.into(), dithers: true, ..Default::default() }
}

pub fn whole_ram() -> Limits {
    Limits { last_column: 97.into(), last_row: 67.into(), ..Default::default() }
}

pub fn screen_after_reset() -> Screen {
    Screen { all_shades: true, com_end: 67.into(), partial_end: 67.into(), line_rate: 1.into(), ..Default::default() }
}

pub fn supply_after_reset() -> Supply {
    Supply {
        pump: true,
        drains: true,
        panel_loading: 1.into(),
        bias: 8.into(),
        potentiometer: 0x6C.into(),
        ..Default::default()
    }
}
