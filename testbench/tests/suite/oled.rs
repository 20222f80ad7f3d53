//! What the SSD1306 and the SH1106 share. Pictures are in pin order.

use std::time::Duration;

use comseg_model::{Picture, Player, glass};
use comseg_testbench::{Bench, Mode, Pair};

/// Each chip, the parameter of DAh that puts COM signal s on pin s, and the µs of a row after a reset.
const CHIPS: [(&str, &str, f64); 2] = [("ssd1306", "02", 54e3 / 370.0), ("sh1106", "12", 54e3 / 360.0)];

/// A trace that clears the RAM and turns the display on, with COM signal s on pin s. A semicolon ends a line of `body`.
pub fn trace(chip: &str, body: &str) -> String {
    let (_, layout, _) = CHIPS.into_iter().find(|&(name, ..)| name == chip).unwrap();
    let cleared = String::from_iter((0..8).map(|page| format!("cmd B{page} 00 10; data 00*132;")));
    format!("chip {chip}; {cleared} cmd B0 00 10 DA {layout} AF; {body}").replace(';', "\n")
}

fn glowing_in(picture: &Picture) -> Vec<(usize, usize)> {
    let places = (0..picture.height()).flat_map(|com| (0..picture.width()).map(move |seg| (seg, com)));
    places.filter(|&(seg, com)| picture.pixel(seg, com) != [0]).collect()
}

/// The SEG and COM pins of the lit pixels, row by row.
#[track_caller]
pub fn glowing(chip: &str, body: &str) -> Vec<(usize, usize)> {
    glowing_in(&crate::picture(&trace(chip, body)))
}

/// The RAM line that each of the COM `pins` shows, which is known by its one lit column.
#[track_caller]
pub fn lines<const N: usize>(chip: &str, body: &str, pins: [usize; N]) -> [Option<usize>; N] {
    let page = |page: usize| format!("cmd B{page} 0{} 1{}; data 01 02 04 08 10 20 40 80;", page % 2 * 8, page / 2);
    let lit = glowing(chip, &(String::from_iter((0..8).map(page)) + body));
    pins.map(|pin| lit.iter().find(|&&(_, com)| com == pin).map(|&(seg, _)| seg))
}

/// The COM pins that are lit at some time within the `last` rows of `body`, in which `rows N` waits for so many.
#[track_caller]
fn lit_lately(chip: &str, body: &str, last: f64) -> Vec<usize> {
    let (.., row) = CHIPS.into_iter().find(|&(name, ..)| name == chip).unwrap();
    let statement = |text: &str| match text.trim().strip_prefix("rows ") {
        Some(rows) => format!("wait {:.3}us;", rows.parse::<f64>().unwrap() * row),
        None => format!("{text};"),
    };
    let mut trace = crate::open(&trace(chip, &String::from_iter(body.split(';').map(statement))));
    let mut pair = Pair::new(Bench::new(&crate::verilated(trace.setup()), trace.setup(), Mode::Lockstep).unwrap());
    let player = Player::new(trace.setup().chip(), &mut pair);
    let drive = player.play_averaged(trace.steps(), Duration::from_secs_f64(last * row / 1e6)).unwrap();
    glowing_in(&glass::ideal(&drive)).into_iter().filter(|&(seg, _)| seg == 0).map(|(_, com)| com).collect()
}

#[test]
fn ratio_offset_and_start_line_give_every_column_of_tables_10_1_and_10_2() {
    const DARK: usize = 64;
    // The direction, the ratio, the offset, the start line, and the RAM lines on these pins.
    const PINS: [usize; 8] = [0, 7, 8, 47, 48, 55, 56, 63];
    let columns = [
        ("C0", 64, 0, 0, [0, 7, 8, 47, 48, 55, 56, 63]),
        ("C0", 64, 8, 0, [8, 15, 16, 55, 56, 63, 0, 7]),
        ("C0", 64, 0, 8, [8, 15, 16, 55, 56, 63, 0, 7]),
        ("C0", 56, 0, 0, [0, 7, 8, 47, 48, 55, DARK, DARK]),
        ("C0", 56, 8, 0, [8, 15, 16, 55, DARK, DARK, 0, 7]),
        ("C0", 56, 0, 8, [8, 15, 16, 55, 56, 63, DARK, DARK]),
        ("C8", 64, 0, 0, [63, 56, 55, 16, 15, 8, 7, 0]),
        ("C8", 64, 8, 0, [7, 0, 63, 24, 23, 16, 15, 8]),
        ("C8", 64, 0, 8, [7, 0, 63, 24, 23, 16, 15, 8]),
        ("C8", 48, 0, 0, [47, 40, 39, 0, DARK, DARK, DARK, DARK]),
        ("C8", 48, 8, 0, [DARK, DARK, 47, 8, 7, 0, DARK, DARK]),
        ("C8", 48, 0, 8, [55, 48, 47, 8, DARK, DARK, DARK, DARK]),
        ("C8", 48, 8, 16, [DARK, DARK, 63, 24, 23, 16, DARK, DARK]),
    ];
    for (chip, ..) in CHIPS {
        for (direction, ratio, offset, start, expected) in columns {
            let body = format!("cmd {direction} A8 {:X} D3 {offset:X} {:X}", ratio - 1, 0x40 + start);
            assert_eq!(lines(chip, &body, PINS).map(|line| line.unwrap_or(DARK)), expected, "{chip}: {body}");
        }
    }
}

