//! Finds the first place in which a core differs from its model, and says where it is.

pub(crate) mod oled;
pub(crate) mod paper;
pub(crate) mod stn;

use std::fmt::Display;

use comseg_model::{Codes, Fault};

/// Shows in hexadecimal.
#[derive(PartialEq)]
pub(crate) struct Bytes<'a>(pub &'a [u8]);

impl Display for Bytes<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:02X?}", self.0)
    }
}

/// Fails with both values unless they are equal.
pub(crate) fn same<T: PartialEq + Display>(what: impl Display, model: T, core: T) -> Result<(), Fault> {
    if model == core { Ok(()) } else { Err(Fault::Mismatch(format!("{what}: the model has {model}, the core {core}"))) }
}

/// A code that only one side has is a difference too.
pub(crate) fn codes(model: &Codes, core: &Codes) -> Result<(), Fault> {
    if model == core {
        return Ok(());
    }
    let value = |codes: &Codes, name| codes.try_get(name).map_or("none".into(), |value| value.to_string());
    let mut names = model.iter().chain(core.iter()).map(|(name, _)| name);
    names.try_for_each(|name| same(format_args!("analog code `{name}`"), value(model, name), value(core, name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_code_is_not_taken_for_zero() {
        let (with, without) = (Codes::from_iter([("bias", 0)]), Codes::from_iter([]));
        let message = |model, core| codes(model, core).unwrap_err().to_string();
        assert_eq!(message(&with, &without), "analog code `bias`: the model has 0, the core none");
        assert_eq!(message(&without, &with), "analog code `bias`: the model has none, the core 0");
    }
}
