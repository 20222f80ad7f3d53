//! The ST7567: 132 x 64 pixels and an icon row, black and white.

use super::st756x::Further::{self, Indicator, SetBooster};
use super::st756x::{SEL1, SEL2, SERIAL, Strapped, Variant, differences, parallel, strapped_duty};
use super::stn132::Command::{self, Own, SetContrast, TestMode};
use crate::analog::Crystal;
use crate::bus::Bus;
use crate::chip::Chip;
use crate::command::Role::{Setting, Test};
use crate::command::{Table, rule};

/// Section 13 gives it for 1/65 duty, and no other.
const FRAME_HZ: f64 = 75.0;

#[rustfmt::skip]
static TABLE: Table<Command<Further>> = Table::new(Command::SHARED_RULES).and(&[
    rule("10000001 00vvvvvv", "Set electronic volume", "Instruction 18", Setting, "The LCD voltage rises with v",
        |f| SetContrast(f.get('v'))),
    rule("1010110*", "Static indicator of the ST7565", "None", Setting, "Nothing. A second byte runs as a command",
        |_| Own(Indicator)),
    rule("11111000 0000000b", "Set booster", "Instruction 19", Setting, "5 times if b is 1, else 4 times",
        |f| Own(SetBooster(Some(4 + f.get('b'))))),
    rule("1111111*", "Test", "Instruction 22", Test, "Changes nothing",
        |_| TestMode),
]);

static VARIANT: Variant = Variant {
    name: "st7567",
    description: "STN, 132 x 64 and an icon row, black and white",
    example: include_str!("example.trace"),
    // Section 14, at 3.3 V.
    ports: &[parallel(Bus::Parallel8080, 20), parallel(Bus::Parallel6800, 10), SERIAL],
    straps: &[SEL1, SEL2],
    differences: differences(&TABLE, true),
    // "Selection of Application Voltage".
    crystal: Crystal { volts: 9.0, bias: 9, lines: 65 },
    // The formula cannot reach the 16 V of section 11.
    voltage_limit: None,
    line_rate: |codes| Ok(FRAME_HZ * f64::from(codes.try_get("duty")?)),
    power_on: |setup| VARIANT.power_on(Strapped { duty: strapped_duty(setup), clocks_per_line: 4, codes: Vec::new() }),
};

pub(crate) static CHIP: Chip = VARIANT.chip();
