//! How the core is held against the model.

use comseg_testbench::kit::*;

/// The chip's test plan.
pub static PLAN: Plan = Plan {
    chip: "pcd8544",
    short_trace: "chip pcd8544\ncmd 21 C2 13 20 0C\ndata 1F 05 07 00 1F 04 1F\ncmd 22 45 D3\ndata 81 42 24\n",
    programs: Programs::FromTable(TablePrograms {
        limits: Limits(&[6, 84]),
        // The address wraps, so one run of data fills the whole RAM.
        fill_ram: |rng| vec![noise(rng, 6 * 84)],
        show_ram: &[],
        few_lines: None,
        select_set: Some(|row, rng| Vec::from_iter(row.set.map(|set| commands(&[0x20 | rng.u8(..2) << 1 | set])))),
        episodes: &[across_the_end],
    }),
    corners: CornerScript {
        start: || vec![commands(&[0x21, 0xC2, 0x20, 0x0C])],
        slot_bytes: 5,
        address: |slot| {
            let (bank, column) = CornerScript::place(slot, 5);
            vec![commands(&[0x40 | bank, 0x80 | column])]
        },
        write: &[],
        read: &[],
        status: None,
        cut_byte: 0x08,
        redraws: None,
    },
    scan_pins: ScanPins::NONE,
    line_tolerance: LineTolerance::ONE_ACCUMULATOR,
    picture_tolerance: 0,
    is_quick_on_rtl: true,
    proofs: Proofs {
        of_bus: |_, _| vec![Property::each_spi_byte_once("spi")],
        of_core: || vec![Property::one_com_selected(), RAM.addresses_in_range(), RAM.write_reaches_ram()],
    },
    benchmarks: None,
};

const RAM: PagedRamProofs = PagedRamProofs {
    ram: "ram",
    access: "spi.access",
    latency: 0,
    planes: 1,
    pages: 6,
    icons: None,
    settings: "wire [7:0] columns = 84;\nprobe is_locked = dut.commands.reset;",
};

/// Data that starts near the last address or beyond it, in either addressing mode.
fn across_the_end(rng: &mut Rng) -> Traffic {
    let address = commands(&[0x20 | rng.u8(..2) << 1, 0x40 | rng.u8(4..8), 0x80 | rng.u8(80..86)]);
    vec![address, noise(rng, 20)]
}
