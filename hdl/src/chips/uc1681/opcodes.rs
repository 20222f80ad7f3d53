//! The first bytes of the command table.

use rust_hdl::prelude::*;

/// At most one is high. NOP and unknown codes raise none.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Opcode {
    pub column_low: Bit,
    pub column_high: Bit,
    pub temperature: Bit,
    pub panel_loading: Bit,
    pub pump: Bit,
    pub scroll_low: Bit,
    pub scroll_high: Bit,
    pub row_low: Bit,
    pub row_high: Bit,
    pub partial: Bit,
    pub address_control: Bit,
    pub line_rate: Bit,
    pub all_on: Bit,
    pub inverse: Bit,
    pub display_enable: Bit,
    pub color_mask: Bit,
    pub mapping: Bit,
    pub color_pattern: Bit,
    pub color_mode: Bit,
    pub system_reset: Bit,
    pub bias: Bit,
    pub cursor_mode: Bit,
    pub window_enable: Bit,
}

/// What the next command byte is.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Awaited {
    Opcode,
    Potentiometer,
    FixedLines,
    OtpControl,
    OtpMask,
    ComEnd,
    PartialStart,
    PartialEnd,
    FirstColumn,
    FirstRow,
    LastColumn,
    LastRow,
    FactoryByte,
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
        self.is.next.column_low = (self.code.val() & 0xF0) == 0x00;
        self.is.next.column_high = (self.code.val() & 0xF0) == 0x10;
        self.is.next.temperature = (self.code.val() & 0xFC) == 0x24;
        self.is.next.panel_loading = (self.code.val() & 0xFC) == 0x28;
        self.is.next.pump = (self.code.val() & 0xFC) == 0x2C;
        self.is.next.scroll_low = (self.code.val() & 0xF0) == 0x40;
        self.is.next.scroll_high = (self.code.val() & 0xF0) == 0x50;
        self.is.next.row_low = (self.code.val() & 0xF0) == 0x60;
        self.is.next.row_high = (self.code.val() & 0xF0) == 0x70;
        self.is.next.partial = (self.code.val() & 0xFC) == 0x84;
        self.is.next.address_control = (self.code.val() & 0xF8) == 0x88;
        self.is.next.line_rate = (self.code.val() & 0xFC) == 0xA0;
        self.is.next.all_on = (self.code.val() & 0xFE) == 0xA4;
        self.is.next.inverse = (self.code.val() & 0xFE) == 0xA6;
        self.is.next.display_enable = (self.code.val() & 0xF8) == 0xA8;
        self.is.next.color_mask = (self.code.val() & 0xF8) == 0xB0;
        self.is.next.mapping = (self.code.val() & 0xF8) == 0xC0;
        self.is.next.color_pattern = (self.code.val() & 0xFE) == 0xD0;
        self.is.next.color_mode = (self.code.val() & 0xFC) == 0xD4;
        self.is.next.system_reset = self.code.val() == 0xE2;
        self.is.next.bias = (self.code.val() & 0xFC) == 0xE8;
        self.is.next.cursor_mode = (self.code.val() & 0xFE) == 0xEE;
        self.is.next.window_enable = (self.code.val() & 0xFE) == 0xF8;

        if self.code.val() == 0x81 {
            self.followed_by.next = Awaited::Potentiometer;
        } else if self.code.val() == 0x90 {
            self.followed_by.next = Awaited::FixedLines;
        } else if self.code.val() == 0xB8 {
            self.followed_by.next = Awaited::OtpControl;
        } else if self.code.val() == 0xB9 {
            self.followed_by.next = Awaited::OtpMask;
        } else if self.code.val() == 0xF1 {
            self.followed_by.next = Awaited::ComEnd;
        } else if self.code.val() == 0xF2 {
            self.followed_by.next = Awaited::PartialStart;
        } else if self.code.val() == 0xF3 {
            self.followed_by.next = Awaited::PartialEnd;
        } else if self.code.val() == 0xF4 {
            self.followed_by.next = Awaited::FirstColumn;
        } else if self.code.val() == 0xF5 {
            self.followed_by.next = Awaited::FirstRow;
        } else if self.code.val() == 0xF6 {
            self.followed_by.next = Awaited::LastColumn;
        } else if self.code.val() == 0xF7 {
            self.followed_by.next = Awaited::LastRow;
        } else if ((self.code.val() & 0xFE) == 0x30) || ((self.code.val() & 0xFC) == 0xE4) {
            self.followed_by.next = Awaited::FactoryByte;
        } else {
            self.followed_by.next = Awaited::Opcode;
        }
    }
}
