//! The SSD1812: 132 x 54 pixels and an icon row, black and white.

mod analog;
mod command;
mod limits;
mod state;

use std::time::Duration;

use super::stn132::{self, Lcd, SEGS};
use crate::analog::Crystal;
use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, StnSpec, Strap, Timers};

/// Rows of the glass, without the icon row.
const ROWS: usize = 54;
const OSCILLATOR_HZ: f64 = 31_000.0;
const CLOCKS_PER_LINE: usize = 8;
/// The slowest blinking.
const BLINK_PERIOD_MS: u64 = 1000;

const MS: Strap = Strap::new("MS", true);
const CLS: Strap = Strap::new("CLS", true);
const IRS: Strap = Strap::new("IRS", true);
const HPM: Strap = Strap::new("HPM", true);

/// Tables 3 and 4.
const fn parallel(bus: Bus, data_setup: u32, data_hold: u32) -> Port {
    Port::new(bus, WriteTiming { cycle: 300, pulse: 60, rest: 60, data_setup, data_hold, control: 0 })
        .with_reads(ReadTiming { access: 140, pulse: 0, cycle: 0 })
}

/// Table 5.
const SERIAL: Port = Port::new(
    Bus::Spi4,
    WriteTiming { cycle: 400, pulse: 150, rest: 150, data_setup: 150, data_hold: 150, control: 250 },
);

pub(crate) static CHIP: Chip = Chip::new(ChipSpec {
    name: "ssd1812",
    description: "STN, 132 x 54 and an icon row, black and white",
    ports: &[parallel(Bus::Parallel8080, 20, 40), parallel(Bus::Parallel6800, 40, 15), SERIAL],
    i2c_address: None,
    straps: &[MS, CLS, IRS, HPM],
    commands: &command::TABLE,
    wake: stn132::WAKE,
    how_to_show: stn132::HOW_TO_SHOW,
    startup: Duration::ZERO,
    // The description of the reset circuit asks for "about 1us".
    reset_pulse: Duration::from_micros(1),
    example: include_str!("example.trace"),
    otp: None,
    glass: GlassSpec::Stn(StnSpec {
        segs: SEGS,
        coms: ROWS + 1,
        channels: 1,
        normally_black: false,
        crystal: Crystal { volts: analog::RESET_VOLTS, bias: 8, lines: ROWS + 1 },
        supply: analog::supply,
        // The datasheet has no formula for the voltage, so none is too high.
        voltage_limit: None,
        line_rate: |_| Ok(OSCILLATOR_HZ / CLOCKS_PER_LINE as f64),
        timers: Timers { longest_ms: 0, period_ms: BLINK_PERIOD_MS, frame: Duration::from_millis(14) },
        power_on: |setup| Box::new(Lcd::new(state::Ssd1812::new(setup))),
    }),
});
