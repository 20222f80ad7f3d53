//! State files: the ink, the RAM and the registers of an e-paper module, as JSON that names its format and its version.

use std::path::Path;

use comseg_model::Setup;
use comseg_model::paper::{Ink, Pigments, State};
use serde::{Deserialize, Serialize};

use crate::json::Format;
use crate::{FileError, Output};

const FORMAT: Format = Format { name: "comseg-state", version: 1, noun: "a state file", short_noun: "the state" };

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: String,
    version: u64,
    chip: String,
    /// The bundled module, if it is one. Others with the same glass have other registers after a reset.
    module: Option<String>,
    glass: Glass,
    /// A pixel is its white share in hex, and after a slash its red one if it has any.
    border: String,
    /// The pixels of each row, with `*N` after one that comes N times.
    rows: Vec<String>,
    /// Two hex digits a byte.
    commands: Vec<String>,
}

#[derive(Serialize, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Glass {
    width: usize,
    height: usize,
    first_source: usize,
    ink: String,
}

impl Glass {
    fn of(ink: &Ink) -> Self {
        let glass = ink.geometry();
        Glass {
            width: glass.width,
            height: glass.height,
            first_source: glass.first_source,
            ink: glass.ink.name().into(),
        }
    }
}

/// The state in the file at `path`, which must be of the chip, the module and the glass of `setup`. A file that does not exist yet
/// stands for a module that has never been used.
pub fn read_state(path: &Path, setup: &Setup) -> Result<State, FileError> {
    let white = State::white(setup).map_err(|error| FileError::new(path, error))?;
    if !path.try_exists().unwrap_or(true) {
        return Ok(white);
    }
    let stored = FORMAT.parse(&crate::read_text(path)?, setup.chip());
    stored.and_then(|stored| fill(white, stored, module_of(setup))).map_err(|cause| FileError::new(path, cause))
}

fn module_of(setup: &Setup) -> Option<&'static str> {
    setup.panel()?.name()
}

fn fill(mut state: State, stored: Stored, module: Option<&str>) -> Result<State, String> {
    if stored.module.as_deref() != module {
        let [made, given] = [stored.module.as_deref(), module]
            .map(|name| name.map_or("no bundled module".into(), |name| format!("the module {}", name.escape_debug())));
        return Err(format!("the state was made with {made}, and this run has {given}"));
    }
    let geometry = state.ink.geometry();
    if stored.glass != Glass::of(&state.ink) {
        let Glass { width, height, first_source, ink } = stored.glass;
        return Err(format!(
            "the state is of a glass of {width} x {height} {} from S{first_source}, not {geometry}; name the panel that it \
             was made with",
            ink.escape_debug()
        ));
    }
    let mut pixels = Vec::new();
    for (y, row) in stored.rows.iter().enumerate().take(geometry.height + 1) {
        pixels.extend(parse_row(row, geometry.width).ok_or(format!("row {y} is not {} pixels", geometry.width))?);
    }
    let border = parse_pixel(&stored.border).ok_or("the border is not a pixel")?;
    state.ink =
        Ink::new(geometry, pixels, border).ok_or(format!("its pixels are not those of a glass of {geometry}"))?;
    let commands = stored.commands.iter().map(hex::decode).collect::<Result<_, _>>();
    state.commands = commands.map_err(|error| format!("a command is not two hex digits a byte ({error})"))?;
    Ok(state)
}

fn parse_row(row: &str, width: usize) -> Option<Vec<Pigments>> {
    let mut pixels = Vec::new();
    for word in row.split_whitespace() {
        let (pixel, count) = word.split_once('*').unwrap_or((word, "1"));
        let count = count.parse().ok().filter(|&count| count <= width - pixels.len())?;
        pixels.extend(std::iter::repeat_n(parse_pixel(pixel)?, count));
    }
    (pixels.len() == width).then_some(pixels)
}

fn parse_pixel(word: &str) -> Option<Pigments> {
    let (white, red) = word.split_once('/').unwrap_or((word, "0"));
    Pigments::new(u32::from_str_radix(white, 16).ok()?, u32::from_str_radix(red, 16).ok()?)
}

fn pixel_text(pixel: Pigments) -> String {
    match pixel.shares() {
        (white, 0) => format!("{white:X}"),
        (white, red) => format!("{white:X}/{red:X}"),
    }
}

/// Writes `state` as that of the chip of `setup`.
pub fn write_state(output: &mut Output, setup: &Setup, state: &State) -> Result<(), FileError> {
    let (glass, (pixels, border)) = (Glass::of(&state.ink), state.ink.pigments());
    let run_text = |run: &[Pigments]| match run.len() {
        1 => pixel_text(run[0]),
        count => format!("{}*{count}", pixel_text(run[0])),
    };
    let row_text = |row: &[Pigments]| Vec::from_iter(row.chunk_by(PartialEq::eq).map(run_text)).join(" ");
    let stored = Stored {
        format: FORMAT.name.into(),
        version: FORMAT.version,
        chip: setup.chip().name.into(),
        module: module_of(setup).map(String::from),
        border: pixel_text(border),
        rows: pixels.chunks(glass.width.max(1)).map(row_text).collect(),
        glass,
        commands: state.commands.iter().map(hex::encode_upper).collect(),
    };
    crate::json::write(output, &stored)
}
