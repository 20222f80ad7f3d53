//! Panel files, and the bundled ones, which are the modules that can be asked for by name.

mod color;
mod file;
mod otp;

use std::sync::{LazyLock, PoisonError, RwLock};

use crate::chip::{Chip, PanelWiring, SetupError};

/// The name and the text of each file in the crate's folder `panels`.
const BUNDLED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/panels.rs"));

#[derive(Clone, Copy, PartialEq)]
struct Module {
    chip: &'static str,
    name: &'static str,
    text: &'static str,
}

impl Module {
    /// `None` unless `text` names a chip that is known.
    fn new(name: &'static str, text: &'static str) -> Option<Self> {
        Some(Module { chip: Chip::named(&file::chip_of(text)?).ok()?.name, name, text })
    }
}

/// The bundled modules, and those that a program has added.
static MODULES: LazyLock<RwLock<Vec<Module>>> =
    LazyLock::new(|| RwLock::new(BUNDLED.iter().filter_map(|(name, text)| Module::new(name, text)).collect()));

fn modules() -> Vec<Module> {
    MODULES.read().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Makes the panel file `text` a module of the chip that it names, which must be known by then. Adding the same one again
/// does nothing.
///
/// # Errors
/// If the file is not valid, or if the name is taken or is not made of `a` to `z`, digits, `-` and `_`.
pub fn register_module(name: &'static str, text: &'static str) -> Result<(), SetupError> {
    let refusal = |cause: &str| SetupError(format!("the module `{}` cannot be added: {cause}", name.escape_debug()));
    if name.is_empty() || !name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_')) {
        return Err(refusal("a name is made of a to z, 0 to 9, - and _"));
    }
    let module =
        Module::new(name, text).ok_or_else(|| refusal("it is not a panel file whose `chip` is a known one"))?;
    PanelWiring::parse(text, Chip::named(module.chip)?).map_err(|error| refusal(&error.0))?;
    let mut modules = MODULES.write().unwrap_or_else(PoisonError::into_inner);
    match modules.iter().find(|known| (known.chip, known.name) == (module.chip, name)) {
        Some(known) if *known == module => {}
        Some(_) => return Err(refusal("its chip has another of that name")),
        None => modules.push(module),
    }
    Ok(())
}

impl Chip {
    /// Its bundled modules in the order of their names, and then the [registered](crate::kit::register_module) ones.
    pub fn modules(&'static self) -> Vec<PanelWiring> {
        let own = modules().into_iter().filter(|module| module.chip == self.name);
        own.filter_map(|module| PanelWiring::module(self, module.name).ok()).collect()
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
        let (own, others): (Vec<_>, Vec<_>) = modules().into_iter().partition(|module| module.chip == chip.name);
        let is_named = |module: &&Module| module.name.eq_ignore_ascii_case(name);
        if let Some(module) = own.iter().find(is_named) {
            let mut panel = Self::parse(module.text, chip)?;
            panel.name = Some(module.name);
            return Ok(panel);
        }
        let names = own.iter().map(|module| module.name);
        let SetupError(lacking) = SetupError::lacking(&format!("the {}", chip.name), "module", name, names);
        let hint =
            others.iter().find(is_named).map(|other| format!("; {} is a module of the {}", other.name, other.chip));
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
        for &(name, text) in BUNDLED {
            assert_eq!(register_module(name, text), Ok(()));
            assert!(text.contains("\ndescription = "), "{name}");
        }
    }
}
