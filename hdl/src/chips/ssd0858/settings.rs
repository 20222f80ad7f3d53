//! The command registers, and their values after a reset (section 7.9).

use rust_hdl::prelude::*;

/// What both resets initialise, beside the palette.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Basic {
    pub page: Bits<4>,
    pub column: Bits<7>,
    /// The column's first byte has been written.
    pub second_byte: Bit,
    pub start_line: Bits<6>,
    pub gain: Bits<3>,
    pub contrast: Bits<6>,
    pub three_frames: Bit,
    /// 9, 9, 12 or 15 steps.
    pub pwm: Bits<2>,
}

/// What only the RES pin initialises.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Persistent {
    pub display_on: Bit,
    pub offset: Bits<6>,
    /// The lines scanned beside the icon line.
    pub multiplex: Bits<7>,
    /// The lines of one polarity, less two; 0 inverts by frame.
    pub n_line: Bits<5>,
    pub inverse: Bit,
    pub entire_on: Bit,
    pub com_reversed: Bit,
    pub segment_remap: Bit,
    pub icons: Bit,
    pub oscillator: Bit,
    pub external_clock: Bit,
    pub asleep: Bit,
    pub locked: Bit,
    pub booster: Bit,
    pub divider: Bit,
    pub booster_factor: Bits<3>,
    /// The ratio's denominator.
    pub bias: Bits<4>,
    pub temperature_coefficient: Bits<3>,
    pub frame_rate: Bits<3>,
}

/// What the decoder asks of the blocks that keep their own registers; each flag is high for one cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Actions {
    pub reset_palette: Bit,
    pub write_palette: Bit,
    /// The low bits of the opcode, 88 to 8F.
    pub palette_entry: Bits<3>,
    pub set_trim: Bit,
    pub program_otp: Bit,
    /// The number of lines, of frames or of lines in a run has been set.
    pub realign: Bit,
    /// The parameter.
    pub value: Bits<8>,
}

pub fn basic_after_reset() -> Basic {
    Basic { contrast: 0x20.into(), ..Default::default() }
}

pub fn persistent_after_reset() -> Persistent {
    Persistent {
        multiplex: 64.into(),
        booster_factor: 3.into(),
        bias: 9.into(),
        temperature_coefficient: 4.into(),
        frame_rate: 7.into(),
        ..Default::default()
    }
}
