//! Tables 5 and 6.

use std::fmt;

use super::FRAME_RATES;
use super::analog::TEMPERATURE_COEFFICIENTS;
use crate::analog::regulator::{GAINS, trim_steps};
use crate::command::Role::{Address, Disruptive, Setting};
use crate::command::{Rule, Table, on_off, rule};

/// The one opcode that a locked chip takes.
pub(super) const LOCK_OPCODE: u8 = 0xFD;
pub(super) const MULTIPLEX_RATIOS: std::ops::RangeInclusive<usize> = 16..=64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    SetLowerColumn(u8),
    SetUpperColumn(u8),
    SetGain(u8),
    SetPower {
        booster: bool,
        divider: bool,
    },
    SetTemperatureCoefficient(u8),
    SetStartLine(u8),
    SetOffset(u8),
    SetMultiplex(usize),
    /// Lines between inversions, or `None` for once a frame.
    SetInversion(Option<usize>),
    /// The ratio's denominator.
    SetBias(u8),
    /// `None` for the invalid code.
    SetBoosterFactor(Option<u8>),
    SetContrast(u8),
    SetTrim(u8),
    ProgramOtp,
    SetPalette {
        level: usize,
        first_frame: usize,
        widths: [u8; 2],
    },
    SetModulation {
        frames: usize,
        steps: usize,
    },
    SetSegmentRemap(bool),
    SetIcons(bool),
    SetEntireOn(bool),
    SetInverse(bool),
    SetAsleep(bool),
    StartOscillator,
    SetDisplayOn(bool),
    SetPage(u8),
    SetComReversed(bool),
    SetFrameRate(u8),
    SoftwareReset,
    SetExternalClock(bool),
    /// `None` for a reserved parameter, so that noise neither locks nor unlocks.
    SetLocked(Option<bool>),
}

use Command::*;

pub(super) static TABLE: Table<Command> = Table::new(RULES);

