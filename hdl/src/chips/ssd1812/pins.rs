//! The chip's digital pins and analog settings ("Pin descriptions").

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
        /// Strap C68/80: high for the 6800 bus, low for the 8080.
        pub c68: Signal<In, Bit>,
        /// CS1: low selects the chip, while CS2 is high.
        pub cs1_n: Signal<In, Bit>,
        /// CS2: high selects the chip, while CS1 is low.
        pub cs2: Signal<In, Bit>,
        /// D/C: high for display data, low for a command or the status.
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
        /// Strap M/S: high for a master, low for a slave.
        pub ms: Signal<In, Bit>,
        /// Strap CLS: high for the internal oscillator, low for a clock on CL.
        pub cls: Signal<In, Bit>,
        /// Strap IRS: high for the regulator's internal resistors.
        pub irs: Signal<In, Bit>,
        /// Strap HPM: low for the high power mode.
        pub hpm: Signal<In, Bit>,
        /// CL, the display clock from outside: eight rising edges a line.
        pub cl_in: Signal<In, Bit>,
        /// The oscillator, at 31 kHz.
        pub cl_out: Signal<Out, Bit>,
        /// High in a master with CLS high.
        pub cl_oe: Signal<Out, Bit>,
        /// M from the master: each change begins a frame.
        pub m_in: Signal<In, Bit>,
        /// The frame signal; changes as CL falls before a frame's first clock.
        pub m_out: Signal<Out, Bit>,
        /// High in a master.
        pub m_oe: Signal<Out, Bit>,
        /// DOF from the master: low blanks the display.
        pub dof_in: Signal<In, Bit>,
        /// High while the display is on.
        pub dof_out: Signal<Out, Bit>,
        /// High in a master.
        pub dof_oe: Signal<Out, Bit>,
        /// MSTAT: the static indicator lies between this and M, and is lit while they differ.
        pub mstat_out: Signal<Out, Bit>,
        /// High in a master.
        pub mstat_oe: Signal<Out, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The DC-DC converter runs.
        pub booster: Signal<Out, Bit>,
        /// The regulator runs.
        pub regulator: Signal<Out, Bit>,
        /// The bias divider's output buffers run.
        pub buffer: Signal<Out, Bit>,
        /// The regulator's resistor ratio, 0 to 7.
        pub gain: Signal<Out, Bits<3>>,
        /// The contrast, 0 to 63.
        pub contrast: Signal<Out, Bits<6>>,
        /// The bias ratio's denominator, 4 to 9.
        pub bias: Signal<Out, Bits<4>>,
        /// PTC0 to PTC7.
        pub temperature_coefficient: Signal<Out, Bits<3>>,
        /// High if the gain applies; low for external resistors.
        pub internal_resistors: Signal<Out, Bit>,
        /// High in the high power mode.
        pub high_power: Signal<Out, Bit>,
    }
}

pub(super) const BUSES: [BusWiring; 3] = buses(&ties("ps", "c68"), &wires("cs1_n"), true);
