//! The sensors and the external supply, as options.

use comseg_model::glass::Conditions;
use comseg_model::{Chip, GlassKind, Surroundings};

use crate::failure::{Failure, Outcome};
use crate::options::within;
use crate::sensors::Sensors;

/// The temperatures for which an LCD's voltage is worked out.
const LCD_CELSIUS: std::ops::RangeInclusive<f64> = -55.0..=125.0;

#[derive(clap::Args)]
pub struct Ambient {
    #[command(flatten)]
    pub sensors: Sensors,
    /// The voltage of an external supply for an LCD or an OLED, so that the chip's own may stay off; its sign does not matter
    #[arg(long, value_name = "VOLTS", allow_negative_numbers = true, value_parser = within(-50.0..=50.0))]
    vlcd: Option<f64>,
}

impl Ambient {
    /// What the sensors of `chip` find, once the options are known to fit it.
    pub fn surroundings(&self, chip: &Chip) -> Outcome<Surroundings> {
        if chip.panel.kind == GlassKind::Paper && self.vlcd.is_some() {
            return Err(Failure::BadInput(format!(
                "--vlcd is for an LCD or an OLED; the {} makes its own voltages",
                chip.name
            )));
        }
        if chip.panel.kind == GlassKind::Stn && !LCD_CELSIUS.contains(&self.sensors.temperature) {
            let (least, most) = LCD_CELSIUS.into_inner();
            return Err(Failure::BadInput(format!("--temperature: for an LCD, give a number from {least} to {most}")));
        }
        Ok(self.sensors.surroundings())
    }

    /// What the glass's voltage depends on.
    pub fn conditions(&self) -> Conditions {
        let mut conditions = Conditions::default();
        (conditions.celsius, conditions.external_volts) = (self.sensors.temperature, self.vlcd.map(f64::abs));
        conditions
    }
}
