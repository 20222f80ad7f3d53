//! The extended command table, and the rows of the basic one that the relatives lack.

use std::fmt;

use super::ROWS;
use super::analog::{BIAS_PAIRS, TEMPERATURE_COEFFICIENTS};
use crate::chips::stn132::Command::{self, Own, SetContrast, TestMode};
use crate::chips::stn132::OwnCommand;
use crate::command::Role::{Disruptive, Setting, Test};
use crate::command::{Table, on_off, rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extended {
    Multiplex {
        lines: usize,
        blink_rate: u8,
    },
    BiasPair {
        pair: u8,
        coefficient: u8,
    },
    QuarterBias(bool),
    Indicator(u8),
    SmartIcon(bool),
    /// Rows towards ROW0.
    Offset(i8),
    BlinkingPages(u8),
}

use Extended::*;

const BASIC: &str = "Command table";
const EXTENDED: &str = "Extended table";

#[rustfmt::skip]
pub(super) static TABLE: Table<Command<Extended>> = Table::new(Command::SHARED_RULES).and(&[
    rule("10000001 **cccccc", "Set contrast", BASIC, Setting, "The LCD voltage rises with c",
        |f| SetContrast(f.get('c'))),
    rule("10101000 bbnnnnnn", "Set multiplex ratio and blink rate", EXTENDED, Setting,
        "Scan n + 1 lines and the icon line; blink period 1, 0.5 or 0.25 s, or always off, by b",
        |f| Own(Multiplex { lines: usize::from(f.get('n')) + 1, blink_rate: f.get('b') })),
    rule("10101001 010tttbb", "Set bias ratio and temperature coefficient", EXTENDED, Setting,
        "A2 and A3 give 1/8 and 1/6, 1/6 and 1/5, or 1/9 and 1/7, by b; coefficient t",
        |f| Own(BiasPair { pair: f.get('b'), coefficient: f.get('t') })),
    rule("1010101q", "Set 1/4 bias", EXTENDED, Setting, "1/4 bias, whatever the other settings, while q is 1",
        |f| Own(QuarterBias(f.flag('q')))),
    rule("10101100", "Set indicator off", BASIC, Setting, "The static indicator is off",
        |_| Own(Indicator(0))),
    rule("10101101 ******mm", "Set indicator on", BASIC, Setting, "Off, blinking at 1 s, at 0.5 s, or on, by m",
        |f| Own(Indicator(f.get('m')))),
    rule("1101000s", "Set smart icon mode", EXTENDED, Disruptive, "Only the icon row is shown if s is 1",
        |f| Own(SmartIcon(f.flag('s')))),
    rule("11010010 ********", "Set test mode (D2)", EXTENDED, Test, "Takes a byte and changes nothing",
        |_| TestMode),
    rule("11010011 00oooooo", "Set display offset", EXTENDED, Setting, "Moves the rows by o, signed, towards ROW0",
        |f| Own(Offset((f.get('o') << 2).cast_signed() >> 2))),
    rule("11010100 ********", "Set test mode (D4)", EXTENDED, Test, "Takes a byte and changes nothing",
        |_| TestMode),
    rule("11010101 pppppppp", "Set page blinking", EXTENDED, Setting, "Page k blinks if bit k of p is 1",
        |f| Own(BlinkingPages(f.get('p')))),
    rule("1111****", "Set test mode", BASIC, Test, "Changes nothing; F0 ends a test mode",
        |_| TestMode),
]);

impl OwnCommand for Extended {
    const BUFFER: &'static str = "buffer";

    fn describe_gain(gain: u8) -> String {
        format!("{gain} of 7")
    }

    fn describe_bias(second: bool) -> String {
        format!("1/{}, unless A9 or AB changed it", BIAS_PAIRS[0][usize::from(second)])
    }
}

impl fmt::Display for Extended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            QuarterBias(on) | SmartIcon(on) => f.write_str(on_off(on)),
            Multiplex { lines, blink_rate } => {
                let rate = ["every 1 s", "every 0.5 s", "every 0.25 s", "always off"][usize::from(blink_rate)];
                let note = if lines > ROWS { " (more than 54: ignored)" } else { " and the icon line" };
                write!(f, "{lines} lines{note}, blinking pages {rate}")
            }
            BiasPair { pair, coefficient } => {
                match BIAS_PAIRS.get(usize::from(pair)) {
                    Some([first, second]) => write!(f, "1/{first} or 1/{second}")?,
                    None => f.write_str("a prohibited ratio (ignored)")?,
                }
                write!(f, ", {} %/°C", TEMPERATURE_COEFFICIENTS[usize::from(coefficient)])
            }
            Indicator(mode) => {
                f.write_str(["off", "blinking every 1 s", "blinking every 0.5 s", "steady"][usize::from(mode)])
            }
            Offset(rows @ 0..) => write!(f, "{rows} rows towards ROW0"),
            Offset(rows) => write!(f, "{} rows away from ROW0", rows.unsigned_abs()),
            BlinkingPages(0) => f.write_str("no page"),
            BlinkingPages(pages) => {
                f.write_str("page")?;
                (0..8).filter(|page| pages >> page & 1 == 1).try_for_each(|page| write!(f, " {page}"))
            }
        }
    }
}