#[rustfmt::skip]
const RULES: &[Rule<Command>] = &[
    rule("0000cccc", "Set lower column address", "9.1", Address, "Bits 3 to 0 of the column are c",
        |f| SetLowerColumn(f.get('c'))),
    rule("00010ccc", "Set upper column address", "9.2", Address, "Bits 6 to 4 of the column are c",
        |f| SetUpperColumn(f.get('c'))),
    rule("00100ggg", "Set regulator resistor ratio", "9.3", Setting, "A gain of 2.84 to 8.89, by g",
        |f| SetGain(f.get('g'))),
    rule("00101ccf", "Set power control", "9.4", Setting, "Booster and regulator if either c is 1; bias divider f",
        |f| SetPower { booster: f.flag('c'), divider: f.flag('f') }),
    rule("00111ttt", "Set temperature coefficient", "9.5", Setting, "-0.01 to -0.14 %/°C for t of 0 to 4",
        |f| SetTemperatureCoefficient(f.get('t'))),
    rule("010000** **llllll", "Set display start line", "9.6", Setting, "COM0 shows RAM line l",
        |f| SetStartLine(f.get('l'))),
    rule("010001** **oooooo", "Set display offset", "9.7", Setting, "COM0 is on ROW o",
        |f| SetOffset(f.get('o'))),
    rule("010010** *nnnnnnn", "Set multiplex ratio", "9.8", Setting, "Scan n lines, 16 to 64, beside the icon line",
        |f| SetMultiplex(f.get('n').into())),
    rule("010011** ***nnnnn", "Set N-line inversion", "9.9", Setting, "Invert every n + 2 lines; each frame if n is 0",
        |f| SetInversion(f.flag('n').then(|| usize::from(f.get('n')) + 2))),
    rule("01010bbb", "Set LCD bias", "9.10", Setting, "1/(b + 4), and 1/9 for b above 5",
        |f| SetBias((f.get('b') + 4).min(9))),
    rule("011001bb", "Set DC-DC converter factor", "9.11", Setting, "b + 3 times, for b of 0 to 2",
        |f| SetBoosterFactor(Some(f.get('b') + 3).filter(|&factor| factor <= 5))),
    rule("10000001 **cccccc", "Set contrast", "9.12", Setting, "The LCD voltage rises with c",
        |f| SetContrast(f.get('c'))),
    rule("10000010 0001tttt", "Set OTP offset", "9.28", Setting, "Adds t, signed, to the contrast",
        |f| SetTrim(f.get('t'))),
    rule("10000011", "Program OTP", "9.28", Setting, "Makes the offset permanent, in 2 s, once",
        |_| ProgramOtp),
    rule("10001llp bbbbaaaa", "Set gray palette", "9.13", Setting,
        "Level l has pulse widths a and b in frames 1 and 2, or 3 and 4 if p is 1",
        |f| SetPalette { level: f.get('l').into(), first_frame: usize::from(f.get('p')) * 2,
            widths: [f.get('a'), f.get('b')] }),
    rule("10010fpp", "Set PWM and FRC", "9.14", Setting, "4 - f frames; 9, 9, 12 or 15 steps, by p",
        |f| SetModulation { frames: 4 - usize::from(f.get('f')), steps: [9, 9, 12, 15][usize::from(f.get('p'))] }),
    rule("1010000r", "Set segment re-map", "9.15", Setting, "SEG0 shows the last column if r is 1, else column 0",
        |f| SetSegmentRemap(f.flag('r'))),
    rule("1010001i", "Set icon enable", "9.16", Setting, "The icon line is scanned if i is 1",
        |f| SetIcons(f.flag('i'))),
    rule("1010010e", "Set entire display on", "9.17", Disruptive, "Every pixel is black if e is 1",
        |f| SetEntireOn(f.flag('e'))),
    rule("1010011r", "Set inverse display", "9.18", Setting, "Level v shows as 3 - v, except in the icon row",
        |f| SetInverse(f.flag('r'))),
    rule("10101001", "Set power save mode", "9.19", Disruptive, "Oscillator and supplies stop",
        |_| SetAsleep(true)),
    rule("10101011", "Start oscillator", "9.20", Setting, "Scanning begins",
        |_| StartOscillator),
    rule("1010111d", "Set display on", "9.21", Disruptive, "The display is on if d is 1",
        |f| SetDisplayOn(f.flag('d'))),
    rule("1011pppp", "Set page address", "9.22", Address, "Page p; page 8 holds the icons",
        |f| SetPage(f.get('p'))),
    rule("1100r***", "Set COM scan direction", "9.23", Setting, "All 64 rows are mirrored if r is 1",
        |f| SetComReversed(f.flag('r'))),
    rule("11011fff", "Set frame frequency", "9.27", Setting, "70 to 157.5 Hz, by f",
        |f| SetFrameRate(f.get('f'))),
    rule("11100001", "Exit power save mode", "9.24", Setting, "Oscillator and supplies run as before",
        |_| SetAsleep(false)),
    rule("11100010", "Software reset", "9.25", Disruptive, "Resets address, start line, gain, contrast and grays",
        |_| SoftwareReset),
    rule("11100100", "Exit N-line inversion", "9.26", Setting, "Invert each frame",
        |_| SetInversion(None)),
    rule("11110010 00x00000", "Select oscillator source", "9.29", Setting, "The CL pin if x is 1",
        |f| SetExternalClock(f.flag('x'))),
    rule("11111101 ****0l10", "Lock interface", "9.30", Disruptive, "While l is 1, only this command is heard",
        |f| SetLocked(f.has_fixed_bits().then(|| f.flag('l')))),
];

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            SetLowerColumn(nibble) => write!(f, "column ?{nibble:X}h"),
            SetUpperColumn(nibble) => write!(f, "column {nibble:X}?h"),
            SetGain(code) => write!(f, "gain {:.2}", GAINS[usize::from(code)]),
            SetPower { booster, divider } => {
                write!(f, "booster and regulator {}, divider {}", on_off(booster), on_off(divider))
            }
            SetTemperatureCoefficient(code) => match TEMPERATURE_COEFFICIENTS.get(usize::from(code)) {
                Some(coefficient) => write!(f, "{coefficient} %/°C"),
                None => f.write_str("a reserved code (ignored)"),
            },
            SetStartLine(line) => write!(f, "line {line}"),
            SetOffset(row) => write!(f, "COM0 on ROW{row}"),
            SetMultiplex(lines) if MULTIPLEX_RATIOS.contains(&lines) => write!(f, "{lines} lines"),
            SetMultiplex(lines) => write!(f, "{lines} lines (not 16 to 64: ignored)"),
            SetInversion(Some(lines)) => write!(f, "every {lines} lines"),
            SetInversion(None) => f.write_str("once a frame"),
            SetBias(ratio) => write!(f, "1/{ratio}"),
            SetBoosterFactor(Some(factor)) => write!(f, "{factor} times"),
            SetBoosterFactor(None) => f.write_str("an invalid code (ignored)"),
            SetContrast(contrast) => write!(f, "{contrast} of 63"),
            SetTrim(code) => write!(f, "{:+} steps", trim_steps(code.into())),
            SetPalette { level, first_frame, widths: [a, b] } => {
                let level = ["white", "light gray", "dark gray", "black"][level];
                write!(f, "{level}, widths {a} and {b} in frames {} and {}", first_frame + 1, first_frame + 2)
            }
            SetModulation { frames, steps } => write!(f, "{steps} steps, {frames} frames"),
            SetSegmentRemap(remapped) => write!(f, "SEG0 shows the {} column", if remapped { "last" } else { "first" }),
            SetIcons(on) | SetEntireOn(on) | SetInverse(on) | SetDisplayOn(on) => f.write_str(on_off(on)),
            SetPage(8) => f.write_str("page 8, the icons"),
            SetPage(page @ 9..) => write!(f, "page {page}, which has no RAM"),
            SetPage(page) => write!(f, "page {page}"),
            SetComReversed(reversed) => f.write_str(if reversed { "upwards" } else { "downwards" }),
            SetFrameRate(code) => write!(f, "{} Hz", FRAME_RATES[usize::from(code)]),
            SetExternalClock(external) => f.write_str(if external { "the CL pin" } else { "internal" }),
            SetLocked(Some(locked)) => f.write_str(if locked { "locked" } else { "unlocked" }),
            SetLocked(None) => f.write_str("reserved, and ignored"),
            ProgramOtp | SetAsleep(_) | StartOscillator | SoftwareReset => Ok(()),
        }
    }
}
