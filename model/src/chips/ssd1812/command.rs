//! The basic and the extended command table.

use std::fmt;

use super::analog::{BIAS_PAIRS, TEMPERATURE_COEFFICIENTS};
use super::{ROWS, SEGS};
use crate::command::Role::{Address, Disruptive, Setting, Test};
use crate::command::{Rule, Table, on_off, rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    SetLowerColumn(u8),
    SetHigherColumn(u8),
    SetGain(u8),
    SetPower {
        booster: bool,
        regulator: bool,
        buffer: bool,
    },
    SetStartLine(u8),
    SetContrast(u8),
    SetSegmentRemap(bool),
    /// Chooses the second of a pair of ratios.
    SetBias(bool),
    SetEntireOn(bool),
    SetReverse(bool),
    SetMultiplex {
        lines: usize,
        blink_rate: u8,
    },
    SetBiasPair {
        pair: u8,
        coefficient: u8,
    },
    SetQuarterBias(bool),
    SetIndicator(u8),
    SetDisplayOn(bool),
    SetPage(u8),
    SetComReversed(bool),
    SetSmartIcon(bool),
    /// Rows towards ROW0.
    SetOffset(i8),
    SetBlinkingPages(u8),
    BeginReadModifyWrite,
    SoftwareReset,
    Nop,
    EndReadModifyWrite,
    TestMode,
}

use Command::*;

const BASIC: &str = "Command table";
const EXTENDED: &str = "Extended table";

pub(super) static TABLE: Table<Command> = Table::new(RULES);

