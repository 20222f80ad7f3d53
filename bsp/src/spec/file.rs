//! Reads a board file. Its names go into Verilog, constraints and command lines, so only plain ones are taken.

use rust_hdl_bsp_alchitry_cu::pins::map_alchitry_pin_to_cu_pad;
use serde::Deserialize;

use super::BoardSpec;
use crate::BoardError;
use crate::clock::SystemClock;

const VERSION: u32 = 1;
/// The iCE40s that have block RAM, as nextpnr names them.
const DEVICES: [&str; 11] = ["lp1k", "lp4k", "lp8k", "hx1k", "hx4k", "hx8k", "up3k", "up5k", "u1k", "u2k", "u4k"];
const MOST_LEDS: usize = 8;
const MOST_VGA_BITS: usize = 5;

/// The header pins that RustHDL's crate for the first Cu knows, and what a file calls them together.
#[rustfmt::skip]
const CU_BANK_A: (&str, [u8; 32]) = ("alchitry-cu-bank-a", [
    2, 3, 5, 6, 8, 9, 11, 12, 14, 15, 17, 18, 20, 21, 23, 24, 27, 28, 30, 31, 33, 34, 36, 37, 39, 40, 42, 43, 45, 46, 48, 49,
]);

#[derive(Deserialize)]
struct Heading {
    version: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: u32,
    name: String,
    #[serde(default)]
    description: String,
    #[serde(default)]
    note: String,
    device: String,
    package: String,
    clock: ClockEntry,
    serial: Option<Serial>,
    button_n: Option<Ball>,
    #[serde(default)]
    leds: Vec<Ball>,
    #[serde(default)]
    leds_active_low: bool,
    headers: Headers,
    vga: Option<Vga>,
}

