//! The plan for the SSD1680.

mod programs;
mod proofs;

use comseg_model::Dc;

use crate::plan::*;

pub static PLAN: Plan = Plan {
    chip: "ssd1680",
    short_trace: include_str!("../ssd1680/short.trace"),
    programs: Programs::Own(programs::generate),
    corners: CornerScript {
        start: Vec::new,
        slot_bytes: 6,
        address: |slot| with_parameters(&[&[0x4E, 0], &[0x4F, slot, 0]]),
        write: &[0x24],
        read: &[0x27],
        status: Some(|| vec![commands(&[0x2F]), Transfer::Reads(Dc::Data, 1)]),
        // Any opcode ends the RAM write.
        cut_byte: 0xAE,
        redraws: None,
    },
    scan_pins: ScanPins::NONE,
    line_tolerance: LineTolerance::ONE_ACCUMULATOR,
    picture_tolerance: 42,
    is_quick_on_rtl: false,
    proofs: proofs::PROOFS,
    benchmarks: Some(Benchmarks {
        screen: |rng| {
            let address = with_parameters(&[&[0x44, 0, 15], &[0x4E, 0], &[0x4F, 0, 0], &[0x24]]);
            [address, vec![noise(rng, 16 * 296)]].concat()
        },
        logic_cells: 2000,
        ram_bits: 176 * 296 * 2,
        spare_block_rams: 4,
        fits_hx1k: false,
        rtl_seconds: None,
        times_long_traces: false,
        drawing: None,
    }),
};
