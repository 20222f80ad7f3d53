//! The opcodes of tables 5 and 6.

use rust_hdl::prelude::*;

/// The commands without parameters; at most one is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Opcode {
    pub sleep: Bit,
    pub inverse: Bit,
    pub exit_partial: Bit,
    pub display_on: Bit,
    pub oscillator: Bit,
    pub step_contrast: Bit,
    pub program_otp: Bit,
}

/// What the bytes with D/C high belong to.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Awaited {
    Nothing,
    Columns,
    Power,
    WriteRam,
    ReadRam,
    Pages,
    Contrast,
    Temperature,
    Line,
    Rectangle,
    Copy,
    Dim,
    Clear,
    Fill,
    Partial,
    ScrollArea,
    ScrollStart,
    ComOrder,
    ScanDirection,
    Duty,
    ColorTable,
    FrameRate,
    Trim,
    GrayMethod,
    Bias,
}

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Opcodes {
    pub code: Signal<In, Bits<8>>,
    pub is: Signal<Out, Opcode>,
    /// What follows `code`.
    pub followed_by: Signal<Out, Awaited>,
    /// High for the RAM and graphic commands, which need BUSY low.
    pub needs_ram: Signal<Out, Bit>,
    /// A command, and how many parameters it has.
    pub awaited: Signal<In, Awaited>,
    pub parameters: Signal<Out, Bits<5>>,
}

impl Logic for Opcodes {
    #[hdl_gen]
    fn update(&mut self) {
        self.is.next.sleep = (self.code.val() & 0xFE) == 0x94;
        self.is.next.inverse = (self.code.val() & 0xFE) == 0xA6;
        self.is.next.exit_partial = self.code.val() == 0xA9;
        self.is.next.display_on = (self.code.val() & 0xFE) == 0xAE;
        self.is.next.oscillator = (self.code.val() == 0xD1) || (self.code.val() == 0xD2);
        self.is.next.step_contrast = (self.code.val() & 0xFE) == 0xD6;
        self.is.next.program_otp = self.code.val() == 0xF8;

        self.followed_by.next = Awaited::Nothing;
        self.needs_ram.next = false;
        if self.code.val() == 0x15 {
            self.followed_by.next = Awaited::Columns;
        }
        if self.code.val() == 0x20 {
            self.followed_by.next = Awaited::Power;
        }
        if self.code.val() == 0x5C {
            self.followed_by.next = Awaited::WriteRam;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x5D {
            self.followed_by.next = Awaited::ReadRam;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x75 {
            self.followed_by.next = Awaited::Pages;
        }
        if self.code.val() == 0x81 {
            self.followed_by.next = Awaited::Contrast;
        }
        if self.code.val() == 0x82 {
            self.followed_by.next = Awaited::Temperature;
        }
        if self.code.val() == 0x83 {
            self.followed_by.next = Awaited::Line;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x84 {
            self.followed_by.next = Awaited::Rectangle;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x8A {
            self.followed_by.next = Awaited::Copy;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x8C {
            self.followed_by.next = Awaited::Dim;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x8E {
            self.followed_by.next = Awaited::Clear;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0x92 {
            self.followed_by.next = Awaited::Fill;
            self.needs_ram.next = true;
        }
        if self.code.val() == 0xA8 {
            self.followed_by.next = Awaited::Partial;
        }
        if self.code.val() == 0xAA {
            self.followed_by.next = Awaited::ScrollArea;
        }
        if self.code.val() == 0xAB {
            self.followed_by.next = Awaited::ScrollStart;
        }
        if self.code.val() == 0xBB {
            self.followed_by.next = Awaited::ComOrder;
        }
        if self.code.val() == 0xBC {
            self.followed_by.next = Awaited::ScanDirection;
        }
        if self.code.val() == 0xCA {
            self.followed_by.next = Awaited::Duty;
        }
        if self.code.val() == 0xCE {
            self.followed_by.next = Awaited::ColorTable;
        }
        if self.code.val() == 0xF2 {
            self.followed_by.next = Awaited::FrameRate;
        }
        if self.code.val() == 0xF6 {
            self.followed_by.next = Awaited::Trim;
        }
        if self.code.val() == 0xF7 {
            self.followed_by.next = Awaited::GrayMethod;
        }
        if self.code.val() == 0xFB {
            self.followed_by.next = Awaited::Bias;
        }

        match self.awaited.val() {
            Awaited::Columns => self.parameters.next = 2.into(),
            Awaited::Power => self.parameters.next = 1.into(),
            Awaited::Pages => self.parameters.next = 2.into(),
            Awaited::Contrast => self.parameters.next = 2.into(),
            Awaited::Temperature => self.parameters.next = 1.into(),
            Awaited::Line => self.parameters.next = 6.into(),
            Awaited::Rectangle => self.parameters.next = 8.into(),
            Awaited::Copy => self.parameters.next = 6.into(),
            Awaited::Dim => self.parameters.next = 4.into(),
            Awaited::Clear => self.parameters.next = 4.into(),
            Awaited::Fill => self.parameters.next = 1.into(),
            Awaited::Partial => self.parameters.next = 2.into(),
            Awaited::ScrollArea => self.parameters.next = 4.into(),
            Awaited::ScrollStart => self.parameters.next = 1.into(),
            Awaited::ComOrder => self.parameters.next = 1.into(),
            Awaited::ScanDirection => self.parameters.next = 3.into(),
            Awaited::Duty => self.parameters.next = 3.into(),
            Awaited::ColorTable => self.parameters.next = 20.into(),
            Awaited::FrameRate => self.parameters.next = 2.into(),
            Awaited::Trim => self.parameters.next = 2.into(),
            Awaited::GrayMethod => self.parameters.next = 3.into(),
            Awaited::Bias => self.parameters.next = 1.into(),
            _ => self.parameters.next = 0.into(),
        }
    }
}
