//! The plan for the SSD0858.

mod proofs;

use fastrand::Rng;

use crate::chips::shared::{LIMITS, noisy_pages, programming_wait};
use crate::plan::*;

pub static PLAN: Plan = Plan {
    chip: "ssd0858",
    short_trace: include_str!("short.trace"),
    programs: Programs::FromTable(TablePrograms {
        limits: LIMITS,
        fill_ram: |rng| noisy_pages(rng, 9, 2 * 104),
        show_ram: &[0x88, 0, 0x89, 0x21],
        few_lines: Some(|rng| vec![commands(&[0x48, rng.u8(16..24)])]),
        select_set: None,
        episodes: &[program_otp, grays],
    }),
    corners: CornerScript {
        start: || vec![commands(&[0xFD, 0x12, 0xE1, 0xAB, 0x2F, 0xA4, 0xAF, 0x48, 48])],
        slot_bytes: 6,
        address: |slot| {
            let (page, column) = CornerScript::place(slot, 3);
            vec![paged_address(page, column)]
        },
        write: &[],
        read: &[],
        status: None,
        cut_byte: 0xAE,
        redraws: None,
    },
    scan_pins: ScanPins {
        clock: Some(ClockPin { name: "cl", is_bidirectional: false, hz: 726_000.0 }),
        polarity: Some("m"),
        first_line: Some("sync"),
        ..ScanPins::NONE
    },
    line_tolerance: LineTolerance::two_accumulators(0.0025),
    picture_tolerance: 2,
    is_quick_on_rtl: true,
    proofs: proofs::PROOFS,
    benchmarks: Some(Benchmarks {
        screen: |rng| noisy_pages(rng, 8, 2 * 104),
        logic_cells: 900,
        ram_bits: 104 * 65 * 2,
        spare_block_rams: 2,
        fits_hx1k: true,
        times_long_traces: false,
        paper: None,
        drawing: None,
    }),
};

fn program_otp(rng: &mut Rng) -> Traffic {
    (0..2).flat_map(|_| [commands(&[0x82, 0x10 | rng.u8(..16), 0x83]), programming_wait(rng)]).collect()
}

fn grays(rng: &mut Rng) -> Traffic {
    let palette = (0x88..0x90).flat_map(|opcode| [opcode, rng.u8(..)]).collect();
    vec![Transfer::Commands(palette), commands(&[0x90 | rng.u8(..8), 0x4C, rng.u8(..32)]), wait_ms(15)]
}
