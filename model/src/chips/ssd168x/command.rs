//! The rows of the command table (section 7) that the whole family has.
//!
//! A parameter takes effect as it comes, so a command is built anew after each of its bytes. A field whose byte has
//! not come yet is `None`.

use super::ram::{Pattern, Plane};
use crate::command::Role::{self, Address, Disruptive, Setting};
use crate::command::{Fields, Rule, rule};

pub(super) const SOFTWARE_RESET: u8 = 0x12;
/// The opcodes that the chip takes during BUSY: the status read and the software reset.
pub(super) const HEARD_DURING_BUSY: [u8; 2] = [0x2F, SOFTWARE_RESET];

/// A row's nine-bit number, which comes as its low byte and then its ninth bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) struct Row(Option<u8>, Option<u8>);

impl Row {
    pub fn of(fields: &Fields, low: char, high: char) -> Self {
        Row(fields.given(low), fields.given(high))
    }

    /// `old`, with the bits that have come.
    pub fn over(self, old: usize) -> usize {
        self.1.map_or(old >> 8, usize::from) << 8 | self.0.map_or(old & 0xFF, usize::from)
    }
}

/// What an update makes of one RAM's bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::chips) struct RamOption {
    pub bypass: bool,
    pub invert: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::chips) struct GateOrder {
    /// GD.
    pub odd_first: bool,
    /// SM.
    pub interlaced: bool,
    /// TB.
    pub reversed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) enum BorderSource {
    Lut { number: usize, vcom_for_red: bool },
    Fixed(usize),
    Vcom,
    Released,
}

/// A register that takes a run of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) enum Sink {
    Ram(Plane),
    Table,
}

/// What bytes are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) enum Source {
    InitialCode,
    Temperature,
    Ram,
    Options,
    UserId,
    Status,
    Crc,
}

/// What goes into the OTP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) enum Fuses {
    InitialCode,
    Vcom,
    Waveforms,
    Selection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::chips) enum Command {
    SetGates { mux: Row, order: Option<GateOrder> },
    SetGateVoltage(u8),
    SetSourceVoltages([Option<u8>; 3]),
    SetInitialCode([Option<u8>; 4]),
    SetSoftStart([Option<u8>; 4]),
    SetFirstGate(Row),
    Sleep(u8),
    SetEntryMode { x_increments: bool, y_increments: bool, y_first: bool },
    SoftwareReset,
    DetectHv { tens_of_ms: u8, tries: u8 },
    DetectVci(u8),
    SelectSensor { internal: bool },
    SetTemperature { degrees: u8, sixteenths: Option<u8> },
    WriteSensor { length_code: u8, pointer: u8, parameters: [Option<u8>; 2] },
    Activate,
    SetRamOptions { bw: RamOption, red: RamOption, from_s8: Option<bool> },
    SetSequence(u8),
    Write(Sink),
    Read(Source),
    SenseVcom,
    SetSenseSeconds(u8),
    SetVcomControl([Option<u8>; 2]),
    SetVcom(u8),
    Program(Fuses),
    LoadWaveform,
    CalculateCrc,
    SetOptions([Option<u8>; 10]),
    SetUserId([Option<u8>; 10]),
    SetOtpSupply { internal: bool },
    SetBorder(BorderSource),
    SetEndOption(u8),
    SelectReadPlane(Plane),
    SetWindowX { start: u8, end: Option<u8> },
    SetWindowY { start: Row, end: Row },
    Fill(Plane, Pattern),
    SetX(u8),
    SetY(Row),
    Nop,
}

use Command::*;

/// Command 21h, whose first parameter has the fields a to d.
pub(in crate::chips) fn ram_options(fields: &Fields, from_s8: Option<bool>) -> Command {
    let option = |invert, bypass| RamOption { invert: fields.flag(invert), bypass: fields.flag(bypass) };
    SetRamOptions { red: option('a', 'b'), bw: option('c', 'd'), from_s8 }
}

/// The fields a, b, c and so on.
fn lettered<const N: usize>(fields: &Fields) -> [Option<u8>; N] {
    std::array::from_fn(|place| fields.given(char::from(b'a' + place as u8)))
}

fn pattern(fields: &Fields) -> Pattern {
    Pattern { first: fields.flag('f'), height_code: fields.get('h'), width_code: fields.get('w') }
}

fn border(fields: &Fields) -> BorderSource {
    match fields.get('s') {
        0 => BorderSource::Lut { number: fields.get('n').into(), vcom_for_red: !fields.flag('r') },
        1 => BorderSource::Fixed(fields.get('l').into()),
        2 => BorderSource::Vcom,
        _ => BorderSource::Released,
    }
}

