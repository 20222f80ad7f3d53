//! What the plans for the SSD1306 and the SH1106 share.

pub(super) mod proofs;

use std::time::Duration;

use comseg_model::Dc;
use fastrand::Rng;

use crate::chips::shared::status_after;
use crate::plan::*;

pub(super) const LIMITS: Limits = Limits(&[8, 16, 32, 64, 128, 132]);

/// How one chip's plan differs from the other's.
pub(super) struct Member {
    pub chip: &'static str,
    pub short_trace: &'static str,
    pub segs: u32,
    /// Noise for the whole RAM, in any addressing mode.
    pub screen: Episode,
    pub episodes: &'static [Episode],
    pub scan_pins: ScanPins,
    pub proofs: Proofs,
    pub logic_cells: u32,
}

pub(super) const fn plan(member: Member) -> Plan {
    Plan {
        chip: member.chip,
        short_trace: member.short_trace,
        programs: Programs::FromTable(TablePrograms {
            limits: LIMITS,
            fill_ram: member.screen,
            show_ram: &[0xA8, 0x3F],
            few_lines: Some(|rng| vec![commands(&[0xA8, rng.u8(7..40)])]),
            select_set: None,
            episodes: member.episodes,
        }),
        corners: CornerScript {
            start: || vec![commands(&[0xA8, 47, 0xAF])],
            slot_bytes: 6,
            address: |slot| {
                let (page, column) = CornerScript::place(slot, 6);
                vec![paged_address(page, column)]
            },
            write: &[],
            read: &[],
            status: Some(|| status_after([0xAE, 0xAF])),
            cut_byte: 0xAE,
            redraws: None,
        },
        scan_pins: member.scan_pins,
        line_tolerance: LineTolerance::two_accumulators(0.0015),
        picture_tolerance: 0,
        is_quick_on_rtl: true,
        proofs: member.proofs,
        benchmarks: Some(Benchmarks {
            screen: member.screen,
            logic_cells: member.logic_cells,
            ram_bits: member.segs * 64,
            spare_block_rams: 4 - (member.segs * 64).div_ceil(4096),
            fits_hx1k: true,
            times_long_traces: false,
            paper: None,
            drawing: None,
        }),
    }
}

/// A pause of up to `rows` rows at the rate of a reset.
pub(super) fn wait_rows(rng: &mut Rng, rows: u64) -> Transfer {
    Transfer::Wait(Duration::from_micros(rng.u64(1..=150 * rows)))
}

/// As a game with grays does: parks the scan, changes the picture, and lets one frame go, with changes within it.
pub(super) fn park(rng: &mut Rng) -> Traffic {
    let mut traffic = vec![commands(&[0xD5, rng.u8(..16) << 4])];
    for _ in 0..rng.u8(1..4) {
        traffic.extend([
            commands(&[0xA8, rng.u8(..3)]),
            wait_rows(rng, 70),
            paged_address(rng.u8(..8), 0),
            noise(rng, 8),
        ]);
        traffic.extend([commands(&[0xA8, rng.u8(..64)]), wait_rows(rng, 30)]);
        traffic.extend([commands(&[0x81, rng.u8(..), 0xD3, rng.u8(..64)]), wait_rows(rng, 10)]);
    }
    traffic
}

/// Some settings of the scan, which only together reach every row and pin.
pub(super) fn layout(rng: &mut Rng) -> Traffic {
    let [start, direction] = [0x40 | rng.u8(..64), 0xC0 | rng.u8(..2) << 3];
    let settings = [start, direction, 0xA8, rng.u8(..64), 0xD3, rng.u8(..64), 0xDA, rng.u8(..4) << 4 | 2];
    vec![commands(&settings), wait_rows(rng, 100)]
}

/// Any rate, but mostly a quick one. A wait after it lets the bench measure it.
pub(super) fn rate(rng: &mut Rng) -> Traffic {
    let divider = if rng.u8(..4) == 0 { rng.u8(..16) } else { rng.u8(..2) };
    vec![commands(&[0xD5, rng.u8(..16) << 4 | divider, 0xD9, rng.u8(..), 0xAF]), wait_rows(rng, 20)]
}

/// Writes a few bytes anywhere, and reads them back.
pub(super) fn read_back(rng: &mut Rng) -> Traffic {
    let address = paged_address(rng.u8(..8), rng.u8(..136));
    vec![address.clone(), noise(rng, 6), address, Transfer::Reads(Dc::Data, 8), Transfer::Reads(Dc::Command, 2)]
}
