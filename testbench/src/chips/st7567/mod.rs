//! The plan for the ST7567.

use super::shared::read_modify_write;
use super::stn132::{Member, PROOFS, interrupted_modify, plan};
use crate::plan::{Plan, ScanPins};

pub static PLAN: Plan = plan(Member {
    chip: "st7567",
    short_trace: include_str!("short.trace"),
    show_ram: &[],
    episodes: &[read_modify_write, interrupted_modify],
    scan_pins: ScanPins::NONE,
    proofs: PROOFS,
    logic_cells: 600,
});
