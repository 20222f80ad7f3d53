//! What the plans for the SSD1812, the ST7565R and the ST7567 share.

mod proofs;

use fastrand::Rng;

use super::shared::{LIMITS, noisy_pages, read_modify_write, status_after};
use crate::plan::*;
pub(super) use proofs::{PROOFS, of_bus};

/// What one chip's plan has of its own. The fields are those of [`Plan`], [`TablePrograms`] and [`Benchmarks`].
pub(super) struct Member {
    pub chip: &'static str,
    pub short_trace: &'static str,
    pub show_ram: &'static [u8],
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
            fill_ram: |rng| noisy_pages(rng, 9, 132),
            show_ram: member.show_ram,
            few_lines: None,
            select_set: None,
            episodes: member.episodes,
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
        scan_pins: member.scan_pins,
        line_tolerance: LineTolerance::ONE_ACCUMULATOR,
        picture_tolerance: 0,
        is_quick_on_rtl: true,
        proofs: member.proofs,
        benchmarks: Some(Benchmarks {
            screen: |rng| noisy_pages(rng, 8, 132),
            logic_cells: member.logic_cells,
            ram_bits: 132 * 65,
            spare_block_rams: 2,
            fits_hx1k: true,
            times_long_traces: false,
            paper: None,
            drawing: None,
        }),
    }
}

/// Other commands within read-modify-write, and then data at whichever address is left. They are the software reset, or
/// differ from EEh in one bit.
pub(super) fn interrupted_modify(rng: &mut Rng) -> Traffic {
    let mut traffic = read_modify_write(rng);
    let opcodes = if rng.bool() { vec![0xE2] } else { (0..8).map(|bit| 0xEE ^ 1 << bit).chain([0xAF]).collect() };
    traffic.splice(traffic.len() - 2..traffic.len() - 2, [commands(&opcodes), noise(rng, 2)]);
    traffic.push(noise(rng, 3));
    traffic
}
