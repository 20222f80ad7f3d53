//! OTP images: a small JSON file that names its format, its version and its chip.

use std::path::Path;

use comseg_model::{Chip, Setup};
use serde::{Deserialize, Serialize};

use crate::json::Format;
use crate::{FileError, Output};

const FORMAT: Format = Format { name: "comseg-otp", version: 1, noun: "an OTP image", short_noun: "the image" };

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
    let image: Image = FORMAT.parse(text, chip)?;
    hex::decode(&image.content).map_err(|error| format!("its content is not two hex digits a byte ({error})"))
}

/// Writes `content` as the OTP image of a `chip`.
pub fn write_otp(output: &mut Output, chip: &Chip, content: &[u8]) -> Result<(), FileError> {
    let (format, version) = (FORMAT.name.into(), FORMAT.version);
    crate::json::write(output, &Image { format, version, chip: chip.name.into(), content: hex::encode_upper(content) })
}
