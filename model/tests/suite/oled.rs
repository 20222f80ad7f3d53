//! The OLED glass: its modules, its light, and grays that are made of several frames.

use std::time::Duration;

use comseg_model::glass::Conditions;
use comseg_model::{Chip, Device, PanelWiring, Picture, Player};

use crate::{drive, lines, open};

fn ssd1306(body: &str) -> String {
    lines(&format!("chip ssd1306; {body}"))
}

fn ideal(text: &str) -> Picture {
    open(text).setup().picture(&drive(text))
}

fn glass(text: &str) -> Picture {
    open(text).setup().panel().unwrap().appearance(&drive(text), Conditions::default(), 1)
}

/// The light of a pixel of a white glass, as a part of the most.
fn light(picture: &Picture, x: usize, y: usize) -> f64 {
    (f64::from(picture.color(x, y)[2]) / 255.0).powf(2.2)
}

#[test]
fn each_module_is_upright_with_what_its_drivers_send() {
    // The size, the first column, and the parameter of DAh.
    let modules = [
        ("ssd1306", "oled-128x64", (128, 64), 0, 0x12),
        ("ssd1306", "oled-128x64-yb", (128, 64), 0, 0x12),
        ("ssd1306", "oled-128x32", (128, 32), 0, 0x02),
        ("ssd1306", "oled-64x48", (64, 48), 32, 0x12),
        ("ssd1306", "oled-72x40", (72, 40), 28, 0x12),
        ("sh1106", "oled-128x64", (128, 64), 2, 0x12),
        ("sh1106", "oled-128x64-yb", (128, 64), 2, 0x12),
    ];
    for (chip, module, (width, height), first, layout) in modules {
        let is_drawn = |x: usize, y: usize| (x * x + 3 * y) % 7 < 3;
        let mut body = format!("chip {chip}; panel {module}; cmd A1 C8 A8 {:X} DA {layout:X} AF", height - 1);
        for page in 0..height / 8 {
            body += &format!("; cmd B{page} {:X} 1{}; data", first % 16, first / 16);
            let byte = |x| (0..8).map(|bit| u8::from(is_drawn(x, 8 * page + bit)) << bit).sum::<u8>();
            body.extend((0..width).map(|x| format!(" {:X}", byte(x))));
        }
        let drawn = Picture::gray(width, height, |x, y| if is_drawn(x, y) { 255 } else { 0 });
        assert_eq!(ideal(&lines(&body)), drawn, "{chip} {module}");
    }
}

#[test]
fn contrast_and_fade_are_brightness_in_the_glass_view_alone() {
    let lit = |body: &str| ssd1306(&format!("cmd 8D 14 A5 AF {body}"));
    let [full, half, least, faded] =
        ["81 FF", "81 80", "81 00", "23 20; wait 3s"].map(|body| light(&glass(&lit(body)), 5, 5));
    assert!(full > 0.99 && (half - 0.5).abs() < 0.03 && least > 0.01 && least < 0.05, "{full} {half} {least}");
    assert_eq!(faded, 0.0);
    assert_eq!(ideal(&lit("81 00 23 20; wait 3s")), Picture::gray(128, 64, |_, _| 255));
}

#[test]
fn without_the_pump_the_glass_is_dark_unless_it_has_a_supply_of_its_own() {
    for text in [ssd1306("cmd A5 AF"), lines("chip sh1106; cmd AD 8A A5 AF; wait 1s")] {
        assert_eq!(glass(&text), Picture::rgb(128, 64, |_, _| [0; 3]));
        assert_eq!(ideal(&text).pixel(5, 5), [255]);
        let mut panel = open(&text).setup().panel().unwrap().clone();
        panel.set_external_supply(true);
        assert!(light(&panel.appearance(&drive(&text), Conditions::default(), 1), 5, 5) > 0.4);
    }
}

#[test]
fn the_two_colour_module_has_16_yellow_rows_above_48_blue_ones() {
    for chip in ["ssd1306", "sh1106"] {
        let picture = glass(&lines(&format!("chip {chip}; panel oled-128x64-yb; cmd 8D 14 A5 AF")));
        for y in 0..64 {
            let [red, green, blue] = picture.color(9, y);
            assert!(if y < 16 { blue < green / 2 && blue < red / 2 } else { red < blue / 2 }, "{chip} {y}");
        }
    }
}

