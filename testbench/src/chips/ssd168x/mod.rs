//! What the plans for the SSD1680 and the SSD1681 share.

mod programs;
mod proofs;

use comseg_model::Dc;
use fastrand::Rng;

use crate::plan::*;

/// The plan for a chip with RAMs of `sources` x `gates` bits. `screen` is [`screen`] for its usual glass.
pub(super) const fn plan(
    chip: &'static str,
    short_trace: &'static str,
    (sources, gates): (u32, u32),
    screen: fn(&mut Rng) -> Traffic,
) -> Plan {
    Plan {
        chip,
        short_trace,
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
            screen,
            logic_cells: 2000,
            ram_bits: sources * gates * 2,
            spare_block_rams: 4,
            fits_hx1k: false,
            times_long_traces: false,
            drawing: None,
        }),
    }
}

/// Noise for `rows` rows of `row_bytes` bytes.
pub(super) fn screen(rng: &mut Rng, row_bytes: u8, rows: usize) -> Traffic {
    let address = with_parameters(&[&[0x44, 0, row_bytes - 1], &[0x4E, 0], &[0x4F, 0, 0], &[0x24]]);
    [address, vec![noise(rng, usize::from(row_bytes) * rows)]].concat()
}
