//! The SSD1680: an e-paper controller for 176 sources and 296 gates, here on a glass of 128 x 296 pixels.

mod analog;
mod command;
mod factory;
mod inspect;
mod meaning;
mod otp;
mod ram;
mod registers;
mod scan;
mod sequence;
mod state;
mod waveform;

use std::time::Duration;

use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, OtpSpec, PaperSpec};
use crate::scan::paper::Geometry;

pub(crate) use analog::RAIL_CODES;

/// The glass is 128 x 296 pixels, on the sources from S8.
pub(crate) const GEOMETRY: Geometry = Geometry::new(128, ram::ROWS, 8, 8 * ram::ROW_BYTES);

/// Section 6.3.4. SDA is held only while SCL is high, which is less than the 40 ns that the chip may ask for.
const fn serial(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 50, pulse: 25, rest: 25, data_setup: 10, data_hold: 25, control: 100 })
        .with_reads(ReadTiming { access: 130, pulse: 180, cycle: 400 })
}

pub(crate) static CHIP: Chip = Chip::new(ChipSpec {
    name: "ssd1680",
    description: "e-paper, 128 x 296, in the grays of its waveform",
    ports: &[serial(Bus::Spi4), serial(Bus::Spi3)],
    i2c_address: None,
    straps: &[],
    commands: &command::TABLE,
    // The update sequence of a reset does it all.
    wake: &[0x20],
    how_to_show: "20h starts an update, after 22h has chosen an option that displays, such as F7h",
    startup: Duration::ZERO,
    reset_pulse: Duration::ZERO,
    example: include_str!("../ssd1680/example.trace"),
    otp: Some(OtpSpec { blank: &factory::IMAGE, check: |_| Ok(()), from_codes: None }),
    glass: GlassSpec::Paper(PaperSpec {
        geometry: GEOMETRY,
        rails: analog::rails,
        waveform_sets: otp::SETS,
        power_on: |setup| Box::new(state::Ssd1680::new(setup)),
    }),
});
