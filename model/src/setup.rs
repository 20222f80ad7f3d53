//! A chip as it is wired on one board.

use crate::{Chip, Port, Surroundings};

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

/// A chip with its bus, its straps and the content of its OTP.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    chip: &'static Chip,
    port: &'static Port,
    straps: Vec<bool>,
    otp: Vec<u8>,
    waveform_sets: Option<usize>,
    surroundings: Surroundings,
}

impl Setup {
    /// `chip` on its first bus, with default straps and the OTP as it is shipped.
    pub fn new(chip: &'static Chip) -> Self {
        Setup {
            chip,
            port: &chip.ports[0],
            straps: chip.straps.iter().map(|strap| strap.default).collect(),
            otp: chip.otp.map(|otp| otp.blank.to_vec()).unwrap_or_default(),
            waveform_sets: None,
            surroundings: Surroundings::default(),
        }
    }

    /// Chooses the bus by its name.
    pub fn set_bus(&mut self, bus: &str) -> Result<(), SetupError> {
        self.port = self.chip.port(bus)?;
        Ok(())
    }

    /// Ties a strap pin, named in either letter case.
    pub fn set_strap(&mut self, name: &str, level: bool) -> Result<(), SetupError> {
        let names = || self.chip.straps.iter().map(|strap| strap.name);
        let index = names().position(|known| known.eq_ignore_ascii_case(name));
        let owner = format!("the {}", self.chip.name);
        self.straps[index.ok_or_else(|| SetupError::lacking(&owner, "strap pin", name, names()))?] = level;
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

    /// Limits an e-paper chip's OTP to its first waveform sets.
    pub fn set_waveform_sets(&mut self, sets: usize) -> Result<(), SetupError> {
        let most = crate::chips::ssd1680::SETS;
        if !(1..=most).contains(&sets) {
            return Err(SetupError(format!("an OTP holds 1 to {most} waveform sets, not {sets}")));
        }
        self.waveform_sets = Some(sets);
        Ok(())
    }

    /// That limit, if there is one. Without it a model has all 36 sets, and a core as many as fit its board.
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

    /// Whether the chip has this strap and it is high.
    pub fn strap(&self, name: &str) -> bool {
        self.straps().any(|strap| strap == (name, true))
    }

    /// The content of the OTP at power-on; empty for a chip without one.
    pub fn otp(&self) -> &[u8] {
        &self.otp
    }

    /// The 7-bit address at which the chip answers, if it has an I2C port.
    pub fn i2c_address(&self) -> Option<u8> {
        self.chip.i2c_address.map(|first| first + u8::from(self.strap("SA0")))
    }
}
