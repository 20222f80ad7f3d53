//! The picture on the simulated board's pins, as a monitor and as driver chips find it.

use std::time::Duration;

use comseg_bsp::Output;
use comseg_link::Session;
use comseg_model::{Chip, Device, GlassKind, Picture, Player};
use comseg_testbench::{BoardSimulation, SimulatedBoard};

use crate::board::{modelled, simulation_of};
use crate::shared::open;

fn chips_of(kind: GlassKind) -> impl Iterator<Item = &'static Chip> {
    Chip::all().iter().copied().filter(move |chip| chip.panel.kind == kind)
}

fn lcds() -> impl Iterator<Item = &'static Chip> {
    chips_of(GlassKind::Stn)
}

/// A board that has been sent `text` and has given the right picture over the link, with that picture.
fn showing(text: &str, output: Output) -> (BoardSimulation, SimulatedBoard<'static>, Picture) {
    let mut trace = open(text);
    let (setup, expected) = (trace.setup().clone(), modelled(text));
    let simulation = simulation_of(&setup, output);
    let mut board = simulation.start().unwrap();
    let mut session = Session::open(&mut board).unwrap();
    session.hurry();
    session.play(&setup, trace.steps()).unwrap();
    assert_eq!(session.picture().unwrap().difference(&expected, 1), None);
    (simulation, board, expected)
}

/// What reads the number on the pads `name0`, `name1` and so on, or on the one pad `name`.
fn probe(simulation: &BoardSimulation, name: &str) -> impl Fn(u128) -> usize + use<> {
    let numbered = (0..).map_while(|bit| simulation.output(&format!("{name}{bit}")));
    let bits: Vec<_> = simulation.output(name).into_iter().chain(numbered).collect();
    assert!(!bits.is_empty(), "no pad {name}");
    move |pins| bits.iter().rev().fold(0, |number, bit| number << 1 | (pins >> bit & 1) as usize)
}

fn assert_picture_on_vga(chip: &'static Chip) {
    assert_trace_on_vga(chip.example);
}

fn assert_trace_on_vga(text: &str) {
    let (setup, (simulation, mut board, in_pin_order)) = (open(text).setup().clone(), showing(text, Output::Vga));
    let chip = setup.chip();
    let module = setup.panel().filter(|_| chip.panel.kind == GlassKind::Oled);
    let expected = module.map(|module| module.show(&in_pin_order)).unwrap_or(in_pin_order);
    // A border of more than one of the picture's pixels is left.
    let scale = (638 / (expected.width() + 2)).min(478 / (expected.height() + 2));
    let [red, green, blue, hsync, vsync] =
        ["red", "green", "blue", "hsync_n", "vsync_n"].map(|name| probe(&simulation, &format!("vga_{name}")));
    let mut cycles = Vec::new();
    board
        .watch(Duration::from_millis(36), |pins| {
            cycles.push(([&red, &green, &blue].map(|it| it(pins)), hsync(pins), vsync(pins)))
        })
        .unwrap();

    // From the first pixel of a vertical sync pulse, which begins with a line.
    let start = cycles.windows(2).position(|pair| pair[0].2 > pair[1].2).unwrap() + 1;
    assert!(cycles[start..].chunks_exact(2).all(|pixel| pixel[0] == pixel[1]), "a pixel lasts 40 ns");
    let pixels: Vec<_> = cycles[start..].iter().step_by(2).take(800 * 526).collect();
    let (width, height) = (expected.width() * scale, expected.height() * scale);
    let (left, top) = ((640 - width) / 2, 2 + 33 + (480 - height) / 2);
    assert_eq!(pixels.len(), 800 * 526);
    for (index, &&(color, hsync, vsync)) in pixels.iter().enumerate() {
        let (x, y) = (index % 800, index / 800 % 525);
        assert_eq!((hsync == 0, vsync == 0), ((656..752).contains(&x), y < 2), "{chip:?} at {x},{y}");
        let in_picture = (left..left + width).contains(&x) && (top..top + height).contains(&y);
        let wanted = if in_picture { expected.color((x - left) / scale, (y - top) / scale) } else { [0; 3] };
        let is_near = |(code, wanted): (usize, u8)| {
            (code * 255 / 31).abs_diff(wanted.into()) <= 8 * usize::from(wanted % 255 != 0)
        };
        assert!(color.into_iter().zip(wanted).all(is_near), "{chip:?} at {x},{y}: {color:?} of 31 for {wanted:?}");
    }
}

