//! A chip as it is wired on one board.

use super::{Chip, PanelWiring, Surroundings};
use crate::bus::Port;
use crate::scan::paper::Geometry;

/// A chip, a bus or a pin that does not exist, or an OTP image that cannot.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SetupError(pub(crate) String);

impl SetupError {
    pub(crate) fn lacking<'a>(owner: &str, kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<_> = known.into_iter().collect();
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        SetupError(format!("{owner} has no {kind} `{}`; it has {known}", name.escape_debug()))
    }
}

/// A pin that the board ties high or low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strap {
    /// The name in a trace's `pin` line.
    pub name: &'static str,
    /// Its level where a trace says nothing.
    pub default: bool,
}

impl Strap {
    /// The strap of that name, with the level that it has where a trace says nothing.
    pub const fn new(name: &'static str, default: bool) -> Self {
        Strap { name, default }
    }
}

/// A chip with its bus, its straps, the content of its OTP, and perhaps a panel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    chip: &'static Chip,
    port: &'static Port,
    straps: Vec<bool>,
    otp: Vec<u8>,
    waveform_sets: Option<usize>,
    surroundings: Surroundings,
    panel: Option<PanelWiring>,
}

impl Setup {
    /// `chip` on its first bus, with default straps and the OTP as it is shipped, behind its
    /// [default module](Chip::default_module) if it has one.
    pub fn new(chip: &'static Chip) -> Self {
        let bare = Setup::without_panel(chip);
        chip.default_module().map(|module| bare.behind(Some(&module))).unwrap_or(bare)
    }

    pub(crate) fn without_panel(chip: &'static Chip) -> Self {
        Setup {
            chip,
            port: &chip.ports[0],
            straps: chip.straps.iter().map(|strap| strap.default).collect(),
            otp: chip.otp.map(|otp| otp.blank.to_vec()).unwrap_or_default(),
            waveform_sets: None,
            surroundings: Surroundings::default(),
            panel: None,
        }
    }

    /// Puts the chip behind `panel`, and gives it the straps and the OTP content that the panel has. Set others
    /// afterwards.
    pub fn set_panel(&mut self, panel: &PanelWiring) -> Result<(), SetupError> {
        if panel.chip != self.chip {
            return Err(SetupError(format!("the panel is for the {}, not the {}", panel.chip.name, self.chip.name)));
        }
        // Nothing stays of an earlier panel.
        if let Some(earlier) = self.panel.replace(panel.clone()) {
            let usual = Setup::without_panel(self.chip);
            earlier.straps.iter().try_for_each(|&(name, _)| self.set_strap(name, usual.try_strap(name)?))?;
            earlier.otp.iter().try_for_each(|_| self.set_otp(usual.otp()))?;
        }
        panel.straps.iter().try_for_each(|&(name, level)| self.set_strap(name, level))?;
        panel.otp.iter().try_for_each(|image| self.set_otp(image))
    }

    /// The same setup behind `panel`, if there is one. Of another chip's panel it takes only the wiring.
    pub(crate) fn behind(&self, panel: Option<&PanelWiring>) -> Setup {
        let mut setup = self.clone();
        if panel.is_some_and(|panel| self.panel() != Some(panel) && setup.set_panel(panel).is_err()) {
            setup.panel = panel.cloned();
        }
        setup
    }

    /// Its panel, if it has one.
    pub fn panel(&self) -> Option<&PanelWiring> {
        self.panel.as_ref()
    }

    /// Its e-paper glass: that of the panel, or else the chip's own. `None` on a chip for any other glass.
    pub fn paper_geometry(&self) -> Option<Geometry> {
        let own_panel = self.panel().filter(|panel| panel.chip == self.chip);
        own_panel.map_or(self.chip.paper_geometry(), |panel| panel.geometry)
    }

    /// The width and the height of its picture in pin order.
    pub fn pin_size(&self) -> (usize, usize) {
        self.panel().unwrap_or(&PanelWiring::new(self.chip)).pin_size()
    }

    /// Chooses the bus by its name.
    pub fn set_bus(&mut self, bus: &str) -> Result<(), SetupError> {
        self.port = self.chip.port(bus)?;
        Ok(())
    }

