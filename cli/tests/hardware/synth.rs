use crate::desk::{Desk, json};

#[test]
fn missed_timing_has_status_1_and_a_report() {
    let desk = Desk::new();
    desk.fails(
        "synth --chip ssd1812 --core-only --clock-mhz 200 --device hx1k --seeds 2 --out a/b",
        1,
        "timing is not met",
    );
    let report = json(&desk.read("a/b/report.json"));
    assert_eq!((&report["timing_met"], &report["block_rams"]), (&false.into(), &3.into()));
    assert!(report["fmax_mhz"].as_f64().unwrap() > 50.0 && report["logic_cells"].as_u64().unwrap() > 300);
    let rates = [0, 1].map(|seed| report["seeds"][seed]["fmax_mhz"].as_f64().unwrap());
    assert_eq!((&report["device"], &report["fmax_mhz"]), (&"hx1k".into(), &rates[0].max(rates[1]).into()));
    assert!(desk.read("a/b/nextpnr.log").contains(&format!(": {:.2} MHz", rates[0].max(rates[1]))));
}

#[test]
fn a_bitstream_with_other_pins_gives_the_picture_and_says_what_it_holds() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out dot.png");
    desk.write("mine.pcf", "\u{FEFF}set_io dc L8\r\n");
    desk.succeeds("synth --chip ssd1812 --board cu-v2 --bus spi4 --listen --output vga --pins mine.pcf --out build");
    assert!(desk.read("build/wiring.md").contains("| `dc` | in | B39 | L8 | DC |"));
    desk.succeeds("board run dot.trace --port sim --bitstream build/comseg.bin --expect dot.png");
    desk.write("other.trace", "chip uc1681");
    desk.fails(
        "board run other.trace --port sim --bitstream build",
        2,
        "holds the ssd1812, and the trace is for the uc1681",
    );
    desk.write("other.trace", "chip ssd1812\nstatus");
    desk.fails("board run other.trace --port sim --bitstream build", 2, "only the spi4 bus, which cannot carry line 2");
}
