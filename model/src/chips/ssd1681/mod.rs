//! The SSD1681: an e-paper controller for 200 sources and 200 gates. It has neither 0Fh nor a choice of sources in 21h.

use super::ssd168x::{self, Command, IMAGE_BYTES, Member, SHARED_RULES, black_white_image, ram_options};
use crate::chip::{Chip, UpdateTimes};
use crate::command::{Role, Table, rule};
use crate::scan::paper::Geometry;

#[rustfmt::skip]
static TABLE: Table<Command> = Table::with_immediate_parameters(SHARED_RULES).and(&[
    // The table draws one parameter, but gives a reset value for a second.
    rule("00100001 ab00cd00 ********", "Display update control 1", "7", Role::Setting,
        "RED is taken as 0 by b and inverted by a, BW by d and c; the second byte may be left out",
        |f| ram_options(f, None)),
]);

/// The times of the common black and white module.
static SHIPPED: [u8; IMAGE_BYTES] = black_white_image(UpdateTimes { full: 2500, fast: Some(1900), partial: Some(460) });

static MEMBER: Member = Member {
    name: "ssd1681",
    description: "e-paper, 200 x 200, in the grays of its waveform",
    example: include_str!("example.trace"),
    geometry: Geometry::new(200, 200, 0, 200),
    commands: &TABLE,
    ram_sources: &[0],
    otp: &SHIPPED,
    power_on: |setup| ssd168x::power_on(&MEMBER, setup),
};

pub(crate) static CHIP: Chip = MEMBER.chip();
