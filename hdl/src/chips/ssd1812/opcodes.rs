//! The first bytes of the basic and the extended command table.

use rust_hdl::prelude::*;

/// At most one is high. NOP, the one-byte test modes and unknown codes raise none.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Opcode {
    pub lower_column: Bit,
    pub higher_column: Bit,
    pub gain: Bit,
    pub power: Bit,
    pub start_line: Bit,
    pub segment_remap: Bit,
    pub bias: Bit,
    pub entire_on: Bit,
    pub reverse: Bit,
    pub quarter_bias: Bit,
    pub indicator_off: Bit,
    pub display_on: Bit,
    pub page: Bit,
    pub com_direction: Bit,
    pub smart_icon: Bit,
    pub begin_modify: Bit,
    pub software_reset: Bit,
    pub end_modify: Bit,
}

/// What the next command byte is.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Awaited {
    Opcode,
    Contrast,
    Multiplex,
    BiasPair,
    Indicator,
    Offset,
    BlinkingPages,
    TestByte,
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
        self.is.next.higher_column = (self.code.val() & 0xF0) == 0x10;
        self.is.next.gain = (self.code.val() & 0xF8) == 0x20;
        self.is.next.power = (self.code.val() & 0xF8) == 0x28;
        self.is.next.start_line = (self.code.val() & 0xC0) == 0x40;
        self.is.next.segment_remap = (self.code.val() & 0xFE) == 0xA0;
        self.is.next.bias = (self.code.val() & 0xFE) == 0xA2;
        self.is.next.entire_on = (self.code.val() & 0xFE) == 0xA4;
        self.is.next.reverse = (self.code.val() & 0xFE) == 0xA6;
        self.is.next.quarter_bias = (self.code.val() & 0xFE) == 0xAA;
        self.is.next.indicator_off = self.code.val() == 0xAC;
        self.is.next.display_on = (self.code.val() & 0xFE) == 0xAE;
        self.is.next.page = (self.code.val() & 0xF0) == 0xB0;
        self.is.next.com_direction = (self.code.val() & 0xF0) == 0xC0;
        self.is.next.smart_icon = (self.code.val() & 0xFE) == 0xD0;
        self.is.next.begin_modify = self.code.val() == 0xE0;
        self.is.next.software_reset = self.code.val() == 0xE2;
        self.is.next.end_modify = self.code.val() == 0xEE;

        if self.code.val() == 0x81 {
            self.followed_by.next = Awaited::Contrast;
        } else if self.code.val() == 0xA8 {
            self.followed_by.next = Awaited::Multiplex;
        } else if self.code.val() == 0xA9 {
            self.followed_by.next = Awaited::BiasPair;
        } else if self.code.val() == 0xAD {
            self.followed_by.next = Awaited::Indicator;
        } else if self.code.val() == 0xD3 {
            self.followed_by.next = Awaited::Offset;
        } else if self.code.val() == 0xD5 {
            self.followed_by.next = Awaited::BlinkingPages;
        } else if (self.code.val() == 0xD2) || (self.code.val() == 0xD4) {
            self.followed_by.next = Awaited::TestByte;
        } else {
            self.followed_by.next = Awaited::Opcode;
        }
    }
}
