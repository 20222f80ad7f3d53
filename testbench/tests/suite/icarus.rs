//! The emitted top module under Icarus Verilog, which also shows unknown values.

use std::fs;

use comseg_hdl::Core;
use comseg_synth::{Config, Tool};

#[test]
fn each_electrode_gets_the_level_of_figure_7() {
    let mut config = Config::new(Core::named("ssd1812").unwrap());
    (config.bus, config.electrodes, config.options.clock_hz) = (config.core.bus("8080").ok(), true, 10_000_000);
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("core.v"), config.verilog().unwrap()).unwrap();
    fs::write(folder.path().join("bench.v"), include_str!("electrodes.v")).unwrap();
    Tool::new("iverilog", "iverilog").run(folder.path(), &["-o", "bench", "bench.v", "core.v"], "log").unwrap();
    Tool::new("vvp", "iverilog").run(folder.path(), &["bench"], "log").unwrap();

    let log = fs::read_to_string(folder.path().join("log")).unwrap();
    // COM 0, 26, 27 and the icons; SEG 0, 1, 130 and 131.
    let expected = [
        "COM 0 0 0 0 SEG 0 0 0 0",
        "COM 1 5 1 1 SEG 2 0 2 2",
        "COM 1 1 5 1 SEG 2 2 2 0",
        "COM 1 1 1 5 SEG 2 2 2 2",
        "COM 4 0 4 4 SEG 3 5 3 3",
        "COM 4 4 0 4 SEG 3 3 3 5",
        "COM 4 4 4 0 SEG 3 3 3 3",
    ];
    assert_eq!(log.lines().filter(|line| line.starts_with("COM")).collect::<Vec<_>>(), expected);
}
