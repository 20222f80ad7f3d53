//! The chip's digital pins and analog settings (section 6).

use rust_hdl::prelude::*;

use crate::core::{BusWiring, Wire};
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RES: low for three cycles or more resets the chip. The RAM and a programmed OTP keep their content.
        pub res_n: Signal<In, Bit>,
        /// The I2C clock, up to 1 MHz. It is never stretched.
        pub scl: Signal<In, Bit>,
        /// The I2C data line.
        pub sda_in: Signal<In, Bit>,
        /// High: pull SDA low. The line is open-drain, and never driven high.
        pub sda_oe: Signal<Out, Bit>,
        /// Strap SA0: low for the address 3C, high for 3D.
        pub sa0: Signal<In, Bit>,
        /// Strap MODE: low for 104 columns, high for the middle 96.
        pub mode: Signal<In, Bit>,
        /// CL: the external clock that command F2 selects, 726 kHz for the datasheet's frame rates.
        pub cl: Signal<In, Bit>,
        /// M, for cascading: the polarity of the line that is being shifted out.
        pub m: Signal<Out, Bit>,
        /// SYNC, for cascading: high while that line is a frame's first.
        pub sync: Signal<Out, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The DC-DC converter and the regulator run.
        pub booster: Signal<Out, Bit>,
        /// The bias divider runs.
        pub divider: Signal<Out, Bit>,
        /// The converter's factor, 3 to 5.
        pub booster_factor: Signal<Out, Bits<3>>,
        /// The regulator's resistor ratio, 0 to 7.
        pub gain: Signal<Out, Bits<3>>,
        /// The contrast, 0 to 63.
        pub contrast: Signal<Out, Bits<6>>,
        /// The OTP offset: steps of contrast, signed.
        pub trim: Signal<Out, Bits<4>>,
        /// High once the offset is permanent.
        pub otp_programmed: Signal<Out, Bit>,
        /// The bias ratio's denominator, 4 to 9.
        pub bias: Signal<Out, Bits<4>>,
        /// PTC0 to PTC4.
        pub temperature_coefficient: Signal<Out, Bits<3>>,
        /// The frame frequency, 0 (70 Hz) to 7 (157.5 Hz).
        pub frame_rate: Signal<Out, Bits<3>>,
        /// High while CL replaces the oscillator.
        pub external_clock: Signal<Out, Bit>,
    }
}

pub(super) const BUSES: [BusWiring; 1] = [BusWiring {
    name: "i2c",
    straps: &[],
    wires: &[Wire::new("RES", "res_n"), Wire::new("SCL", "scl"), Wire::new("SDA", "sda_in")],
}];
