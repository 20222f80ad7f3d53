//! What comseg's JSON files share: each names its format, its version and its chip.

use comseg_model::Chip;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{FileError, Output};

pub(crate) struct Format {
    pub name: &'static str,
    pub version: u64,
    /// What messages call any file of it, and the one at hand.
    pub noun: &'static str,
    pub short_noun: &'static str,
}

/// What every version has.
#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct Owner {
    chip: String,
}

impl Format {
    /// The content of `text`, if that has this format and is for `chip`.
    pub fn parse<T: DeserializeOwned>(&self, text: &str, chip: &Chip) -> Result<T, String> {
        let Format { name, version, noun, short_noun } = *self;
        let foreign = |error| format!("not {noun} of comseg ({error})");
        let heading: Heading = serde_json::from_str(text).map_err(foreign)?;
        if heading.format != name {
            return Err(format!("not {noun} of comseg (its format is `{}`)", heading.format.escape_debug()));
        }
        if heading.version != version {
            return Err(format!(
                "{short_noun} has version {}, and this comseg reads version {version}",
                heading.version
            ));
        }
        let owner = serde_json::from_str::<Owner>(text).map_err(foreign)?.chip;
        if !owner.eq_ignore_ascii_case(chip.name) {
            return Err(format!("{short_noun} is for the {}, not the {}", owner.escape_debug(), chip.name));
        }
        serde_json::from_str(text).map_err(foreign)
    }
}

pub(crate) fn write(output: &mut Output, content: &impl Serialize) -> Result<(), FileError> {
    let text = serde_json::to_string_pretty(content).map_err(|error| FileError::new(output.path(), error))?;
    output.put(text + "\n")
}
