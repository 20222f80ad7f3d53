//! The SH1106: 132 x 64 OLED pixels, with page addressing and read-modify-write.

use std::time::Duration;

use super::oled64::Command::{self, *};
use super::oled64::{self, ComLayout, Member, PARALLEL_READS, ResetValues, SHARED_RULES};
use crate::bus::{Bus, Port, WriteTiming};
use crate::chip::Chip;
use crate::command::Role::{Address, Setting};
use crate::command::{Table, rule};

#[rustfmt::skip]
static TABLE: Table<Command> = Table::new(SHARED_RULES).and(&[
    rule("0001cccc", "Set higher column address", "2", Address, "Bits 7 to 4 of the column are c",
        |f| SetHigherColumn(f.get('c'))),
    rule("001100vv", "Set pump voltage", "3", Setting, "6.4, 7.4, 8.0 or 9.0 V, by v",
        |f| SetPumpVoltage(f.get('v'))),
    rule("10101101 1000101p", "Set DC-DC", "10", Setting, "The converter runs with the display if p is 1",
        |f| SetPump(f.has_fixed_bits().then(|| f.flag('p')))),
    rule("1100r***", "Set COM scan direction", "13", Setting, "The rows are scanned towards COM0 if r is 1",
        |f| SetComReversed(f.flag('r'))),
    rule("11011001 ddddpppp", "Set discharge and pre-charge period", "16", Setting,
        "d clocks of discharge, and p of precharge",
        |f| SetPhases { discharge: f.get('d'), precharge: f.get('p') }),
    rule("11011010 000a0010", "Set COM pads configuration", "17", Setting, "Alternative if a is 1, else sequential",
        |f| SetComLayout(ComLayout { is_alternative: f.flag('a'), swaps_sides: false })),
    rule("11011011 vvvvvvvv", "Set VCOM deselect level", "18", Setting, "0.43 + 0.006415 v of VREF; all of it from 40h",
        |f| SetVcomh(f.get('v'))),
    rule("11100000", "Read-modify-write", "19", Address, "Saves the column, and reads no longer move it",
        |_| BeginReadModifyWrite),
    rule("11101110", "End", "20", Address, "Ends read-modify-write, and restores the column",
        |_| EndReadModifyWrite),
]);

/// The AC characteristics 1 and 2, from 2.4 V.
const fn parallel(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 300, pulse: 100, rest: 100, data_setup: 40, data_hold: 15, control: 0 })
        .with_reads(PARALLEL_READS)
}

/// The AC characteristics 3 and 4, from 2.4 V.
const fn serial(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 250, pulse: 100, rest: 100, data_setup: 100, data_hold: 100, control: 60 })
}

/// The noise of the chip's page in the manual.
fn noise(place: usize) -> u8 {
    let x = (place as u32 + 1).wrapping_mul(0x9E37_79B1);
    ((x ^ x >> 15).wrapping_mul(0x85EB_CA77) >> 24) as u8
}

static MEMBER: Member = Member {
    name: "sh1106",
    description: "OLED, 132 x 64",
    example: include_str!("example.trace"),
    segs: 132,
    commands: &TABLE,
    ports: &[
        parallel(Bus::Parallel8080),
        parallel(Bus::Parallel6800),
        serial(Bus::Spi4),
        serial(Bus::Spi3),
        oled64::i2c(1300, 0),
    ],
    reset_pulse: Duration::from_micros(5),
    wake: &[0xAD, 0x8B, 0xA4, 0xAF],
    how_to_power: "ADh 8Bh enables the DC-DC converter",
    // Drivers that began as the SSD1306's. The parameters at most move the column, which is set again before it is used.
    habits: &[&[0x8D, 0x14], &[0x8D, 0x10], &[0x20, 0x00], &[0x20, 0x02], &[0x20, 0x10], &[0x20, 0x20], &[0x2E]],
    reset: ResetValues { contrast: 0x80, oscillator: 5, vcomh: 0x35, pump: true },
    first_content: noise,
    has_windows: false,
    reads_data_over_i2c: true,
    status: 0x08,
    // Command 17.
    com_pin: |signal, layout| if layout.is_alternative { signal } else { signal % 32 * 2 + signal / 32 },
    // Command 15.
    oscillator_hz: |setting| 3600.0 * f64::from(75 + 5 * setting),
    lacks_code: "fade",
    current: |codes| oled64::current(codes, 0),
    clock_hz: |codes| MEMBER.clock_hz(codes),
    power_on: |setup| MEMBER.power_on(setup),
};

pub(crate) static CHIP: Chip = MEMBER.chip();
