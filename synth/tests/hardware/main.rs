//! Every core, placed and routed alone and on the board. `make test-hardware` runs this.

mod other_fpgas;
#[path = "../sizes/mod.rs"]
mod sizes;
mod small_boards;

use std::cmp::Reverse;

use comseg_bsp::Revision;
use comseg_hdl::{BusWiring, Core};
use comseg_synth::{Artifact, Config, Goal, Report, Synthesis};
use rayon::prelude::*;

use crate::sizes::{Record, Size, recorded};

/// What an iCE40 bitstream has before its commands.
const PREAMBLE: [u8; 4] = [0x7E, 0xAA, 0x99, 0x7E];

fn build(core: &'static Core, goal: Goal) -> (Report, Vec<Artifact>) {
    let (report, files) = Synthesis::new(Config::new(core), goal).run(&mut |_| {});
    (report.unwrap_or_else(|error| panic!("{}: {error}", core.name)), files)
}

fn file<'a>(files: &'a [Artifact], name: &str) -> Option<&'a [u8]> {
    files.iter().find(|file| file.name == name).map(|file| &file.bytes[..])
}

/// Checks that the clock of each of `buses` is in the report, and that every clock has its own constraint.
#[track_caller]
fn assert_constrained(report: &Report, buses: &[BusWiring], record: &Record) {
    for clock in &report.clocks {
        match clock.name {
            "system" | "SCK" => assert_eq!(clock.constraint_mhz, 50.0, "{report:?}"),
            "strobe" | "RD" | "D/C" => assert_eq!(clock.constraint_mhz, 25.0, "{report:?}"),
            _ => assert!(report.board.is_some() && clock.constraint_mhz == 100.0, "{report:?}"),
        }
    }
    let has_wire = |signal| buses.iter().flat_map(|bus| bus.wires).any(|wire| wire.signal == signal);
    let has_clock = |name| report.clocks.iter().any(|clock| clock.name == name);
    // I2C is sampled by the system clock, so it has no crossing.
    let crosses = has_wire("SCK") || has_wire("D") && !record.samples_data;
    assert_eq!(report.crossing_ns.is_some_and(|ns| ns < 20.0), crosses, "{report:?}");
    assert_eq!(has_clock("SCK"), has_wire("SCK"), "{report:?}");
    assert_eq!(has_clock("strobe"), has_wire("D") && !record.strobe_has_no_rate, "{report:?}");
}

#[track_caller]
fn assert_as_recorded(report: &Report, size: Size) {
    assert!(
        100 * report.logic_cells <= 105 * size.logic_cells && report.block_rams <= size.block_rams,
        "5% more cells or more RAMs than {size:?} in synth/sizes.toml: {report:?}"
    );
    let is_whole = report.logic_cells > size.logic_cells / 2 && report.block_rams > 0;
    assert!(is_whole, "the logic was optimised away: {report:?}");
}

/// Runs `check` on all processors. The largest cores go first, so that none is left to run alone at the end.
fn for_each_core(is_wanted: fn(&Record) -> bool, check: impl Fn(&'static Core, &Record) + Sync) {
    let mut cores = recorded();
    cores.retain(|(_, record)| is_wanted(record));
    assert!(!cores.is_empty());
    cores.sort_by_key(|(_, record)| Reverse(record.core.logic_cells));
    cores.iter().par_bridge().for_each(|(core, record)| check(core, record));
}

#[test]
fn each_core_keeps_its_size() {
    for_each_core(
        |_| true,
        |core, record| {
            let (report, files) = build(core, Goal::CoreOnly);
            assert!(report.timing_met && file(&files, "comseg.bin").is_none(), "{report:?}");
            assert_as_recorded(&report, record.core);
            assert_constrained(&report, &core.buses[..1], record);
        },
    );
}

#[test]
fn the_sampled_bitstreams_meet_timing() {
    for_each_core(|record| record.board_in_ci, assert_bitstream_meets_timing);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn the_other_bitstreams_meet_timing() {
    for_each_core(|record| !record.board_in_ci, assert_bitstream_meets_timing);
}

fn assert_bitstream_meets_timing(core: &'static Core, record: &Record) {
    let (revision, first_wire) = match record.revision {
        1 => (Revision::V1, "| `res_n` | in | A2 | M1 |"),
        2 => (Revision::V2, "| `res_n` | in | A3 | C1 |"),
        other => panic!("{}: the board has no revision {other}", core.name),
    };
    let (report, files) = build(core, Goal::Board(revision));
    assert!(report.timing_met && report.fmax_mhz >= 50.0, "{report:?}");
    assert_as_recorded(&report, record.board);
    assert_constrained(&report, core.buses, record);
    let start = &file(&files, "comseg.bin").unwrap()[..256];
    assert!(start.windows(4).any(|bytes| bytes == PREAMBLE), "{}: {start:02X?}", core.name);
    let wiring = String::from_utf8_lossy(file(&files, "wiring.md").unwrap());
    assert!(wiring.contains(first_wire), "{}: {wiring}", core.name);
}