#[rustfmt::skip]
const RULES: &[Rule<Command>] = &[
    rule("0000cccc", "Set lower column address", BASIC, Address, "Bits 3 to 0 of the column are c",
        |f| SetLowerColumn(f.get('c'))),
    rule("0001cccc", "Set higher column address", BASIC, Address, "Bits 7 to 4 of the column are c",
        |f| SetHigherColumn(f.get('c'))),
    rule("00100ggg", "Set regulator resistor ratio", BASIC, Setting, "The LCD voltage rises with g",
        |f| SetGain(f.get('g'))),
    rule("00101bro", "Set power control", BASIC, Setting, "Booster b, regulator r, output buffer o",
        |f| SetPower { booster: f.flag('b'), regulator: f.flag('r'), buffer: f.flag('o') }),
    rule("01llllll", "Set display start line", BASIC, Setting, "COM0 shows RAM line l",
        |f| SetStartLine(f.get('l'))),
    rule("10000001 **cccccc", "Set contrast", BASIC, Setting, "The LCD voltage rises with c",
        |f| SetContrast(f.get('c'))),
    rule("1010000r", "Set segment re-map", BASIC, Setting, "SEG0 shows column 131 if r is 1, else column 0",
        |f| SetSegmentRemap(f.flag('r'))),
    rule("1010001b", "Set LCD bias", BASIC, Setting, "The first or second ratio of the pair that A9 chose",
        |f| SetBias(f.flag('b'))),
    rule("1010010e", "Set entire display on", BASIC, Disruptive, "Every pixel on; with the display off, power save",
        |f| SetEntireOn(f.flag('e'))),
    rule("1010011r", "Set reverse display", BASIC, Setting, "A 0 in RAM is an on pixel, except in the icon row",
        |f| SetReverse(f.flag('r'))),
    rule("10101000 bbnnnnnn", "Set multiplex ratio and blink rate", EXTENDED, Setting,
        "Scan n + 1 lines and the icon line; blink period 1, 0.5 or 0.25 s, or always off, by b",
        |f| SetMultiplex { lines: usize::from(f.get('n')) + 1, blink_rate: f.get('b') }),
    rule("10101001 010tttbb", "Set bias ratio and temperature coefficient", EXTENDED, Setting,
        "Pair b is 1/8 and 1/6, 1/6 and 1/5, or 1/9 and 1/7; coefficient t",
        |f| SetBiasPair { pair: f.get('b'), coefficient: f.get('t') }),
    rule("1010101q", "Set 1/4 bias", EXTENDED, Setting, "1/4 bias, whatever the other settings, while q is 1",
        |f| SetQuarterBias(f.flag('q'))),
    rule("10101100", "Set indicator off", BASIC, Setting, "The static indicator is off",
        |_| SetIndicator(0)),
    rule("10101101 ******mm", "Set indicator on", BASIC, Setting, "Off, blinking at 1 s, at 0.5 s, or on, by m",
        |f| SetIndicator(f.get('m'))),
    rule("1010111d", "Set display on", BASIC, Disruptive, "The display is on if d is 1",
        |f| SetDisplayOn(f.flag('d'))),
    rule("1011pppp", "Set page address", BASIC, Address, "Page p; page 8 holds the icons",
        |f| SetPage(f.get('p'))),
    rule("1100r***", "Set COM scan direction", BASIC, Setting, "The scanned rows run upwards if r is 1",
        |f| SetComReversed(f.flag('r'))),
    rule("1101000s", "Set smart icon mode", EXTENDED, Disruptive, "Only the icon row is shown if s is 1",
        |f| SetSmartIcon(f.flag('s'))),
    rule("11010010 ********", "Set test mode (D2)", EXTENDED, Test, "Takes a byte and changes nothing",
        |_| TestMode),
    rule("11010011 00oooooo", "Set display offset", EXTENDED, Setting, "Moves the rows by o, signed, towards ROW0",
        |f| SetOffset((f.get('o') << 2).cast_signed() >> 2)),
    rule("11010100 ********", "Set test mode (D4)", EXTENDED, Test, "Takes a byte and changes nothing",
        |_| TestMode),
    rule("11010101 pppppppp", "Set page blinking", EXTENDED, Setting, "Page k blinks if bit k of p is 1",
        |f| SetBlinkingPages(f.get('p'))),
    rule("11100000", "Begin read-modify-write", BASIC, Address, "Saves the column; reads no longer advance it",
        |_| BeginReadModifyWrite),
    rule("11100010", "Software reset", BASIC, Disruptive, "Resets the basic settings",
        |_| SoftwareReset),
    rule("11100011", "No operation", BASIC, Setting, "Nothing",
        |_| Nop),
    rule("11101110", "End read-modify-write", BASIC, Address, "Restores the saved column",
        |_| EndReadModifyWrite),
    rule("1111****", "Set test mode", BASIC, Test, "Changes nothing; F0 ends a test mode",
        |_| TestMode),
];

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            SetLowerColumn(nibble) => write!(f, "column ?{nibble:X}h"),
            SetHigherColumn(nibble) => write!(f, "column {nibble:X}?h"),
            SetGain(gain) => write!(f, "{gain} of 7"),
            SetPower { booster, regulator, buffer } => {
                write!(f, "booster {}, regulator {}, buffer {}", on_off(booster), on_off(regulator), on_off(buffer))
            }
            SetStartLine(line) => write!(f, "line {line}"),
            SetContrast(contrast) => write!(f, "{contrast} of 63"),
            SetSegmentRemap(remapped) => write!(f, "SEG0 shows column {}", if remapped { SEGS - 1 } else { 0 }),
            SetBias(second) => write!(f, "1/{}, unless A9 or AB changed it", BIAS_PAIRS[0][usize::from(second)]),
            SetEntireOn(on) | SetReverse(on) | SetQuarterBias(on) | SetDisplayOn(on) | SetSmartIcon(on) => {
                f.write_str(on_off(on))
            }
            SetMultiplex { lines, blink_rate } => {
                let rate = ["every 1 s", "every 0.5 s", "every 0.25 s", "always off"][usize::from(blink_rate)];
                let note = if lines > ROWS { " (more than 54: ignored)" } else { " and the icon line" };
                write!(f, "{lines} lines{note}, blinking pages {rate}")
            }
            SetBiasPair { pair, coefficient } => {
                match BIAS_PAIRS.get(usize::from(pair)) {
                    Some([first, second]) => write!(f, "1/{first} or 1/{second}")?,
                    None => f.write_str("a prohibited ratio (ignored)")?,
                }
                write!(f, ", {} %/°C", TEMPERATURE_COEFFICIENTS[usize::from(coefficient)])
            }
            SetIndicator(mode) => {
                f.write_str(["off", "blinking every 1 s", "blinking every 0.5 s", "steady"][usize::from(mode)])
            }
            SetPage(8) => f.write_str("page 8, the icons"),
            SetPage(page @ 9..) => write!(f, "page {page}, which has no RAM"),
            SetPage(page) => write!(f, "page {page}"),
            SetComReversed(reversed) => f.write_str(if reversed { "upwards" } else { "downwards" }),
            SetOffset(rows @ 0..) => write!(f, "{rows} rows towards ROW0"),
            SetOffset(rows) => write!(f, "{} rows away from ROW0", rows.unsigned_abs()),
            SetBlinkingPages(0) => f.write_str("no page"),
            SetBlinkingPages(pages) => {
                f.write_str("page")?;
                (0..8).filter(|page| pages >> page & 1 == 1).try_for_each(|page| write!(f, " {page}"))
            }
            TestMode => f.write_str("reserved for the factory"),
            BeginReadModifyWrite | SoftwareReset | Nop | EndReadModifyWrite => Ok(()),
        }
    }
}
