//! The cores that can be asked for by name: the built-in ones, and those that a program has added.

use std::sync::{LazyLock, PoisonError, RwLock};

use crate::chips::BUILT_IN;
use crate::core::Core;
use crate::error::BuildError;

/// The numbers below this are kept for the built-in cores of later releases.
const FIRST_ADDED_NUMBER: usize = 128;

static CORES: LazyLock<RwLock<&'static [&'static Core]>> = LazyLock::new(|| RwLock::new(BUILT_IN));

impl Core {
    /// Every core: the built-in ones, then the [registered](crate::kit::register) ones.
    pub fn all() -> &'static [&'static Core] {
        *CORES.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// The core for the chip of that name, in either letter case.
    pub fn named(name: &str) -> Option<&'static Core> {
        Core::all().iter().copied().find(|core| core.name.eq_ignore_ascii_case(name))
    }

    /// The number by which a board says on its serial link which core it has; `None` unless the core is among
    /// [`Core::all`]. Registered cores count from 128, in the order in which the program has added them.
    pub fn link_number(&self) -> Option<u8> {
        let place = Core::all().iter().position(|known| known.name == self.name)?;
        place.checked_sub(BUILT_IN.len()).map_or(place, |added| FIRST_ADDED_NUMBER + added).try_into().ok()
    }
}

/// Adds a core to [`Core::all`]. Adding the same one again does nothing.
///
/// # Errors
/// If its name is taken or could not be a part of a Verilog name, if its ports do not fit the simulators' words, or if a
/// strap or a bus names an input that it lacks.
pub fn register(core: &'static Core) -> Result<(), BuildError> {
    let name = core.name;
    if name.is_empty() || !name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_')) {
        let name = name.escape_debug();
        return Err(BuildError(format!("a core's name is made of a to z, 0 to 9 and _, and `{name}` is not")));
    }
    if core.buses.is_empty() {
        return Err(BuildError(format!("the {name} core has no bus")));
    }
    core.check_ports()?;
    let mut cores = CORES.write().unwrap_or_else(PoisonError::into_inner);
    match cores.iter().find(|known| known.name == name) {
        Some(&known) if std::ptr::eq(known, core) => {}
        Some(_) => return Err(BuildError(format!("there is already a core named {name}"))),
        None => *cores = [*cores, &[core]].concat().leak(),
    }
    Ok(())
}