/// A package's pins have numbers, and its balls a letter too.
#[derive(Deserialize)]
#[serde(untagged, expecting = "a pin of the package, such as 35 or \"P7\"")]
enum Ball {
    Number(u32),
    Name(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClockEntry {
    pin: Ball,
    oscillator_mhz: f64,
    system_mhz: Option<f64>,
    #[serde(default)]
    pll_on_pad: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Serial {
    r#in: Ball,
    out: Ball,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Headers {
    begin_with: Option<String>,
    output_from: Option<String>,
    pins: Vec<(String, Ball)>,
}

/// Header pins, each colour's highest bit first.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Vga {
    red: Vec<String>,
    green: Vec<String>,
    blue: Vec<String>,
    hsync: String,
    vsync: String,
}

/// `text`, if it has only letters, digits and `others`.
fn plain(what: &str, text: &str, others: &str) -> Result<String, String> {
    let is_plain = text.chars().all(|letter| letter.is_ascii_alphanumeric() || others.contains(letter));
    if is_plain && (1..=32).contains(&text.len()) {
        return Ok(text.into());
    }
    let others = String::from_iter(others.chars().map(|other| format!(" or {other}")));
    Err(format!("{what} is 1 to 32 letters or digits{others}, and `{}` is not", text.escape_debug()))
}

impl Ball {
    fn name(&self) -> Result<String, String> {
        match self {
            Ball::Number(number) => Ok(number.to_string()),
            Ball::Name(name) => plain("a pin of the package", &name.to_ascii_uppercase(), ""),
        }
    }
}

impl Headers {
    fn pins(&self) -> Result<Vec<(String, String)>, String> {
        let (known, numbers) = CU_BANK_A;
        let with_ball = |header: String| (header.clone(), map_alchitry_pin_to_cu_pad(&header).to_string());
        let first = match self.begin_with.as_deref() {
            None => Vec::new(),
            Some(name) if name == known => numbers.map(|number| with_ball(format!("A{number}"))).into(),
            Some(other) => return Err(format!("`begin_with` can only be `{known}`, not `{}`", other.escape_debug())),
        };
        let own =
            self.pins.iter().map(|(header, ball)| Ok((plain("a header pin's name", header, "._-")?, ball.name()?)));
        first.into_iter().map(Ok).chain(own).collect()
    }
}

impl File {
    fn spec(&self) -> Result<BoardSpec, String> {
        let headers = self.headers.pins()?;
        let place = |name: &String| {
            let place = headers.iter().position(|(header, _)| header == name);
            place.ok_or_else(|| format!("`{}` is not among the header pins", name.escape_debug()))
        };
        let vga_bits = self.vga.as_ref().map_or(MOST_VGA_BITS, |vga| vga.red.len());
        let vga_places = |Vga { red, green, blue, hsync, vsync }: &Vga| {
            if !(1..=MOST_VGA_BITS).contains(&vga_bits) || [green.len(), blue.len()] != [vga_bits; 2] {
                return Err(format!("VGA's three colours must have equally many pins, 1 to {MOST_VGA_BITS}"));
            }
            first_repeat(red.iter().chain(green).chain(blue).chain([hsync, vsync]), "VGA's pin")?;
            red.iter().chain(green).chain(blue).chain([hsync, vsync]).map(place).collect()
        };
        if self.leds.len() > MOST_LEDS {
            return Err(format!("a board has at most {MOST_LEDS} `leds`"));
        }
        let device = DEVICES.into_iter().find(|device| device.eq_ignore_ascii_case(&self.device));
        let unknown = || format!("`{}` is no `device`; there are {}", self.device.escape_debug(), DEVICES.join(", "));
        let ClockEntry { pin, oscillator_mhz, system_mhz, pll_on_pad } = &self.clock;
        let one_line = |text: &str| Vec::from_iter(text.split(char::is_control)).join(" ");
        let spec = BoardSpec {
            name: plain("`name`", &self.name, "._-")?,
            description: one_line(&self.description),
            note: one_line(&self.note),
            device: device.ok_or_else(unknown)?,
            package: plain("`package`", &self.package.to_ascii_lowercase(), "")?,
            clock: SystemClock::new(*oscillator_mhz, system_mhz.unwrap_or(*oscillator_mhz), *pll_on_pad)?,
            oscillator: pin.name()?,
            serial: self
                .serial
                .as_ref()
                .map(|serial| Ok::<_, String>([serial.r#in.name()?, serial.out.name()?]))
                .transpose()?,
            button_n: self.button_n.as_ref().map(Ball::name).transpose()?,
            leds: self.leds.iter().map(Ball::name).collect::<Result<_, _>>()?,
            leds_active_low: self.leds_active_low,
            output_place: self.headers.output_from.as_ref().map(place).transpose()?,
            vga_bits,
            vga_places: self.vga.as_ref().map(vga_places).transpose()?,
            headers: headers.clone(),
        };
        first_repeat(spec.fixed(true).iter().chain(&headers).map(|(_, ball)| ball), "the package's pin")?;
        first_repeat(headers.iter().map(|(header, _)| header), "the header pin")?;
        Ok(spec)
    }
}

fn first_repeat<'a>(mut names: impl Iterator<Item = &'a String>, what: &str) -> Result<(), String> {
    let mut seen = std::collections::BTreeSet::new();
    names
        .find(|name| !seen.insert(*name))
        .map_or(Ok(()), |name| Err(format!("{what} `{}` is given twice", name.escape_debug())))
}

/// The text of a board file.
impl std::str::FromStr for BoardSpec {
    type Err = BoardError;

    fn from_str(text: &str) -> Result<Self, BoardError> {
        let unreadable = |error: toml::de::Error| {
            let line = error.span().map(|span| text.as_bytes()[..span.start].split(|&byte| byte == b'\n').count());
            BoardError::File { line, cause: error.message().into() }
        };
        let spec = match toml::from_str::<Heading>(text).map_err(unreadable)?.version {
            VERSION => toml::from_str::<File>(text).map_err(unreadable)?.spec(),
            other => Err(format!("the board file has version {other}, and this comseg reads version {VERSION}")),
        };
        spec.map_err(|cause| BoardError::File { line: None, cause })
    }
}
