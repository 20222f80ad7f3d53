//! What the SSD1306 and the SH1106 share: an OLED of 64 rows. Sections are those of the SSD1306's datasheet.

mod address;
mod analog;
mod command;
mod effects;
mod inspect;
mod meaning;
mod scan;
mod state;

use std::time::Duration;

use crate::analog::{Codes, Current, UnknownCode};
use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, I2cAddress, OledController, OledSpec, PanelWiring, Setup, Strap};
use crate::command::Table;

pub(super) use analog::current;
pub(super) use command::{Command, SHARED_RULES, ScrollSetup};
pub(super) use effects::{FadeMode, scroll_interval};

const PAGES: usize = 8;
const ROWS: usize = 8 * PAGES;

const CLS: Strap = Strap::new("CLS", true);
const SA0: Strap = Strap::new("SA0", false);

/// How one chip of the family differs from the other, beyond its commands.
pub(super) struct Member {
    pub name: &'static str,
    pub description: &'static str,
    pub example: &'static str,
    /// Its SEGs, and the columns of its RAM.
    pub segs: usize,
    pub commands: &'static Table<Command>,
    pub ports: &'static [Port],
    pub reset_pulse: Duration,
    pub wake: &'static [u8],
    pub how_to_power: &'static str,
    /// Commands that the chip lacks, and that its working drivers send all the same.
    pub habits: &'static [&'static [u8]],
    pub reset: ResetValues,
    /// The RAM at power-on, byte after byte and page after page.
    pub first_content: fn(usize) -> u8,
    /// Whether the address moves within a window. Otherwise the column stops behind the last.
    pub has_windows: bool,
    pub reads_data_over_i2c: bool,
    /// The status while the display is on.
    pub status: u8,
    /// The pin of a COM signal, by the parameter of DAh.
    pub com_pin: fn(usize, ComLayout) -> usize,
    /// The oscillator's frequency, by the high half of D5h.
    pub oscillator_hz: fn(u32) -> f64,
    /// The analog code of the family that this chip lacks.
    pub lacks_code: &'static str,
    pub current: fn(&Codes) -> Result<Current, UnknownCode>,
    /// [`Member::clock_hz`] of this member.
    pub clock_hz: fn(&Codes) -> Result<f64, UnknownCode>,
    /// [`Member::power_on`] of this member.
    pub power_on: fn(&Setup) -> Box<dyn OledController>,
}

/// The registers whose values after a reset differ.
pub(super) struct ResetValues {
    pub contrast: u8,
    pub oscillator: u8,
    pub vcomh: u8,
    pub pump: bool,
}

/// The parameter of DAh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ComLayout {
    pub is_alternative: bool,
    pub swaps_sides: bool,
}

/// Both datasheets have the times of fast mode. The time to valid data is that of the I2C specification.
pub(super) const fn i2c(rest: u32, data_hold: u32) -> Port {
    Port::new(Bus::I2c, WriteTiming { cycle: 2500, pulse: 600, rest, data_setup: 100, data_hold, control: 600 })
        .with_reads(ReadTiming { access: 900, pulse: 0, cycle: 0 })
}

/// The reads of a parallel bus, which are alike on both chips. The strobe is stretched to the access time.
pub(super) const PARALLEL_READS: ReadTiming = ReadTiming { access: 140, pulse: 0, cycle: 0 };

impl Member {
    pub const fn chip(&'static self) -> Chip {
        Chip::new(ChipSpec {
            name: self.name,
            description: self.description,
            ports: self.ports,
            i2c_address: Some(I2cAddress { base: 0x3C, strap: Some(SA0) }),
            straps: &[CLS, SA0],
            commands: self.commands,
            wake: self.wake,
            how_to_show: "AFh turns the display on",
            startup: Duration::ZERO,
            reset_pulse: self.reset_pulse,
            example: self.example,
            otp: None,
            glass: GlassSpec::Oled(OledSpec {
                segs: self.segs,
                coms: ROWS,
                default_module: |chip| PanelWiring::module(chip, "oled-128x64").expect("the module is bundled"),
                current: self.current,
                clock_hz: self.clock_hz,
                row_clocks: analog::row_clocks,
                frame: Duration::from_millis(10),
                power_on: self.power_on,
            }),
        })
    }

    pub fn power_on(&'static self, setup: &Setup) -> Box<dyn OledController> {
        Box::new(state::Oled::new(self, setup))
    }
}
