//! What the ST7565R and the ST7567 share beyond their family: the duty straps, the booster and the voltage formula.
//!
//! Comments cite the ST7565R's datasheet.

mod analog;
mod command;
mod state;

use std::time::Duration;

use super::stn132::{self, Command, Differences, Lcd, SEGS};
use crate::analog::{Codes, Crystal, UnknownCode, VoltageLimit};
use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, Setup, StnController, StnSpec, Strap, Timers};
use crate::command::Table;

pub(super) use analog::regulated_volts;
pub(super) use command::Further;

/// COM pads, without the icons'.
const ROWS: usize = 64;

pub(super) const SEL1: Strap = Strap::new("SEL1", false);
pub(super) const SEL2: Strap = Strap::new("SEL2", false);

/// The lines of a frame that SEL2 and SEL1 choose, the icon line among them.
pub(super) fn strapped_duty(setup: &Setup) -> usize {
    [65, 49, 33, 55][2 * usize::from(setup.level(SEL2)) + usize::from(setup.level(SEL1))]
}

/// What the straps of a chip decide.
#[derive(Clone)]
pub(super) struct Strapped {
    /// The lines of a frame, the icon line among them.
    pub duty: usize,
    pub clocks_per_line: usize,
    /// The analog codes that only this chip has.
    pub codes: Vec<(&'static str, u32)>,
}

/// How one of the two chips differs from the other.
pub(super) struct Variant {
    pub name: &'static str,
    pub description: &'static str,
    pub example: &'static str,
    pub ports: &'static [Port],
    pub straps: &'static [Strap],
    pub differences: Differences<Further>,
    /// The middle of the voltages that the datasheet advises at 1/65 duty.
    pub crystal: Crystal,
    pub voltage_limit: Option<VoltageLimit>,
    pub line_rate: fn(&Codes) -> Result<f64, UnknownCode>,
    /// [`Variant::power_on`] with this chip's straps.
    pub power_on: fn(&Setup) -> Box<dyn StnController>,
}

/// The chip's place in its family.
pub(super) const fn differences(
    commands: &'static Table<Command<Further>>,
    remaps_accesses: bool,
) -> Differences<Further> {
    Differences {
        commands,
        status: 0,
        icon_row: ROWS,
        reverses_icons: true,
        remaps_accesses,
        software_reset_darkens: false,
        reports_mirror_image: true,
        how_to_power: "2Fh turns the booster, the regulator and the follower on",
    }
}

/// Tables 24 and 26, at 3.3 V.
pub(super) const fn parallel(bus: Bus, data_hold: u32) -> Port {
    Port::new(bus, WriteTiming { cycle: 240, pulse: 80, rest: 80, data_setup: 40, data_hold, control: 0 })
        .with_reads(ReadTiming { access: 70, pulse: 0, cycle: 0 })
        .with_read_strobe(140)
}

/// Table 28, at 3.3 V.
pub(super) const SERIAL: Port =
    Port::new(Bus::Spi4, WriteTiming { cycle: 50, pulse: 25, rest: 25, data_setup: 20, data_hold: 10, control: 10 });

impl Variant {
    pub const fn chip(&'static self) -> Chip {
        Chip::new(ChipSpec {
            name: self.name,
            description: self.description,
            ports: self.ports,
            i2c_address: None,
            straps: self.straps,
            commands: self.differences.commands,
            wake: stn132::WAKE,
            how_to_show: stn132::HOW_TO_SHOW,
            startup: Duration::ZERO,
            reset_pulse: Duration::from_micros(1),
            example: self.example,
            otp: None,
            glass: GlassSpec::Stn(StnSpec {
                segs: SEGS,
                coms: ROWS + 1,
                channels: 1,
                normally_black: false,
                crystal: self.crystal,
                supply: analog::supply,
                voltage_limit: self.voltage_limit,
                line_rate: self.line_rate,
                timers: Timers::none(Duration::from_millis(13)),
                power_on: self.power_on,
            }),
        })
        .with_regulator(analog::REGULATOR)
    }

    pub fn power_on(&'static self, strapped: Strapped) -> Box<dyn StnController> {
        Box::new(Lcd::new(state::St756x::new(&self.differences, strapped)))
    }
}
