//! The UC1681: 98 x 68 pixels of 13 bits, with dither, on seven kinds of bus.

mod analog;
mod color;
mod command;
mod inspect;
mod limits;
mod otp;
mod registers;
mod scan;
mod state;

use std::time::Duration;

use crate::chip::Timers;
use crate::color_ram::{COLUMNS, ROWS};
use crate::glass::Crystal;
use crate::{Bus, BusTiming, Chip, Panel, Port, Strap};

/// Figures 17 and 18; `control` is the address hold time.
const fn parallel(bus: Bus, control: u32) -> Port {
    let timing = BusTiming {
        cycle: 80,
        pulse: 40,
        rest: 40,
        data_setup: 30,
        data_hold: 15,
        control,
        access: 50,
        read_pulse: 70,
        read_cycle: 140,
        ..BusTiming::NONE
    };
    Port { bus, timing }
}

/// Figures 19 and 20.
const fn serial(bus: Bus) -> Port {
    Port {
        bus,
        timing: BusTiming {
            cycle: 80,
            pulse: 35,
            rest: 35,
            data_setup: 30,
            data_hold: 20,
            control: 10,
            early_dc_hold: if matches!(bus, Bus::Spi4) { 15 } else { 0 },
            ..BusTiming::NONE
        },
    }
}

pub(crate) static CHIP: Chip = Chip {
    name: "uc1681",
    panel: Panel {
        segs: 3 * COLUMNS,
        coms: ROWS,
        channels: 3,
        kind: crate::GlassKind::Stn,
        normally_black: true,
        description: "colour STN, 98 x 68, 13 bits and dither",
    },
    ports: &[
        parallel(Bus::Parallel8080, 15),
        parallel(Bus::Parallel6800, 20),
        parallel(Bus::Narrow8080, 15),
        parallel(Bus::Narrow6800, 20),
        serial(Bus::Spi4),
        serial(Bus::Spi3),
        serial(Bus::S8uc),
    ],
    straps: &[Strap { name: "ID", default: false }],
    wake: &[0xB8, 0x10, 0xA4, 0xAF],
    startup: Duration::from_millis(otp::OPERATION_MS),
    // Figure 21.
    reset_pulse: Duration::from_nanos(500),
    example: include_str!("example.trace"),
    i2c_address: None,
    commands: &command::TABLE,
    timers: Timers { horizon_ms: otp::OPERATION_MS, period_ms: 1, frame: Duration::from_millis(4) },
    otp: Some(otp::LAYOUT),
    // The settings after a reset.
    crystal: Some(Crystal { volts: 10.02, bias: 8, lines: ROWS }),
    power_on: |setup| Box::new(state::Uc1681::new(setup)),
    supply: analog::supply,
    line_rate: analog::line_rate,
};
