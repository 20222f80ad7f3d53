//! The chip's digital pins and analog settings ("Pin description").

use rust_hdl::prelude::*;

use crate::core::{BusWiring, Tie, Wire};
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RST: low for three cycles or more resets the chip and reads the OTP. The RAM keeps its content.
        pub res_n: Signal<In, Bit>,
        /// Strap BM0: high for the 6800 bus or S9, low for the 8080 bus, S8 or S8uc.
        pub bm0: Signal<In, Bit>,
        /// Strap BM1: high for eight data lines. While it is low, D7 and D6 are straps too.
        pub bm1: Signal<In, Bit>,
        /// Strap ID, which the status shows.
        pub id: Signal<In, Bit>,
        /// CS0: low selects the chip, while CS1 is high.
        pub cs0_n: Signal<In, Bit>,
        /// CS1: high selects the chip, while CS0 is low.
        pub cs1: Signal<In, Bit>,
        /// CD: high for display data, low for a command or the status.
        pub cd: Signal<In, Bit>,
        /// WR0: R/W on the 6800 bus, high to read; the low-active WR on the 8080.
        pub wr0: Signal<In, Bit>,
        /// WR1: E on the 6800 bus; the low-active RD on the 8080.
        pub wr1: Signal<In, Bit>,
        /// D7 to D0. With BM1 low: D7 low for four data lines, or high for SCK on D0 and SDA on D3; D6 high for S8uc.
        pub d_in: Signal<In, Bits<8>>,
        /// The display data or the status; combinational from CD.
        pub d_out: Signal<Out, Bits<8>>,
        /// For each data line: high during a read strobe; combinational from the pins.
        pub d_oe: Signal<Out, Bits<8>>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The charge pump runs.
        pub pump: Signal<Out, Bit>,
        /// High from either reset until the first display enable command: drain the pump's capacitors.
        pub drain: Signal<Out, Bit>,
        /// The panel's capacitance, from up to 7 nF to up to 16 nF.
        pub panel_loading: Signal<Out, Bits<2>>,
        /// The bias ratio's denominator: 5, 7, 8 or 9.
        pub bias: Signal<Out, Bits<4>>,
        /// PM, 0 to 255.
        pub potentiometer: Signal<Out, Bits<8>>,
        /// The OTP's offset to PM: five bits of steps, and above them a 1 to subtract.
        pub trim: Signal<Out, Bits<6>>,
        /// -0.05 to -0.20 % for each degree.
        pub temperature_coefficient: Signal<Out, Bits<2>>,
        /// The content of the OTP.
        pub otp: Signal<Out, Bits<8>>,
        /// 14.0, 16.1, 18.4 or 21.0 thousand lines a second.
        pub line_rate: Signal<Out, Bits<2>>,
        /// The OTP's change to the line rate: none, -10%, +10% or +20%.
        pub rate_trim: Signal<Out, Bits<2>>,
        /// What the mux rate divides the line rate by, 1 to 3.
        pub rate_divider: Signal<Out, Bits<2>>,
        /// High in 8-shade mode, which lowers the line rate by 30%.
        pub eight_shades: Signal<Out, Bit>,
    }
}

const RES: Wire = Wire::new("RES", "res_n");
const CS: Wire = Wire::new("CS", "cs0_n");
const CS2: Wire = Wire::new("CS2", "cs1");
const DC: Wire = Wire::new("DC", "cd");
const D: Wire = Wire::new("D", "d_in");
const LOW_D: Wire = Wire { bits: Some((0, 4)), ..D };
const SCK: Wire = Wire::new("SCK", "d_in").on_bit(0);
const SDA: Wire = Wire::new("SDA", "d_in").on_bit(3);

const fn wires_8080(data: Wire) -> [Wire; 7] {
    [RES, CS, CS2, DC, Wire::new("WR", "wr0"), Wire::new("RD", "wr1"), data]
}

const fn wires_6800(data: Wire) -> [Wire; 7] {
    [RES, CS, CS2, DC, Wire::new("RW", "wr0"), Wire::new("E", "wr1"), data]
}

const fn wide(bm0: bool) -> [Tie; 2] {
    [Tie::new("bm1", true), Tie::new("bm0", bm0)]
}

const fn narrow(bm0: bool, d7: bool, d6: bool) -> [Tie; 4] {
    [
        Tie::new("bm1", false),
        Tie::new("bm0", bm0),
        Tie { port: "d_in", bit: 7, level: d7 },
        Tie { port: "d_in", bit: 6, level: d6 },
    ]
}

pub(super) const BUSES: [BusWiring; 7] = [
    BusWiring { name: "8080-4bit", straps: &narrow(false, false, false), wires: &wires_8080(LOW_D) },
    BusWiring { name: "6800-4bit", straps: &narrow(true, false, false), wires: &wires_6800(LOW_D) },
    BusWiring { name: "8080", straps: &wide(false), wires: &wires_8080(D) },
    BusWiring { name: "6800", straps: &wide(true), wires: &wires_6800(D) },
    BusWiring { name: "s8uc", straps: &narrow(false, true, true), wires: &[RES, CS, CS2, DC, SCK, SDA] },
    BusWiring { name: "spi4", straps: &narrow(false, true, false), wires: &[RES, CS, CS2, DC, SCK, SDA] },
    BusWiring { name: "spi3", straps: &narrow(true, true, false), wires: &[RES, CS, CS2, SCK, SDA] },
];
