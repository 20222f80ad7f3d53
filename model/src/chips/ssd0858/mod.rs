//! The SSD0858: 104 x 64 pixels and an icon row, in four grays, on I2C.

mod analog;
mod command;
mod inspect;
mod otp;
mod scan;
mod state;

use std::time::Duration;

use crate::analog::Crystal;
use crate::bus::{Bus, Port, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, I2cAddress, StnSpec, Strap, Timers};

const SEGS: usize = 104;
/// Rows of the glass, without the icon row.
const ROWS: usize = 64;
/// Pages of the RAM, without that of the icons.
const PAGES: usize = 8;
const LINES: usize = 8 * PAGES;
/// The icons' page has only this line.
const ICON_LINE: usize = LINES;
/// Section 9.27: in Hz, with 64 lines.
const FRAME_RATES: [f64; 8] = [70.0, 78.5, 88.5, 100.0, 115.0, 130.0, 140.0, 157.5];

const MODE: Strap = Strap::new("MODE", false);
const SA0: Strap = Strap::new("SA0", false);

/// Table 10.
const I2C: Port = Port::new(
    Bus::I2c,
    WriteTiming { cycle: 2500, pulse: 600, rest: 1300, data_setup: 100, data_hold: 300, control: 600 },
);

pub(crate) static CHIP: Chip = Chip::new(ChipSpec {
    name: "ssd0858",
    description: "STN, 104 x 64 and an icon row, four grays",
    ports: &[I2C],
    i2c_address: Some(I2cAddress { base: 0x3C, strap: Some(SA0) }),
    straps: &[MODE, SA0],
    commands: &command::TABLE,
    wake: &[0xFD, 0x12, 0xE1, 0xAB, 0x2F, 0xA4, 0xAF],
    how_to_show: "ABh starts the oscillator, AFh turns the display on, and the chip must be neither asleep nor locked",
    startup: Duration::ZERO,
    reset_pulse: Duration::ZERO,
    example: include_str!("example.trace"),
    otp: Some(otp::LAYOUT),
    glass: GlassSpec::Stn(StnSpec {
        segs: SEGS,
        coms: ROWS + 1,
        channels: 1,
        normally_black: false,
        // What the example program of section 9.28 sets: gain 6.3, contrast 45, 1/9 bias.
        crystal: Crystal { volts: 9.79, bias: 9, lines: ROWS },
        supply: analog::supply,
        voltage_limit: Some(analog::LIMIT),
        line_rate: |codes| Ok(FRAME_RATES[codes.try_get("frame_rate")? as usize % 8] * ROWS as f64),
        timers: Timers { longest_ms: otp::PROGRAMMING_MS, period_ms: 1, frame: Duration::from_millis(7) },
        power_on: |setup| Box::new(state::Ssd0858::new(setup)),
    }),
});
