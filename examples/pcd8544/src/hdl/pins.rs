//! The chip's digital pins (section 6.1), and the settings of its analog circuits.

use comseg_hdl::kit::{BusWiring, Wire, pins};
use rust_hdl::prelude::*;

pins! {
    /// Every input may change at any time.
    pub struct ChipPins {
        /// RES: low for 100 ns or more resets the chip. The RAM keeps its content.
        pub res_n: Signal<In, Bit>,
        /// SCE: low selects the chip, and high forgets an unfinished byte.
        pub sce_n: Signal<In, Bit>,
        /// D/C: high for data and low for a command; taken with a byte's last bit.
        pub dc: Signal<In, Bit>,
        /// SCLK: a bit is taken as it rises.
        pub sclk: Signal<In, Bit>,
        /// SDIN: the bits of a byte, the high one first.
        pub sdin: Signal<In, Bit>,
        /// OSC: high for the oscillator, or a clock of 10 to 100 kHz in its place. Low stops the scan.
        pub osc: Signal<In, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The VLCD generator runs.
        pub generator: Signal<Out, Bit>,
        /// VOP, 0 to 127.
        pub vop: Signal<Out, Bits<7>>,
        /// The bias ratio's denominator, 4 to 11.
        pub bias: Signal<Out, Bits<4>>,
        /// TC1 and TC0.
        pub temperature_coefficient: Signal<Out, Bits<2>>,
    }
}

const WIRES: [Wire; 5] = [
    Wire::new("RES", "res_n"),
    Wire::new("CS", "sce_n"),
    Wire::new("DC", "dc"),
    Wire::new("SCK", "sclk"),
    Wire::new("SDA", "sdin"),
];

pub const SERIAL: BusWiring = BusWiring::new("spi4", &[], &WIRES);
