//! The file that users get is the same circuit as the text that RustHDL writes.

use std::fs;

use comseg_hdl::Core;
use comseg_synth::{Config, Tool, script};
use rayon::prelude::*;

use crate::configs::every_top;

/// Whether the two tops have equal outputs for all inputs from power-on, where any clock may change in any step.
///
/// A memory's ports count as outputs and its data as inputs, so its content must be compared apart.
fn are_equal(top: &str, one: &str, other: &str) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let mut contents = Vec::new();
    for (name, verilog) in [("one", one), ("other", other)] {
        fs::write(folder.path().join(format!("{name}.v")), verilog).unwrap();
        let script = format!(
            "{}; flatten; opt_clean; memory_map t:$mem_v2 r:WR_PORTS=0 %i; write_rtlil {name}.il; \
             expose -evert t:$mem_v2; clk2fflogic; setundef -undriven -zero -init; techmap; opt_clean -purge; \
             write_blif {name}.blif",
            script::reading(&format!("{name}.v"), top)
        );
        Tool::new("yosys", "yosys").run(folder.path(), &["-p", &script], "yosys.log").unwrap();
        let read = |suffix| fs::read_to_string(folder.path().join(format!("{name}.{suffix}"))).unwrap();
        // The memories' ports are named after their instances.
        fs::write(folder.path().join(format!("{name}.blif")), read("blif").replace(".u_", ".").replace(" u_", " "))
            .unwrap();
        let cells = read("il");
        let mut own = Vec::from_iter(cells.lines().filter(|line| line.contains("parameter \\INIT")).map(String::from));
        own.sort();
        contents.push(own);
    }
    Tool::new("yosys-abc", "yosys").run(folder.path(), &["-c", "dsec one.blif other.blif"], "abc.log").unwrap();
    let log = fs::read_to_string(folder.path().join("abc.log")).unwrap();
    assert!(log.contains("Networks are equivalent") || log.contains("Networks are NOT EQUIVALENT"), "{top}: {log}");
    log.contains("Networks are equivalent") && contents[0] == contents[1]
}

fn assert_equal(config: &Config) {
    assert!(are_equal(&config.top(), &config.verilog().unwrap(), &config.rusthdl_verilog().unwrap()), "{config:?}");
}

/// The cores take the other tops in turn, so that each block is in some file.
#[test]
fn a_top_of_each_core_equals_the_text_of_rusthdl() {
    let top = |(number, &core)| every_top(core).into_iter().cycle().nth(4 * number).unwrap();
    Vec::from_iter(Core::all().iter().enumerate().map(top)).par_iter().with_max_len(1).for_each(assert_equal);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn every_top_of_every_core_equals_the_text_of_rusthdl() {
    Vec::from_iter(Core::all().iter().flat_map(|&core| every_top(core))).par_iter().for_each(assert_equal);
}

#[test]
fn a_change_of_logic_of_a_clock_or_of_an_initial_value_is_found() {
    let config = Config::new(Core::named("st7567").unwrap());
    let (verilog, original) = (config.verilog().unwrap(), config.rusthdl_verilog().unwrap());
    let faults = [
        ("2'd1: step <= 2'd1", "2'd1: step <= 2'd2"),
        ("posedge strobe_over", "negedge strobe_over"),
        ("reg [1:0] step = 2'd0", "reg [1:0] step = 2'd1"),
        ("i < 128; i = i + 1) words[i] = 8'd0", "i < 128; i = i + 1) words[i] = 8'd1"),
    ];
    faults.par_iter().for_each(|(right, wrong)| {
        assert!(
            verilog.contains(right) && !are_equal(&config.top(), &verilog.replace(right, wrong), &original),
            "{wrong}"
        );
    });
}
