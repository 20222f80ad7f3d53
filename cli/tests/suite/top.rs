//! `--verilog` tests the file's top module, at the clock and on the bus that it was built for.

use crate::{Desk, json};

#[test]
fn a_cut_port_fails_cosim_and_corners() {
    let desk = Desk::new();
    let verilog = desk.succeeds("verilog --chip ssd1812");
    for (right, wrong, port) in
        [(".pin$dc(dc)", ".pin$dc(1'b0)", "dc"), (".panel$data(panel_data)", ".panel$data()", "panel_data")]
    {
        desk.write("core.v", &verilog.replace(right, wrong));
        let ran = desk.run("cosim dot.trace --verilog core.v");
        let says = |text: &str| ran.output.contains(text);
        assert!(ran.status == 1 && says(&format!("the port `{port}` is cut")) && says("segment 3"), "{}", ran.output);
        desk.fails("corners --chip ssd1812 --verilog core.v", 1, "a mismatch on 3 of 3");
    }
}

#[test]
fn a_file_is_tested_at_its_own_clock_and_on_its_own_bus() {
    let desk = Desk::new();
    desk.succeeds("verilog --chip ssd1812 --bus 6800 --clock-mhz 12 --out core.v");
    let report = desk.succeeds("cosim dot.trace --chip ssd1812 --random 3 --verilog core.v");
    assert!(report.lines().all(|line| line.starts_with("ok") && line.contains("ssd1812, 6800, ")), "{report}");
    // A strobe, and the rest after it, last three cycles of 12 MHz each.
    let runs = &json(&desk.succeeds("corners --chip ssd1812 --verilog core.v --json"))["runs"];
    assert_eq!((&runs[0]["bus"], &runs[0]["cycle_ns"], runs.get(1)), (&"6800".into(), &500.into(), None));
    // The cycle of 300 ns stays, but three cycles of 40 MHz are longer than the datasheet's pulse of 60 ns.
    let report = desk.succeeds("corners --chip ssd1812 --bus 6800 --clock-mhz 40");
    assert!(report.contains("(300 ns), with the longer pulses"), "{report}");

    desk.fails("cosim dot.trace --verilog core.v --bus spi4", 2, "built for the 6800 bus alone");
    let ran = desk.run("cosim dot.trace --verilog core.v --clock-mhz 13");
    assert!(
        ran.status == 1 && ran.output.contains("MISMATCH  dot.trace (ssd1812, 6800, verilator, own-time)"),
        "{}",
        ran.output
    );
    desk.fails("cosim dot.trace --clock-mhz 5", 2, "takes a clock of 10 to 200 MHz");
}
