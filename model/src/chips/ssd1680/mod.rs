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

use crate::chip::{Otp, Timers};
use crate::glass::Supply;
use crate::paper::{HEIGHT, WIDTH};
use crate::{Bus, BusTiming, Chip, Panel, Port};

pub(crate) use analog::rails;
pub(crate) use otp::SETS;

/// Section 6.3.4. SDA is held only while SCL is high, which is less than the 40 ns that the chip may ask for.
const TIMING: BusTiming = BusTiming {
    cycle: 50,
    pulse: 25,
    rest: 25,
    data_setup: 10,
    data_hold: 25,
    control: 100,
    access: 130,
    read_pulse: 180,
    read_cycle: 400,
    ..BusTiming::NONE
};

pub(crate) static CHIP: Chip = Chip {
    name: "ssd1680",
    panel: Panel {
        segs: WIDTH,
        coms: HEIGHT,
        channels: 1,
        kind: crate::GlassKind::Paper,
        normally_black: false,
        description: "e-paper, 128 x 296, in the grays of its waveform",
    },
    ports: &[Port { bus: Bus::Spi4, timing: TIMING }, Port { bus: Bus::Spi3, timing: TIMING }],
    straps: &[],
    // The update sequence of a reset does it all.
    wake: &[0x20],
    startup: Duration::ZERO,
    reset_pulse: Duration::ZERO,
    example: include_str!("example.trace"),
    i2c_address: None,
    commands: &command::TABLE,
    // It keeps its own time, and scans only in an update.
    timers: Timers { horizon_ms: 0, period_ms: 1, frame: Duration::from_secs(60) },
    otp: Some(Otp { blank: &factory::IMAGE, check: |_| Ok(()), from_codes: |_| Vec::new() }),
    crystal: None,
    power_on: |setup| Box::new(state::Ssd1680::new(setup)),
    supply: |_, _| Supply::new(0.0, 1),
    line_rate: |_| 0.0,
};
