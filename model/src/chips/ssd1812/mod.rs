//! The SSD1812: 132 x 54 pixels and an icon row, black and white.

mod analog;
mod command;
mod inspect;
mod scan;
mod state;

use std::time::Duration;

use crate::chip::Timers;
use crate::glass::Crystal;
use crate::{Bus, BusTiming, Chip, Panel, Port, Strap};

const SEGS: usize = 132;
/// Rows of the glass, without the icon row.
const ROWS: usize = 54;
const OSCILLATOR_HZ: f64 = 31_000.0;
const CLOCKS_PER_LINE: usize = 8;
/// The slowest blinking.
const BLINK_PERIOD_MS: u64 = 1000;

/// Tables 3 and 4.
const fn parallel(bus: Bus, data_setup: u32, data_hold: u32) -> Port {
    Port {
        bus,
        timing: BusTiming { cycle: 300, pulse: 60, rest: 60, data_setup, data_hold, access: 140, ..BusTiming::NONE },
    }
}

/// Table 5.
const SERIAL: Port = Port {
    bus: Bus::Spi4,
    timing: BusTiming {
        cycle: 400,
        pulse: 150,
        rest: 150,
        data_setup: 150,
        data_hold: 150,
        control: 250,
        ..BusTiming::NONE
    },
};

pub(crate) static CHIP: Chip = Chip {
    name: "ssd1812",
    panel: Panel {
        segs: SEGS,
        coms: ROWS + 1,
        channels: 1,
        kind: crate::GlassKind::Stn,
        normally_black: false,
        description: "STN, 132 x 54 and an icon row, black and white",
    },
    ports: &[parallel(Bus::Parallel8080, 20, 40), parallel(Bus::Parallel6800, 40, 15), SERIAL],
    straps: &[
        Strap { name: "MS", default: true },
        Strap { name: "CLS", default: true },
        Strap { name: "IRS", default: true },
        Strap { name: "HPM", default: true },
    ],
    wake: &[0x2F, 0xA4, 0xAF],
    startup: Duration::ZERO,
    // The description of the reset circuit asks for "about 1us".
    reset_pulse: Duration::from_micros(1),
    example: include_str!("example.trace"),
    i2c_address: None,
    commands: &command::TABLE,
    timers: Timers { horizon_ms: 0, period_ms: BLINK_PERIOD_MS, frame: Duration::from_millis(14) },
    otp: None,
    crystal: Some(Crystal { volts: analog::RESET_VOLTS, bias: 8, lines: ROWS + 1 }),
    power_on: |setup| Box::new(state::Ssd1812::new(setup)),
    supply: analog::supply,
    line_rate: |_| OSCILLATOR_HZ / CLOCKS_PER_LINE as f64,
};
