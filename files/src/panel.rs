//! Finds the panel that a user means: a panel file, or a bundled module.

use std::path::Path;

use comseg_model::{Chip, PanelChoice, PanelWiring};

use crate::{FileError, read_text};

/// Reads the panel file at `path`, for a glass on `chip`.
pub fn read_panel(path: &Path, chip: &'static Chip) -> Result<PanelWiring, FileError> {
    PanelWiring::parse(&read_text(path)?, chip).map_err(|cause| FileError::new(path, cause))
}

/// The panel file at `name`, or else the bundled module of that name. A name with a dot or a folder in it is always a file's.
pub fn choose_panel(name: &Path) -> Result<PanelChoice, FileError> {
    let is_word = name.extension().is_none() && name.file_name() == Some(name.as_os_str());
    let text = name.display().to_string();
    Ok(match is_word && (name.is_dir() || !name.exists()) {
        true => PanelChoice::Module(text),
        false => PanelChoice::File { name: text, text: read_text(name)? },
    })
}
