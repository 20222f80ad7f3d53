//! What the SSD1680 and the SSD1681 share. Sections are those of the SSD1680's datasheet.

mod analog;
mod command;
mod data;
mod factory;
mod inspect;
mod limits;
mod meaning;
mod names;
mod otp;
mod ram;
mod registers;
mod restore;
mod scan;
mod sequence;
mod state;
mod waveform;

use std::time::Duration;

use crate::bus::{Bus, Port, ReadTiming, WriteTiming};
use crate::chip::{Chip, ChipSpec, GlassSpec, OtpSpec, PaperController, PaperSpec, Setup};
use crate::command::Table;
use crate::scan::paper::Geometry;

pub(crate) use analog::RAIL_CODES;
pub(super) use command::{Command, Row, SHARED_RULES, ram_options};
pub(super) use factory::{SHIPPED_WITH_COLD_SETS, black_white_image};
pub(super) use otp::IMAGE_BYTES;

/// How one chip of the family differs from the others.
pub(super) struct Member {
    pub name: &'static str,
    pub description: &'static str,
    pub example: &'static str,
    /// Its sources and gates, which are also the size of each RAM, and its glass where no module is named.
    pub geometry: Geometry,
    pub commands: &'static Table<Command>,
    /// The sources on which 21h can put RAM byte 0.
    pub ram_sources: &'static [usize],
    /// Its OTP where no module is named.
    pub otp: &'static [u8],
    pub power_on: fn(&Setup) -> Box<dyn PaperController>,
}

/// Section 12.1. SDA is held only while SCL is high, which is less than the 40 ns that the chip may ask for.
const fn serial(bus: Bus) -> Port {
    Port::new(bus, WriteTiming { cycle: 50, pulse: 25, rest: 25, data_setup: 10, data_hold: 25, control: 100 })
        .with_reads(ReadTiming { access: 130, pulse: 180, cycle: 400 })
}

const PORTS: &[Port] = &[serial(Bus::Spi4), serial(Bus::Spi3)];

pub(super) fn power_on(member: &'static Member, setup: &Setup) -> Box<dyn PaperController> {
    Box::new(state::Ssd168x::new(member, setup))
}

impl Member {
    pub const fn chip(&'static self) -> Chip {
        Chip::new(ChipSpec {
            name: self.name,
            description: self.description,
            ports: PORTS,
            i2c_address: None,
            straps: &[],
            commands: self.commands,
            // The update sequence of a reset does it all.
            wake: &[0x20],
            how_to_show: "20h starts an update, after 22h has chosen an option that displays, such as F7h",
            startup: Duration::ZERO,
            reset_pulse: Duration::ZERO,
            example: self.example,
            otp: Some(OtpSpec { blank: self.otp, check: |_| Ok(()), from_codes: None }),
            glass: GlassSpec::Paper(PaperSpec {
                geometry: self.geometry,
                rails: analog::rails,
                waveform_sets: otp::SETS,
                software_reset: Some(command::SOFTWARE_RESET),
                ram_sources: self.ram_sources,
                factory_otp: factory::module_image,
                power_on: self.power_on,
            }),
        })
    }

    /// The bytes in a row of a RAM, which has a row for each gate.
    fn row_bytes(&self) -> usize {
        self.geometry.sources / 8
    }

    /// The two RAMs at power-on, each reading as ones or as zeros.
    fn unwritten_rams(&self, ones: [bool; 2]) -> [ram::Ram; 2] {
        ones.map(|ones| ram::Ram::new(self.row_bytes(), self.geometry.gates, ones))
    }
}
