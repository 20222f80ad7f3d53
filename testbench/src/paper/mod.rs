//! What is around an e-paper core on the bench: the driver chips, the temperature sensor and the analog detectors.

mod compare;
mod monitor;
mod sensor;
mod time;

use comseg_hdl::Port;
use comseg_model::Surroundings;
use comseg_model::paper::{Pace, Paper};

use crate::Pin;
pub(crate) use compare::papers;
use monitor::Monitor;
use sensor::Sensor;

/// 25 °C, from which a core counts its internal sensor's reading.
const ROOM: i16 = 25 * 16;

pub(crate) struct Module {
    pub monitor: Monitor,
    pub sensor: Sensor,
    pub paper: Paper,
    pub pace: Pace,
    vci_millivolts: u32,
    vci_level: Pin,
    vci_low: Pin,
}

impl Module {
    /// The module around a core with these ports, if it is one for e-paper. Sets the readings among `inputs`.
    pub fn new(ports: &[Port], surroundings: Surroundings, clock_hz: u64, inputs: &mut u64) -> Option<Self> {
        let pin = |name| Pin::named(ports, name);
        pin("analog_warmth").write(inputs, surroundings.temperature.wrapping_sub(ROOM).cast_unsigned());
        pin("analog_sensed_vcom").write(inputs, surroundings.sensed_vcom);
        pin("analog_hv_low").write(inputs, !surroundings.booster_works);
        pin("tsda_in").write(inputs, true);
        pin("panel_gate").exists().then(|| Module {
            monitor: Monitor::new(ports),
            sensor: Sensor::new(ports, surroundings.external_temperature, clock_hz),
            paper: Paper::default(),
            pace: Pace::default(),
            vci_millivolts: surroundings.vci_millivolts,
            vci_level: pin("analog_vci_level"),
            vci_low: pin("analog_vci_low"),
        })
    }

    /// Takes the outputs before and after a rising edge of the system clock, and answers among `inputs`.
    pub fn observe(&mut self, before: u128, after: u128, inputs: &mut u64, cycle: u64) -> Result<(), String> {
        self.vci_low.write(inputs, u64::from(self.vci_millivolts) < 1900 + 100 * self.vci_level.read(after));
        self.sensor.observe(before, after, inputs, cycle)?;
        self.monitor.observe(before, after)
    }
}
