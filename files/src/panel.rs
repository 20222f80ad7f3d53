//! Panel files: TOML that says how a glass is wired to its chip.

use std::path::Path;

use comseg_model::{Chip, PanelWiring};
use serde::Deserialize;

use crate::{FileError, read_text};

/// The latest. A file that gives none has version 1.
const VERSION: u64 = 2;
/// No chip has this many electrodes.
const PLACE_LIMIT: usize = 1000;

/// What every version has.
#[derive(Deserialize)]
struct Heading {
    version: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    #[serde(rename = "version")]
    _version: Option<u64>,
    chip: Option<String>,
    columns: Option<String>,
    rows: Option<String>,
    color_order: Option<ColorOrder>,
    normally: Option<Shade>,
    rotation: Option<u32>,
    volts: Option<f64>,
    bias: Option<u32>,
    lines: Option<usize>,
    external_supply: Option<bool>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum ColorOrder {
    Rgb,
    Bgr,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Shade {
    Black,
    White,
}

/// Reads the panel file at `path`, for a glass on `chip`.
pub fn read_panel(path: &Path, chip: &'static Chip) -> Result<PanelWiring, FileError> {
    parse(&read_text(path)?, chip).map_err(|cause| FileError::new(path, cause.to_string().trim_end()))
}

fn parse(text: &str, chip: &'static Chip) -> Result<PanelWiring, Box<dyn std::error::Error>> {
    let version = toml::from_str::<Heading>(text)?.version.unwrap_or(1);
    if !(1..=VERSION).contains(&version) {
        return Err(
            format!("the panel file has version {version}, and this comseg reads versions 1 to {VERSION}").into()
        );
    }
    let description: Description = toml::from_str(text)?;
    if let Some(name) = description.chip.filter(|name| !name.eq_ignore_ascii_case(chip.name)) {
        return Err(format!("the panel is for the {}, not the {}", name.escape_debug(), chip.name).into());
    }
    let mut panel = PanelWiring::new(chip);
    if version == 1 {
        panel.assume_version_1();
    }
    if let Some(columns) = description.columns {
        panel.set_columns(&places(&columns)?)?;
    }
    if let Some(rows) = description.rows {
        panel.set_rows(&places(&rows)?)?;
    }
    if let Some(shade) = description.normally {
        panel.set_normally_black(shade == Shade::Black);
    }
    panel.set_blue_first(description.color_order == Some(ColorOrder::Bgr));
    panel.set_rotation(description.rotation.unwrap_or(0))?;
    panel.set_external_supply(description.external_supply.unwrap_or(false));
    match (description.volts, description.bias, description.lines) {
        (Some(volts), Some(bias), lines) => panel.set_drive(volts.abs(), bias, lines)?,
        (None, None, None) => {}
        _ => return Err("`volts` and `bias` go together, and `lines` needs both".into()),
    }
    Ok(panel)
}

/// `0-33, 67-38, 70` as each of its numbers.
fn places(list: &str) -> Result<Vec<usize>, String> {
    let mut places = Vec::new();
    for range in list.split(',').map(str::trim) {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let number = |text: &str| text.trim().parse().ok().filter(|&number: &usize| number < PLACE_LIMIT);
        let ends = number(first).zip(number(last)).filter(|_| places.len() < PLACE_LIMIT);
        let (first, last) =
            ends.ok_or(format!("`{}` is not an electrode or a range of them, such as 131-4", range.escape_debug()))?;
        places.extend((0..=first.abs_diff(last)).map(|step| if last < first { first - step } else { first + step }));
    }
    Ok(places)
}
