//! What a command's parameters mean, in words.

use std::fmt;

use super::analog;
use super::command::Command::{self, *};
use super::command::{BorderSource, RamOption};
use super::otp::signed;
use super::ram::{Pattern, Plane};
use super::waveform::DISCHARGE;
use crate::command::on_off;

const STEPS: [&str; 8] =
    ["clock on", "analog on", "load temperature", "load waveform", "mode 2", "display", "analog off", "clock off"];
pub(super) const LEVELS: [&str; 4] = ["VSS", "VSH1", "VSL", "VSH2"];

fn volts(millivolts: i32) -> String {
    format!("{} V", f64::from(millivolts) / 1000.0)
}

fn list(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn hex(bytes: &[Option<u8>]) -> String {
    bytes.iter().flatten().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

fn word(flag: bool, word: &str) -> Option<String> {
    flag.then(|| word.into())
}

pub(super) fn taken(RamOption { bypass, invert }: RamOption) -> &'static str {
    [["as it is", "inverted"], ["as 0", "as 1"]][usize::from(bypass)][usize::from(invert)]
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let direction = |increments| if increments { "up" } else { "down" };
        f.write_str(&match *self {
            SetGates { mux, order } => {
                let order = order.unwrap_or_default();
                list([
                    Some(format!("{} gates", mux.over(0) + 1)),
                    word(order.odd_first, "G1 before G0"),
                    word(order.interlaced, "the even ones first"),
                    word(order.reversed, "reversed"),
                ])
            }
            SetGateVoltage(code) => format!("VGH {}", volts(analog::vgh(code))),
            SetSourceVoltages([vsh1, vsh2, vsl]) => list([
                vsh1.map(|code| format!("VSH1 {}", volts(analog::vsh(code)))),
                vsh2.map(|code| format!("VSH2 {}", volts(analog::vsh(code)))),
                vsl.map(|code| format!("VSL {}", volts(analog::vsl(code)))),
            ]),
            SetSoftStart([phases @ .., times]) => list((0..3).map(|phase| {
                let time = times.map(|times| format!(" for {} ms", 10 * ((times >> (2 * phase) & 3) + 1)));
                phases[phase].map(|code| format!("strength {}{}", (code >> 4) + 1, time.unwrap_or_default()))
            })),
            SetFirstGate(row) => format!("G{}", row.over(0)),
            Sleep(0) => "stays awake".into(),
            Sleep(1) => "mode 1, which keeps the RAMs".into(),
            Sleep(_) => "mode 2, which loses the RAMs".into(),
            SetEntryMode { x_increments, y_increments, y_first } => {
                let first = if y_first { "Y" } else { "X" };
                format!("X {}, Y {}, {first} first", direction(x_increments), direction(y_increments))
            }
            DetectHv { tens_of_ms, tries } => format!("up to {tries} x {tens_of_ms}0 ms"),
            DetectVci(code) => format!("against {}", volts(analog::vci_level(code))),
            SelectSensor { internal } | SetOtpSupply { internal } => {
                if internal { "internal" } else { "external" }.into()
            }
            SetTemperature { degrees, sixteenths } => {
                format!("{} °C", f64::from(signed(u16::from(degrees) << 4 | u16::from(sixteenths.unwrap_or(0)))) / 16.0)
            }
            WriteSensor { length_code: 3, .. } => "its address alone".into(),
            WriteSensor { length_code, pointer, parameters } => {
                format!("pointer {pointer:02X} {}", hex(&parameters[..length_code.into()])).trim_end().into()
            }
            SetRamOptions { bw, red, from_s8 } => list([
                Some(format!("BW {}, RED {}", taken(bw), taken(red))),
                from_s8.map(|from_s8| format!("RAM byte 0 on S{}", 8 * u8::from(from_s8))),
            ]),
            SetSequence(0) => "no step".into(),
            SetSequence(steps) => list((0..8).map(|place| word(steps << place & 0x80 != 0, STEPS[place]))),
            SetSenseSeconds(seconds) => format!("{seconds} s"),
            SetVcom(code) => volts(analog::dc_vcom(code)),
            SetOptions([first, .., modes, _, _, _, _]) => list([
                word(first.is_some_and(|byte| byte & 0x80 != 0), "spare VCOM"),
                modes.map(|byte| format!("ping-pong {}", on_off(byte & 0x40 != 0))),
            ]),
            SetInitialCode(bytes) => hex(&bytes),
            SetVcomControl(bytes) => hex(&bytes),
            SetUserId(bytes) => hex(&bytes),
            SetBorder(BorderSource::Lut { number, .. }) => format!("follows LUT{number}"),
            SetBorder(BorderSource::Fixed(code)) => LEVELS[code].into(),
            SetBorder(BorderSource::Vcom) => "VCOM".into(),
            SetBorder(BorderSource::Released) => "released".into(),
            SetEndOption(DISCHARGE) => "the pixels are discharged".into(),
            SetEndOption(_) => "the pixels stay charged".into(),
            SelectReadPlane(plane) => if plane == Plane::Red { "RED" } else { "BW" }.into(),
            SetWindowX { start, end } => {
                format!("from byte {start}{}", end.map(|end| format!(" to {end}")).unwrap_or_default())
            }
            SetWindowY { start, end } => format!("from row {} to {}", start.over(0), end.over(0)),
            // No RAM of the family is wider than 256 pixels, or higher than 512.
            Fill(_, Pattern { first, width_code: 5.., height_code: 6.. }) => format!("all {}s", u8::from(first)),
            Fill(_, Pattern { first, width_code, height_code }) => {
                format!("squares of {} x {}, the first of {}s", 8 << width_code, 8 << height_code, u8::from(first))
            }
            SetX(byte) => format!("byte {byte}"),
            SetY(row) => format!("row {}", row.over(0)),
            SoftwareReset | Activate | Write(_) | Read(_) | SenseVcom | Program(_) | LoadWaveform | CalculateCrc
            | Nop => String::new(),
        })
    }
}
