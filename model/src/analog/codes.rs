//! The digital codes that a chip gives its analog circuits.

use std::collections::BTreeMap;

/// The settings of the analog circuits, by name, as a core puts them out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Codes(BTreeMap<&'static str, u32>);

/// A name that no analog code of the chip has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no analog code `{name}`; there are: {known}")]
pub struct UnknownCode {
    name: String,
    known: String,
}

impl Codes {
    /// The code of that name; 0 if the chip has none.
    #[deprecated = "a misspelt name reads as 0; use `try_get`"]
    pub fn get(&self, name: &str) -> u32 {
        self.try_get(name).unwrap_or(0)
    }

    /// The code of that name.
    pub fn try_get(&self, name: &str) -> Result<u32, UnknownCode> {
        let known = || self.0.keys().copied().collect::<Vec<_>>().join(", ");
        self.0.get(name).copied().ok_or_else(|| UnknownCode { name: name.escape_debug().to_string(), known: known() })
    }

    /// Every code, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u32)> + '_ {
        self.0.iter().map(|(&name, &value)| (name, value))
    }
}

impl FromIterator<(&'static str, u32)> for Codes {
    fn from_iter<I: IntoIterator<Item = (&'static str, u32)>>(codes: I) -> Self {
        Codes(codes.into_iter().collect())
    }
}
