//! The voltages of an LCD.

/// The temperature at which datasheets give their voltages, in °C.
pub(crate) const ROOM: f64 = 25.0;

/// What surrounds the chip.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conditions {
    /// The temperature of chip and glass, in °C.
    pub celsius: f64,
    /// The voltage of an external supply, with an LCD's divider, which then replaces the chip's own.
    pub external_volts: Option<f64>,
}

impl Default for Conditions {
    fn default() -> Self {
        Conditions { celsius: ROOM, external_volts: None }
    }
}

impl Conditions {
    /// Whether an external supply gives any voltage.
    pub(crate) fn has_external_supply(self) -> bool {
        self.external_volts.is_some_and(|volts| volts > 0.0)
    }
}

/// The LCD voltage and its divider.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Supply {
    /// From the lowest level to the highest; 0 while the power circuits are off.
    pub volts: f64,
    /// The bias ratio's denominator.
    pub bias: u32,
}

impl Supply {
    /// A supply of `volts`, with a bias of 1/`bias`.
    pub fn new(volts: f64, bias: u32) -> Self {
        Supply { volts, bias }
    }

    /// This supply, which is that at 25 °C, at another temperature.
    pub fn compensated(self, percent_per_degree: f64, celsius: f64) -> Self {
        Supply { volts: self.volts * (1.0 + percent_per_degree / 100.0 * (celsius - ROOM)), ..self }
    }

    /// The six levels, as distances from the chip's reference rail.
    pub fn levels(self) -> [f64; 6] {
        let step = self.volts / f64::from(self.bias.max(1));
        [0.0, step, 2.0 * step, self.volts - 2.0 * step, self.volts - step, self.volts]
    }
}

/// A liquid crystal, given by the drive that it was made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crystal {
    /// The LCD voltage at 25 °C.
    pub volts: f64,
    /// The bias ratio's denominator.
    pub bias: u32,
    /// The lines of a frame.
    pub lines: usize,
}
