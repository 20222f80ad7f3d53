use crate::Desk;

#[cfg(unix)]
#[test]
fn a_missing_tool_is_named_with_its_package_before_anything_is_made() {
    let desk = Desk::with_tools(&[("yosys", ""), ("nextpnr-ice40", "")]);
    desk.fails(
        "synth --chip ssd1812 --out out",
        3,
        "`icepack` is not installed; on Debian and Ubuntu it is in the package `fpga-icestorm`",
    );
    assert!(!desk.at("out").exists());
}

#[cfg(unix)]
#[test]
fn a_failing_tool_leaves_its_log_and_everything_older() {
    let yosys = ("yosys", r#"echo '{"modules": {}}' > comseg.json"#);
    let desk = Desk::with_tools(&[yosys, ("nextpnr-ice40", "echo 'ERROR: no room'; exit 7"), ("icepack", "")]);
    std::fs::create_dir(desk.at("out")).unwrap();
    desk.write("out/comseg.bin", "older");
    desk.write("out/notes.txt", "mine");
    desk.fails("synth --chip ssd1812 --out out", 3, "exit status: 7\n  ERROR: no room");
    assert_eq!(desk.files("out"), ["comseg.bin", "nextpnr.log", "notes.txt", "yosys.log"]);
    assert_eq!(desk.read("out/comseg.bin"), "older");
}

#[test]
fn options_that_cannot_be_built_are_refused() {
    let desk = Desk::new();
    desk.fails("synth --chip ssd1812 --out out --clock-mhz 60", 2, "a board has its own clock");
    desk.fails("synth --chip ssd1812 --out out --device hx1k", 2, "a board has its own FPGA");
    desk.fails("synth --chip ssd1812 --out dot.trace", 2, "cannot be a folder");
    desk.fails("verilog --chip ssd0858 --clock-mhz 12", 2, "24 to 200 MHz");
    desk.fails("verilog --chip ssd0858 --bus spi4", 2, "it has i2c");
    desk.write("mine.pcf", "\nset_io dc Z9");
    desk.fails("synth --chip ssd1812 --pins mine.pcf --out build", 2, "mine.pcf:2: the board `cu` has no ball `Z9`");
    desk.fails("synth --chip ssd1680 --output vga --out build", 2, "has no VGA output");
}
