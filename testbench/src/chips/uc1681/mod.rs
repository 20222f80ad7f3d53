//! The plan for the UC1681.

mod proofs;

use comseg_model::Dc;
use fastrand::Rng;

use crate::chips::shared::{LIMITS, status_after};
use crate::plan::Transfer::Reads;
use crate::plan::*;

pub static PLAN: Plan = Plan {
    chip: "uc1681",
    short_trace: include_str!("short.trace"),
    programs: Programs::FromTable(TablePrograms {
        limits: LIMITS,
        fill_ram: |rng| vec![commands(&[0xD5]), noise(rng, 68 * 49 * 3), commands(&[0xD6])],
        show_ram: &[0x84],
        few_lines: Some(|rng| vec![commands(&[0xF1, rng.u8(..12)])]),
        select_set: None,
        episodes: &[program_otp, partial_display, partial_display, line_rates, window],
    }),
    corners: CornerScript {
        start: || vec![commands(&[0xF1, 7, 0xAF])],
        slot_bytes: 6,
        // Even slots take a byte for a pixel, and odd ones three bytes for two.
        address: |slot| {
            let (row, column) = CornerScript::place(slot, 6);
            vec![commands(&[0xD4 + slot % 2, 0x60 | row, 0x70, 0x10 | column >> 4, column & 15])]
        },
        write: &[],
        read: &[],
        status: Some(|| status_after([0xC4, 0xC0])),
        cut_byte: 0xAE,
        redraws: None,
    },
    scan_pins: ScanPins::NONE,
    line_tolerance: LineTolerance::two_accumulators(0.002),
    picture_tolerance: 12,
    is_quick_on_rtl: false,
    proofs: proofs::PROOFS,
    benchmarks: Some(Benchmarks {
        screen: |rng| vec![commands(&[0x00, 0x10, 0x60, 0x70]), noise(rng, 2 * 98 * 68)],
        logic_cells: 1900,
        ram_bits: 98 * 68 * 13,
        spare_block_rams: 2,
        fits_hx1k: false,
        times_long_traces: false,
        paper: None,
        drawing: None,
    }),
};

fn program_otp(rng: &mut Rng) -> Traffic {
    let mut traffic = vec![commands(&[0xAE])];
    for _ in 0..4 {
        let control = rng.u8(..2) << 4 | if rng.u8(..4) == 0 { rng.u8(..16) } else { rng.u8(9..12) };
        let meanwhile =
            [vec![0xE2], vec![0xAF], vec![0x81, rng.u8(..)], vec![0xB9, rng.u8(..)], vec![0xB8, rng.u8(..)]];
        traffic.extend([commands(&[0xB9, rng.u8(..), 0xB8, control]), wait_ms(rng.u64(97..101))]);
        traffic.extend(meanwhile.into_iter().nth(rng.usize(..12)).map(Transfer::Commands));
        traffic.extend([Reads(Dc::Command, 4), wait_ms(3), Reads(Dc::Command, 4)]);
    }
    traffic.extend([commands(&[0xAF, 0xB8, rng.u8(..32)]), Reads(Dc::Command, 3)]);
    traffic
}

fn partial_display(rng: &mut Rng) -> Traffic {
    // The registers also take lines that the chip lacks, with which the scan's sums reach their top bits.
    let rows = if rng.u8(..3) == 0 { 128 } else { 68 };
    let ([start, end, last], scroll) = (LIMITS.ascending(rng, rows), rng.u8(..rows));
    let last = if rng.bool() { last } else { last.max(rows - rng.u8(1..8)) };
    let (fixed, mapping) = (rng.u8(..) & if rng.bool() { 0x33 } else { 0xFF }, 0xC0 | rng.u8(..8));
    let lines = [0xF1, last, 0xF2, start, 0xF3, end, 0x90, fixed, mapping, 0x40 | scroll & 15, 0x50 | scroll >> 4];
    vec![commands(&lines), commands(&[0x84 | rng.u8(1..4)])]
}

/// A new trim in the OTP, and with it some line rates, numbers of shades and mux rates.
fn line_rates(rng: &mut Rng) -> Traffic {
    let (erase, program) = ([0xAE, 0xB9, 0xC0, 0xB8, 0x1A], [0xB9, rng.u8(..4) << 6, 0xB8, 0x1B]);
    let mut traffic = vec![commands(&erase), wait_ms(101), commands(&program), wait_ms(101)];
    for _ in 0..4 {
        let last_line = [15, 16, 27, 28, 67, 8][rng.usize(..6)];
        traffic.push(commands(&[0xA0 | rng.u8(..4), 0xA9 | rng.u8(..4) << 1, 0xF1, last_line]));
    }
    traffic
}

fn window(rng: &mut Rng) -> Traffic {
    let ([left, right], [top, bottom]) = (LIMITS.short_range(rng, 99), LIMITS.short_range(rng, 69));
    let corner = commands(&[left & 15, 0x10 | left >> 4 & 7, 0x60 | top & 15, 0x70 | top >> 4 & 7]);
    let window = commands(&[0xF4, left, 0xF5, top, 0xF6, right, 0xF7, bottom, 0xF9, 0x88 | rng.u8(..8) | rng.u8(..2)]);
    let format = commands(&[0xD4 | rng.u8(..4), 0xAB | rng.u8(..2) << 2]);
    let (bytes, ends_window) = (rng.usize(..80), rng.bool());
    let mut traffic = vec![window, format, corner.clone(), noise(rng, bytes), corner, Reads(Dc::Data, 40)];
    traffic.extend(ends_window.then(|| commands(&[0xF8])));
    traffic
}
