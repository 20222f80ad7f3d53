//! The commands that all three chips have.

use std::fmt;

use super::SEGS;
use crate::command::Role::{Address, Disruptive, Setting};
use crate::command::{Rule, on_off, rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command<Own> {
    SetLowerColumn(u8),
    SetHigherColumn(u8),
    SetGain(u8),
    /// The booster, the regulator and the output buffer.
    SetPower([bool; 3]),
    SetStartLine(u8),
    SetContrast(u8),
    SetSegmentRemap(bool),
    /// Chooses the second of a pair of ratios.
    SetBias(bool),
    SetEntireOn(bool),
    SetReverse(bool),
    SetDisplayOn(bool),
    SetPage(u8),
    SetComReversed(bool),
    BeginReadModifyWrite,
    SoftwareReset,
    Nop,
    EndReadModifyWrite,
    TestMode,
    Own(Own),
}

/// The further commands of one chip, and its words for the shared ones.
pub trait OwnCommand: fmt::Display {
    /// What its datasheet calls the third power circuit.
    const BUFFER: &'static str;

    fn describe_gain(gain: u8) -> String;
    fn describe_bias(second: bool) -> String;
}

use Command::*;

const BASIC: &str = "Command table";

impl<Own: 'static> Command<Own> {
    /// Each chip adds its own rows for 81h and for the test modes.
    #[rustfmt::skip]
    pub const SHARED_RULES: &'static [Rule<Self>] = &[
        rule("0000cccc", "Set lower column address", BASIC, Address, "Bits 3 to 0 of the column are c",
            |f| SetLowerColumn(f.get('c'))),
        rule("0001cccc", "Set higher column address", BASIC, Address, "Bits 7 to 4 of the column are c",
            |f| SetHigherColumn(f.get('c'))),
        rule("00100ggg", "Set regulator resistor ratio", BASIC, Setting, "The LCD voltage rises with g",
            |f| SetGain(f.get('g'))),
        rule("00101bro", "Set power control", BASIC, Setting, "Booster b, regulator r, output buffer or follower o",
            |f| SetPower(['b', 'r', 'o'].map(|circuit| f.flag(circuit)))),
        rule("01llllll", "Set display start line", BASIC, Setting, "COM0 shows RAM line l",
            |f| SetStartLine(f.get('l'))),
        rule("1010000r", "Set segment re-map", BASIC, Setting, "SEG0 shows column 131 if r is 1, else column 0",
            |f| SetSegmentRemap(f.flag('r'))),
        rule("1010001b", "Set LCD bias", BASIC, Setting, "The second of two ratios if b is 1",
            |f| SetBias(f.flag('b'))),
        rule("1010010e", "Set entire display on", BASIC, Disruptive, "Every pixel on; with the display off, power save",
            |f| SetEntireOn(f.flag('e'))),
        rule("1010011r", "Set reverse display", BASIC, Setting, "A 0 in RAM is an on pixel if r is 1",
            |f| SetReverse(f.flag('r'))),
        rule("1010111d", "Set display on", BASIC, Disruptive, "The display is on if d is 1",
            |f| SetDisplayOn(f.flag('d'))),
        rule("1011pppp", "Set page address", BASIC, Address, "Page p; page 8 holds the icons",
            |f| SetPage(f.get('p'))),
        rule("1100r***", "Set COM scan direction", BASIC, Setting, "The scanned rows run upwards if r is 1",
            |f| SetComReversed(f.flag('r'))),
        rule("11100000", "Begin read-modify-write", BASIC, Address, "Saves the column; reads no longer advance it",
            |_| BeginReadModifyWrite),
        rule("11100010", "Software reset", BASIC, Disruptive, "Resets a part of the settings",
            |_| SoftwareReset),
        rule("11100011", "No operation", BASIC, Setting, "Nothing",
            |_| Nop),
        rule("11101110", "End read-modify-write", BASIC, Address, "Restores the saved column",
            |_| EndReadModifyWrite),
    ];
}

impl<O: OwnCommand> fmt::Display for Command<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            SetLowerColumn(nibble) => write!(f, "column ?{nibble:X}h"),
            SetHigherColumn(nibble) => write!(f, "column {nibble:X}?h"),
            SetGain(gain) => f.write_str(&O::describe_gain(gain)),
            SetPower(circuits) => {
                let [booster, regulator, buffer] = circuits.map(on_off);
                write!(f, "booster {booster}, regulator {regulator}, {} {buffer}", O::BUFFER)
            }
            SetStartLine(line) => write!(f, "line {line}"),
            SetContrast(contrast) => write!(f, "{contrast} of 63"),
            SetSegmentRemap(remapped) => write!(f, "SEG0 shows column {}", if remapped { SEGS - 1 } else { 0 }),
            SetBias(second) => f.write_str(&O::describe_bias(second)),
            SetEntireOn(on) | SetReverse(on) | SetDisplayOn(on) => f.write_str(on_off(on)),
            SetPage(8) => f.write_str("page 8, the icons"),
            SetPage(page @ 9..) => write!(f, "page {page}, which has no RAM"),
            SetPage(page) => write!(f, "page {page}"),
            SetComReversed(reversed) => f.write_str(if reversed { "upwards" } else { "downwards" }),
            TestMode => f.write_str("reserved for the factory"),
            BeginReadModifyWrite | SoftwareReset | Nop | EndReadModifyWrite => Ok(()),
            Own(ref command) => command.fmt(f),
        }
    }
}
