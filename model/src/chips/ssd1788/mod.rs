//! The SSD1788: 98 x 68 pixels of 4096 colours, with a 2-D graphics engine.

mod command;
mod engine;
mod inspect;
mod limits;
mod memory;
mod power;
mod scan;
mod state;

use std::time::Duration;

use crate::analog::Crystal;
use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, StnSpec, Timers};
use crate::ram::ColorRam;

const COLUMNS: usize = 98;
const ROWS: usize = 68;

type Ram = ColorRam<COLUMNS, ROWS>;

/// Command F2: in Hz, with 68 lines.
const FRAME_RATES: [f64; 16] =
    [60.5, 62.5, 64.5, 66.5, 68.0, 71.0, 73.5, 76.5, 78.0, 81.5, 85.0, 89.0, 93.0, 98.0, 103.5, 111.0];

/// Tables 15 and 16.
const fn parallel(bus: Bus, access: u32) -> Port {
    Port::new(bus, WriteTiming { cycle: 130, pulse: 65, rest: 65, data_setup: 10, data_hold: 20, control: 10 })
        .with_reads(ReadTiming { access, pulse: 0, cycle: 0 })
}

/// Tables 19 and 20.
const fn serial(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 50, pulse: 15, rest: 15, data_setup: 10, data_hold: 10, control: 30 })
}

pub(crate) static CHIP: Chip = Chip::new(ChipSpec {
    name: "ssd1788",
    description: "colour STN, 98 x 68, 4096 colours",
    ports: &[parallel(Bus::Parallel8080, 170), parallel(Bus::Parallel6800, 200), serial(Bus::Spi4), serial(Bus::Spi3)],
    i2c_address: None,
    straps: &[],
    commands: &command::TABLE,
    wake: &[0xD1, 0x94, 0xAF],
    how_to_show: "D1h starts the oscillator, 94h ends sleep, and AFh turns the display on",
    startup: Duration::ZERO,
    // Table 23.
    reset_pulse: Duration::from_micros(10),
    example: include_str!("example.trace"),
    otp: Some(power::OTP),
    glass: GlassSpec::Stn(StnSpec {
        segs: 3 * COLUMNS,
        coms: ROWS,
        channels: 3,
        normally_black: false,
        // What the example program of section 9.33 sets: gain 7.16, contrast 20, 1/7 bias.
        crystal: Crystal { volts: 9.68, bias: 7, lines: ROWS },
        supply: power::supply,
        voltage_limit: Some(power::LIMIT),
        line_rate: |codes| Ok(FRAME_RATES[codes.try_get("frame_rate")? as usize % 16] * ROWS as f64),
        timers: Timers { longest_ms: power::PROGRAMMING_MS, period_ms: 1, frame: Duration::from_millis(13) },
        power_on: |setup| Box::new(state::Ssd1788::new(setup)),
    }),
});
