//! What an e-paper chip's sensors and detectors find.

/// The world around the chip. Only e-paper chips sense any of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Surroundings {
    /// What the internal sensor reports, in 1/16 °C. The register keeps the low twelve bits.
    pub temperature: i16,
    /// What the sensor on the I2C pins reports, in 1/16 °C; `None` if there is none.
    pub external_temperature: Option<i16>,
    /// The supply VCI.
    pub vci_millivolts: u32,
    /// Whether the booster reaches its voltages.
    pub booster_works: bool,
    /// Where VCOM settles when it is released, in steps of -25 mV.
    pub sensed_vcom: u8,
}

/// 25 °C on both sensors, 3 V, a good booster, and a glass that asks for -1.5 V on VCOM.
impl Default for Surroundings {
    fn default() -> Self {
        Surroundings {
            temperature: 25 * 16,
            external_temperature: Some(25 * 16),
            vci_millivolts: 3000,
            booster_works: true,
            sensed_vcom: 60,
        }
    }
}

impl Surroundings {
    /// The default, but with both sensors at `celsius`, as far as their range goes.
    pub fn at(celsius: f64) -> Self {
        let temperature = (celsius * 16.0).round().clamp(-2047.0, 2047.0) as i16;
        Surroundings { temperature, external_temperature: Some(temperature), ..Self::default() }
    }
}
