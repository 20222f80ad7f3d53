use std::fs;

use comseg_hdl::Core;
use comseg_synth::{Config, Tool};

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
