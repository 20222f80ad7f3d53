//! The commands of both chips, and the rows that their tables share.

use super::{ComLayout, FadeMode};
use crate::command::Role::{Address, Disruptive, Setting};
use crate::command::{Rule, rule};

/// A parameter of a command that has several is `None` until it has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    SetLowerColumn(u8),
    SetHigherColumn(u8),
    SetPage(u8),
    /// 0 is horizontal, 1 vertical and 2 page addressing.
    SetAddressing(u8),
    SetColumns(Option<u8>, Option<u8>),
    SetPages(Option<u8>, Option<u8>),
    BeginReadModifyWrite,
    EndReadModifyWrite,
    SetStartLine(u8),
    SetContrast(u8),
    SetSegmentRemap(bool),
    SetEntireOn(bool),
    SetInverse(bool),
    /// The rows of a frame, less one.
    SetMultiplex(u8),
    SetDisplayOn(bool),
    SetComReversed(bool),
    SetOffset(u8),
    SetComLayout(ComLayout),
    SetClock {
        oscillator: u8,
        divider: u8,
    },
    SetPhases {
        discharge: u8,
        precharge: u8,
    },
    SetVcomh(u8),
    /// `None` for a parameter that is not obeyed.
    SetPump(Option<bool>),
    SetPumpVoltage(u8),
    SetUpScroll(ScrollSetup),
    SetScrolling(bool),
    SetScrollArea {
        fixed_rows: Option<u8>,
        rows: Option<u8>,
    },
    SetFade {
        mode: FadeMode,
        frames: u16,
    },
    SetZoom(bool),
    /// A command of a relative, which drivers send to this chip too.
    Foreign,
    Nop,
}

/// The parameters of 26h, 27h, 29h and 2Ah.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScrollSetup {
    pub is_left: bool,
    pub first_page: Option<u8>,
    /// In frames.
    pub interval: Option<u16>,
    pub last_page: Option<u8>,
    /// The rows by which a step moves the picture up.
    pub rise: Option<u8>,
}

use Command::*;

/// The last column has the SSD1306's section, and the number of the SH1106's command.
#[rustfmt::skip]
pub const SHARED_RULES: &[Rule<Command>] = &[
    rule("0000cccc", "Set lower column address", "10.1.1; 1", Address, "Bits 3 to 0 of the column are c",
        |f| SetLowerColumn(f.get('c'))),
    rule("01llllll", "Set display start line", "10.1.6; 4", Setting, "Row 0 shows RAM line l",
        |f| SetStartLine(f.get('l'))),
    rule("10000001 cccccccc", "Set contrast", "10.1.7; 5", Setting, "The current rises with c",
        |f| SetContrast(f.get('c'))),
    rule("1010000r", "Set segment re-map", "10.1.8; 6", Setting, "Column 0 is on the last SEG if r is 1, else on SEG0",
        |f| SetSegmentRemap(f.flag('r'))),
    rule("1010010e", "Set entire display on", "10.1.9; 7", Disruptive, "Every scanned pixel is lit if e is 1",
        |f| SetEntireOn(f.flag('e'))),
    rule("1010011i", "Set inverse display", "10.1.10; 8", Setting, "A bit of 0 is lit if i is 1",
        |f| SetInverse(f.flag('i'))),
    rule("10101000 **nnnnnn", "Set multiplex ratio", "10.1.11; 9", Setting, "Scan n + 1 rows",
        |f| SetMultiplex(f.get('n'))),
    rule("1010111d", "Set display on", "10.1.12; 11", Disruptive, "The display is on if d is 1",
        |f| SetDisplayOn(f.flag('d'))),
    rule("10110ppp", "Set page address", "10.1.13; 12", Address, "Page p",
        |f| SetPage(f.get('p'))),
    rule("11010011 **oooooo", "Set display offset", "10.1.15; 14", Setting, "COM signal 0 shows row o, after C0h",
        |f| SetOffset(f.get('o'))),
    rule("11010101 ffffdddd", "Set display clock", "10.1.16; 15", Setting, "Fosc rises with f, and is divided by d + 1",
        |f| SetClock { oscillator: f.get('f'), divider: f.get('d') }),
    rule("11100011", "No operation", "10.1.20; 21", Setting, "Nothing",
        |_| Nop),
];