#[rustfmt::skip]
pub(in crate::chips) const SHARED_RULES: &[Rule<Command>] = &[
    rule("00000001 llllllll 0000000h 00000gst", "Driver output control", "7", Setting,
        "Scan hl + 1 gates; g swaps each pair, s takes the even ones first, t reverses",
        |f| SetGates { mux: Row::of(f, 'l', 'h'), order: f.given('g').map(|_|
            GateOrder { odd_first: f.flag('g'), interlaced: f.flag('s'), reversed: f.flag('t') }) }),
    rule("00000011 000vvvvv", "Gate driving voltage", "7", Setting, "VGH of 10 to 20 V, by v",
        |f| SetGateVoltage(f.get('v'))),
    rule("00000100 aaaaaaaa bbbbbbbb cccccccc", "Source driving voltage", "7", Setting, "VSH1 by a, VSH2 by b, VSL by c",
        |f| SetSourceVoltages(lettered(f))),
    rule("00001000", "Program initial code", "7", Setting, "The register of 09h goes into the OTP; needs the clock",
        |_| Program(Fuses::InitialCode)),
    rule("00001001 aaaaaaaa bbbbbbbb cccccccc dddddddd", "Write initial code", "7", Setting, "Four reserved bytes",
        |f| SetInitialCode(lettered(f))),
    rule("00001010", "Read initial code", "7", Setting, "Reads the four bytes of 09h",
        |_| Read(Source::InitialCode)),
    rule("00001100 1aaaaaaa 1bbbbbbb 1ccccccc 00dddddd", "Booster soft start", "7", Setting,
        "Strength and off time a, b, c of three phases; each lasts 10 to 40 ms, by two bits of d",
        |f| SetSoftStart(lettered(f))),
    rule("00010000 000000mm", "Deep sleep", "7", Disruptive, "Until the reset pin; m of 1 keeps the RAMs, 3 does not",
        |f| Sleep(f.get('m'))),
    rule("00010001 00000ayx", "Data entry mode", "7", Address, "X and Y count up if x and y are 1; Y first if a is 1",
        |f| SetEntryMode { x_increments: f.flag('x'), y_increments: f.flag('y'), y_first: f.flag('a') }),
    rule("00010010", "Software reset", "7", Disruptive, "Ends an update, restores every register, and keeps the RAMs",
        |_| SoftwareReset),
    rule("00010100 0nnn0mmm", "HV ready detection", "7", Setting, "Up to m tries, 10 (n + 1) ms apart; needs the clock, and analog on to succeed",
        |f| DetectHv { tens_of_ms: f.get('n') + 1, tries: f.get('m').max(1) }),
    rule("00010101 00000vvv", "VCI detection", "7", Setting, "Against 1.9 + 0.1 v volts; needs clock and analog",
        |f| DetectVci(f.get('v'))),
    rule("00011000 i*******", "Temperature sensor selection", "7", Setting, "Internal if i is 1, else external",
        |f| SelectSensor { internal: f.flag('i') }),
    rule("00011010 dddddddd ssss0000", "Write temperature", "7", Setting, "d degrees, signed, and s sixteenths",
        |f| SetTemperature { degrees: f.get('d'), sixteenths: f.given('s') }),
    rule("00011011", "Read temperature", "7", Setting, "Reads the two bytes of 1Ah",
        |_| Read(Source::Temperature)),
    rule("00011100 nnpppppp aaaaaaaa bbbbbbbb", "Write to external sensor", "7", Setting,
        "Sends the first n + 1 of p, a, b, or none if n is 3; needs the clock",
        |f| WriteSensor { length_code: f.get('n'), pointer: f.get('p'), parameters: lettered(f) }),
    rule("00100000", "Master activation", "7", Setting, "Runs the steps of 22h",
        |_| Activate),
    rule("00100010 ssssssss", "Display update control 2", "7", Setting,
        "From the top: clock on, analog on, temperature, load, mode 2, display, analog off, clock off",
        |f| SetSequence(f.get('s'))),
    rule("00100100", "Write BW RAM", "7", Role::Write, "The data goes to the BW RAM; 1 is white",
        |_| Write(Sink::Ram(Plane::Bw))),
    rule("00100110", "Write RED RAM", "7", Role::Write, "The data goes to the RED RAM, the old picture of mode 2",
        |_| Write(Sink::Ram(Plane::Red))),
    rule("00100111", "Read RAM", "7", Role::Read, "Reads a dummy byte, then the RAM that 41h selects",
        |_| Read(Source::Ram)),
    rule("00101000", "VCOM sense", "7", Setting, "Measures VCOM into the register of 2Ch; needs clock and analog",
        |_| SenseVcom),
    rule("00101001 0100tttt", "VCOM sense duration", "7", Setting, "t + 1 seconds",
        |f| SetSenseSeconds(f.get('t') + 1)),
    rule("00101010", "Program VCOM", "7", Setting, "The register of 2Ch goes into the OTP; needs the clock",
        |_| Program(Fuses::Vcom)),
    rule("00101011 aaaaaaaa bbbbbbbb", "VCOM control", "7", Setting, "04h and 63h reduce the glitch as VCOM swings",
        |f| SetVcomControl(lettered(f))),
    rule("00101100 vvvvvvvv", "Write VCOM", "7", Setting, "DCVCOM is -0.025 v volts",
        |f| SetVcom(f.get('v'))),
    rule("00101101", "Read display option", "7", Setting, "Reads the first byte of 37h, VCOM, and the other nine",
        |_| Read(Source::Options)),
    rule("00101110", "Read user ID", "7", Setting, "Reads the ten bytes of 38h",
        |_| Read(Source::UserId)),
    rule("00101111", "Read status", "7", Setting, "Reads 20h if HV is not ready, 10h if VCI is low, 04h if busy, + 01h",
        |_| Read(Source::Status)),
    rule("00110000", "Program waveforms", "7", Setting, "Sets and ranges go from the BW RAM into the OTP; needs the clock",
        |_| Program(Fuses::Waveforms)),
    rule("00110001", "Load waveform", "7", Setting, "The load step of 22h alone; needs the clock",
        |_| LoadWaveform),
    rule("00110010", "Write LUT", "7", Setting, "The data, 153 bytes, is the waveform table",
        |_| Write(Sink::Table)),
    rule("00110100", "Calculate CRC", "7", Setting, "Of the RAM that 41h selects",
        |_| CalculateCrc),
    rule("00110101", "Read CRC", "7", Setting, "Reads its two bytes, the high one first",
        |_| Read(Source::Crc)),
    rule("00110110", "Program OTP selection", "7", Setting, "The registers of 37h and 38h go into the OTP; needs the clock",
        |_| Program(Fuses::Selection)),
    rule("00110111 aaaaaaaa bbbbbbbb cccccccc dddddddd eeeeeeee ffffffff gggggggg hhhhhhhh iiiiiiii jjjjjjjj",
        "Write display option", "7", Setting,
        "Spare VCOM in bit 7 of a; each set's display mode in b to f; ping-pong in bit 6 of f; a version in g to j",
        |f| SetOptions(lettered(f))),
    rule("00111000 aaaaaaaa bbbbbbbb cccccccc dddddddd eeeeeeee ffffffff gggggggg hhhhhhhh iiiiiiii jjjjjjjj",
        "Write user ID", "7", Setting, "Ten bytes of the user's own",
        |f| SetUserId(lettered(f))),
    rule("00111001 000000mm", "OTP program mode", "7", Setting, "The programming voltage is made inside if m is 3",
        |f| SetOtpSupply { internal: f.get('m') == 3 }),
    rule("00111100 ssll0rnn", "Border waveform", "7", Setting,
        "By s: LUT n (VCOM in place of VSH2 if r is 0), level l, VCOM, or released",
        |f| SetBorder(border(f))),
    rule("00111111 eeeeeeee", "End option", "7", Setting, "Two frames at VSS end an update if e is 22h",
        |f| SetEndOption(f.get('e'))),
    rule("01000001 0000000r", "Read RAM option", "7", Setting, "27h and 34h take the RED RAM if r is 1, else BW",
        |f| SelectReadPlane(if f.flag('r') { Plane::Red } else { Plane::Bw })),
    rule("01000100 00ssssss 00eeeeee", "Set RAM X window", "7", Address, "From byte s to byte e; the counters go to s",
        |f| SetWindowX { start: f.get('s'), end: f.given('e') }),
    rule("01000101 ssssssss 0000000t eeeeeeee 0000000f", "Set RAM Y window", "7", Address, "From row ts to row fe; the counters go to ts",
        |f| SetWindowY { start: Row::of(f, 's', 't'), end: Row::of(f, 'e', 'f') }),
    rule("01000110 fhhh0www", "Auto write RED RAM", "7", Setting, "Squares of 8 << w by 8 << h pixels; the first is f",
        |f| Fill(Plane::Red, pattern(f))),
    rule("01000111 fhhh0www", "Auto write BW RAM", "7", Setting, "Squares of 8 << w by 8 << h pixels; the first is f",
        |f| Fill(Plane::Bw, pattern(f))),
    rule("01001110 00xxxxxx", "Set RAM X counter", "7", Address, "Byte x",
        |f| SetX(f.get('x'))),
    rule("01001111 llllllll 0000000h", "Set RAM Y counter", "7", Address, "Row hl",
        |f| SetY(Row::of(f, 'l', 'h'))),
    rule("01111111", "NOP", "7", Setting, "Ends a RAM write or read",
        |_| Nop),
];