fn assert_picture_on_the_panel_port(chip: &'static Chip) {
    let mut trace = open(chip.example);
    let drive = Player::new(chip, &mut Device::new(trace.setup())).play(trace.steps()).unwrap();
    // The order of the FRC frames repeats after two modulation cycles.
    let frames = 2 * drive.frames.len();
    let (simulation, mut board, expected) = showing(chip.example, Output::Panel);
    let [data, cp, lp, row_clock, flm, row, selected, lit] =
        ["data", "cp", "lp", "row_clock", "flm", "row", "row_selected", "dispoff_n"]
            .map(|name| probe(&simulation, &format!("panel_{name}")));
    let (channels, width) = (chip.panel.channels, if chip.panel.channels == 1 { 4 } else { 8 });
    let segs = expected.width() * channels;
    // The cycles for which each row has been selected, and each of its segments on.
    let mut times = vec![(0, vec![0; segs]); expected.height()];
    let (mut shifted, mut latched, mut com) = (Vec::new(), Vec::new(), None);
    let (mut now, mut last_cp, mut last_lp, mut frames_begun, mut before) = (0, None, 0, 0, 0);
    while frames_begun <= frames {
        let observer = |pins| {
            let fell = std::mem::replace(&mut before, pins) & !pins;
            now += 1;
            if fell != 0 && cp(fell) == 1 {
                assert!(last_cp.replace(now).is_none_or(|last| (now - last) * 6 >= 50), "CP is above 6 MHz");
                shifted.extend((0..width).rev().map(|bit| data(pins) >> bit & 1));
            }
            if fell != 0 && lp(fell) == 1 {
                let lasted = now - std::mem::replace(&mut last_lp, now);
                if let Some((all, on)) =
                    com.filter(|_| (1..=frames).contains(&frames_begun)).map(|com: usize| &mut times[com])
                {
                    *all += lasted;
                    on.iter_mut().zip(&latched).for_each(|(on, level)| *on += level * lasted);
                }
                latched = std::mem::take(&mut shifted);
                if row_clock(fell) == 1 {
                    // A line that was already being shifted when the watch began does not count.
                    frames_begun += flm(pins) * usize::from(latched.len() >= segs);
                    com = (selected(pins) & lit(pins) == 1).then(|| row(pins));
                }
            }
        };
        board.watch(Duration::from_millis(1), observer).unwrap();
        assert!(now < 50_000_000, "no frames in a second");
    }
    let share = |seg: usize, y: usize| (255.0 * times[y].1[seg] as f64 / times[y].0.max(1) as f64).round() as u8;
    let flip = if chip.panel.normally_black { 0 } else { 0xFF };
    let found = match channels {
        1 => Picture::gray(segs, times.len(), |x, y| share(x, y) ^ flip),
        _ => Picture::rgb(segs / 3, times.len(), |x, y| [0, 1, 2].map(|channel| share(3 * x + channel, y) ^ flip)),
    };
    // The slots' lengths jitter a little.
    assert_eq!(found.difference(&expected, 2), None, "{chip:?}");
}

/// Each chip is a build of its own, so the first gray one and the first colour one stand for the others.
#[test]
fn a_monitor_finds_standard_timing_and_the_picture_in_gray_and_in_colour() {
    for channels in [1, 3] {
        assert_picture_on_vga(lcds().find(|chip| chip.panel.channels == channels).unwrap());
    }
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn a_monitor_finds_standard_timing_and_the_picture_of_every_lcd() {
    lcds().for_each(assert_picture_on_vga);
}

#[test]
fn a_monitor_finds_an_oleds_picture_lit_on_black_and_as_its_module_shows_it() {
    assert_picture_on_vga(Chip::named("ssd1306").unwrap());
}

#[test]
fn a_monitor_finds_a_scroll_moving() {
    // One pixel goes a column to the right every second frame, which is every 18.7 ms.
    let text = "chip ssd1306\ncmd A1 C8 AF\ndata 01\ncmd 26 00 00 07 00 00 FF 2F";
    let (simulation, mut board, _) = showing(text, Output::Vga);
    let [green, hsync] = ["vga_green", "vga_hsync_n"].map(|name| probe(&simulation, name));
    let (mut since_sync, mut before, mut places) = (None, 0, Vec::new());
    let observer = |pins| {
        since_sync = if hsync(pins) == 0 { Some(0) } else { since_sync.map(|cycles| cycles + 1) };
        let lights_up = std::mem::replace(&mut before, green(pins)) < green(pins);
        places.extend(since_sync.filter(|_| lights_up));
    };
    board.watch(Duration::from_millis(70), observer).unwrap();
    places.dedup();
    // A column is four pixels of two cycles.
    assert!(places.len() >= 3 && places.windows(2).all(|pair| pair[1] == pair[0] + 8), "{places:?}");
}

#[test]
fn driver_chips_find_an_oleds_picture_at_the_real_tick() {
    assert_picture_on_the_panel_port(Chip::named("sh1106").unwrap());
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn a_monitor_and_driver_chips_find_the_picture_of_every_oled_and_of_a_small_module() {
    chips_of(GlassKind::Oled).for_each(assert_picture_on_vga);
    chips_of(GlassKind::Oled).for_each(assert_picture_on_the_panel_port);
    let example = Chip::named("ssd1306").unwrap().example;
    assert_trace_on_vga(&example.replace("chip ssd1306", "chip ssd1306\npanel oled-72x40"));
}

/// The first chip with each number of segments stands for the others.
#[test]
fn driver_chips_find_the_picture_of_each_width_of_lcd_at_the_real_tick() {
    let mut widths = std::collections::BTreeSet::new();
    lcds().filter(|chip| widths.insert(chip.panel.segs)).for_each(assert_picture_on_the_panel_port);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn driver_chips_find_the_picture_of_every_lcd_at_the_real_tick() {
    lcds().for_each(assert_picture_on_the_panel_port);
}
