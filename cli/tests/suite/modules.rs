//! `--panel` and the trace's `panel` line, in each command.

use comseg_files::read_png;

use crate::{Desk, json};

/// A red, a white and a black pixel at the start of the first row.
const THREE_COLOURS: &str =
    "chip ssd1680\npanel gdey0213z98\ncmd 01\ndata 00 00 00\ncmd 24\ndata 40\ncmd 26\ndata 80\ncmd 20\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("red.trace", THREE_COLOURS);
    desk
}

fn size(desk: &Desk, command: &str) -> (usize, usize) {
    desk.succeeds(&format!("{command} --out a.png"));
    let picture = read_png(&desk.at("a.png")).unwrap();
    (picture.width(), picture.height())
}

#[test]
fn list_shows_each_chips_modules() {
    let desk = Desk::new();
    assert!(
        desk.succeeds("list")
            .lines()
            .any(|line| line.starts_with("ssd1681") && line.ends_with("gdeh0154z90, gdey0154d67"))
    );
    for chip in json(&desk.succeeds("list --json"))["chips"].as_array().unwrap() {
        assert!(chip["modules"][0].is_string(), "{chip}");
    }
    let listed = desk.succeeds("list --modules");
    assert!(listed.lines().any(|line| line.starts_with("gdey027t91") && line.contains("176 x 264")), "{listed}");
    assert_eq!(json(&desk.succeeds("list --modules --json"))["modules"][0]["width"], 128);
}

#[test]
fn the_option_takes_a_module_or_a_file_in_place_of_the_traces_line() {
    let desk = desk();
    assert_eq!(size(&desk, "run red.trace"), (122, 250));
    assert_eq!(size(&desk, "run red.trace --view glass"), (134, 262));
    assert_eq!(size(&desk, "run red.trace --chip ssd1681 --panel gdey0154d67"), (200, 200));
    assert_eq!(size(&desk, "run dot.trace --panel mirrored-128x54"), (128, 54));
    // A file has the name first, but a folder does not.
    std::fs::create_dir(desk.at("gdey027t91")).unwrap();
    assert_eq!(size(&desk, "run red.trace --panel gdey027t91"), (176, 264));
    desk.write("gdey0266t90", "height = 7");
    assert_eq!(size(&desk, "run red.trace --panel gdey0266t90"), (128, 7));
    desk.fails("run red.trace --panel missing.toml", 2, "missing.toml: No such file");
    desk.fails("run red.trace --plot a.svg --pixel 122,0", 2, "outside the 122 x 250 panel");
}

#[test]
fn every_command_lists_the_right_names_for_a_wrong_one() {
    let desk = desk();
    for command in [
        "run red.trace",
        "check red.trace",
        "decode red.trace",
        "cosim red.trace",
        "cosim --chip ssd1680 --random 1",
        "corners --chip ssd1680",
        "mutate --chip ssd1680",
        "prove --chip ssd1680",
        "verilog --chip ssd1680",
        "synth --chip ssd1680 --out out",
        "board run red.trace --port sim",
        "board view --chip ssd1680 --port sim",
    ] {
        desk.fails(&format!("{command} --panel gdey0213"), 2, "no module `gdey0213`; it has depg0213bn, gdem029c90, ");
    }
}

#[test]
fn the_verilog_of_a_module_has_its_otp() {
    let desk = desk();
    desk.write("nothing.trace", "chip ssd1680");
    desk.succeeds("run nothing.trace --panel gdey0213z98 --otp module.otp");
    let of_module = desk.succeeds("verilog --chip ssd1680 --panel gdey0213z98");
    assert!(of_module == desk.succeeds("verilog --chip ssd1680 --otp module.otp"));
    assert!(of_module != desk.succeeds("verilog --chip ssd1680"));
}

#[test]
fn red_shows_in_the_picture_the_gif_the_glass_view_and_the_plot() {
    let desk = desk();
    desk.succeeds("run red.trace --out a.png --plot a.svg --pixel 0,0");
    let picture = read_png(&desk.at("a.png")).unwrap();
    assert_eq!([0, 1, 2].map(|x| picture.color(x, 0)), [[255, 0, 0], [255; 3], [0; 3]]);
    assert!(
        desk.read("a.svg").contains("leaves 0 white and 255 red of 255") && desk.read("a.svg").contains("S8 on G0")
    );

    desk.succeeds("run red.trace --view glass --out a.png");
    let [red, green, blue] = read_png(&desk.at("a.png")).unwrap().color(6, 6);
    assert!(red > 150 && green < 70 && blue < 70);

    desk.write("small.toml", "width = 8\nheight = 1\nink = 'bwr'\notp.ram_source = 8");
    desk.succeeds("run red.trace --panel small.toml --out a.gif");
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames = options.read_info(std::fs::File::open(desk.at("a.gif")).unwrap()).unwrap().into_iter();
    assert_eq!(frames.last().unwrap().unwrap().buffer[..3], [255, 0, 0]);
}

#[test]
fn an_imported_trace_names_the_module_and_ties_a_files_straps() {
    let desk = Desk::new();
    desk.write("dot.trace", "chip ssd1812\npanel mirrored-128x54\ncmd AF");
    desk.succeeds("run dot.trace --vcd dot.vcd");
    assert!(desk.succeeds("import dot.vcd --out -").contains("chip ssd1812\npanel mirrored-128x54\n"));
    desk.write("glass.toml", "straps.IRS = 0");
    assert!(desk.succeeds("import dot.vcd --panel glass.toml --out -").contains("chip ssd1812\npin IRS 0\n"));
    desk.fails("import dot.vcd --panel nope --out -", 2, "it has mirrored-128x54");
}
