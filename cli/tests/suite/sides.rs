//! `--host`, `--output`, `--module`, `--constraints` and `--board`.

use crate::Desk;

#[test]
fn a_file_with_other_sides_and_another_name_is_tested_as_its_heading_says() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out dot.png");
    desk.succeeds(
        "verilog --chip ssd1812 --host Wishbone --output pixels --module lcd --out lcd.v --constraints lcd.XDC",
    );
    assert!(desk.read("lcd.v").contains("\nmodule lcd (") && !desk.read("lcd.v").contains("comseg_"));
    assert!(desk.read("lcd.XDC").contains("create_clock -name lcd_clock -period 20.000 [get_ports {clock}]"));
    desk.succeeds("cosim dot.trace --verilog lcd.v --expect dot.png");
    desk.write("blank.trace", "chip ssd1812");
    assert!(
        desk.run("cosim blank.trace --verilog lcd.v --expect dot.png").output.contains("the picture is not dot.png")
    );
    desk.fails("corners --chip ssd1812 --verilog lcd.v", 2, "no bus pins");
}

#[test]
fn sides_that_cannot_be_built_are_refused_and_leave_no_file() {
    let desk = Desk::new();
    let before = desk.files(".");
    for (options, message) in [
        ("ssd1680 --output video", "its picture is in the ink"),
        ("ssd1812 --host stream --bus spi4", "so spi4 cannot be kept"),
        ("ssd1812 --output pixels --electrodes", "come from the panel port"),
        ("ssd1812 --output video --video-mode 1280x720", "50 MHz is not, and 74.25 MHz would be"),
        ("ssd1812 --output video --video-mode 12x12", "a video mode is 640x480, "),
        ("ssd1812 --output video --scale 5", "takes a scale of 1 to 4, not 5"),
        ("uc1681 --output video --clock-mhz 25 --scale 1", "takes a scale of 2 to 6, not 1"),
        ("ssd1812 --scale 2", "go with --output video"),
        ("ssd1812 --module wire", "it is a keyword"),
        ("ssd1812 --module a;b", "cannot be the name of a module"),
        ("ssd1812 --constraints a.pcf", "must end in .sdc or .xdc"),
    ] {
        desk.fails(&format!("verilog --out a.v --chip {options}"), 2, message);
    }
    desk.fails("cosim dot.trace --host stream --engine rtl", 2, "the rtl engine runs only");
    desk.fails("synth --chip ssd1812 --host stream --out build", 2, "only with --core-only");
    desk.fails("synth --chip ssd1812 --core-only --output vga --out build", 2, "takes --output panel, pixels or video");
    assert_eq!(desk.files("."), before);
}

#[test]
fn a_board_is_a_bundled_name_or_a_file_whose_faults_are_named() {
    let desk = Desk::new();
    desk.fails(
        "synth --chip ssd1812 --board icy --out build",
        2,
        "neither a board file nor one of cu, cu-v2, icebreaker",
    );
    desk.write("mine.toml", "\u{FEFF}version = 1\r\nnmae = \"mine\"\r\n");
    desk.fails("synth --chip ssd1812 --board mine.toml --out build", 2, "mine.toml:2: unknown field `nmae`");
    desk.fails("synth --chip ssd1812 --board icestick --out build", 2, "give --bus spi4");
    desk.fails("synth --chip ssd1812 --strap CLS=0 --out build", 2, "CLS has a header pin");
    desk.fails("board view --port sim --board icestick --chip ssd1812", 2, "no link");
    assert!(!desk.at("build").exists());
}

#[cfg(unix)]
#[test]
fn a_design_that_is_too_large_is_refused_with_what_to_leave_out() {
    let yosys = ("yosys", r#"echo '{"modules": {}}' > comseg.json"#);
    let nextpnr = (
        "nextpnr-ice40",
        "echo 'Info: ICESTORM_LC:  2588/ 5280 49%'; echo 'Info: ICESTORM_RAM: 32/   30 106%'; exit 1",
    );
    let desk = Desk::with_tools(&[yosys, nextpnr, ("icepack", "")]);
    desk.fails(
        "synth --chip uc1681 --board icebreaker --bus spi4 --output vga --out build",
        2,
        "does not fit the up5k: it needs 32 of its 30 block RAMs; try --no-link, or --output none",
    );
    desk.fails(
        "synth --chip ssd1680 --board icebreaker --bus spi4 --output none --out build",
        2,
        "does not fit the up5k: it needs 32 of its 30 block RAMs; try fewer --waveform-sets",
    );
}
