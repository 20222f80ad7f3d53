//! The chip's digital pins and analog settings (section 6).

use rust_hdl::prelude::*;

use crate::core::{BusWiring, Tie, Wire};
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RES: low for three cycles or more resets the chip. The RAM, the colour table and the OTP keep their content.
        pub res_n: Signal<In, Bit>,
        /// Strap PS0: high for a parallel bus, low for SPI.
        pub ps0: Signal<In, Bit>,
        /// Strap PS1: high for the 6800 bus or 3-wire SPI, low for the 8080 bus or 4-wire SPI.
        pub ps1: Signal<In, Bit>,
        /// CS: low selects the chip.
        pub cs_n: Signal<In, Bit>,
        /// D/C: high for parameters and display data, low for a command or the status.
        pub dc: Signal<In, Bit>,
        /// R/W on the 6800 bus, high to read; the low-active WR on the 8080.
        pub rw_wr: Signal<In, Bit>,
        /// E on the 6800 bus; the low-active RD on the 8080.
        pub e_rd: Signal<In, Bit>,
        /// D7 to D0, taken as a write strobe ends. For SPI, D7 is SDA and D6 is SCK.
        pub d_in: Signal<In, Bits<8>>,
        /// The display data or the status; combinational from D/C.
        pub d_out: Signal<Out, Bits<8>>,
        /// High during a read strobe; combinational from the pins.
        pub d_oe: Signal<Out, Bit>,
        /// BUSY: high while the graphics engine draws, from at most four cycles after its last parameter.
        pub busy: Signal<Out, Bit>,
        /// CL from outside, which runs the scan while the oscillator is off: 477 kHz for the datasheet's frame rates.
        pub cl_in: Signal<In, Bit>,
        /// The oscillator, at 477 kHz.
        pub cl_out: Signal<Out, Bit>,
        /// High while the oscillator is on.
        pub cl_oe: Signal<Out, Bit>,
        /// M, for cascading: the polarity of the line that is being shifted out.
        pub m: Signal<Out, Bit>,
        /// SYN, for cascading: high while that line is a frame's first.
        pub syn: Signal<Out, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The reference voltage generator runs.
        pub reference: Signal<Out, Bit>,
        /// The booster, the regulator and the voltage follower run.
        pub regulator: Signal<Out, Bit>,
        /// The booster's factor, 3 to 6.
        pub booster_factor: Signal<Out, Bits<3>>,
        /// The regulator's resistor ratio, 0 to 7.
        pub gain: Signal<Out, Bits<3>>,
        /// The contrast, 0 to 63.
        pub contrast: Signal<Out, Bits<6>>,
        /// The offset in force: steps of contrast, signed.
        pub trim: Signal<Out, Bits<4>>,
        /// The content of the OTP.
        pub otp: Signal<Out, Bits<4>>,
        /// The bias ratio's denominator, 4 to 8.
        pub bias: Signal<Out, Bits<4>>,
        /// TC0 to TC3.
        pub temperature_coefficient: Signal<Out, Bits<2>>,
        /// The frame frequency, 0 (60.5 Hz) to 15 (111 Hz).
        pub frame_rate: Signal<Out, Bits<4>>,
    }
}

const RES: Wire = Wire::new("RES", "res_n");
const CS: Wire = Wire::new("CS", "cs_n");
const DC: Wire = Wire::new("DC", "dc");
const D: Wire = Wire::new("D", "d_in");
const SCK: Wire = Wire::new("SCK", "d_in").on_bit(6);
const SDA: Wire = Wire::new("SDA", "d_in").on_bit(7);

const fn straps(ps1: bool, ps0: bool) -> [Tie; 2] {
    [Tie::new("ps1", ps1), Tie::new("ps0", ps0)]
}

pub(super) const BUSES: [BusWiring; 4] = [
    BusWiring {
        name: "8080",
        straps: &straps(false, true),
        wires: &[RES, CS, DC, Wire::new("WR", "rw_wr"), Wire::new("RD", "e_rd"), D],
    },
    BusWiring {
        name: "6800",
        straps: &straps(true, true),
        wires: &[RES, CS, DC, Wire::new("RW", "rw_wr"), Wire::new("E", "e_rd"), D],
    },
    BusWiring { name: "spi4", straps: &straps(false, false), wires: &[RES, CS, DC, SCK, SDA] },
    BusWiring { name: "spi3", straps: &straps(true, false), wires: &[RES, CS, SCK, SDA] },
];
