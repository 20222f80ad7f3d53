//! The current of an OLED.

/// What the segment drivers give a lit pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Current {
    /// From 0 to `u16::MAX`, which is the most.
    level: u16,
    has_pump: bool,
}

impl Current {
    pub(crate) const NONE: Self = Current { level: 0, has_pump: false };

    /// The `part` of the greatest current, from 0 to 1. `has_pump` says whether the chip makes its own supply.
    pub fn new(part: f64, has_pump: bool) -> Self {
        Current { level: (part * f64::from(u16::MAX)).round() as u16, has_pump }
    }

    /// Whether anything feeds the drivers.
    pub(crate) fn is_supplied(self, has_external_supply: bool) -> bool {
        self.has_pump || has_external_supply
    }

    /// The part of the greatest current that flows.
    pub(crate) fn part(self, has_external_supply: bool) -> f64 {
        if self.is_supplied(has_external_supply) { f64::from(self.level) / f64::from(u16::MAX) } else { 0.0 }
    }
}
