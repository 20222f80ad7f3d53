//! What is around an e-paper core on the bench: the driver chips, the temperature sensor and the analog detectors.

mod drivers;
mod sensor;

use comseg_model::Surroundings;
use comseg_model::paper::Geometry;

use crate::error::UnknownPin;
use crate::pins::{Pin, Pinout};
use drivers::Drivers;
pub(crate) use drivers::{hertz, lines_in_a_frame};
use sensor::Sensor;

/// 25 °C, from which a core counts its internal sensor's reading.
const ROOM: i16 = 25 * 16;

pub(crate) struct PaperMonitor {
    pub geometry: Geometry,
    pub(super) drivers: Drivers,
    pub(super) sensor: Sensor,
    vci_millivolts: u32,
    vci_level: Pin,
    vci_low: Pin,
}

impl PaperMonitor {
    /// Sets the readings among `inputs`.
    pub fn new(
        pinout: &Pinout,
        geometry: Geometry,
        surroundings: Surroundings,
        clock_hz: u64,
        inputs: &mut u64,
    ) -> Result<Self, UnknownPin> {
        let pin = |name| pinout.pin(name);
        pin("analog_warmth")?.write(inputs, surroundings.temperature.wrapping_sub(ROOM).cast_unsigned());
        pin("analog_sensed_vcom")?.write(inputs, surroundings.sensed_vcom);
        pin("analog_hv_low")?.write(inputs, !surroundings.booster_works);
        pin("tsda_in")?.write(inputs, true);
        Ok(PaperMonitor {
            geometry,
            drivers: Drivers::new(pinout, geometry)?,
            sensor: Sensor::new(pinout, surroundings.external_temperature, clock_hz)?,
            vci_millivolts: surroundings.vci_millivolts,
            vci_level: pin("analog_vci_level")?,
            vci_low: pin("analog_vci_low")?,
        })
    }

    /// Takes the outputs before and after a rising edge of the system clock, and answers among `inputs`.
    pub fn observe(&mut self, before: u128, after: u128, inputs: &mut u64, cycle: u64) -> Result<(), String> {
        self.vci_low.write(inputs, u64::from(self.vci_millivolts) < 1900 + 100 * self.vci_level.read(after));
        self.sensor.observe(before, after, inputs, cycle)?;
        self.drivers.observe(before, after)
    }
}
