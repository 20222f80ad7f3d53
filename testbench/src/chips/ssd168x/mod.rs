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
            paper: Some(PAPER),
            drawing: None,
        }),
    }
}

/// Noise for `rows` rows of `row_bytes` bytes.
pub(super) fn screen(rng: &mut Rng, row_bytes: u8, rows: usize) -> Traffic {
    let address = with_parameters(&[&[0x44, 0, row_bytes - 1], &[0x4E, 0], &[0x4F, 0, 0], &[0x24]]);
    [address, vec![noise(rng, usize::from(row_bytes) * rows)]].concat()
}

const PAPER: PaperBenchmark = PaperBenchmark {
    start: "reset\nwait 10ms\ncmd 12\nwait-busy\ncmd 18\ndata 80\ncmd 46\ndata F7\nwait-busy\ncmd 47\ndata F7\nwait-busy\n\
        cmd 22\ndata F7\ncmd 20\nwait-busy\ncmd 44\ndata 02 05\ncmd 45\ndata 10 00 2F 00\n",
    partial_update,
    sleep: "cmd 10\ndata 01\n",
};

/// The window is written and shown, and then written as the old picture too.
fn partial_update(rng: &mut Rng) -> String {
    let bytes = String::from_iter((0..128).map(|_| format!(" {:02X}", rng.u8(..))));
    let write = |ram: &str| format!("cmd 4E\ndata 02\ncmd 4F\ndata 10 00\ncmd {ram}\ndata{bytes}\n");
    format!("{}cmd 22\ndata FF\ncmd 20\nwait-busy\n{}", write("24"), write("26"))
}
