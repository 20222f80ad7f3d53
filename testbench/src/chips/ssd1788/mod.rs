//! The plan for the SSD1788.

mod proofs;

use comseg_model::Dc;
use fastrand::Rng;

use crate::chips::shared::{LIMITS, programming_wait, status_after};
use crate::plan::*;

pub static PLAN: Plan = Plan {
    chip: "ssd1788",
    short_trace: include_str!("short.trace"),
    programs: Programs::FromTable(TablePrograms {
        limits: LIMITS,
        fill_ram: |rng| [whole_window(), vec![commands(&[0xCE]), noise(rng, 20)], all_pixels(rng)].concat(),
        show_ram: &[0xA9],
        few_lines: Some(|rng| with_parameters(&[&[0xCA, 0, rng.u8(1..4), 0]])),
        select_set: None,
        episodes: &[program_otp, scroll, scroll, window, step_contrast],
    }),
    corners: CornerScript {
        start: || {
            let colors = [0xCE, 0, 2, 4, 6, 9, 11, 13, 15, 0, 2, 4, 6, 9, 11, 13, 15, 0, 5, 10, 15];
            with_parameters(&[&[0xD1], &[0x94], &[0xAF], &[0xCA, 0, 1, 0], &colors])
        },
        slot_bytes: 6,
        // Even slots take a byte for a pixel, and odd ones three bytes for two.
        address: |slot| {
            let (row, column) = CornerScript::place(slot, 6 >> (slot % 2));
            with_parameters(&[&[0xBC, 0, 0, 1 + slot % 2], &[0x15, column, 97], &[0x75, row, 67]])
        },
        write: &[0x5C],
        read: &[0x5D],
        status: Some(|| status_after([0xA7, 0xA6])),
        cut_byte: 0xAE,
        // The slots' rows, and those whose addresses differ from them in one bit.
        redraws: Some(|| {
            [0, 0, 2, 2, 0, 8, 16, 32, 64].map(|y| with_parameters(&[&[0x8A, 0, y, 95, y + 3, 0, y]])).into()
        }),
    },
    scan_pins: ScanPins {
        clock: Some(ClockPin { name: "cl", is_bidirectional: true, hz: 477_360.0 }),
        polarity: Some("m"),
        first_line: Some("syn"),
        ..ScanPins::NONE
    },
    line_tolerance: LineTolerance::two_accumulators(0.0015),
    picture_tolerance: 12,
    is_quick_on_rtl: false,
    proofs: proofs::PROOFS,
    benchmarks: Some(Benchmarks {
        screen: |rng| [whole_window(), all_pixels(rng)].concat(),
        logic_cells: 2300,
        ram_bits: 98 * 68 * 12,
        spare_block_rams: 2,
        fits_hx1k: false,
        times_long_traces: true,
        paper: None,
        drawing: Some(DrawingBenchmark {
            start: &[&[0xD1], &[0x94], &[0xAF], &[0xF2, 0x0F, 0x06], &[0xF7, 0x28, 0x2C, 0x05], &[0x92, 1]],
            drawings: &[
                ("fill", &[0x84, 0, 0, 97, 67, 0xFF, 0x0F, 0x12, 0x03]),
                ("clear", &[0x8E, 0, 0, 97, 67]),
                ("dim", &[0x8C, 0, 0, 97, 67]),
                ("copy", &[0x8A, 0, 0, 97, 67, 1, 1]),
            ],
            datasheet_ns: 125.0,
        }),
    }),
};

/// All of the RAM, at three bytes for two pixels.
fn whole_window() -> Traffic {
    with_parameters(&[&[0xBC, 0, 0, 2], &[0x15, 0, 48], &[0x75, 0, 67]])
}

fn all_pixels(rng: &mut Rng) -> Traffic {
    vec![commands(&[0x5C]), noise(rng, 68 * 49 * 3)]
}

fn program_otp(rng: &mut Rng) -> Traffic {
    let programming = |_| {
        let offset = [0xF6, 0x10 | rng.u8(..16) & rng.u8(..16), rng.u8(..2) << 3 | 2];
        [with_parameters(&[&offset, &[0xF8]]), vec![programming_wait(rng)]].concat()
    };
    (0..2).flat_map(programming).collect()
}

/// Steps either way, from near an end of the range.
fn step_contrast(rng: &mut Rng) -> Traffic {
    let start = [0x81, rng.u8(..4) + 60 * rng.u8(..2), rng.u8(..8)];
    let steps = Vec::from_iter((0..8).map(|_| 0xD6 + rng.u8(..2)));
    [with_parameters(&[&start]), vec![commands(&steps)]].concat()
}

fn scroll(rng: &mut Rng) -> Traffic {
    let [top, start, bottom] = LIMITS.ascending(rng, 18);
    let (blocks, specified) = (if rng.bool() { 16 } else { rng.u8(1..17) }, rng.u8(..18));
    let mut traffic = with_parameters(&[&[0xCA, 0, blocks, 0], &[0xAA, top, bottom, specified, rng.u8(..5) % 4]]);
    if rng.bool() {
        traffic.extend(with_parameters(&[&[0xAB, start]]));
    }
    traffic
}

fn window(rng: &mut Rng) -> Traffic {
    let (in_pairs, order) = (rng.bool(), rng.u8(..8));
    let [left, right] = LIMITS.short_range(rng, if in_pairs { 50 } else { 99 });
    let [top, bottom] = LIMITS.short_range(rng, 69);
    let format = [0xBC, order, rng.u8(..8), 1 + u8::from(in_pairs)];
    let mut traffic = with_parameters(&[&format, &[0x15, left, right], &[0x75, top, bottom], &[0x5C]]);
    let bytes = rng.usize(..80);
    traffic.extend([noise(rng, bytes), commands(&[0x5D]), Transfer::Reads(Dc::Data, 40)]);
    traffic
}
