//! The SSD1306: 128 x 64 OLED pixels, with windows, scrolling, fading and zoom.

mod command;

use std::time::Duration;

use super::oled64::{self, ComLayout, Member, PARALLEL_READS, ResetValues};
use crate::bus::{Bus, Port, WriteTiming};
use crate::chip::Chip;

/// Read off figure 10-7.
const OSCILLATOR_KHZ: [u16; 16] = [270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 480, 505, 535];

/// Tables 13-2 and 13-3.
const fn parallel(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 300, pulse: 60, rest: 60, data_setup: 40, data_hold: 7, control: 0 })
        .with_reads(PARALLEL_READS)
}

/// Tables 13-4 and 13-5.
const fn serial(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 100, pulse: 20, rest: 20, data_setup: 15, data_hold: 15, control: 10 })
}

/// Table 10-3.
fn com_pin(signal: usize, layout: ComLayout) -> usize {
    let pin = if layout.is_alternative { signal / 2 + signal % 2 * 32 } else { signal };
    if layout.swaps_sides { pin ^ 32 } else { pin }
}

static MEMBER: Member = Member {
    name: "ssd1306",
    description: "OLED, 128 x 64",
    example: include_str!("example.trace"),
    segs: 128,
    commands: &command::TABLE,
    ports: &[
        parallel(Bus::Parallel8080),
        parallel(Bus::Parallel6800),
        serial(Bus::Spi4),
        serial(Bus::Spi3),
        // Table 13-6 gives SCL no least low time. A bit that the chip sends needs this one.
        oled64::i2c(1000, 300),
    ],
    reset_pulse: Duration::from_micros(3),
    wake: &[0x8D, 0x14, 0xA4, 0xAF],
    how_to_power: "8Dh 14h enables the charge pump",
    habits: &[],
    reset: ResetValues { contrast: 0x7F, oscillator: 8, vcomh: 2, pump: false },
    first_content: |_| 0,
    has_windows: true,
    reads_data_over_i2c: false,
    status: 0x06,
    com_pin,
    oscillator_hz: |setting| 1000.0 * f64::from(OSCILLATOR_KHZ[setting as usize]),
    lacks_code: "pump_voltage",
    current: |codes| oled64::current(codes, codes.try_get("fade")?),
    clock_hz: |codes| MEMBER.clock_hz(codes),
    power_on: |setup| MEMBER.power_on(setup),
};

pub(crate) static CHIP: Chip = MEMBER.chip();
