//! Tables 5 and 6, with the graphic and the extended commands.

use std::fmt;

use super::FRAME_RATES;
use super::engine::{Area, Drawing, Point};
use super::power::TEMPERATURE_COEFFICIENTS;
use crate::analog::regulator::{GAINS, trim_steps};
use crate::command::Role::{self, Address, Disruptive, Setting};
use crate::command::{Fields, Rule, Table, on_off, rule};
use crate::ram::Span;

/// Its parameters are taken one by one.
pub(super) const COLOR_TABLE_OPCODE: u8 = 0xCE;
pub(super) const DUTIES: std::ops::RangeInclusive<usize> = 8..=68;

/// In blocks of four lines (section 9.7).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scroll {
    pub top: usize,
    pub bottom: usize,
    /// The last block of the screen that scrolls.
    pub specified: usize,
    /// Centre, top, bottom or whole screen.
    pub mode: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    SetColumns(Span),
    SetPower {
        factor: u8,
        regulator: bool,
        reference: bool,
    },
    Nop,
    Write,
    Read,
    SetPages(Span),
    SetContrast {
        contrast: u8,
        gain: u8,
    },
    SetTemperatureCoefficient(u8),
    Draw(Drawing),
    SetFill(bool),
    SetAsleep(bool),
    SetInverse(bool),
    SetPartial(Option<Span>),
    SetScroll(Scroll),
    SetScrollStart(u8),
    SetDisplayOn(bool),
    /// Whether the upper and the lower half of the rows are reversed.
    SetComOrder([bool; 2]),
    SetDataOrder {
        pages_first: bool,
        mirror_x: bool,
        mirror_y: bool,
        arrangement: u8,
        gray_scale: u8,
    },
    SetDuty(usize),
    SetColorTable,
    SetOscillator(bool),
    StepContrast(i8),
    SetFrame {
        rate: u8,
        inversion: Option<usize>,
        across_frames: bool,
    },
    SetTrim {
        offset: u8,
        enabled: bool,
    },
    SetGrayMethod(u8),
    ProgramOtp,
    SetBias(u8),
}

use Command::*;

fn span(f: &Fields) -> Span {
    Span { first: f.get('s'), last: f.get('e') }
}

fn area(f: &Fields) -> Area {
    Area { from: Point::new(f.get('x'), f.get('y')), to: Point::new(f.get('u'), f.get('v')) }
}

pub(super) static TABLE: Table<Command> = Table::with_data_parameters(RULES);

