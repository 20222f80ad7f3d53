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

use crate::chip::Timers;
use crate::color_ram::{COLUMNS, ROWS};
use crate::glass::Crystal;
use crate::{Bus, BusTiming, Chip, Panel, Port};

/// Command F2: in Hz, with 68 lines.
const FRAME_RATES: [f64; 16] =
    [60.5, 62.5, 64.5, 66.5, 68.0, 71.0, 73.5, 76.5, 78.0, 81.5, 85.0, 89.0, 93.0, 98.0, 103.5, 111.0];

/// Tables 15 and 16.
const fn parallel(bus: Bus, access: u32) -> Port {
    let timing = BusTiming {
        cycle: 130,
        pulse: 65,
        rest: 65,
        data_setup: 10,
        data_hold: 20,
        control: 10,
        access,
        ..BusTiming::NONE
    };
    Port { bus, timing }
}

/// Tables 19 and 20.
const fn serial(bus: Bus) -> Port {
    Port {
        bus,
        timing: BusTiming {
            cycle: 50,
            pulse: 15,
            rest: 15,
            data_setup: 10,
            data_hold: 10,
            control: 30,
            ..BusTiming::NONE
        },
    }
}

pub(crate) static CHIP: Chip = Chip {
    name: "ssd1788",
    panel: Panel {
        segs: 3 * COLUMNS,
        coms: ROWS,
        channels: 3,
        kind: crate::GlassKind::Stn,
        normally_black: false,
        description: "colour STN, 98 x 68, 4096 colours",
    },
    ports: &[parallel(Bus::Parallel8080, 170), parallel(Bus::Parallel6800, 200), serial(Bus::Spi4), serial(Bus::Spi3)],
    straps: &[],
    wake: &[0xD1, 0x94, 0xAF],
    startup: Duration::ZERO,
    // Table 23.
    reset_pulse: Duration::from_micros(10),
    example: include_str!("example.trace"),
    i2c_address: None,
    commands: &command::TABLE,
    timers: Timers { horizon_ms: power::PROGRAMMING_MS, period_ms: 1, frame: Duration::from_millis(13) },
    otp: Some(power::OTP),
    // What the example program of section 9.33 sets: gain 7.16, contrast 20, 1/7 bias.
    crystal: Some(Crystal { volts: 9.68, bias: 7, lines: ROWS }),
    power_on: |setup| Box::new(state::Ssd1788::new(setup)),
    supply: power::supply,
    line_rate: |codes| FRAME_RATES[codes.get("frame_rate") as usize % 16] * ROWS as f64,
};
