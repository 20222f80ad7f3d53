use crate::{Desk, json};

#[test]
fn a_bus_is_reported_with_its_shortest_cycle() {
    let report = json(&Desk::new().succeeds("corners --chip ssd1812 --bus spi4 --fastest --json"));
    let run = &report["runs"][0];
    assert_eq!((&report["mismatches"], &run["datasheet_cycle_ns"], &run["cuts"]), (&0.into(), &400.into(), &28.into()));
    assert!(run["shortest_cycle_ns"].as_u64().unwrap() <= 20);
}

#[test]
fn usage_errors_have_status_2() {
    let desk = Desk::new();
    desk.fails("corners --bus spi4", 2, "--chip");
    desk.fails("corners --chip ssd0858 --bus spi4", 2, "it has i2c");
    desk.fails("corners --chip ssd1812 --verilog dot.trace", 2, "no module `comseg_ssd1812_core`");
}
