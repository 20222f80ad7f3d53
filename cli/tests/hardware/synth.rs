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

#[test]
fn a_users_own_board_is_built_and_its_bitstream_simulated_unless_it_has_a_pll() {
    let desk = Desk::new();
    desk.write("oled.trace", "chip sh1106\ncmd A1 C8 AF B1 10 05\ndata A5 3C\n");
    desk.succeeds("run oled.trace --out oled.png");
    desk.succeeds("board run oled.trace --port sim --board icestick --expect oled.png");

    let board = r#"
        version = 1
        name = "mine"
        device = "hx8k"
        package = "ct256"
        serial = { in = "B10", out = "B12" }
        headers.pins = [["P1", "A1"], ["P2", "A2"], ["P3", "B1"], ["P4", "B2"], ["P5", "C1"]]
    "#;
    desk.write("mine.toml", &format!("{board}clock = {{ pin = \"J3\", oscillator_mhz = 12 }}"));
    desk.succeeds("synth --chip sh1106 --board mine.toml --bus spi4 --output none --out build");
    assert_eq!(json(&desk.read("build/report.json"))["board"], "mine");
    desk.succeeds("board run oled.trace --port sim --bitstream build --expect oled.png");

    desk.write("mine.toml", &format!("{board}clock = {{ pin = \"J3\", oscillator_mhz = 12, system_mhz = 24 }}"));
    let ran = desk.run("synth --chip sh1106 --board mine.toml --bus spi4 --output none --out build");
    assert!(ran.status == 0 && ran.errors.contains("this bitstream cannot be simulated"), "{}", ran.errors);
    desk.fails("board run oled.trace --port sim --bitstream build", 2, "takes its clock from a PLL");
}
