//! What an e-paper chip's sensors and detectors find, as options.

use comseg_model::Surroundings;

use crate::options::within;

/// What twelve bits of sixteenths can hold.
const CELSIUS: std::ops::RangeInclusive<f64> = -127.9375..=127.9375;

#[derive(clap::Args)]
#[command(next_help_heading = "Around the chip")]
pub struct Sensors {
    /// The temperature, for an e-paper chip's internal sensor and an LCD's voltage
    #[arg(long, value_name = "CELSIUS", default_value = "25", allow_negative_numbers = true, value_parser = within(CELSIUS))]
    pub temperature: f64,
    /// What an e-paper chip's sensor on the I2C pins finds [default: as --temperature]
    #[arg(long, value_name = "CELSIUS", allow_negative_numbers = true, value_parser = within(CELSIUS))]
    external_temperature: Option<f64>,
    /// No sensor answers on the I2C pins
    #[arg(long, conflicts_with = "external_temperature")]
    no_sensor: bool,
    /// An e-paper chip's supply VCI
    #[arg(long, value_name = "VOLTS", default_value = "3", value_parser = within(0.0..=6.0))]
    vci: f64,
    /// Its booster does not reach its voltages
    #[arg(long)]
    booster_fails: bool,
    /// What its VCOM sensing finds, in steps of -25 mV
    #[arg(long, value_name = "N", default_value_t = Surroundings::default().sensed_vcom)]
    sensed_vcom: u8,
}

impl Sensors {
    pub fn surroundings(&self) -> Surroundings {
        let mut sensors = Surroundings::at(self.temperature);
        let external = Surroundings::at(self.external_temperature.unwrap_or(self.temperature));
        sensors.external_temperature = external.external_temperature.filter(|_| !self.no_sensor);
        sensors.vci_millivolts = (self.vci * 1000.0).round() as u32;
        (sensors.booster_works, sensors.sensed_vcom) = (!self.booster_fails, self.sensed_vcom);
        sensors
    }
}

/// The options that give `sensors`, each after a space.
pub fn options_for(sensors: Surroundings) -> String {
    if sensors == Surroundings::default() {
        return String::new();
    }
    let celsius = |sixteenths: i16| f64::from(sixteenths) / 16.0;
    let external = sensors.external_temperature.map(|found| format!("--external-temperature {}", celsius(found)));
    format!(
        " --temperature {} {} --vci {} --sensed-vcom {}{}",
        celsius(sensors.temperature),
        external.unwrap_or("--no-sensor".into()),
        f64::from(sensors.vci_millivolts) / 1000.0,
        sensors.sensed_vcom,
        if sensors.booster_works { "" } else { " --booster-fails" }
    )
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use comseg_model::{Chip, Setup};
    use comseg_testbench::random::Program;

    use super::*;

    #[derive(Parser)]
    struct Line {
        #[command(flatten)]
        sensors: Sensors,
    }

    #[test]
    fn the_options_for_a_programs_surroundings_give_them_again() {
        for seed in 0..12 {
            let sensors = Program::generate(&Setup::new(Chip::named("ssd1680").unwrap()), seed).setup().surroundings();
            let line = format!("cosim{}", options_for(sensors));
            assert_eq!(Line::parse_from(line.split(' ')).sensors.surroundings(), sensors, "{line}");
        }
    }
}
