//! The chip's digital pins and analog settings ("Pin Descriptions").

use rust_hdl::prelude::*;

use crate::chips::stn132::{buses, ties, wires};
use crate::core::BusWiring;
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RES: low for three cycles or more resets the chip. The RAM keeps its content.
        pub res_n: Signal<In, Bit>,
        /// Strap P/S: high for a parallel bus, low for SPI.
        pub ps: Signal<In, Bit>,
        /// Strap C86: high for the 6800 bus, low for the 8080.
        pub c86: Signal<In, Bit>,
        /// CS1: low selects the chip, while CS2 is high.
        pub cs1_n: Signal<In, Bit>,
        /// CS2: high selects the chip, while CS1 is low.
        pub cs2: Signal<In, Bit>,
        /// A0: high for display data, low for a command or the status.
        pub dc: Signal<In, Bit>,
        /// R/W on the 6800 bus, high to read; the low-active WR on the 8080.
        pub rw_wr: Signal<In, Bit>,
        /// E on the 6800 bus; the low-active RD on the 8080.
        pub e_rd: Signal<In, Bit>,
        /// D7 to D0, taken one to two cycles before a write strobe ends. For SPI, D7 is the data and D6 the clock.
        pub d_in: Signal<In, Bits<8>>,
        /// The display data or the status; combinational from A0.
        pub d_out: Signal<Out, Bits<8>>,
        /// High during a read strobe; combinational from the pins.
        pub d_oe: Signal<Out, Bit>,
        /// Strap SEL1: high for 1/49 duty, or with SEL2 for 1/55.
        pub sel1: Signal<In, Bit>,
        /// Strap SEL2: high for 1/33 duty. With no SEL strap high, the duty is 1/65.
        pub sel2: Signal<In, Bit>,
        /// Strap SEL3: high for 1/53 duty, whatever the other two are.
        pub sel3: Signal<In, Bit>,
        /// Strap CLS: high for the internal oscillator, low for a clock on CL.
        pub cls: Signal<In, Bit>,
        /// Strap IRS: high for the regulator's internal resistors.
        pub irs: Signal<In, Bit>,
        /// Strap HPM: low for the high power mode.
        pub hpm: Signal<In, Bit>,
        /// CL, the display clock from outside: four rising edges a line, or eight at 1/33 duty.
        pub cl_in: Signal<In, Bit>,
        /// High in the first half of each line, and in a reset.
        pub cl_out: Signal<Out, Bit>,
        /// High while CLS is.
        pub cl_oe: Signal<Out, Bit>,
        /// FR, the polarity; changes as CL rises for a frame's first line. High in a reset.
        pub fr: Signal<Out, Bit>,
        /// DOF: low while the display is off. High in a reset.
        pub dof: Signal<Out, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The booster runs.
        pub booster: Signal<Out, Bit>,
        /// Its factor: 4, which also stands for 2 and 3, 5 or 6.
        pub booster_factor: Signal<Out, Bits<3>>,
        /// The regulator runs.
        pub regulator: Signal<Out, Bit>,
        /// The voltage followers run.
        pub follower: Signal<Out, Bit>,
        /// The regulator's ratio, from 0 for 3.0 to 7 for 6.5.
        pub ratio: Signal<Out, Bits<3>>,
        /// The electronic volume, 0 to 63.
        pub volume: Signal<Out, Bits<6>>,
        /// The bias ratio's denominator, 5 to 9.
        pub bias: Signal<Out, Bits<4>>,
        /// The lines of a frame, the icon line among them.
        pub duty: Signal<Out, Bits<7>>,
        /// High if the ratio applies; low for external resistors.
        pub internal_resistors: Signal<Out, Bit>,
        /// High in the high power mode.
        pub high_power: Signal<Out, Bit>,
    }
}

pub(super) const BUSES: [BusWiring; 3] = buses(&ties("ps", "c86"), &wires("cs1_n"), true);
