//! The plan for the SSD1812.

mod proofs;

use fastrand::Rng;

use crate::chips::shared::{LIMITS, noisy_pages, read_modify_write, status_after};
use crate::plan::*;

pub static PLAN: Plan = Plan {
    chip: "ssd1812",
    short_trace: include_str!("short.trace"),
    programs: Programs::FromTable(TablePrograms {
        limits: LIMITS,
        fill_ram: |rng| noisy_pages(rng, 9, 132),
        show_ram: &[0xD0, 0xD5, 0, 0xD3, 0],
        few_lines: None,
        select_set: None,
        episodes: &[read_modify_write, blink],
    }),
    corners: CornerScript {
        start: || vec![commands(&[0x2F, 0xA4, 0xAF])],
        slot_bytes: 6,
        address: |slot| {
            let (page, column) = CornerScript::place(slot, 6);
            vec![paged_address(page, column)]
        },
        write: &[],
        read: &[],
        status: Some(|| status_after([0xA1, 0xA0])),
        cut_byte: 0xAE,
        redraws: None,
    },
    scan_pins: ScanPins {
        clock: Some(ClockPin { name: "cl", is_bidirectional: true, hz: 31_000.0 }),
        polarity: None,
        first_line: None,
        cascade: Some(Cascade {
            master_strap: "MS",
            oscillator_strap: "CLS",
            polarity: "m",
            display_off: "dof",
            indicator: "mstat",
        }),
    },
    line_tolerance: LineTolerance::ONE_ACCUMULATOR,
    picture_tolerance: 0,
    is_quick_on_rtl: true,
    proofs: proofs::PROOFS,
    benchmarks: Some(Benchmarks {
        screen: |rng| noisy_pages(rng, 8, 132),
        logic_cells: 650,
        ram_bits: 132 * 65,
        spare_block_rams: 2,
        fits_hx1k: true,
        rtl_seconds: Some(5.0),
        times_long_traces: false,
        drawing: None,
    }),
};

fn blink(rng: &mut Rng) -> Traffic {
    let mut traffic = vec![commands(&[0xA8, rng.u8(..4) << 6 | 53, 0xD5, rng.u8(..), 0xAD, rng.u8(..4)])];
    traffic.extend((0..8).map(|_| wait_ms(125)));
    traffic
}
