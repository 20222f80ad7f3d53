//! The chip's digital pins and analog settings ("Pin Description").

use rust_hdl::prelude::*;

use crate::chips::stn132::{buses, ties, wires};
use crate::core::BusWiring;
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RSTB: low for three cycles or more resets the chip. The RAM keeps its content.
        pub res_n: Signal<In, Bit>,
        /// Strap PSB: high for a parallel bus, low for SPI.
        pub psb: Signal<In, Bit>,
        /// Strap C86: high for the 6800 bus, low for the 8080.
        pub c86: Signal<In, Bit>,
        /// CSB: low selects the chip.
        pub cs_n: Signal<In, Bit>,
        /// A0: high for display data, low for a command or the status.
        pub dc: Signal<In, Bit>,
        /// RWR: R/W on the 6800 bus, high to read; the low-active WR on the 8080.
        pub rw_wr: Signal<In, Bit>,
        /// ERD: E on the 6800 bus; the low-active RD on the 8080.
        pub e_rd: Signal<In, Bit>,
        /// D7 to D0, taken as a write strobe ends. For SPI, D7 is the data and D6 the clock.
        pub d_in: Signal<In, Bits<8>>,
        /// The display data or the status; combinational from A0.
        pub d_out: Signal<Out, Bits<8>>,
        /// High during a read strobe; combinational from the pins.
        pub d_oe: Signal<Out, Bit>,
        /// Strap SEL1: high for 1/49 duty, or with SEL2 for 1/55.
        pub sel1: Signal<In, Bit>,
        /// Strap SEL2: high for 1/33 duty. With no SEL strap high, the duty is 1/65.
        pub sel2: Signal<In, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The booster runs.
        pub booster: Signal<Out, Bit>,
        /// Its factor: 4 or 5.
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
    }
}

pub(super) const BUSES: [BusWiring; 3] = buses(&ties("psb", "c86"), &wires("cs_n"), false);
