//! The ST7565R: 132 x 64 pixels and an icon row, black and white.

use super::st756x::Further::{self, Indicator, SetBooster};
use super::st756x::{SEL1, SEL2, SERIAL, Strapped, Variant, differences, parallel, regulated_volts, strapped_duty};
use super::stn132::Command::{self, Own, SetContrast, TestMode};
use crate::analog::{Crystal, VoltageLimit};
use crate::bus::Bus;
use crate::chip::{Chip, Setup, Strap};
use crate::command::Role::{Setting, Test};
use crate::command::{Rule, Table, rule};

const SEL3: Strap = Strap::new("SEL3", false);
const CLS: Strap = Strap::new("CLS", true);
const IRS: Strap = Strap::new("IRS", true);
const HPM: Strap = Strap::new("HPM", true);

const fn test(pattern: &'static str) -> Rule<Command<Further>> {
    rule(pattern, "Test", "Command 22", Test, "Changes nothing", |_| TestMode)
}

#[rustfmt::skip]
static TABLE: Table<Command<Further>> = Table::new(Command::SHARED_RULES).and(&[
    rule("10000001 **vvvvvv", "Set electronic volume", "Command 18", Setting, "The LCD voltage rises with v",
        |f| SetContrast(f.get('v'))),
    rule("10101100 000000**", "Sleep mode set, sleep", "Command 19", Setting,
        "Nothing. Any other second byte is the next command",
        |_| Own(Indicator)).with_optional_parameter(),
    rule("10101101 ********", "Sleep mode set, normal", "Command 19", Setting, "Nothing",
        |_| Own(Indicator)),
    rule("11111000 ******bb", "Set booster ratio", "Command 20", Setting, "Up to 4 times, 5 times, no change, or 6 times, by b",
        |f| Own(SetBooster([Some(4), Some(5), None, Some(6)][usize::from(f.get('b'))]))),
    test("11110***"),
    test("11111001"),
    test("1111101*"),
    test("111111**"),
]);

/// Tables 18 and 23: the oscillator's frequency, and its periods in a line.
fn oscillator(duty: usize) -> (f64, usize) {
    match duty {
        65 => (20e3, 4),
        33 => (20e3, 8),
        _ => (30e3, 4),
    }
}

fn strapped(setup: &Setup) -> Strapped {
    let duty = if setup.level(SEL3) { 53 } else { strapped_duty(setup) };
    let codes = vec![("internal_resistors", setup.level(IRS).into()), ("high_power", (!setup.level(HPM)).into())];
    Strapped { duty, clocks_per_line: oscillator(duty).1, codes }
}

static VARIANT: Variant = Variant {
    name: "st7565r",
    description: "STN, 132 x 64 and an icon row, black and white",
    example: include_str!("example.trace"),
    ports: &[parallel(Bus::Parallel8080, 0), parallel(Bus::Parallel6800, 0), SERIAL],
    straps: &[CLS, IRS, HPM, SEL1, SEL2, SEL3],
    differences: differences(&TABLE, false),
    // "Recommend LCD Setting".
    crystal: Crystal { volts: 7.75, bias: 7, lines: 65 },
    // Table 19.
    voltage_limit: Some(VoltageLimit { volts: regulated_volts, max_volts: 13.5, booster: None }),
    line_rate: |codes| {
        let (hz, clocks) = oscillator(codes.try_get("duty")? as usize);
        Ok(hz / clocks as f64)
    },
    power_on: |setup| VARIANT.power_on(strapped(setup)),
};

pub(crate) static CHIP: Chip = VARIANT.chip();
