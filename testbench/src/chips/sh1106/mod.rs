//! The plan for the SH1106.

use super::oled64::{Member, layout, park, plan, proofs, rate, read_back};
use super::shared::{noisy_pages, read_modify_write};
use crate::plan::{ClockPin, Plan, Proofs, ScanPins};

pub static PLAN: Plan = plan(Member {
    chip: "sh1106",
    short_trace: include_str!("short.trace"),
    segs: 132,
    screen: |rng| noisy_pages(rng, 8, 132),
    episodes: &[park, layout, rate, read_back, read_modify_write],
    scan_pins: ScanPins {
        clock: Some(ClockPin { name: "cl", is_bidirectional: true, hz: 360_000.0 }),
        ..ScanPins::NONE
    },
    proofs: Proofs {
        of_bus: |bus, clock_hz| proofs::of_bus(bus, 1, clock_hz),
        of_core: || proofs::of_core("ram", 1, "wire [7:0] columns = 132; wire is_locked = 0;"),
    },
    logic_cells: 750,
});
