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

use crate::analog::Crystal;
use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, StnSpec, Strap, Timers};
use crate::ram::ColorRam;

const COLUMNS: usize = 98;
const ROWS: usize = 68;

type Ram = ColorRam<COLUMNS, ROWS>;

const ID: Strap = Strap::new("ID", false);

/// Figures 17 and 18; `control` is the address hold time.
const fn parallel(bus: Bus, control: u32) -> Port {
    Port::new(bus, WriteTiming { cycle: 80, pulse: 40, rest: 40, data_setup: 30, data_hold: 15, control })
        .with_reads(ReadTiming { access: 50, pulse: 70, cycle: 140 })
}

/// Figures 19 and 20.
const fn serial(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 80, pulse: 35, rest: 35, data_setup: 30, data_hold: 20, control: 10 })
}

pub(crate) static CHIP: Chip = Chip::new(ChipSpec {
    name: "uc1681",
    description: "colour STN, 98 x 68, 13 bits and dither",
    ports: &[
        parallel(Bus::Parallel8080, 15),
        parallel(Bus::Parallel6800, 20),
        parallel(Bus::Narrow8080, 15),
        parallel(Bus::Narrow6800, 20),
        serial(Bus::Spi4).with_early_dc_hold(15),
        serial(Bus::Spi3),
        serial(Bus::S8uc),
    ],
    i2c_address: None,
    straps: &[ID],
    commands: &command::TABLE,
    wake: &[0xB8, 0x10, 0xA4, 0xAF],
    how_to_show: "AFh turns the display on, but not within 100 ms after power-on or the reset pin, or while the OTP is enabled",
    startup: Duration::from_millis(otp::OPERATION_MS),
    // Figure 21.
    reset_pulse: Duration::from_nanos(500),
    example: include_str!("example.trace"),
    otp: Some(otp::LAYOUT),
    glass: GlassSpec::Stn(StnSpec {
        segs: 3 * COLUMNS,
        coms: ROWS,
        channels: 3,
        normally_black: true,
        // The settings after a reset.
        crystal: Crystal { volts: 10.02, bias: 8, lines: ROWS },
        supply: analog::supply,
        voltage_limit: Some(analog::LIMIT),
        line_rate: analog::line_rate,
        timers: Timers { longest_ms: otp::OPERATION_MS, period_ms: 1, frame: Duration::from_millis(4) },
        power_on: |setup| Box::new(state::Uc1681::new(setup)),
    }),
});
