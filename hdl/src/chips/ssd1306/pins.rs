//! The chip's digital pins and analog settings (section 7).

use rust_hdl::prelude::*;

use crate::chips::oled64::{buses, i2c_wires, ties};
use crate::core::{BusWiring, Tie};
use crate::ports::pins;

pins! {
    /// Every input may change at any time, but for the straps.
    pub struct ChipPins {
        /// RES: low for three cycles or more resets the chip. The RAM keeps its content.
        pub res_n: Signal<In, Bit>,
        /// Strap BS0: high for 3-wire SPI.
        pub bs0: Signal<In, Bit>,
        /// Strap BS1: high for the 8080 bus and for I2C.
        pub bs1: Signal<In, Bit>,
        /// Strap BS2: high for the 6800 and the 8080 bus.
        pub bs2: Signal<In, Bit>,
        /// CS: low selects the chip. It has no effect on I2C.
        pub cs_n: Signal<In, Bit>,
        /// D/C: high for display data, low for a command or the status. On I2C it is SA0: low for the address 3C, high for 3D.
        pub dc: Signal<In, Bit>,
        /// R/W on the 6800 bus, high to read; the low-active WR on the 8080.
        pub rw_wr: Signal<In, Bit>,
        /// E on the 6800 bus; the low-active RD on the 8080.
        pub e_rd: Signal<In, Bit>,
        /// D7 to D0, taken as a write strobe ends. On SPI and I2C, D0 is the clock and D1 the data.
        pub d_in: Signal<In, Bits<8>>,
        /// The display data or the status, combinational from D/C. On SPI and I2C it is 0.
        pub d_out: Signal<Out, Bits<8>>,
        /// A bit for each pad. All are high during a read strobe, combinational from the pins. On I2C, bit 2 pulls SDA low: tie D2 to D1.
        pub d_oe: Signal<Out, Bits<8>>,
        /// Strap CLS: high for the internal oscillator, low for a clock on CL.
        pub cls: Signal<In, Bit>,
        /// CL, the clock from outside: 370 kHz for the datasheet's frame rate.
        pub cl: Signal<In, Bit>,
        /// FR, to write the RAM in step with the frames: high during a frame's first row.
        pub fr: Signal<Out, Bit>,
    }
}

pins! {
    /// Each changes a few cycles after the command that sets it.
    pub struct AnalogPins {
        /// The charge pump runs: it is enabled, and the display is on.
        pub pump: Signal<Out, Bit>,
        /// The segment current, 0 to 255.
        pub contrast: Signal<Out, Bits<8>>,
        /// How far the display has faded, from 0 (not at all) to 15 (dark). It also changes as a frame begins.
        pub fade: Signal<Out, Bits<4>>,
        /// The oscillator's frequency, from 0 (270 kHz) to 15 (535 kHz).
        pub oscillator: Signal<Out, Bits<4>>,
        /// The display clock's divide ratio, less one.
        pub divider: Signal<Out, Bits<4>>,
        /// Phase 1, the discharge, in display clocks.
        pub discharge: Signal<Out, Bits<4>>,
        /// Phase 2, the precharge, in display clocks.
        pub precharge: Signal<Out, Bits<4>>,
        /// The level of a deselected COM: 0 for 0.65 VCC, 2 for 0.77 and 3 for 0.83.
        pub vcomh: Signal<Out, Bits<3>>,
        /// High while CL replaces the oscillator.
        pub external_clock: Signal<Out, Bit>,
    }
}

const TIES: [[Tie; 3]; 8] = ties(["bs0", "bs1", "bs2"]);

pub(super) const BUSES: [BusWiring; 5] = buses(&TIES, i2c_wires(true));
