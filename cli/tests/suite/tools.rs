//! Outside tools in other surroundings than the usual ones.

#![cfg(unix)]

use crate::Desk;
use crate::board::empty_bitstream;

const VERILATED: &str = "run dot.trace --engine verilator --expect dot.png";

#[test]
fn verilator_builds_where_gcc_is_really_clang_and_tmpdir_has_a_space() {
    let desk = Desk::with_own_folders(&[("g++", r#"echo "$@" >> "$0.said"; exec clang++ "$@""#)]);
    desk.succeeds("run dot.trace --out dot.png");
    desk.succeeds(VERILATED);
    assert!(desk.read("bin/g++.said").contains("-o bench.so"));
    assert!(desk.files("my tmp").is_empty());
}

#[test]
fn the_compiler_is_that_of_cxx_or_else_whichever_is_installed() {
    let make = ("make", r#"echo "$@"; exit 1"#);
    let mut desk = Desk::with_tools(&[("verilator", "/bin/mkdir obj_dir; :"), make, ("clang++", ""), ("my c++", "")]);
    desk.set("COMSEG_CACHE_DIR", desk.at("cache"));
    let run = "run dot.trace --engine verilator";
    for (chosen, used) in
        [("", "/clang++'  LINK="), ("my c++", "/my c++'  LINK="), ("clang++ -g", "/clang++' -g LINK=")]
    {
        desk.set("CXX", chosen);
        desk.fails(run, 3, used);
    }
    desk.set("CXX", "none++");
    desk.fails(run, 3, "CXX is `none++`, and there is no such program");
}

#[test]
fn yosys_and_icarus_work_where_tmpdir_has_a_space() {
    let desk = Desk::with_own_folders(&[("nextpnr-ice40", "echo 'ERROR: it got here'; exit 1")]);
    desk.fails("synth --chip ssd1812 --bus spi4 --core-only --out build", 3, "it got here");
    // The mismatch ends the slow simulation early.
    desk.write("status.trace", "chip ssd1812\nstatus = 00");
    desk.fails("run status.trace --engine icarus", 1, "status.trace:2: read");
    assert!(desk.files("my tmp").is_empty());
}

#[test]
fn a_missing_tmpdir_is_named() {
    let mut desk = Desk::with_own_folders(&[("iceprog", "")]);
    desk.set("TMPDIR", "/nowhere");
    desk.write("empty.vcd", "");
    std::fs::write(desk.at("comseg.bin"), empty_bitstream()).unwrap();
    let message = "the temporary folder /nowhere (TMPDIR) does not exist";
    for arguments in ["run -", "run dot.trace --out -", "run dot.trace --out /dev/null", "check empty.vcd"] {
        desk.fails(arguments, 2, message);
    }
    let with_tools = [
        "cosim dot.trace",
        "run dot.trace --engine icarus",
        "run dot.trace --engine netlist",
        "prove --chip ssd1812",
        "mutate --chip ssd1812",
        "synth --chip ssd1812 --out build",
        "board flash .",
        "board run dot.trace --port sim --bitstream .",
    ];
    with_tools.into_iter().for_each(|arguments| desk.fails(arguments, 3, message));
    desk.succeeds("run dot.trace --out dot.png");
}

#[test]
fn a_tool_that_is_too_old_is_refused_with_both_versions() {
    let cases = [
        ("verilator", "Verilator 4.038 2020-07-11", "cosim dot.trace", "4.038, and comseg needs 5.006"),
        ("yosys", "Yosys 0.9 (git sha1 1979e0b)", "mutate --chip ssd1812", "0.9, and comseg needs 0.23"),
        ("nextpnr-ice40", "(Version 0.1)", "synth --chip ssd1812 --out build", "0.1, and comseg needs 0.4"),
        ("z3", "Z3 version 4.4.1", "prove --chip ssd1812", "4.4.1, and comseg needs 4.8.12"),
    ];
    for (program, answer, arguments, message) in cases {
        let desk = Desk::with_own_folders(&[(program, &format!("echo '{answer}'"))]);
        desk.fails(arguments, 3, message);
        assert!(!desk.at("build").exists());
    }
}

#[test]
fn a_tools_messages_stay_out_of_its_output_and_what_failed_is_not_cached() {
    // It prints whatever is in the file beside it.
    let icebox = r#"echo 'icebox.py:1: SyntaxWarning: invalid escape sequence' >&2; cat "$0.output""#;
    let desk = Desk::with_own_folders(&[("iceunpack", ""), ("icebox_vlog", icebox)]);
    std::fs::write(desk.at("comseg.bin"), empty_bitstream()).unwrap();
    let run = "board run dot.trace --port sim --bitstream .";
    desk.write("bin/icebox_vlog.output", "module chip(");
    desk.fails(run, 3, "`yosys` (package `yosys`) failed");
    desk.write("bin/icebox_vlog.output", "module chip(input a, output b); assign b = a; endmodule");
    desk.fails(run, 3, "it is not one of comseg's");
    // What yosys has read comes from the cache.
    desk.write("bin/icebox_vlog.output", "module chip(");
    desk.fails(run, 3, "it is not one of comseg's");
}