#[test]
fn entire_on_wins_over_inverse_and_neither_lights_a_pin_that_is_not_scanned() {
    for ((chip, ..), segs) in CHIPS.into_iter().zip([128, 132]) {
        let count = |commands| glowing(chip, &format!("data 01; cmd A8 0F {commands}")).len();
        assert_eq!(["A7", "A5", "A7 A5", "A5 A4 A6", "A5 AE"].map(count), [16 * segs - 1, 16 * segs, 16 * segs, 1, 0]);
    }
}

#[test]
fn the_segment_remap_moves_only_what_is_written_after_it() {
    assert_eq!(glowing("ssd1306", "data 01; cmd A1; data 02"), [(0, 0), (126, 1)]);
    assert_eq!(glowing("sh1106", "data 01; cmd A1; data 02"), [(0, 0), (130, 1)]);
}

#[test]
fn a_reset_restores_the_registers_forgets_an_open_command_and_keeps_the_ram() {
    for (chip, layout, _) in CHIPS {
        let body = format!("cmd B2 03; data 01; cmd A1 A7 C8 45 D3 09 A8 1F 81; reset; cmd AF DA {layout}; data 01");
        assert_eq!(glowing(chip, &body), [(0, 0), (3, 16)]);
    }
    let contrast = |chip| crate::drive(&trace(chip, "cmd 81 05; reset")).codes.try_get("contrast");
    assert_eq!([contrast("ssd1306"), contrast("sh1106")], [Ok(0x7F), Ok(0x80)]);
}

#[test]
fn writes_and_settings_act_from_the_next_row() {
    for (chip, ..) in CHIPS {
        assert_eq!(lit_lately(chip, "rows 59.5; cmd A7; rows 4", 64.0), [60, 61, 62, 63]);
        assert_eq!(lit_lately(chip, "rows 4.5; data FF; rows 59", 64.0), [5, 6, 7]);
        assert_eq!(lit_lately(chip, "cmd A5; rows 1.5; cmd D3 08; rows 2", 4.0), [0, 1, 58, 59]);
    }
}

#[test]
fn a_ratio_of_1_lets_the_frame_run_out_and_then_parks_until_it_is_raised() {
    for (chip, ..) in CHIPS {
        let parked = "rows 59.5; cmd A8 00 A5; rows 50";
        assert_eq!(lit_lately(chip, parked, 110.0), [0, 60, 61, 62, 63]);
        assert_eq!(lit_lately(chip, parked, 40.0), [0]);
        assert_eq!(lit_lately(chip, &format!("{parked}; cmd A8 3F; rows 3"), 20.0), [0, 1, 2, 3]);
    }
}

#[test]
fn the_first_read_after_an_address_is_a_dummy() {
    for (chip, ..) in CHIPS {
        assert_eq!(glowing(chip, "data 01 02 04; cmd 01; read 3 = ?? 02 04").len(), 3);
    }
}

#[test]
fn the_status_tells_whether_the_display_is_on_also_over_i2c_at_the_address_of_sa0() {
    for (chip, off, on) in [("ssd1306", "46", "06"), ("sh1106", "48", "08")] {
        let parallel = format!("status = {off}; cmd AF; status = {on}");
        let serial = format!("pin SA0 1; i2c 3D 00; i2c-read 3D 2 = {off} {off}; i2c 3D 00 AF; i2c-read 3D 1 = {on}");
        for body in [parallel, serial] {
            assert_eq!(crate::drive(&format!("chip {chip}; {body}").replace(';', "\n")).frames[0].len(), 64);
        }
    }
}
