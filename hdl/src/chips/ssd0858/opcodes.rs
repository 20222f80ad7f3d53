//! The first bytes of tables 5 and 6.

use rust_hdl::prelude::*;

/// At most one is high. Reserved codes raise none.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Opcode {
    pub lower_column: Bit,
    pub upper_column: Bit,
    pub gain: Bit,
    pub power: Bit,
    pub temperature_coefficient: Bit,
    pub bias: Bit,
    pub booster_factor: Bit,
    pub program_otp: Bit,
    pub modulation: Bit,
    pub segment_remap: Bit,
    pub icons: Bit,
    pub entire_on: Bit,
    pub inverse: Bit,
    pub sleep: Bit,
    pub start_oscillator: Bit,
    pub display_on: Bit,
    pub page: Bit,
    pub com_direction: Bit,
    pub frame_rate: Bit,
    pub wake: Bit,
    pub software_reset: Bit,
    pub exit_n_line: Bit,
}

/// What the next command byte is.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Awaited {
    Opcode,
    StartLine,
    Offset,
    Multiplex,
    NLine,
    Contrast,
    Trim,
    Widths,
    ClockSource,
    Lock,
}

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Opcodes {
    pub code: Signal<In, Bits<8>>,
    /// The one-byte command that `code` is.
    pub is: Signal<Out, Opcode>,
    /// What follows `code`.
    pub followed_by: Signal<Out, Awaited>,
}

impl Logic for Opcodes {
    #[hdl_gen]
    fn update(&mut self) {
        self.is.next.lower_column = (self.code.val() & 0xF0) == 0x00;
        self.is.next.upper_column = (self.code.val() & 0xF8) == 0x10;
        self.is.next.gain = (self.code.val() & 0xF8) == 0x20;
        self.is.next.power = (self.code.val() & 0xF8) == 0x28;
        self.is.next.temperature_coefficient = ((self.code.val() & 0xFC) == 0x38) || (self.code.val() == 0x3C);
        self.is.next.bias = (self.code.val() & 0xF8) == 0x50;
        self.is.next.booster_factor = ((self.code.val() & 0xFE) == 0x64) || (self.code.val() == 0x66);
        self.is.next.program_otp = self.code.val() == 0x83;
        self.is.next.modulation = (self.code.val() & 0xF8) == 0x90;
        self.is.next.segment_remap = (self.code.val() & 0xFE) == 0xA0;
        self.is.next.icons = (self.code.val() & 0xFE) == 0xA2;
        self.is.next.entire_on = (self.code.val() & 0xFE) == 0xA4;
        self.is.next.inverse = (self.code.val() & 0xFE) == 0xA6;
        self.is.next.sleep = self.code.val() == 0xA9;
        self.is.next.start_oscillator = self.code.val() == 0xAB;
        self.is.next.display_on = (self.code.val() & 0xFE) == 0xAE;
        self.is.next.page = (self.code.val() & 0xF0) == 0xB0;
        self.is.next.com_direction = (self.code.val() & 0xF0) == 0xC0;
        self.is.next.frame_rate = (self.code.val() & 0xF8) == 0xD8;
        self.is.next.wake = self.code.val() == 0xE1;
        self.is.next.software_reset = self.code.val() == 0xE2;
        self.is.next.exit_n_line = self.code.val() == 0xE4;

        if (self.code.val() & 0xFC) == 0x40 {
            self.followed_by.next = Awaited::StartLine;
        } else if (self.code.val() & 0xFC) == 0x44 {
            self.followed_by.next = Awaited::Offset;
        } else if (self.code.val() & 0xFC) == 0x48 {
            self.followed_by.next = Awaited::Multiplex;
        } else if (self.code.val() & 0xFC) == 0x4C {
            self.followed_by.next = Awaited::NLine;
        } else if self.code.val() == 0x81 {
            self.followed_by.next = Awaited::Contrast;
        } else if self.code.val() == 0x82 {
            self.followed_by.next = Awaited::Trim;
        } else if (self.code.val() & 0xF8) == 0x88 {
            self.followed_by.next = Awaited::Widths;
        } else if self.code.val() == 0xF2 {
            self.followed_by.next = Awaited::ClockSource;
        } else if self.code.val() == 0xFD {
            self.followed_by.next = Awaited::Lock;
        } else {
            self.followed_by.next = Awaited::Opcode;
        }
    }
}
