//! What `run` makes of e-paper.

use crate::Desk;

/// A full update to black, of the first gate.
const UPDATE: &str = "chip ssd1680\ncmd 01\ndata 00 00 00\ncmd 22\ndata F7\ncmd 20\nwait-busy\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("update.trace", UPDATE);
    desk
}

#[test]
fn the_gif_shows_the_flashes_of_an_update_in_its_own_time() {
    let desk = desk();
    desk.succeeds("run update.trace --out update.gif");
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames = options.read_info(std::fs::File::open(desk.at("update.gif")).unwrap()).unwrap().into_iter();
    let shown: Vec<_> = frames.map(Result::unwrap).map(|frame| (frame.buffer[0], u32::from(frame.delay))).collect();
    let ends: Vec<_> = shown.iter().map(|&(gray, _)| gray).filter(|gray| [0, 255].contains(gray)).collect();
    assert_eq!(ends, [255, 0, 255, 0, 255, 0]);
    // The update with its supplies takes 3.32 s, and the last picture stays for 2 s.
    assert!(shown.iter().map(|&(_, hundredths)| hundredths).sum::<u32>().abs_diff(532) <= 4, "{shown:?}");
}

#[test]
fn the_glass_view_has_a_border_and_the_plot_tells_the_pixels_balance() {
    let desk = desk();
    desk.succeeds("run update.trace --view glass --scale 2 --out glass.png --plot pixel.svg --pixel 5,0");
    let picture = comseg_files::read_png(&desk.at("glass.png")).unwrap();
    assert_eq!((picture.width(), picture.height()), (280, 616));
    let [border, first_gate, second_gate] = [10, 12, 14].map(|y| picture.color(100, y)[0]);
    assert!(first_gate < 60 && border > 200 && second_gate > 200);
    assert!(
        desk.read("pixel.svg").contains("77 frames, sums to 0.00 V·s across the pixel, and leaves its ink at 0 of")
    );
}

#[test]
fn the_otp_file_keeps_what_a_core_has_programmed() {
    let desk = Desk::new();
    desk.write("burn.trace", "chip ssd1680\ncmd 22\ndata 80\ncmd 20\nwait-busy\ncmd 38\ndata C5\ncmd 36\nwait-busy");
    desk.write("read.trace", "chip ssd1680\ncmd 2E\nread 1 = C5");
    desk.fails("run read.trace", 1, "read 00 where the trace expects C5");
    desk.succeeds("run burn.trace --engine rtl --otp chip.otp");
    desk.succeeds("run read.trace --otp chip.otp");
    desk.succeeds("cosim read.trace --engine rtl --otp chip.otp --waveform-sets 36");
}

#[test]
fn the_temperature_reaches_the_sensors_and_options_of_another_glass_are_refused() {
    let desk = desk();
    desk.write("cold.trace", "chip ssd1680\ncmd 22\ndata A1\ncmd 20\nwait-busy\ncmd 1B\nread 2 = F5 80");
    assert!(desk.run("run cold.trace --temperature -10.5").errors.contains("no update has played a frame"));
    desk.fails("run update.trace --vlcd 9", 2, "--vlcd is for an LCD");
    desk.fails("run update.trace --waveform-sets 37", 2, "1 to 36 waveform sets");
    desk.fails("run dot.trace --waveform-sets 5", 2, "the ssd1812 has no waveforms");
}
