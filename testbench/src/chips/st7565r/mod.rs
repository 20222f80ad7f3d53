//! The plan for the ST7565R.

use fastrand::Rng;

use super::shared::read_modify_write;
use super::stn132::{Member, PROOFS, interrupted_modify, of_bus, plan};
use crate::plan::{Plan, Proofs, Property, ScanPins, TimingPins, Traffic, commands, noise};

pub static PLAN: Plan = plan(Member {
    chip: "st7565r",
    short_trace: include_str!("short.trace"),
    show_ram: &[],
    episodes: &[read_modify_write, interrupted_modify, sleep],
    scan_pins: ScanPins {
        polarity: Some("fr"),
        timing: Some(TimingPins { clock: "cl", oscillator_strap: "CLS", display_off: "dof" }),
        ..ScanPins::NONE
    },
    proofs: Proofs { of_bus: |bus, _| of_bus(bus, Property::each_sampled_byte_once), ..PROOFS },
    logic_cells: 600,
});

/// ACh or ADh, and a byte that shows whether it was taken for a command.
fn sleep(rng: &mut Rng) -> Traffic {
    let second = [rng.u8(..4), 1 << rng.u8(..8), 0xA7][rng.usize(..3)];
    vec![commands(&[0x0F, 0xAC + rng.u8(..2), second]), noise(rng, 2)]
}