#[rustfmt::skip]
const RULES: &[Rule<Command>] = &[
    rule("00010101 ssssssss eeeeeeee", "Set column address", "9.1", Address,
        "Columns s to e; with 4096 colours a column is two pixels", |f| SetColumns(span(f))),
    rule("00100000 ****bbrg", "Set power control", "9.9", Setting,
        "Booster b + 3 times; regulator and follower r; reference generator g",
        |f| SetPower { factor: f.get('b') + 3, regulator: f.flag('r'), reference: f.flag('g') }),
    rule("00100101", "No operation", "9.19", Setting, "Ends a RAM write or read, as every command does", |_| Nop),
    rule("01011100", "Write display data", "9.20", Role::Write, "Data goes to the window, from its start", |_| Write),
    rule("01011101", "Read display data", "9.21", Role::Read, "A dummy byte, then the window from its start", |_| Read),
    rule("01110101 ssssssss eeeeeeee", "Set page address", "9.2", Address, "Pages s to e; a page is one line",
        |f| SetPages(span(f))),
    rule("10000001 **cccccc *****ggg", "Set contrast and gain", "9.10", Setting, "The LCD voltage rises with c and g",
        |f| SetContrast { contrast: f.get('c'), gain: f.get('g') }),
    rule("10000010 ******tt", "Set temperature coefficient", "9.18", Setting, "-0.10 to -0.25 %/°C, by t",
        |f| SetTemperatureCoefficient(f.get('t'))),
    rule("10000011 xxxxxxxx yyyyyyyy uuuuuuuu vvvvvvvv rrrrgggg ****bbbb", "Draw line", "9.22", Role::Drawing,
        "From x,y to u,v", |f| Draw(Drawing::Line(area(f), ['r', 'g', 'b'].map(|level| f.get(level))))),
    rule("10000100 xxxxxxxx yyyyyyyy uuuuuuuu vvvvvvvv rrrrgggg ****bbbb RRRRGGGG ****BBBB", "Draw rectangle", "9.24",
        Role::Drawing, "From x,y to u,v, with the border rgb and the fill RGB",
        |f| Draw(Drawing::Rectangle(area(f), [['r', 'g', 'b'], ['R', 'G', 'B']].map(|c| c.map(|level| f.get(level)))))),
    rule("10001010 xxxxxxxx yyyyyyyy uuuuuuuu vvvvvvvv XXXXXXXX YYYYYYYY", "Copy", "9.25", Role::Drawing,
        "The area from x,y to u,v goes to X,Y", |f| Draw(Drawing::Copy(area(f), Point::new(f.get('X'), f.get('Y'))))),
    rule("10001100 xxxxxxxx yyyyyyyy uuuuuuuu vvvvvvvv", "Dim window", "9.26", Role::Drawing,
        "Darkens the area from x,y to u,v", |f| Draw(Drawing::Dim(area(f)))),
    rule("10001110 xxxxxxxx yyyyyyyy uuuuuuuu vvvvvvvv", "Clear window", "9.27", Role::Drawing,
        "Sets the area from x,y to u,v to 0", |f| Draw(Drawing::Clear(area(f)))),
    rule("10010010 *******f", "Enable fill", "9.23", Setting, "Rectangles are filled if f is 1",
        |f| SetFill(f.flag('f'))),
    rule("1001010s", "Set sleep mode", "9.16", Disruptive, "Asleep if s is 1", |f| SetAsleep(f.flag('s'))),
    rule("1010011i", "Set inverse display", "9.12", Setting, "Level v shows as 15 - v", |f| SetInverse(f.flag('i'))),
    rule("10101000 *sssssss *eeeeeee", "Enter partial display", "9.13", Disruptive, "Only COM s to e are selected",
        |f| SetPartial(Some(span(f)))),
    rule("10101001", "Exit partial display", "9.14", Setting, "Every COM is selected", |_| SetPartial(None)),
    rule("10101010 ***ttttt ***bbbbb ***zzzzz ******mm", "Set area scroll", "9.7", Setting,
        "RAM blocks t to b scroll through screen blocks t to z; centre, top, bottom or whole screen, by m",
        |f| SetScroll(Scroll { top: f.get('t').into(), bottom: f.get('b').into(), specified: f.get('z').into(),
            mode: f.get('m') })),
    rule("10101011 ***sssss", "Set scroll start", "9.8", Setting, "The scroll area begins with RAM block s",
        |f| SetScrollStart(f.get('s'))),
    rule("1010111d", "Set display on", "9.15", Disruptive, "The display is on if d is 1",
        |f| SetDisplayOn(f.flag('d'))),
    rule("10111011 ******ul", "Set COM scan direction", "9.3", Setting, "Reverses ROW0 to 33 (u), and ROW34 to 67 (l)",
        |f| SetComOrder([f.flag('u'), f.flag('l')])),
    rule("10111100 *****pxy *****aaa *****ggg", "Set data scan direction", "9.4", Address,
        "Pages first p; mirror columns x and pages y; RGB arrangement a; 256 colours if g is 1, 4096 if 2",
        |f| SetDataOrder { pages_first: f.flag('p'), mirror_x: f.flag('x'), mirror_y: f.flag('y'),
            arrangement: f.get('a'), gray_scale: f.get('g') }),
    rule("11001010 00000000 ***nnnnn 00000000", "Set display control", "9.6", Setting, "Scan 4 x (n + 1) lines, 8 to 68",
        |f| SetDuty(4 * (usize::from(f.get('n')) + 1))),
    rule("11001110 ****rrrr ****rrrr ****rrrr ****rrrr ****rrrr ****rrrr ****rrrr ****rrrr ****gggg ****gggg \
          ****gggg ****gggg ****gggg ****gggg ****gggg ****gggg ****bbbb ****bbbb ****bbbb ****bbbb",
        "Set colour look-up table", "9.5", Address, "The levels of 8 reds, 8 greens and 4 blues, for 256 colours",
        |_| SetColorTable),
    rule("11010001", "Start oscillator", "9.17", Setting, "Scanning begins", |_| SetOscillator(true)),
    rule("11010010", "Stop oscillator", "9.17", Disruptive, "The scan runs on CL, if that has a clock",
        |_| SetOscillator(false)),
    rule("1101011d", "Step contrast", "9.11", Setting, "One step up, or down if d is 1",
        |f| StepContrast(if f.flag('d') { -1 } else { 1 })),
    rule("11110010 0000ffff 00cnnnnn", "Set frame frequency and N-line inversion", "9.29", Setting,
        "60.5 to 111 Hz, by f; invert every n + 1 lines unless n is 0; the count runs across frames if c is 1",
        |f| SetFrame { rate: f.get('f'), inversion: f.flag('n').then(|| usize::from(f.get('n')) + 1),
            across_frames: f.flag('c') }),
    rule("11110110 0001tttt 0000e010", "Set OTP offset", "9.33", Setting, "Adds t, signed, to the contrast while e is 1",
        |f| SetTrim { offset: f.get('t'), enabled: f.flag('e') }),
    rule("11110111 00101000 001011mm ****0101", "Select PWM and FRC", "9.32", Setting,
        "4-bit PWM, 4-bit FRC, or 2 bits of each, by m", |f| SetGrayMethod(f.get('m'))),
    rule("11111000", "Program OTP", "9.33", Setting, "Makes the offset's ones permanent, in 2 s", |_| ProgramOtp),
    rule("11111011 ****0bbb", "Set bias ratio", "9.28", Setting, "1/(b + 4), for b of 0 to 4",
        |f| SetBias(f.get('b') + 4)),
];

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = |reversed| if reversed { "reversed" } else { "in order" };
        match *self {
            SetColumns(span) | SetPages(span) | SetPartial(Some(span)) => write!(f, "{} to {}", span.first, span.last),
            SetPower { factor, regulator, reference } => {
                write!(f, "booster {factor} times, regulator {}, reference {}", on_off(regulator), on_off(reference))
            }
            SetContrast { contrast, gain } => write!(f, "{contrast} of 63, gain {:.2}", GAINS[usize::from(gain)]),
            SetTemperatureCoefficient(code) => write!(f, "{} %/°C", TEMPERATURE_COEFFICIENTS[usize::from(code)]),
            Draw(drawing) => drawing.fmt(f),
            SetFill(on) | SetAsleep(on) | SetInverse(on) | SetDisplayOn(on) => f.write_str(on_off(on)),
            SetScroll(Scroll { top, bottom, specified, mode }) => {
                let mode = ["centre", "top", "bottom", "whole"][usize::from(mode)];
                write!(f, "{mode} screen, RAM blocks {top} to {bottom}, down to screen block {specified}")
            }
            SetScrollStart(block) => write!(f, "block {block}"),
            SetComOrder([upper, lower]) => write!(f, "upper half {}, lower half {}", order(upper), order(lower)),
            SetDataOrder { pages_first, mirror_x, mirror_y, arrangement, gray_scale } => {
                let colors = ["256 colours", "4096 colours"].get(usize::from(gray_scale).wrapping_sub(1));
                let (colors, first) =
                    (colors.unwrap_or(&"colours as before"), if pages_first { "pages" } else { "columns" });
                write!(f, "{colors}, {first} first, columns {}, pages {}", order(mirror_x), order(mirror_y))?;
                write!(f, ", RGB arrangement {arrangement}")
            }
            SetDuty(lines) if DUTIES.contains(&lines) => write!(f, "1/{lines} duty"),
            SetDuty(lines) => write!(f, "{lines} lines (not 8 to 68: ignored)"),
            StepContrast(step) => write!(f, "{step:+}"),
            SetFrame { rate, inversion, across_frames } => {
                write!(f, "{} Hz, inversion", FRAME_RATES[usize::from(rate)])?;
                match inversion {
                    Some(lines) => {
                        write!(f, " every {lines} lines{}", if across_frames { "" } else { " and each frame" })
                    }
                    None => f.write_str(" each frame"),
                }
            }
            SetTrim { offset, enabled } => write!(f, "{:+} steps, {}", trim_steps(offset.into()), on_off(enabled)),
            SetGrayMethod(method) => f.write_str(
                ["4-bit PWM", "4-bit FRC", "2-bit PWM and 2-bit FRC", "reserved (ignored)"][usize::from(method)],
            ),
            SetBias(ratio @ ..=8) => write!(f, "1/{ratio}"),
            SetBias(_) => f.write_str("reserved (ignored)"),
            Nop | Write | Read | SetPartial(None) | SetColorTable | SetOscillator(_) | ProgramOtp => Ok(()),
        }
    }
}
