//! The command table. The sections are its numbers.

use std::fmt;

use super::analog::{BIASES, LINE_RATES, TEMPERATURE_COEFFICIENTS};
use super::color::Format;
use super::otp::Operation;
use crate::command::Role::{Address, Disruptive, Setting, Test};
use crate::command::{Rule, Table, on_off, rule};

/// The pump control codes that command 7 defines.
pub(super) const EXTERNAL_VOLTAGE: u8 = 0b00;
pub(super) const INTERNAL_PUMP: u8 = 0b11;

/// One half of a 7-bit register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Half {
    Low(u8),
    High(u8),
}

impl Half {
    pub fn set(self, register: &mut u8) {
        *register = match self {
            Half::Low(nibble) => *register & 0xF0 | nibble,
            Half::High(nibble) => *register & 0x0F | nibble << 4,
        };
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    SetColumn(Half),
    SetTemperatureCoefficient(u8),
    SetPanelLoading(u8),
    SetPump(u8),
    SetScroll(Half),
    SetRow(Half),
    SetPotentiometer(u8),
    SetPartial {
        enabled: bool,
        narrowed: bool,
    },
    SetAddressControl {
        upwards: bool,
        rows_first: bool,
        wraps: bool,
    },
    /// At the top and at the bottom.
    SetFixedLines([usize; 2]),
    SetLineRate(u8),
    SetAllOn(bool),
    SetInverse(bool),
    SetDisplay {
        dithers: bool,
        all_shades: bool,
        on: bool,
    },
    /// Whether red, green and blue are protected.
    SetMask([bool; 3]),
    SetOtpControl {
        in_use: bool,
        enabled: bool,
        operation: Option<Operation>,
    },
    SetOtpMask(u8),
    SetMapping {
        mirror_y: bool,
        mirror_x: bool,
        shows_fixed: bool,
    },
    SetRedFirst(bool),
    SetFormat(Format),
    SystemReset,
    Nop,
    SetBias(u8),
    SetCursorMode(bool),
    SetComEnd(u8),
    SetPartialStart(u8),
    SetPartialEnd(u8),
    /// The first column, first row, last column or last row.
    SetWindow(usize, u8),
    EnableWindow(bool),
    Factory,
}

use Command::*;

const OPERATIONS: [Option<Operation>; 4] =
    [None, Some(Operation::Read), Some(Operation::Erase), Some(Operation::Program)];

pub(super) static TABLE: Table<Command> = Table::new(RULES);

#[rustfmt::skip]
const RULES: &[Rule<Command>] = &[
    rule("0000cccc", "Set column address LSB", "(4)", Address, "CA[3:0]", |f| SetColumn(Half::Low(f.get('c')))),
    rule("0001*ccc", "Set column address MSB", "(4)", Address, "CA[6:4]", |f| SetColumn(Half::High(f.get('c')))),
    rule("001001tt", "Set temperature compensation", "(5)", Setting, "-0.05 to -0.20 %/°C, by t",
        |f| SetTemperatureCoefficient(f.get('t'))),
    rule("001010ll", "Set panel loading", "(6)", Setting, "Up to 7, 9, 12 or 16 nF, by l",
        |f| SetPanelLoading(f.get('l'))),
    rule("001011pp", "Set pump control", "(7)", Setting, "The internal pump if p is 3, else an external voltage",
        |f| SetPump(f.get('p'))),
    rule("0011000* ********", "Set advanced program control", "(8)", Test, "Takes a byte and changes nothing",
        |_| Factory),
    rule("0100ssss", "Set scroll line LSB", "(9)", Setting, "SL[3:0]", |f| SetScroll(Half::Low(f.get('s')))),
    rule("0101*sss", "Set scroll line MSB", "(9)", Setting, "SL[6:4]", |f| SetScroll(Half::High(f.get('s')))),
    rule("0110rrrr", "Set row address LSB", "(10)", Address, "RA[3:0]", |f| SetRow(Half::Low(f.get('r')))),
    rule("0111*rrr", "Set row address MSB", "(10)", Address, "RA[6:4]", |f| SetRow(Half::High(f.get('r')))),
    rule("10000001 pppppppp", "Set potentiometer", "(11)", Setting, "The LCD voltage rises with p",
        |f| SetPotentiometer(f.get('p'))),
    rule("100001en", "Set partial display control", "(12)", Setting,
        "Partial display if e is 1; with n too, only its lines are scanned, on or off",
        |f| SetPartial { enabled: f.flag('e'), narrowed: f.flag('e') && f.flag('n') }),
    rule("10001uow", "Set RAM address control", "(13)", Setting, "Rows count down u; rows first o; wrap around w",
        |f| SetAddressControl { upwards: f.flag('u'), rows_first: f.flag('o'), wraps: f.flag('w') }),
    rule("10010000 ttttbbbb", "Set fixed lines", "(14)", Setting, "2t lines at the top and 2b at the bottom do not scroll",
        |f| SetFixedLines(['t', 'b'].map(|pairs| 2 * usize::from(f.get(pairs))))),
    rule("101000rr", "Set line rate", "(15)", Setting, "14.0, 16.1, 18.4 or 21.0 thousand lines a second",
        |f| SetLineRate(f.get('r'))),
    rule("1010010a", "Set all pixels on", "(16)", Disruptive, "Every pixel is white if a is 1",
        |f| SetAllOn(f.flag('a'))),
    rule("1010011i", "Set inverse display", "(17)", Setting, "Flips the stored bits on display",
        |f| SetInverse(f.flag('i'))),
    rule("10101dso", "Set display enable", "(18)", Setting, "Dither d; 32 shades and not 8, s; display on o",
        |f| SetDisplay { dithers: f.flag('d'), all_shades: f.flag('s'), on: f.flag('o') }),
    rule("10110rgb", "Set colour mask", "(19)", Setting, "A 1 keeps writes from that channel",
        |f| SetMask(['r', 'g', 'b'].map(|channel| f.flag(channel)))),
    rule("10111000 **0ueccc", "Set OTP control", "(37)", Setting,
        "Use the OTP's value u; enable e; read, erase or program for c of 1 to 3",
        |f| SetOtpControl { in_use: f.flag('u'), enabled: f.flag('e'),
            operation: OPERATIONS.get(usize::from(f.get('c'))).copied().flatten() }),
    rule("10111001 mmmmmmmm", "Set OTP write mask", "(38)", Setting, "The cells to erase or program",
        |f| SetOtpMask(f.get('m'))),
    rule("11000yxf", "Set LCD mapping control", "(20)", Setting,
        "Mirror the rows on display y, and the columns on access x; fixed lines in partial display f",
        |f| SetMapping { mirror_y: f.flag('y'), mirror_x: f.flag('x'), shows_fixed: f.flag('f') }),
    rule("1101000r", "Set colour pattern", "(21)", Setting, "RGB if r is 1, else BGR", |f| SetRedFirst(f.flag('r'))),
    rule("110101mm", "Set colour mode", "(22)", Address, "8, 12, 16 or 24 bits a pixel, by m",
        |f| SetFormat(Format::ALL[usize::from(f.get('m'))])),
    rule("11100010", "System reset", "(23)", Disruptive, "Resets every register, and keeps the RAM", |_| SystemReset),
    rule("11100011", "No operation", "(24)", Setting, "Drops an unfinished pixel, as every command does", |_| Nop),
    rule("111001** ********", "Set test control", "(25)", Test, "Takes a byte and changes nothing", |_| Factory),
    rule("111010bb", "Set bias ratio", "(26)", Setting, "1/5, 1/7, 1/8 or 1/9, by b", |f| SetBias(f.get('b'))),
    rule("1110111c", "Set cursor update mode", "(27), (28)", Setting,
        "With c, saves CA, and only writes advance it; without, restores it", |f| SetCursorMode(f.flag('c'))),
    rule("11110001 *nnnnnnn", "Set COM end", "(29)", Setting, "The last COM that is scanned",
        |f| SetComEnd(f.get('n'))),
    rule("11110010 *nnnnnnn", "Set partial display start", "(30)", Setting, "The first COM of the partial display",
        |f| SetPartialStart(f.get('n'))),
    rule("11110011 *nnnnnnn", "Set partial display end", "(31)", Setting, "Its last COM",
        |f| SetPartialEnd(f.get('n'))),
    rule("111101ww nnnnnnnn", "Set window", "(32) to (35), (39) to (42)", Address,
        "Its first column, first row, last column or last row, by w; also the OTP's voltages and timers",
        |f| SetWindow(f.get('w').into(), f.get('n'))),
    rule("1111100e", "Enable window program", "(36)", Setting, "The address keeps to the window if e is 1",
        |f| EnableWindow(f.flag('e'))),
];

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            SetColumn(half) | SetScroll(half) | SetRow(half) => match half {
                Half::Low(nibble) => write!(f, "?{nibble:X}h"),
                Half::High(nibble) => write!(f, "{nibble:X}?h"),
            },
            SetTemperatureCoefficient(code) => write!(f, "{} %/°C", TEMPERATURE_COEFFICIENTS[usize::from(code)]),
            SetPanelLoading(code) => write!(f, "up to {} nF", [7, 9, 12, 16][usize::from(code)]),
            SetPump(code) => f.write_str(if code == INTERNAL_PUMP { "internal" } else { "an external voltage" }),
            SetPotentiometer(setting) => write!(f, "{setting} of 255"),
            SetPartial { narrowed: true, .. } => f.write_str("on, with a lower mux rate and no shades"),
            SetPartial { enabled: on, .. } | SetAllOn(on) | SetInverse(on) | SetCursorMode(on) | EnableWindow(on) => {
                f.write_str(on_off(on))
            }
            SetAddressControl { upwards, rows_first, wraps } => {
                let (first, way) = (if rows_first { "rows" } else { "columns" }, if upwards { "down" } else { "up" });
                write!(f, "{first} first, rows count {way}, wrap {}", on_off(wraps))
            }
            SetFixedLines([top, bottom]) => write!(f, "{top} at the top, {bottom} at the bottom"),
            SetLineRate(code) => write!(f, "{} lines a second", LINE_RATES[usize::from(code)]),
            SetDisplay { dithers, all_shades, on } => {
                write!(
                    f,
                    "display {}, {} shades, dither {}",
                    on_off(on),
                    if all_shades { 32 } else { 8 },
                    on_off(dithers)
                )
            }
            SetMask([false, false, false]) => f.write_str("none"),
            SetMask(kept) => {
                let names =
                    ["red", "green", "blue"].into_iter().zip(kept).filter(|&(_, kept)| kept).map(|(name, _)| name);
                write!(f, "keeps {}", names.collect::<Vec<_>>().join(" and "))
            }
            SetOtpControl { in_use, enabled, operation } => {
                let operation =
                    operation.filter(|_| enabled).map_or("No operation".into(), |operation| format!("{operation:?}"));
                write!(
                    f,
                    "{}, OTP {}, its value {}",
                    operation.to_lowercase(),
                    on_off(enabled),
                    if in_use { "used" } else { "ignored" }
                )
            }
            SetOtpMask(mask) => write!(f, "cells {mask:08b}"),
            SetMapping { mirror_y, mirror_x, shows_fixed } => {
                write!(f, "MY {}, MX {}, fixed lines {}", on_off(mirror_y), on_off(mirror_x), on_off(shows_fixed))
            }
            SetRedFirst(red) => f.write_str(if red { "RGB" } else { "BGR" }),
            SetFormat(format) => write!(f, "{} bits a pixel", format.bits()),
            SetBias(code) => write!(f, "1/{}", BIASES[usize::from(code)].0),
            SetComEnd(index) | SetPartialStart(index) | SetPartialEnd(index) => write!(f, "COM index {index}"),
            SetWindow(side, place) => {
                write!(f, "{} {place}", ["first column", "first row", "last column", "last row"][side])
            }
            Factory => f.write_str("reserved for the factory"),
            SystemReset | Nop => Ok(()),
        }
    }
}
