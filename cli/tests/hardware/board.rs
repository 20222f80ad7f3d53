//! The module of an OLED chip, on its way to the board's picture and into a bitstream.

use crate::desk::Desk;

#[test]
fn the_board_shows_an_oled_as_run_does() {
    let desk = Desk::new();
    desk.write("oled.trace", "chip sh1106\ncmd A1 C8 AF B1 10 05\ndata A5 3C\n");
    desk.succeeds("run oled.trace --out run.png");
    desk.succeeds("board run oled.trace --port sim --expect run.png");
    desk.succeeds("board view --port sim --host oled.trace --out view.png");
    assert_eq!(std::fs::read(desk.at("view.png")).unwrap(), std::fs::read(desk.at("run.png")).unwrap());
}

#[cfg(unix)]
#[test]
fn synth_builds_vga_for_the_module_and_can_leave_out_every_output() {
    // This yosys puts the Verilog into its log, and fails.
    let yosys = ("yosys", r#"while read -r line; do printf '%s\n' "$line"; done < comseg.v; exit 1"#);
    let desk = Desk::with_tools(&[yosys, ("nextpnr-ice40", ""), ("icepack", "")]);
    let verilog = |options| {
        desk.fails(&format!("synth --chip ssd1306 --out build {options}"), 3, "yosys");
        desk.read("build/yosys.log")
    };
    let usual = verilog("--output vga");
    assert!(usual.contains("vga_red0") && usual == verilog("--output vga --panel oled-128x64"));
    assert!(usual != verilog("--output vga --panel oled-128x32"));
    let bare = verilog("--output none");
    assert!(bare.contains("output wire direction\n);"));
}
