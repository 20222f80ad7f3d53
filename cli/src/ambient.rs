//! The temperature and the external supply, as options.

use comseg_model::glass::Conditions;
use comseg_model::{Chip, GlassKind, Surroundings};

use crate::failure::{Failure, Outcome};
use crate::options::within;

#[derive(clap::Args)]
pub struct Ambient {
    /// The temperature of chip and glass, for an LCD's voltage and for an e-paper chip's sensors
    #[arg(long, value_name = "CELSIUS", default_value = "25", allow_negative_numbers = true, value_parser = within(-55.0..=125.0))]
    temperature: f64,
    /// The LCD voltage of an external supply, so that the chip's own may stay off; its sign does not matter
    #[arg(long, value_name = "VOLTS", allow_negative_numbers = true, value_parser = within(-50.0..=50.0))]
    vlcd: Option<f64>,
}

impl Ambient {
    /// What the sensors of `chip` find, once the options are known to fit it.
    pub fn surroundings(&self, chip: &Chip) -> Outcome<Surroundings> {
        if chip.panel.kind != GlassKind::Stn && self.vlcd.is_some() {
            return Err(Failure::BadInput(format!("--vlcd is for an LCD; the {} makes its own voltages", chip.name)));
        }
        Ok(Surroundings::at(self.temperature))
    }

    /// What an LCD's voltage depends on.
    pub fn conditions(&self) -> Conditions {
        let mut conditions = Conditions::default();
        (conditions.celsius, conditions.external_volts) = (self.temperature, self.vlcd.map(f64::abs));
        conditions
    }
}
