use comseg_files::read_png;

use crate::Desk;

#[test]
fn every_engine_writes_the_same_picture() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out model.png");
    let picture = read_png(&desk.at("model.png")).unwrap();
    assert_eq!(picture, comseg_model::Picture::gray(132, 55, |x, y| if (x, y) == (3, 2) { 0 } else { 255 }));
    desk.succeeds("run dot.trace --engine rtl --bus spi4 --expect model.png");
    desk.succeeds("run dot.trace --engine verilator --bus 6800 --expect model.png --scale 3 --out big.png");
    assert_eq!(read_png(&desk.at("big.png")).unwrap().pixel(11, 8), [0]);
}

#[test]
fn another_picture_or_another_read_value_is_a_mismatch() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out dot.png");
    desk.write("other.trace", "chip ssd1812\ncmd AF");
    desk.fails("run other.trace --expect dot.png", 1, "1 pixel(s) differ; the first, at x 3, y 2, is 255 and not 0");
    desk.fails("run other.trace --expect dot.png --tolerance 254", 1, "differ");
    desk.succeeds("run other.trace --expect dot.png --tolerance 255");
    desk.write("other.trace", "chip ssd1812\nstatus = 0A");
    desk.fails("run other.trace --out new.png --vcd new.vcd", 1, "other.trace:2: read 2A where the trace expects 0A");
    assert_eq!(desk.files(""), ["dot.png", "dot.trace", "other.trace"]);
}

#[test]
fn bad_input_is_named_and_leaves_older_files_whole() {
    let desk = Desk::new();
    desk.write("bad.trace", "chip ssd1812\ncmd AF ZZ");
    desk.write("old.png", "older");
    let cases = [
        ("bad.trace --out old.png", "bad.trace:2: `ZZ` is not a byte"),
        ("none.trace", "none.trace: No such file"),
        (". --out old.png", "directory"),
        ("dot.trace --out none/a.png", "its folder does not exist"),
        ("dot.trace --out ./dot.trace", "--out would replace ./dot.trace, which is also the trace"),
        ("dot.trace --out old.png --expect old.png", "also --expect"),
        ("dot.trace --expect old.png", "not a whole PNG"),
        ("dot.trace --bus i2c", "no bus `i2c`"),
        ("dot.trace --scale 0", "--scale"),
        ("dot.trace --temperature nan", "from -127.9375 to 127.9375"),
        ("dot.trace --temperature 126", "from -55 to 125"),
        ("dot.trace --plot a.svg --pixel 132,0", "outside the 132 x 55 panel"),
        ("dot.trace --otp a.json", "has no OTP"),
    ];
    for (arguments, message) in cases {
        desk.fails(&format!("run {arguments}"), 2, message);
    }
    assert_eq!(
        (desk.files(""), desk.read("old.png")),
        (["bad.trace", "dot.trace", "old.png"].map(String::from).into(), "older".into())
    );
}

#[test]
fn a_file_above_the_limit_is_refused_unread() {
    let desk = Desk::new();
    std::fs::File::create(desk.at("huge.trace")).unwrap().set_len((1 << 30) + 1).unwrap();
    desk.fails("run huge.trace", 2, "1 GiB");
}

#[test]
fn the_glass_view_needs_power_and_says_so() {
    let desk = Desk::new();
    desk.write("off.trace", "chip ssd1812\ncmd AF 03\ndata 04");
    let green = |arguments: &str| {
        let ran = desk.run(&format!("run {arguments} --view glass --out glass.png"));
        (read_png(&desk.at("glass.png")).unwrap().color(3, 2)[1] < 100, ran.errors.contains("power circuits are off"))
    };
    assert_eq!(
        [green("dot.trace"), green("off.trace"), green("off.trace --vlcd -8.1")],
        [(true, false), (false, true), (true, false)]
    );
}

#[test]
fn waveforms_and_a_plot_are_written() {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --vcd a.vcd --plot a.svg --pixel 3,2");
    assert!(desk.read("a.vcd").contains(" WR $end") && desk.read("a.vcd").contains(" panel_flm $end"));
    assert!(
        ["COM 2", "SEG 3", "8.10 V, 1/8 bias", "1.483 V RMS", "28.4 ms"]
            .iter()
            .all(|words| desk.read("a.svg").contains(words))
    );
}

#[test]
fn the_otp_is_kept_between_runs_and_goes_into_the_verilog() {
    let desk = Desk::new();
    desk.write("burn.trace", "chip ssd0858\ni2c 3C 00 AB 82 17 83\nwait 2s\nreset");
    desk.write("show.trace", "chip ssd0858\ni2c 3C 00 AB 2F 24 81 26 AF 82 10");
    desk.fails("verilog --chip ssd0858 --otp otp.json", 2, "otp.json");
    desk.succeeds("run burn.trace --otp otp.json --engine rtl");
    assert_eq!(crate::json(&desk.read("otp.json"))["content"], "17");
    desk.succeeds("run show.trace --otp otp.json --plot a.svg --pixel 0,0");
    assert!(desk.read("a.svg").contains("LCD voltage 9.79 V"), "contrast 38 and 7 steps are 45");

    desk.succeeds("verilog --chip ssd0858 --otp otp.json --out core.v");
    desk.succeeds("cosim burn.trace --verilog core.v --otp otp.json");
    desk.fails("cosim burn.trace --verilog core.v", 1, "mismatch");
}

#[test]
fn a_gif_shows_the_picture_changing_in_the_traces_own_time() {
    let desk = Desk::new();
    let trace =
        "chip ssd1812\nwait 300ms\ncmd AF 03\ndata 04\nwait 100ms\ncmd E3\nwait 100ms\ncmd D5 01 A8 75\nwait 700ms";
    desk.write("blink.trace", trace);
    for engine in ["model", "verilator"] {
        desk.succeeds(&format!("run blink.trace --engine {engine} --scale 2 --out blink.GIF"));
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let frames = options.read_info(std::fs::File::open(desk.at("blink.GIF")).unwrap()).unwrap().into_iter();
        let shown: Vec<_> =
            frames.map(Result::unwrap).map(|frame| (frame.buffer[(5 * 264 + 7) * 4], frame.delay)).collect();
        // The pixel comes at 0.3 s; from 0.5 s it blinks twice a second, and the last picture stays 2 s longer.
        assert_eq!(shown, [(255, 30), (0, 45), (255, 25), (0, 220)]);
    }
}
