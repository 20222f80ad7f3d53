//! Panel files: TOML that says how a glass is wired to its chip, and what else its module fixes.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::color;
use super::otp::Otp;
use crate::chip::{Chip, PanelWiring, Setup};
use crate::scan::paper::InkKind;

pub(super) type Error = Box<dyn std::error::Error>;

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
    description: Option<String>,
    width: Option<usize>,
    height: Option<usize>,
    first_source: Option<usize>,
    ink: Option<Ink>,
    columns: Option<String>,
    rows: Option<String>,
    color_order: Option<ColorOrder>,
    normally: Option<Shade>,
    colors: Option<BTreeMap<String, String>>,
    rotation: Option<u32>,
    allow_mirror_image: Option<bool>,
    volts: Option<f64>,
    bias: Option<u32>,
    lines: Option<usize>,
    margin: Option<f64>,
    external_supply: Option<bool>,
    straps: Option<BTreeMap<String, u8>>,
    otp: Option<Otp>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Ink {
    Bw,
    Bwr,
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

/// The chip that a panel file names.
pub(super) fn chip_of(text: &str) -> Option<String> {
    toml::from_str::<Description>(text).ok()?.chip
}

pub(super) fn parse(text: &str, chip: &'static Chip) -> Result<PanelWiring, Error> {
    let version = toml::from_str::<Heading>(text)?.version.unwrap_or(1);
    if !(1..=VERSION).contains(&version) {
        return Err(
            format!("the panel file has version {version}, and this comseg reads versions 1 to {VERSION}").into()
        );
    }
    let description: Description = toml::from_str(text)?;
    if let Some(name) = description.chip.as_ref().filter(|name| !name.eq_ignore_ascii_case(chip.name)) {
        return Err(format!("the panel is for the {}, not the {}", name.escape_debug(), chip.name).into());
    }
    let mut panel = PanelWiring::new(chip);
    if version == 1 {
        panel.assume_version_1();
    }
    set_glass(&mut panel, &description)?;
    // A default module has both keys, so that reading its own file does not come back here.
    if (description.columns.is_none() || description.rows.is_none())
        && let Some(usual) = chip.default_module()
    {
        (panel.columns, panel.rows) = (usual.columns, usual.rows);
    }
    if let Some(columns) = &description.columns {
        panel.set_columns(&places(columns)?)?;
    }
    if let Some(rows) = &description.rows {
        panel.set_rows(&places(rows)?)?;
    }
    panel.allows_mirror_image = description.allow_mirror_image.unwrap_or(false);
    set_crystal(&mut panel, &description)?;
    set_colors(&mut panel, description.colors.unwrap_or_default())?;
    if description.normally == Some(Shade::White) && chip.oled().is_some() {
        return Err("an OLED is black where it is not driven, so it cannot be `normally = \"white\"`".into());
    }
    if let Some(shade) = description.normally {
        panel.set_normally_black(shade == Shade::Black);
    }
    panel.set_blue_first(description.color_order == Some(ColorOrder::Bgr));
    panel.set_rotation(description.rotation.unwrap_or(0))?;
    panel.set_external_supply(description.external_supply.unwrap_or(false));
    panel.description = description.description.unwrap_or_default();
    panel.straps = straps(chip, description.straps.unwrap_or_default())?;
    panel.otp = description.otp.unwrap_or_default().image(&panel)?;
    Ok(panel)
}

/// The keys that describe an e-paper glass.
fn set_glass(panel: &mut PanelWiring, description: &Description) -> Result<(), Error> {
    let &Description { width, height, first_source, ink, .. } = description;
    let Some(usual) = panel.geometry else {
        let is_given = width.or(height).or(first_source).is_some() || ink.is_some();
        let cause = "`width`, `height`, `first_source` and `ink` are for e-paper; other glass has `columns` and `rows`";
        return if is_given { Err(cause.into()) } else { Ok(()) };
    };
    let ink = ink.map_or(usual.ink, |ink| match ink {
        Ink::Bw => InkKind::BlackWhite,
        Ink::Bwr => InkKind::BlackWhiteRed,
    });
    if ink != InkKind::BlackWhite && description.normally == Some(Shade::Black) {
        return Err("`normally = \"black\"` gives a negative, which ink with red does not have".into());
    }
    let size = (width.unwrap_or(usual.width), height.unwrap_or(usual.height));
    Ok(panel.set_paper(size, first_source.unwrap_or(usual.first_source), ink)?)
}

/// The keys that describe a liquid crystal.
fn set_crystal(panel: &mut PanelWiring, description: &Description) -> Result<(), Error> {
    match (description.volts, description.bias, description.lines, description.margin) {
        (Some(volts), Some(bias), lines, _) => panel.set_drive(volts.abs(), bias, lines)?,
        (None, None, None, None) => {}
        (.., None) => return Err("`volts` and `bias` go together, and `lines` needs both".into()),
        _ => return Err("`margin` needs `volts` and `bias`".into()),
    }
    if description.margin.is_some_and(|percent| !(1.0..=50.0).contains(&percent)) {
        return Err("the margin must be from 1 to 50, in percent".into());
    }
    panel.margin = description.margin;
    Ok(())
}

/// Gives the rows of an OLED, counted from the top of the glass, their colours.
fn set_colors(panel: &mut PanelWiring, colors: BTreeMap<String, String>) -> Result<(), Error> {
    if !colors.is_empty() && panel.chip.oled().is_none() {
        return Err("`colors` is for an OLED".into());
    }
    for (name, rows) in colors {
        let (color, last) = (color::parse(&name)?, panel.rows.len() - 1);
        let bad_rows = |_| format!("`colors` needs rows such as 0-15, and has `{}`", rows.escape_debug());
        for row in places(&rows).map_err(bad_rows)? {
            let &com = panel.rows.get(row).ok_or(format!("`colors` names row {row}, and the last is {last}"))?;
            if panel.colors.insert(com, color).is_some() {
                return Err(format!("`colors` names row {row} twice").into());
            }
        }
    }
    Ok(())
}

/// Each strap as the chip spells it, and its level.
fn straps(chip: &'static Chip, levels: BTreeMap<String, u8>) -> Result<Vec<(&'static str, bool)>, Error> {
    let strap = |(name, level): (String, u8)| {
        let name = chip.straps[Setup::without_panel(chip).strap_index(&name)?].name;
        if level > 1 { Err(format!("the strap {name} is {level}, not 0 or 1").into()) } else { Ok((name, level == 1)) }
    };
    levels.into_iter().map(strap).collect()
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
