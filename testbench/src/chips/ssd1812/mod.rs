//! The plan for the SSD1812.

use fastrand::Rng;

use super::shared::read_modify_write;
use super::stn132::{Member, PROOFS, plan};
use crate::plan::{Cascade, ClockPin, Plan, ScanPins, Traffic, commands, wait_ms};

pub static PLAN: Plan = plan(Member {
    chip: "ssd1812",
    short_trace: include_str!("short.trace"),
    show_ram: &[0xD0, 0xD5, 0, 0xD3, 0],
    episodes: &[read_modify_write, blink],
    scan_pins: ScanPins {
        clock: Some(ClockPin { name: "cl", is_bidirectional: true, hz: 31_000.0 }),
        cascade: Some(Cascade {
            master_strap: "MS",
            oscillator_strap: "CLS",
            polarity: "m",
            display_off: "dof",
            indicator: "mstat",
        }),
        ..ScanPins::NONE
    },
    proofs: PROOFS,
    logic_cells: 650,
});

fn blink(rng: &mut Rng) -> Traffic {
    let mut traffic = vec![commands(&[0xA8, rng.u8(..4) << 6 | 53, 0xD5, rng.u8(..), 0xAD, rng.u8(..4)])];
    traffic.extend((0..8).map(|_| wait_ms(125)));
    traffic
}
