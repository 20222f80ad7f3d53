//! OTP images: a small JSON file that names its format, its version and its chip.

use std::path::Path;

use comseg_model::{Chip, Setup};
use serde::{Deserialize, Serialize};

use crate::{FileError, Output};

const FORMAT: &str = "comseg-otp";
const VERSION: u64 = 1;

/// What every version has.
#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Image {
    format: String,
    version: u64,
    chip: String,
    /// Two hex digits a byte.
    content: String,
}

/// Gives `setup` the OTP content of the file at `path`.
pub fn read_otp(path: &Path, setup: &mut Setup) -> Result<(), FileError> {
    let text = crate::read_text(path)?;
    let content = parse(&text, setup.chip()).map_err(|cause| FileError::new(path, cause))?;
    setup.set_otp(&content).map_err(|error| FileError::new(path, error))
}

fn parse(text: &str, chip: &Chip) -> Result<Vec<u8>, String> {
    let foreign = |error| format!("not an OTP image of comseg ({error})");
    let heading: Heading = serde_json::from_str(text).map_err(foreign)?;
    if heading.format != FORMAT {
        return Err(format!("not an OTP image of comseg (its format is `{}`)", heading.format.escape_debug()));
    }
    if heading.version != VERSION {
        return Err(format!("the image has version {}, and this comseg reads version {VERSION}", heading.version));
    }
    let image: Image = serde_json::from_str(text).map_err(foreign)?;
    if !image.chip.eq_ignore_ascii_case(chip.name) {
        return Err(format!("the image is for the {}, not the {}", image.chip.escape_debug(), chip.name));
    }
    hex::decode(&image.content).map_err(|error| format!("its content is not two hex digits a byte ({error})"))
}

/// Writes `content` as the OTP image of a `chip`.
pub fn write_otp(output: &mut Output, chip: &Chip, content: &[u8]) -> Result<(), FileError> {
    let image =
        Image { format: FORMAT.into(), version: VERSION, chip: chip.name.into(), content: hex::encode_upper(content) };
    let text = serde_json::to_string_pretty(&image).map_err(|error| FileError::new(output.path(), error))?;
    output.put(text + "\n")
}
