//! The command registers, and their values after a reset (section 7.2).

use rust_hdl::prelude::*;

/// What the scan follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Screen {
    pub display_on: Bit,
    pub asleep: Bit,
    pub oscillator: Bit,
    pub inverse: Bit,
    pub upper_reversed: Bit,
    pub lower_reversed: Bit,
    /// The blocks of four lines that are scanned, less one.
    pub duty: Bits<5>,
    pub partial: Bit,
    pub partial_start: Bits<7>,
    pub partial_end: Bits<7>,
    pub scroll_mode: Bits<2>,
    pub arrangement: Bits<3>,
    /// 4-bit PWM, 4-bit FRC, or two bits of each.
    pub gray_method: Bits<2>,
    pub frame_rate: Bits<4>,
    /// The lines of one polarity, less one; 0 inverts by frame.
    pub n_line: Bits<5>,
    pub across_frames: Bit,
}

/// In blocks of four lines, with what the mode implies filled in.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Scroll {
    pub top: Bits<5>,
    pub bottom: Bits<5>,
    pub specified: Bits<5>,
    pub start: Bits<5>,
}

/// How the host's data and drawings reach the RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct DataOrder {
    pub pages_first: Bit,
    pub mirror_x: Bit,
    pub mirror_y: Bit,
    /// 4096 colours: three bytes are two pixels.
    pub in_pairs: Bit,
    pub fills: Bit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Supply {
    pub reference: Bit,
    pub regulator: Bit,
    pub booster_factor: Bits<3>,
    pub gain: Bits<3>,
    pub contrast: Bits<6>,
    /// The ratio's denominator.
    pub bias: Bits<4>,
    pub temperature_coefficient: Bits<2>,
    pub offset: Bits<4>,
    pub trims: Bit,
}

/// What the decoder asks of the other blocks; each flag is high for one cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Actions {
    /// Any opcode has come.
    pub opcode: Bit,
    pub write_ram: Bit,
    pub read_ram: Bit,
    pub write_color_table: Bit,
    /// A parameter of a graphic command; `draw` is high with the last.
    pub operand: Bit,
    pub draw: Bit,
    /// With `operand`: 0 for a line, 1 a rectangle, 2 a copy, 3 a dim, 4 a clear.
    pub figure: Bits<3>,
    pub program_otp: Bit,
    /// The regulator is being turned on.
    pub power_up: Bit,
    /// The number of lines, of frames or of lines in a run has been set.
    pub realign: Bit,
    /// The byte, and which parameter it is.
    pub value: Bits<8>,
    pub index: Bits<5>,
}

pub fn screen_after_reset() -> Screen {
    Screen {
        asleep: true,
        duty: 16.into(),
        scroll_mode: 3.into(),
        gray_method: 2.into(),
        frame_rate: 8.into(),
        n_line: 6.into(),
        ..Default::default()
    }
}

pub fn scroll_after_reset() -> Scroll {
    Scroll { bottom: 16.into(), specified: 16.into(), ..Default::default() }
}

pub fn supply_after_reset() -> Supply {
    Supply {
        booster_factor: 6.into(),
        contrast: 32.into(),
        bias: 7.into(),
        temperature_coefficient: 2.into(),
        trims: true,
        ..Default::default()
    }
}
