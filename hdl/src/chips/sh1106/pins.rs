//! The chip's digital pins and analog settings ("Pad Description").

use rust_hdl::prelude::*;

use crate::chips::oled64::{buses, i2c_wires, ties};
use crate::core::{BusWiring, Tie};
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RES: low for three cycles or more resets the chip. The RAM keeps its content.
        pub res_n: Signal<In, Bit>,
        /// Strap IM0: high for 3-wire SPI.
        pub im0: Signal<In, Bit>,
        /// Strap IM1: high for the 8080 bus and for I2C.
        pub im1: Signal<In, Bit>,
        /// Strap IM2: high for the 6800 and the 8080 bus.
        pub im2: Signal<In, Bit>,
        /// CS: low selects the chip. It has no effect on I2C.
        pub cs_n: Signal<In, Bit>,
        /// A0: high for display data, low for a command or the status. On I2C it is SA0: low for the address 3C, high for 3D.
        pub dc: Signal<In, Bit>,
        /// R/W on the 6800 bus, high to read; the low-active WR on the 8080.
        pub rw_wr: Signal<In, Bit>,
        /// E on the 6800 bus; the low-active RD on the 8080.
        pub e_rd: Signal<In, Bit>,
        /// D7 to D0, taken as a write strobe ends. On SPI and I2C, D0 is the clock and D1 the data.
        pub d_in: Signal<In, Bits<8>>,
        /// The display data or the status, combinational from A0. On SPI and I2C it is 0.
        pub d_out: Signal<Out, Bits<8>>,
        /// A bit for each pad. All are high during a read strobe, combinational from the pins. On I2C, bit 1 pulls SDA low.
        pub d_oe: Signal<Out, Bits<8>>,
        /// Strap CLS: high for the internal oscillator, low for a clock on CL.
        pub cls: Signal<In, Bit>,
        /// CL, the clock from outside: 360 kHz for the datasheet's frame rate.
        pub cl_in: Signal<In, Bit>,
        /// The oscillator, which rests while the display is off.
        pub cl_out: Signal<Out, Bit>,
        /// High while CLS is.
        pub cl_oe: Signal<Out, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The DC-DC converter runs: it is enabled, and the display is on.
        pub pump: Signal<Out, Bit>,
        /// Its output, 0 to 3: 6.4, 7.4, 8.0 or 9.0 V.
        pub pump_voltage: Signal<Out, Bits<2>>,
        /// The segment current, 0 to 255.
        pub contrast: Signal<Out, Bits<8>>,
        /// The oscillator's frequency, from 0 (-25 %) to 15 (+50 %).
        pub oscillator: Signal<Out, Bits<4>>,
        /// The display clock's divide ratio, less one.
        pub divider: Signal<Out, Bits<4>>,
        /// The discharge period, in display clocks.
        pub discharge: Signal<Out, Bits<4>>,
        /// The precharge period, in display clocks.
        pub precharge: Signal<Out, Bits<4>>,
        /// The level of a deselected COM, from 0 (0.43 VREF) to 64 and above (VREF).
        pub vcomh: Signal<Out, Bits<8>>,
        /// High while CL replaces the oscillator.
        pub external_clock: Signal<Out, Bit>,
    }
}

const TIES: [[Tie; 3]; 8] = ties(["im0", "im1", "im2"]);

pub(super) const BUSES: [BusWiring; 5] = buses(&TIES, i2c_wires(false));
