//! What `run` makes of an OLED.

use crate::Desk;

/// A game that makes four grays of three frames. It parks the scan while it draws, and then lets one frame go.
fn game(chip: &str) -> String {
    let frame = |plane: &str| format!("cmd B3 00 11\ndata {plane}\ncmd A8 3F\nwait 300us\ncmd A8 00\nwait 9.7ms\n");
    let frames = ["00 FF FF FF", "00 00 FF FF", "00 00 00 FF"].map(frame).concat();
    format!("chip {chip}\ncmd 8D 14 81 FF A1 A8 00 AF\n{}cmd A8 3F", frames.repeat(20))
}

#[test]
fn a_game_that_draws_in_step_with_the_frames_is_gray_in_the_average_the_glass_view_and_the_gif() {
    for (chip, engine, left) in [("ssd1306", "model", 16), ("ssd1306", "verilator", 16), ("sh1106", "model", 14)] {
        let desk = Desk::new();
        desk.write("game.trace", &game(chip));
        let shades = |options: &str| {
            desk.succeeds(&format!("run game.trace --engine {engine} --out game.png {options}"));
            let picture = comseg_files::read_png(&desk.at("game.png")).unwrap();
            [0, 1, 2, 3].map(|x| picture.color(left + x, 36)[2])
        };
        assert_eq!(shades("--view ideal"), [0, 0, 0, 255]);
        assert_eq!(shades("--average 300ms"), [0, 85, 170, 255]);

        desk.succeeds(&format!("run game.trace --engine {engine} --out game.gif"));
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let mut film = options.read_info(std::fs::File::open(desk.at("game.gif")).unwrap()).unwrap().into_iter();
        let last = film.by_ref().last().unwrap().unwrap();
        let filmed = [0, 1, 2, 3].map(|x| last.buffer[4 * (36 * 128 + left + x) + 2]);

        // The glass view has the usual gamma.
        for (shades, gamma) in [(filmed, 1.0), (shades("--view glass"), 2.2)] {
            let light = shades.map(|shade| (f64::from(shade) / f64::from(shades[3])).powf(gamma));
            let is_third = |thirds: u8| (light[usize::from(thirds)] - f64::from(thirds) / 3.0).abs() < 0.04;
            assert!((0..4).all(is_third), "{chip} on {engine}: {shades:?}");
        }
    }
}

#[test]
fn options_that_do_not_go_with_the_glass_are_refused() {
    let desk = Desk::new();
    desk.write("game.trace", &game("ssd1306"));
    desk.fails("run dot.trace --average 10ms", 2, "OLED");
    desk.fails("run game.trace --average 11s", 2, "10 s");
    desk.fails("run game.trace --average 10", 2, "unit");
    desk.fails("run game.trace --average 10ms --out game.gif", 2, "GIF");
    desk.fails("run game.trace --plot pixel.svg --pixel 0,0", 2, "with a current");
    assert_eq!(desk.files(""), ["dot.trace", "game.trace"]);
}

#[test]
fn run_says_why_an_oled_is_dark_or_does_not_answer() {
    let desk = Desk::new();
    let said = |body: &str, options: &str| {
        desk.write("oled.trace", &format!("chip ssd1306\n{body}"));
        desk.run(&format!("run oled.trace --out oled.png{options}")).errors
    };
    assert!(said("cmd A5", "").contains("the display is off"));
    assert!(said("cmd A5 AF", "").contains("pump is off"));
    assert_eq!(said("cmd A5 AF", " --vlcd 12"), "");
    assert!(said("cmd 8D 14 A5 AF 23 20\nwait 5s", " --view glass").contains("faded out"));
    for start in ["", "wait 10ms", "cmd AF\nwait 1s\ncmd AE\nwait 2s"] {
        assert!(said(&format!("{start}\ncmd 8D 14 A5 AF"), " --average 1s").contains("this is one frame"), "{start}");
        assert_eq!(comseg_files::read_png(&desk.at("oled.png")).unwrap().color(0, 0), [255; 3], "{start}");
    }
    assert_eq!(said("cmd 8D 14 A5 AF\nwait 20ms", " --average 1s"), "");
    assert!(
        said("i2c-read 3D 1 = 46", "")
            .contains("read FF where the trace expects 46, since nothing answers a read at 3D")
    );
    said("i2c 78 00 AF", "");
    assert!(desk.succeeds("decode oled.trace").contains("address 78 is the 8-bit form of this chip's 3C"));
}
