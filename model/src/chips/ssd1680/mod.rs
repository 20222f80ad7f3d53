//! The SSD1680: an e-paper controller for 176 sources and 296 gates.

use super::ssd168x::{self, Command, Member, Row, SHARED_RULES, SHIPPED_WITH_COLD_SETS, ram_options};
use crate::chip::Chip;
use crate::command::{Role, Table, rule};
use crate::scan::paper::Geometry;

/// Where no module is named, the glass has 128 x 296 pixels, on the sources from S8.
pub(crate) const GEOMETRY: Geometry = Geometry::new(128, 296, 8, 176);

#[rustfmt::skip]
static TABLE: Table<Command> = Table::with_immediate_parameters(SHARED_RULES).and(&[
    rule("00001111 llllllll 0000000h", "Gate scan start", "8.2", Role::Setting, "The scan begins with row and gate hl",
        |f| Command::SetFirstGate(Row::of(f, 'l', 'h'))),
    rule("00100001 ab00cd00 s0000000", "Display update control 1", "7", Role::Setting,
        "RED is taken as 0 by b and inverted by a, BW by d and c; RAM byte 0 is on S8 if s is 1",
        |f| ram_options(f, f.given('s').map(|s| s == 1))),
]);

static MEMBER: Member = Member {
    name: "ssd1680",
    description: "e-paper, 128 x 296, in the grays of its waveform",
    example: include_str!("example.trace"),
    geometry: GEOMETRY,
    commands: &TABLE,
    ram_sources: &[0, 8],
    otp: &SHIPPED_WITH_COLD_SETS,
    power_on: |setup| ssd168x::power_on(&MEMBER, setup),
};

pub(crate) static CHIP: Chip = MEMBER.chip();
