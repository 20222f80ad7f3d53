//! The chip's digital pins (section 5), and its analog settings and readings.

use rust_hdl::prelude::*;

use crate::core::{BusWiring, Tie, Wire};
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the strap.
    pub struct ChipPins {
        /// RES#: low for three cycles or more ends all work, and keeps the registers. The bus is heard 400 cycles after it rises.
        pub res_n: Signal<In, Bit>,
        /// CS#: low selects the chip; high forgets the bits of an unfinished byte.
        pub cs_n: Signal<In, Bit>,
        /// D/C#: low for a command, high for its bytes. Not used with three wires.
        pub dc: Signal<In, Bit>,
        /// SCL: up to 20 MHz for writing and 2.5 MHz for reading. Bits are taken as it rises.
        pub scl: Signal<In, Bit>,
        /// SDA, as it is on the pin.
        pub sda_in: Signal<In, Bit>,
        /// SDA in a read; it changes after SCL falls.
        pub sda_out: Signal<Out, Bit>,
        /// High: drive SDA.
        pub sda_oe: Signal<Out, Bit>,
        /// Strap BS1: low for four wires, high for three.
        pub bs1: Signal<In, Bit>,
        /// BUSY: high while a command is carried out, and in deep sleep.
        pub busy: Signal<Out, Bit>,
        /// TSCL: the clock to an external temperature sensor, 100 kHz.
        pub tscl: Signal<Out, Bit>,
        /// TSDA: the sensor's data line.
        pub tsda_in: Signal<In, Bit>,
        /// High: pull TSDA low. The line is open-drain, and never driven high.
        pub tsda_oe: Signal<Out, Bit>,
    }
}

pins! {
    /// The readings are on the system clock. With all of them low, the supplies are good and it is 25 °C.
    pub struct AnalogPins {
        /// The oscillator runs (CLKEN).
        pub clock_on: Signal<Out, Bit>,
        /// The booster and the regulators run (ANALOGEN).
        pub analog_on: Signal<Out, Bit>,
        /// The phase of the soft start, 1 to 3; 0 at other times.
        pub soft_start_phase: Signal<Out, Bits<2>>,
        /// Phase 1: the driving strength in the top three bits, and GDR's least off time.
        pub soft_start_1: Signal<Out, Bits<7>>,
        /// The same for phase 2.
        pub soft_start_2: Signal<Out, Bits<7>>,
        /// The same for phase 3.
        pub soft_start_3: Signal<Out, Bits<7>>,
        /// VGH, as in command 03h.
        pub vgh: Signal<Out, Bits<5>>,
        /// VSH1, as in command 04h.
        pub vsh1: Signal<Out, Bits<8>>,
        /// VSH2, as in command 04h.
        pub vsh2: Signal<Out, Bits<8>>,
        /// VSL, as in command 04h.
        pub vsl: Signal<Out, Bits<8>>,
        /// DCVCOM, in steps of -25 mV.
        pub vcom: Signal<Out, Bits<8>>,
        /// High once command 2Bh has had its two bytes, 04h and 63h.
        pub vcom_deglitch: Signal<Out, Bit>,
        /// High: release VCOM, so that it can be sensed.
        pub vcom_sensing: Signal<Out, Bit>,
        /// The VCI detector's level: 1.9 V, and 0.1 V for each step.
        pub vci_level: Signal<Out, Bits<3>>,
        /// High: the OTP's programming voltage is made inside.
        pub otp_supply: Signal<Out, Bit>,
        /// Reading: the internal sensor's distance from 25 °C, signed, in 1/16 °C.
        pub warmth: Signal<In, Bits<12>>,
        /// Reading: the voltage of the released VCOM, in steps of -25 mV.
        pub sensed_vcom: Signal<In, Bits<8>>,
        /// Reading: high while the booster has not reached its voltages.
        pub hv_low: Signal<In, Bit>,
        /// Reading: high while VCI is below the detector's level.
        pub vci_low: Signal<In, Bit>,
    }
}

const RES: Wire = Wire::new("RES", "res_n");
const CS: Wire = Wire::new("CS", "cs_n");
const SCK: Wire = Wire::new("SCK", "scl");
const SDA: Wire = Wire::new("SDA", "sda_in");

pub(super) const BUSES: [BusWiring; 2] = [
    BusWiring { name: "spi3", straps: &[Tie::new("bs1", true)], wires: &[RES, CS, SCK, SDA] },
    BusWiring { name: "spi4", straps: &[Tie::new("bs1", false)], wires: &[RES, CS, Wire::new("DC", "dc"), SCK, SDA] },
];
