//! Panel files, and the bundled ones, which are the modules that can be asked for by name.

mod file;
mod otp;

use std::sync::LazyLock;

use crate::chip::{Chip, PanelWiring, SetupError};

/// The name and the text of each file in the crate's folder `panels`.
const BUNDLED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/panels.rs"));

/// The chip that each of those files names.
static BUNDLED_CHIPS: LazyLock<Vec<String>> =
    LazyLock::new(|| BUNDLED.iter().map(|(_, text)| file::chip_of(text).unwrap_or_default()).collect());

/// The chip, the name and the text of each bundled module.
fn bundled() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    BUNDLED_CHIPS.iter().zip(BUNDLED).map(|(chip, &(name, text))| (chip.as_str(), name, text))
}

impl Chip {
    /// Its bundled modules, in the order of their names.
    pub fn modules(&'static self) -> Vec<PanelWiring> {
        let own = bundled().filter(|&(chip, ..)| chip == self.name);
        own.filter_map(|(_, name, _)| PanelWiring::module(self, name).ok()).collect()
    }
}

impl PanelWiring {
    /// The bundled module of that name, in either letter case. The error lists those that `chip` has.
    ///
    /// ```
    /// use comseg_model::{Chip, PanelWiring};
    ///
    /// let module = PanelWiring::module(Chip::named("ssd1680")?, "gdey0213b74")?;
    /// assert_eq!(module.size(), (122, 250));
    /// # Ok::<(), comseg_model::SetupError>(())
    /// ```
    pub fn module(chip: &'static Chip, name: &str) -> Result<Self, SetupError> {
        let named = || bundled().filter(|(_, known, _)| known.eq_ignore_ascii_case(name));
        if let Some((_, name, text)) = named().find(|&(owner, ..)| owner == chip.name) {
            let mut panel = Self::parse(text, chip)?;
            panel.name = Some(name);
            return Ok(panel);
        }
        let own = bundled().filter(|&(owner, ..)| owner == chip.name).map(|(_, name, _)| name);
        let SetupError(lacking) = SetupError::lacking(&format!("the {}", chip.name), "module", name, own);
        let hint = named().next().map(|(owner, name, _)| format!("; {name} is a module of the {owner}"));
        Err(SetupError(lacking + &hint.unwrap_or_default()))
    }

    /// The glass on `chip` that the text of a panel file describes.
    pub fn parse(text: &str, chip: &'static Chip) -> Result<Self, SetupError> {
        file::parse(text, chip).map_err(|cause| SetupError(cause.to_string().trim_end().into()))
    }
}

/// A panel that a user has asked for, before the chip is known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PanelChoice {
    /// A bundled module, by its name.
    Module(String),
    /// A panel file.
    File {
        /// Its name, for messages.
        name: String,
        /// Its content.
        text: String,
    },
}

impl PanelChoice {
    /// That panel on `chip`. An error in a file begins with the file's name.
    pub fn open(&self, chip: &'static Chip) -> Result<PanelWiring, SetupError> {
        match self {
            PanelChoice::Module(name) => PanelWiring::module(chip, name),
            PanelChoice::File { name, text } => {
                PanelWiring::parse(text, chip).map_err(|error| SetupError(format!("{name}: {error}")))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bundled_file_is_a_module_of_a_chip_and_describes_itself() {
        for (chip, name, _) in bundled() {
            let module = PanelWiring::module(Chip::named(chip).expect(name), name).expect(name);
            assert!(!module.description().is_empty(), "{name}");
        }
    }
}