    /// Ties a strap pin, named in either letter case.
    pub fn set_strap(&mut self, name: &str, level: bool) -> Result<(), SetupError> {
        let index = self.strap_index(name)?;
        self.straps[index] = level;
        Ok(())
    }

    /// Gives the OTP its content.
    pub fn set_otp(&mut self, image: &[u8]) -> Result<(), SetupError> {
        let name = self.chip.name;
        let otp = self.chip.otp.ok_or_else(|| SetupError(format!("the {name} has no OTP")))?;
        if image.len() != otp.blank.len() {
            let (wanted, given) = (otp.blank.len(), image.len());
            return Err(SetupError(format!("the OTP of the {name} holds {wanted} byte(s), not {given}")));
        }
        (otp.check)(image).map_err(|cause| SetupError(format!("no {name} can hold this OTP content: {cause}")))?;
        self.otp = image.to_vec();
        Ok(())
    }

    /// Limits an e-paper chip's OTP to its first waveform sets. Other chips ignore the limit.
    pub fn set_waveform_sets(&mut self, sets: usize) -> Result<(), SetupError> {
        if let Some(most) = self.chip.paper().map(|paper| paper.waveform_sets)
            && !(1..=most).contains(&sets)
        {
            return Err(SetupError(format!("an OTP holds 1 to {most} waveform sets, not {sets}")));
        }
        self.waveform_sets = Some(sets);
        Ok(())
    }

    /// That limit, if there is one. Without it a model has all sets, and a core as many as fit its board.
    pub fn waveform_sets(&self) -> Option<usize> {
        self.waveform_sets
    }

    /// Sets what the chip's sensors and detectors find.
    pub fn set_surroundings(&mut self, surroundings: Surroundings) {
        self.surroundings = surroundings;
    }

    /// What the chip's sensors and detectors find.
    pub fn surroundings(&self) -> Surroundings {
        self.surroundings
    }

    /// The chip.
    pub fn chip(&self) -> &'static Chip {
        self.chip
    }

    /// The port in use.
    pub fn port(&self) -> &'static Port {
        self.port
    }

    /// Each strap's name and level.
    pub fn straps(&self) -> impl Iterator<Item = (&'static str, bool)> + '_ {
        self.chip.straps.iter().map(|strap| strap.name).zip(self.straps.iter().copied())
    }

    /// Those whose level is not the one that they have in `other`, a setup of the same chip.
    #[doc(hidden)]
    pub fn straps_unlike(&self, other: &Setup) -> Vec<(&'static str, bool)> {
        self.straps().zip(other.straps()).filter(|(own, other)| own != other).map(|(own, _)| own).collect()
    }

    /// Whether the chip has this strap and it is high.
    #[deprecated = "a misspelt name reads as low; use `try_strap` or `optional_strap`"]
    pub fn strap(&self, name: &str) -> bool {
        self.straps().any(|strap| strap == (name, true))
    }

    /// The level of a strap pin, named in either letter case.
    pub fn try_strap(&self, name: &str) -> Result<bool, SetupError> {
        Ok(self.straps[self.strap_index(name)?])
    }

    /// The same for a strap that only some chips have; `None` on the others.
    pub fn optional_strap(&self, name: &str) -> Option<bool> {
        self.straps().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, level)| level)
    }

    /// The level of one of [the chip's straps](Chip::straps). A model names each with a constant, so that a misspelling
    /// does not compile. A strap that the chip does not list cannot be tied, and stays at its default.
    pub fn level(&self, strap: Strap) -> bool {
        self.optional_strap(strap.name).unwrap_or(strap.default)
    }

    /// The content of the OTP at power-on; empty for a chip without one.
    pub fn otp(&self) -> &[u8] {
        &self.otp
    }

    /// The 7-bit address at which the chip answers, if it has an I2C port.
    pub fn i2c_address(&self) -> Option<u8> {
        self.chip
            .i2c_address
            .map(|address| address.base + u8::from(address.strap.is_some_and(|strap| self.level(strap))))
    }

    pub(crate) fn strap_index(&self, name: &str) -> Result<usize, SetupError> {
        let names = || self.chip.straps.iter().map(|strap| strap.name);
        let index = names().position(|known| known.eq_ignore_ascii_case(name));
        index.ok_or_else(|| SetupError::lacking(&format!("the {}", self.chip.name), "strap pin", name, names()))
    }
}
