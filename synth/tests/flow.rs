//! Every core through the outside tools.

use std::fs;

use comseg_bsp::Revision;
use comseg_hdl::{BusWiring, Core};
use comseg_synth::{Artifact, Config, Goal, Report, Synthesis, Tool};

/// What an iCE40 bitstream has before its commands.
const PREAMBLE: [u8; 4] = [0x7E, 0xAA, 0x99, 0x7E];

fn build(core: &'static Core, goal: Goal) -> (Report, Vec<Artifact>) {
    let (report, files) = Synthesis::new(Config::new(core), goal).run(&mut |_| {});
    (report.unwrap(), files)
}

fn file<'a>(files: &'a [Artifact], name: &str) -> Option<&'a [u8]> {
    files.iter().find(|file| file.name == name).map(|file| &file.bytes[..])
}

/// Checks that the clock of each of `buses` is in the report, and that every clock has its own constraint.
#[track_caller]
fn assert_constrained(report: &Report, buses: &[BusWiring]) {
    for clock in &report.clocks {
        match clock.name {
            "system" | "SCK" => assert_eq!(clock.constraint_mhz, 50.0, "{report:?}"),
            "strobe" | "RD" | "D/C" => assert_eq!(clock.constraint_mhz, 25.0, "{report:?}"),
            _ => assert!(report.board.is_some() && clock.constraint_mhz == 100.0, "{report:?}"),
        }
    }
    assert_eq!(report.crossing_ns.is_some_and(|ns| ns < 20.0), report.chip != "ssd0858", "{report:?}");
    let has_wire = |signal| buses.iter().flat_map(|bus| bus.wires).any(|wire| wire.signal == signal);
    let has_clock = |name| report.clocks.iter().any(|clock| clock.name == name);
    assert_eq!(has_clock("SCK"), has_wire("SCK"), "{report:?}");
    // No flip-flop on the SSD1812's strobe feeds another, so nextpnr has no rate for it.
    assert_eq!(has_clock("strobe"), has_wire("D") && report.chip != "ssd1812", "{report:?}");
}

#[test]
fn the_verilog_passes_icarus_and_verilators_lint_and_every_name_has_the_prefix() {
    for core in Core::all() {
        let mut fixed = Config::new(core);
        (fixed.bus, fixed.electrodes) = (core.buses.last(), true);
        for config in [Config::new(core), fixed] {
            let (folder, verilog) = (tempfile::tempdir().unwrap(), config.verilog().unwrap());
            fs::write(folder.path().join("core.v"), &verilog).unwrap();
            Tool::new("iverilog", "iverilog").run(folder.path(), &["-g2005", "core.v"], "log").unwrap();
            Tool::new("verilator", "verilator").run(folder.path(), &["--lint-only", "-Wall", "core.v"], "log").unwrap();
            let mut modules = verilog.lines().filter_map(|line| line.strip_prefix("module "));
            assert!(modules.all(|name| name.starts_with(&config.top())));
            assert!(config.ports().iter().all(|port| !port.doc.is_empty() && verilog.contains(port.doc)));
        }
    }
}

/// Holds a build against the sizes in the manual's table, from this column on.
#[track_caller]
fn assert_as_recorded(report: &Report, column: usize) {
    let page = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.md")).unwrap();
    let row = page.lines().find(|line| line.starts_with(&format!("| `{}` |", report.chip))).unwrap();
    let sizes: Vec<u32> = row.split('|').filter_map(|cell| cell.trim().replace(',', "").parse().ok()).collect();
    let (cells, rams) = (sizes[column], sizes[column + 1]);
    assert!(
        100 * report.logic_cells <= 105 * cells && report.block_rams <= rams,
        "more than 5% over {row}: {report:?}"
    );
    assert!(report.logic_cells > cells / 2 && report.block_rams > 0, "the logic was optimised away: {report:?}");
}

fn a_core_keeps_its_size(chip: &str) {
    let core = Core::named(chip).unwrap();
    let (report, files) = build(core, Goal::CoreOnly);
    assert!(report.timing_met && file(&files, "comseg.bin").is_none(), "{report:?}");
    assert_as_recorded(&report, 0);
    assert_constrained(&report, &core.buses[..1]);
}

fn a_bitstream_meets_timing(chip: &str, revision: Revision) {
    let core = Core::named(chip).unwrap();
    let (report, files) = build(core, Goal::Board(revision));
    assert!(report.timing_met && report.fmax_mhz >= 50.0, "{report:?}");
    assert_as_recorded(&report, 2);
    assert_constrained(&report, core.buses);
    assert!(file(&files, "comseg.bin").unwrap()[..64].windows(4).any(|bytes| bytes == PREAMBLE));
    let first = if revision == Revision::V1 { "| `res_n` | in | A2 | M1 |" } else { "| `res_n` | in | A3 | C1 |" };
    assert!(String::from_utf8_lossy(file(&files, "wiring.md").unwrap()).contains(first));
}

macro_rules! each_chip {
    ($($chip:ident on $revision:ident),*) => {$(
        mod $chip {
            #[test]
            fn the_core_keeps_its_size() {
                super::a_core_keeps_its_size(stringify!($chip));
            }

            #[test]
            fn the_bitstream_meets_timing() {
                super::a_bitstream_meets_timing(stringify!($chip), super::Revision::$revision);
            }
        }
    )*};
}

each_chip!(ssd1812 on V1, ssd0858 on V2, ssd1788 on V1, uc1681 on V2, ssd1680 on V1);
