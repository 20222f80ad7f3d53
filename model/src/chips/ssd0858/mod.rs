//! The SSD0858: 104 x 64 pixels and an icon row, in four grays, on I2C.

mod analog;
mod command;
mod inspect;
mod otp;
mod scan;
mod state;

use std::time::Duration;

use crate::chip::Timers;
use crate::glass::Crystal;
use crate::{Bus, BusTiming, Chip, Panel, Port, Strap};

const SEGS: usize = 104;
/// Rows of the glass, without the icon row.
const ROWS: usize = 64;
/// Section 9.27: in Hz, with 64 lines.
const FRAME_RATES: [f64; 8] = [70.0, 78.5, 88.5, 100.0, 115.0, 130.0, 140.0, 157.5];

/// Table 10.
const I2C: Port = Port {
    bus: Bus::I2c,
    timing: BusTiming {
        cycle: 2500,
        pulse: 600,
        rest: 1300,
        data_setup: 100,
        data_hold: 300,
        control: 600,
        ..BusTiming::NONE
    },
};

pub(crate) static CHIP: Chip = Chip {
    name: "ssd0858",
    panel: Panel {
        segs: SEGS,
        coms: ROWS + 1,
        channels: 1,
        kind: crate::GlassKind::Stn,
        normally_black: false,
        description: "STN, 104 x 64 and an icon row, four grays",
    },
    ports: &[I2C],
    straps: &[Strap { name: "MODE", default: false }, Strap { name: "SA0", default: false }],
    wake: &[0xFD, 0x12, 0xE1, 0xAB, 0x2F, 0xA4, 0xAF],
    startup: Duration::ZERO,
    reset_pulse: Duration::ZERO,
    example: include_str!("example.trace"),
    i2c_address: Some(0x3C),
    commands: &command::TABLE,
    timers: Timers { horizon_ms: otp::PROGRAMMING_MS, period_ms: 1, frame: Duration::from_millis(7) },
    otp: Some(otp::LAYOUT),
    // What the example program of section 9.28 sets: gain 6.3, contrast 45, 1/9 bias.
    crystal: Some(Crystal { volts: 9.79, bias: 9, lines: ROWS }),
    power_on: |setup| Box::new(state::Ssd0858::new(setup)),
    supply: analog::supply,
    line_rate: |codes| FRAME_RATES[codes.get("frame_rate") as usize % 8] * ROWS as f64,
};