#[test]
fn colours_are_checked_in_a_panel_file() {
    let parse =
        |chip, colors: &str| PanelWiring::parse(&format!("version = 2\ncolors = {colors}"), Chip::named(chip).unwrap());
    let mut setup = open("chip ssd1306").setup().clone();
    setup.set_panel(&parse("ssd1306", r##"{ "#FF0080" = "1" }"##).unwrap()).unwrap();
    let picture =
        setup.panel().unwrap().appearance(&drive(&ssd1306("cmd 8D 14 81 FF A5 AF")), Conditions::default(), 1);
    assert_eq!((picture.color(0, 1), picture.color(0, 0)), ([0xFF, 0, 0x80], picture.color(0, 2)));
    for (chip, colors, cause) in [
        ("ssd1812", r#"{ blue = "0" }"#, "`colors` is for an OLED"),
        ("ssd1306", r#"{ blue = "60-64" }"#, "the last is 63"),
        ("ssd1306", r#"{ blue = "0-9", green = "9" }"#, "row 9 twice"),
        ("ssd1306", r#"{ blue = "top" }"#, "`colors` needs rows"),
        ("ssd1306", r#"{ mauve = "0" }"#, "mauve"),
    ] {
        let message = parse(chip, colors).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

/// The display is inverted for one frame of every four, `periods` times over.
fn flickering(periods: usize) -> String {
    ssd1306(&format!("cmd 8D 14 81 FF AF;{}", "cmd A7; wait 9340.54us; cmd A6; wait 28021.62us;".repeat(periods)))
}

#[test]
fn a_pixel_that_flickers_is_gray_in_the_glass_view_until_it_stops() {
    assert!((light(&glass(&flickering(12)), 5, 5) - 0.25).abs() < 0.02);
    assert_eq!(light(&glass(&(flickering(12) + "wait 100ms")), 5, 5), 0.0);
    // A picture that has only been replaced leaves no ghost.
    assert_eq!(light(&glass(&flickering(1)), 5, 5), 0.0);
    assert_eq!(ideal(&flickering(12)).pixel(5, 5), [0]);
}

#[test]
fn moving_text_stays_sharp_whoever_moves_it_and_however_the_waits_are_split() {
    let logo = Chip::named("ssd1306").unwrap().example;
    let by_hardware = format!("{logo}cmd 26 00 00 07 07 00 FF 2F\n{}", "wait 10ms\n".repeat(50));
    let by_start_line = String::from_iter((0x41..0x5F).map(|line| format!("cmd {line:X}\nwait 9340.54us\n")));
    let strokes =
        |shift| String::from_iter((shift..shift + 128).map(|x: u32| [" FF", " 00", " 00"][(x * x / 7 % 3) as usize]));
    let redrawn =
        String::from_iter((0..30).map(|shift| format!("cmd B3 00 10\ndata{}\nwait 9340.54us\n", strokes(shift))));
    for text in [by_hardware, format!("{logo}{by_start_line}"), format!("{logo}{redrawn}")] {
        let (ideal, glass) = (ideal(&text), glass(&text));
        let is_sharp =
            |x, y| if ideal.pixel(x, y) == [0] { light(&glass, x, y) == 0.0 } else { light(&glass, x, y) > 0.75 };
        let blurred = (0..128 * 64).filter(|place| !is_sharp(place % 128, place / 128)).count();
        assert_eq!(blurred, 0, "{}", text.lines().nth_back(1).unwrap());
    }
}

#[test]
fn an_average_is_the_mean_over_the_last_stretch_of_the_waits() {
    let averaged = |text: &str, milliseconds| {
        let mut trace = open(text);
        let (setup, mut device) = (trace.setup().clone(), Device::new(trace.setup()));
        let player = Player::new(setup.chip(), &mut device);
        setup.picture(&player.play_averaged(trace.steps(), Duration::from_millis(milliseconds)).unwrap()).pixel(5, 5)[0]
    };
    assert!(averaged(&flickering(12), 374).abs_diff(64) <= 1);
    assert_eq!(averaged(&flickering(12), 20), 0);
    let switched = ssd1306("cmd AF; wait 3600s; cmd A5; wait 1s");
    assert!(averaged(&switched, 4000).abs_diff(64) <= 1 && averaged(&switched, 500) == 255);
}
