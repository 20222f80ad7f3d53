//! How high an LCD's voltage may be.

use super::codes::{Codes, UnknownCode};
use super::supply::ROOM;

/// The datasheet's limits on the voltage that a chip generates.
#[derive(Clone, Copy)]
pub struct VoltageLimit {
    /// The regulator's output for these codes, at a temperature in °C; 0 while it is off.
    pub volts: fn(&Codes, f64) -> Result<f64, UnknownCode>,
    /// The highest that is allowed.
    pub max_volts: f64,
    /// The booster that feeds the regulator, if a command sets its factor.
    pub booster: Option<Booster>,
}

/// A charge pump with a choice of factors.
#[derive(Clone, Copy)]
pub struct Booster {
    /// The name of the code that holds the factor.
    pub factor_code: &'static str,
    /// The highest supply that it may multiply.
    pub max_input_volts: f64,
}

impl VoltageLimit {
    /// Says that the voltage is above its limit, if it is.
    pub(crate) fn overvoltage(&self, codes: &Codes, celsius: f64) -> Result<Option<String>, UnknownCode> {
        let (volts, limit) = ((self.volts)(codes, celsius)?, self.max_volts);
        Ok((volts > limit).then(|| format!("{}, and the limit is {limit} V", describe(volts, celsius))))
    }

    /// Says that the voltage is more than the booster can give, if it is.
    pub(crate) fn booster_shortfall(&self, codes: &Codes, celsius: f64) -> Result<Option<String>, UnknownCode> {
        let Some(Booster { factor_code, max_input_volts: input }) = self.booster else { return Ok(None) };
        let (volts, factor) = ((self.volts)(codes, celsius)?, codes.try_get(factor_code)?);
        let most = f64::from(factor) * input;
        Ok((volts > most).then(|| {
            let setting = describe(volts, celsius);
            format!("{setting}, and a booster of {factor} times gives {most:.1} V from the highest supply, {input} V")
        }))
    }
}

fn describe(volts: f64, celsius: f64) -> String {
    let at = if celsius == ROOM { String::new() } else { format!(" at {celsius} °C") };
    format!("the settings give an LCD voltage of {volts:.2} V{at}")
}
