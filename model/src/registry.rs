//! The chips that can be asked for by name: the built-in ones, and those that a program has added.

use std::sync::{LazyLock, PoisonError, RwLock};

use crate::chip::{Chip, SetupError};
use crate::chips::BUILT_IN;

static CHIPS: LazyLock<RwLock<&'static [&'static Chip]>> = LazyLock::new(|| RwLock::new(BUILT_IN));

impl Chip {
    /// Every chip: the built-in ones, then the [registered](crate::kit::register) ones.
    pub fn all() -> &'static [&'static Chip] {
        *CHIPS.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// The chip of that name, in either letter case.
    pub fn named(name: &str) -> Result<&'static Chip, SetupError> {
        let chips = Chip::all();
        let found = chips.iter().copied().find(|chip| chip.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| SetupError::lacking("comseg", "chip", name, chips.iter().map(|chip| chip.name)))
    }
}

/// Adds a chip to [`Chip::all`]. Adding the same one again does nothing.
///
/// # Errors
/// If its name is taken, or if its description cannot work: it has no port, two commands share an opcode, a formula
/// asks for an analog code that the model does not give, and the like.
pub fn register(chip: &'static Chip) -> Result<(), SetupError> {
    let name = chip.name;
    chip.validate()
        .map_err(|cause| SetupError(format!("the chip `{}` cannot be added: {cause}", name.escape_debug())))?;
    let mut chips = CHIPS.write().unwrap_or_else(PoisonError::into_inner);
    match chips.iter().find(|known| known.name == name) {
        Some(&known) if std::ptr::eq(known, chip) => {}
        Some(_) => return Err(SetupError(format!("there is already a chip named {name}"))),
        None => *chips = [*chips, &[chip]].concat().leak(),
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_chips_pass_the_checks_for_an_added_one() {
        for chip in BUILT_IN {
            assert_eq!(register(chip), Ok(()));
        }
        assert_eq!(Chip::all(), BUILT_IN);
    }
}
