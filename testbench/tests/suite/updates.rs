//! The SSD1680's updates: the waveform table, the scan, and what they do to the ink.

use comseg_model::paper::Level::{Vsh1, Vsh2, Vsl, Vss};
use comseg_model::paper::{Border, Frame, Level, Paper};
use comseg_model::{Picture, glass};
use comseg_testbench::{Bench, Engine, Mode, cosim};

use crate::ssd1680::{busy_ms, play, trace};

/// Where the table's parts begin.
pub const TIMES: usize = 60;
const RATES: usize = 144;
const ALL_GATES: usize = 150;
/// One gate keeps a frame cheap, and it lasts as long as one of 296.
pub const ONE_GATE: &str = "01: 00 00 00";
pub const SHOW: &str = "22: C7; 20:; wait-busy";

/// Command 32h with a table that is zeros but for these runs of bytes.
pub fn table(runs: &[(usize, &[u8])]) -> String {
    let mut table = [0; 153];
    runs.iter().for_each(|&(place, bytes)| table[place..][..bytes.len()].copy_from_slice(bytes));
    format!("32: {}", table.map(|byte| format!("{byte:02X}")).join(" "))
}

/// LUT0 to LUT3 are VSS, VSH1, VSL and VSH2 for one frame, so a source's level is its LUT's number.
pub fn identifying_table() -> String {
    table(&[(12, &[0x40]), (24, &[0x80]), (36, &[0xC0]), (TIMES, &[1])])
}

#[track_caller]
fn paper(body: &str) -> Paper {
    play(body).paper.unwrap()
}

#[track_caller]
pub fn picture(body: &str) -> Picture {
    glass::ideal(&play(body))
}

#[track_caller]
pub fn last_frame(body: &str) -> Frame {
    paper(body).latest_frames().next_back().unwrap().0.clone()
}

/// The level of S0 in the first line, and for how many frames it holds.
#[track_caller]
fn runs(body: &str) -> Vec<(Level, u64)> {
    paper(body).latest_frames().map(|(frame, count)| (frame.level(0, 0).unwrap(), count)).collect()
}

#[test]
fn groups_play_their_phases_in_order_with_their_repeats() {
    // Group 0 is twice: twice A and B, then C and D. Group 1 is empty, and group 11 has only D.
    let table = table(&[(0, &[0b01_10_11_00, 0x55]), (11, &[2]), (TIMES, &[1, 2, 1, 3, 4, 0, 1]), (TIMES + 81, &[5])]);
    let group = [(Vsh1, 1), (Vsl, 2), (Vsh1, 1), (Vsl, 2), (Vsh2, 3), (Vss, 4)];
    assert_eq!(runs(&format!("{ONE_GATE}; {table}; {SHOW}")), [&group[..], &group, &[(Vsl, 5)]].concat());
}

#[test]
fn each_counter_of_the_table_reaches_255() {
    // TP A, TP B, SR AB, TP C, TP D, SR CD and RP, each in another group.
    let cases: [([u8; 7], u64); 7] = [
        ([255, 0, 0, 0, 0, 0, 0], 255),
        ([0, 255, 0, 0, 0, 0, 0], 255),
        ([0, 1, 255, 1, 0, 0, 0], 257),
        ([0, 0, 0, 255, 0, 0, 0], 255),
        ([0, 0, 0, 0, 255, 0, 0], 255),
        ([1, 0, 0, 0, 1, 255, 0], 257),
        ([0, 0, 0, 1, 0, 0, 255], 256),
    ];
    for (group, (times, frames)) in (5..).zip(cases) {
        let table = table(&[(TIMES + 7 * group, &times), (RATES, &[0x77; 6])]);
        assert_eq!(paper(&format!("{ONE_GATE}; {table}; {SHOW}")).frame_count(), frames, "{times:?}");
    }
}

#[test]
fn repeats_of_nothing_take_no_time() {
    let empty = [0, 0, 255, 0, 0, 255, 255].repeat(12);
    assert_eq!(busy_ms(&format!("{}; 22: 04; 20:", table(&[(TIMES, &empty)]))), 1);
}

#[test]
fn each_group_has_its_own_frame_rate() {
    let one_each = [1, 0, 0, 0, 0, 0, 0].repeat(9);
    let table = table(&[(TIMES, &one_each), (RATES, &[0x12, 0x34, 0x56, 0x70, 0xA0])]);
    let paper = paper(&format!("{ONE_GATE}; {table}; {SHOW}"));
    let rates: Vec<_> = paper.latest_frames().map(|(frame, _)| frame.hertz).collect();
    assert_eq!(rates, [25, 50, 75, 100, 125, 150, 175, 25, 50]);
}

#[test]
fn a_changed_table_changes_the_picture_and_the_length_of_busy() {
    // 0.21 s of VSH1 is black, so 70 ms and 140 ms leave two thirds and one third of the white.
    for (frames, ms, gray) in [(7, 70, 170), (14, 140, 85), (21, 210, 0)] {
        let body = format!("{ONE_GATE}; {}; 22: C7; 20:", table(&[(0, &[0x40]), (TIMES, &[frames]), (RATES, &[0x40])]));
        assert_eq!(busy_ms(&body), 96 + ms + 140);
        assert_eq!(picture(&body).pixel(0, 0), [gray]);
    }
}

#[test]
fn the_ink_follows_the_voltage_from_source_to_vcom() {
    // 120 ms. LUT0 is the source and LUT4 is VCOM.
    let ink = |voltages: &str, source: u8, vcom: u8| {
        let table = table(&[(0, &[source << 6]), (48, &[vcom << 6]), (TIMES, &[3])]);
        picture(&format!("{ONE_GATE}; {voltages}; {table}; {SHOW}")).pixel(0, 0)[0]
    };
    let at = |volts: f64| (255.0 * (1.0 - volts / 15.0 * 0.12 / 0.21)).round() as u8;
    assert_eq!(ink("2C: 50", 1, 0), at(15.0));
    assert_eq!(ink("04: 28", 1, 0), at(10.0));
    assert_eq!(ink("04: 41 94", 3, 0), at(3.0));
    assert_eq!(ink("04: 41 A8 1A", 0, 2), at(9.0));
    assert_eq!(ink("", 1, 1), 255);
    assert_eq!(ink("", 1, 3), at(15.0));
}

#[test]
fn a_display_step_with_the_analog_circuits_off_takes_its_time_and_moves_no_ink() {
    let body = format!("{ONE_GATE}; {}; 22: 84; 20:", table(&[(0, &[0x40]), (TIMES, &[6])]));
    assert_eq!((busy_ms(&body), picture(&body).pixel(0, 0)[0]), (241, 255));
}

#[test]
fn either_reset_ends_an_update_and_leaves_the_ink_and_the_rams_where_they_are() {
    let table = table(&[(0, &[0x40]), (TIMES, &[21]), (RATES, &[0x40])]);
    for reset in ["reset", "12:"] {
        // Seven frames of 10 ms, and half of the eighth.
        let update = format!("{ONE_GATE}; {table}; 24: AB; 37: 00 00 00 00 00 40; 22: CF; 20:; wait 171ms");
        let body = format!("{update}; {reset}; wait 1s; 4E: 00; 27:; read 2 = ?? AB");
        assert_eq!(picture(&body).pixel(0, 0), [170], "{reset}");
    }
}

#[test]
fn the_reset_pin_keeps_the_table_and_the_update_sequence() {
    let table = table(&[(0, &[0x40]), (TIMES, &[3])]);
    assert_eq!(runs(&format!("{ONE_GATE}; {table}; 22: C7; reset; 20:")), [(Vsh1, 3)]);
    assert_eq!(runs(&format!("{ONE_GATE}; {table}; 12:; wait-busy; {SHOW}")), []);
}

#[test]
fn the_end_option_22h_adds_two_frames_at_vss() {
    let table = table(&[(0, &[0x40]), (TIMES, &[1])]);
    assert_eq!(runs(&format!("{ONE_GATE}; {table}; 3F: 22; {SHOW}")), [(Vsh1, 1), (Vss, 2)]);
    assert_eq!(runs(&format!("{ONE_GATE}; {table}; 3F: 07; {SHOW}")), [(Vsh1, 1)]);
}

#[test]
fn a_pixel_follows_lut_2_red_plus_bw_after_the_ram_options() {
    let cases = [
        ("00", [Vss, Vsh1, Vsl, Vsh2]),
        ("08", [Vsh1, Vss, Vsh2, Vsl]),
        ("04", [Vss, Vss, Vsl, Vsl]),
        ("80", [Vsl, Vsh2, Vss, Vsh1]),
        ("40", [Vss, Vsh1, Vss, Vsh1]),
    ];
    for (options, levels) in cases {
        let frame =
            last_frame(&format!("{ONE_GATE}; 24: 50; 4E: 00; 26: 30; 21: {options}; {}; {SHOW}", identifying_table()));
        assert_eq!([0, 1, 2, 3].map(|source| frame.level(0, source).unwrap()), levels, "{options}");
    }
}

#[test]
fn the_sources_begin_at_s8_until_a_software_reset() {
    let driven = |then: &str| {
        let frame = last_frame(&format!("24: FF*22; 21: 00 80; {then}; {ONE_GATE}; {}; {SHOW}", identifying_table()));
        (0..176).filter(|&source| frame.level(0, source) == Some(Vsh1)).collect::<Vec<_>>()
    };
    assert_eq!(driven("reset"), Vec::from_iter(8..168));
    assert_eq!(driven("12:; wait-busy"), Vec::from_iter(0..176));
}

#[test]
fn the_sources_that_21h_leaves_out_follow_vcom() {
    let frame = last_frame(&format!("21: 00 80; {ONE_GATE}; {}; {SHOW}", table(&[(48, &[0x80]), (TIMES, &[1])])));
    assert_eq!([0, 7, 8, 167, 168, 175].map(|source| frame.level(0, source).unwrap()), [Vsl, Vsl, Vss, Vss, Vsl, Vsl]);
}

#[test]
fn the_gates_come_in_the_order_of_01h_and_0fh() {
    let gates = |settings: &str| {
        last_frame(&format!("{settings}; {}; {SHOW}", identifying_table())).gates().collect::<Vec<_>>()
    };
    let (even, odd) = (Vec::from_iter((0..296).step_by(2)), Vec::from_iter((1..296).step_by(2)));
    assert_eq!(gates(""), Vec::from_iter(0..296));
    assert_eq!(gates("01: F9 00 00"), Vec::from_iter(0..250));
    assert_eq!(gates("01: 27 01 01"), Vec::from_iter((0..296).rev()));
    assert_eq!(gates("01: 27 01 02"), [&even[..], &odd].concat());
    assert_eq!(gates("01: 27 01 06"), [&odd[..], &even].concat());
    assert_eq!(gates("01: 03 00 04"), [1, 0, 3, 2]);
    assert_eq!(gates("01: 02 00 01; 0F: 4A 00"), [76, 75, 74]);
    assert_eq!(gates("0F: 26 01"), [294, 295]);
    assert_eq!(gates("0F: 28 01"), [0; 0]);
}

#[test]
fn a_gate_that_is_not_scanned_keeps_its_ink_unless_xon_turns_all_on() {
    // VCOM alone darkens, in C of group 5.
    let ink = |xon: u8| {
        let table = table(&[(48 + 5, &[0x08]), (TIMES + 35 + 3, &[6]), (ALL_GATES + 1, &[xon])]);
        let picture = picture(&format!("{ONE_GATE}; {table}; {SHOW}"));
        [0, 1, 295].map(|y| picture.pixel(127, y)[0])
    };
    assert_eq!(ink(!0x10), [0, 255, 255]);
    assert_eq!(ink(0x10), [0, 0, 0]);
}

#[test]
fn the_border_follows_a_lut_a_fixed_level_vcom_or_nothing() {
    let level = Border::Level;
    let cases = [
        ("05", level(Vsh1)),
        ("02", level(Vsl)),
        ("07", level(Vsh2)),
        ("03", Border::Vcom),
        ("40", level(Vss)),
        ("60", level(Vsl)),
        ("80", Border::Vcom),
        ("C0", Border::Released),
    ];
    for (code, border) in cases {
        let paper = paper(&format!("{ONE_GATE}; 3C: {code}; {}; {SHOW}", identifying_table()));
        assert_eq!(paper.latest_frames().next().unwrap().0.border, border, "{code}");
        assert_eq!(paper.ink().border() < 1.0, [level(Vsh1), level(Vsh2)].contains(&border), "{code}");
    }
}

#[test]
fn the_otp_has_a_full_a_fast_and_a_partial_update_of_the_modules_times() {
    // The pixels are black, white, black, white in the BW RAM, and black, black, white, white in the RED RAM.
    let start = format!("{ONE_GATE}; 21: 00 80; 24: 50; 4E: 00; 26: 30; 18: 80");
    for (update, seconds, balanced) in [("22: F7", 3.0, true), ("1A: 64; 22: D7", 1.5, true), ("22: FF", 0.3, false)] {
        let paper = paper(&format!("{start}; {update}; 20:"));
        let discharge = 2.0 / paper.latest_frames().next_back().unwrap().0.hertz as f32;
        for x in 0..4 {
            let samples = paper.waveform(x, 0);
            let time: f32 = samples.iter().map(|sample| sample.seconds).sum();
            let charge: f32 =
                samples.iter().map(|sample| (sample.source.unwrap() - sample.vcom) * sample.seconds).sum();
            assert!((time - discharge - seconds).abs() < 1e-4, "{update}: {time} s");
            assert_eq!(charge.abs() < 1e-4, balanced || x == 0 || x == 3, "{update}, pixel {x}: {charge} Vs");
        }
    }
}

#[test]
fn a_full_update_ends_at_the_bw_ram_from_any_ink_at_any_temperature() {
    for temperature in ["E7", "19", "64", "7F"] {
        let first = format!("{ONE_GATE}; 21: 00 80; 24: 0F; 22: FF; 21: 80; 20:; wait-busy; 21: 00");
        let picture = picture(&format!("{first}; 4E: 00; 24: 55; 4E: 00; 26: 33; 1A: {temperature}; 22: D7; 20:"));
        assert_eq!(Vec::from_iter((0..8).map(|x| picture.pixel(x, 0)[0])), [0, 255].repeat(4), "{temperature}");
    }
}

#[test]
fn without_a_set_that_fits_nothing_is_displayed() {
    assert_eq!(paper(&format!("{}; 37: 00 00; 22: FF; 20:", identifying_table())).frame_count(), 0);
}

/// The first eight pixels after partial updates to 0F and then to 33, with `between` after the first.
fn after_two_partial_updates(before: &str, between: &str) -> u8 {
    let show = |byte| format!("4E: 00; 24: {byte}; 22: FF; 20:; wait-busy");
    let start = format!("{ONE_GATE}; 21: 00 80; 26: FF; {before}");
    let picture = picture(&format!("{start}; {}; {between}; {}", show("0F"), show("33")));
    (0..8).fold(0, |byte, x| byte << 1 | u8::from(picture.pixel(x, 0) == [255]))
}

#[test]
fn a_partial_update_against_a_stale_old_image_leaves_wrong_pixels() {
    assert_eq!(after_two_partial_updates("", "4E: 00; 26: 0F"), 0x33);
    // The chip takes the glass for white, so it whitens nothing.
    assert_eq!(after_two_partial_updates("", ""), 0x0F & 0x33);
}

#[test]
fn ping_pong_makes_the_last_picture_the_old_one_in_mode_2_only() {
    let ping_pong = "37: 00 03 00 00 00 40";
    assert_eq!(after_two_partial_updates(ping_pong, "4E: 00; 27:; read 2 = ?? FF"), 0x33);
    play(&format!("{ping_pong}; 24: 0F; {SHOW}; 4E: 00; 27:; read 2 = ?? 0F"));
}

#[test]
fn a_short_update_gives_its_grays_in_rusthdls_own_simulator() {
    // 80, 40 and 0 ms of 15 V.
    let table = table(&[(0, &[0x50]), (12, &[0x40]), (TIMES, &[1, 1])]);
    let mut trace = crate::open(&trace(&format!("01: 01 00 00; 21: 00 80; 24: 40; 4E: 00; 26: 20; {table}; {SHOW}")));
    let bench = Bench::new(&Engine::Rtl.prepare(trace.setup()).unwrap(), trace.setup(), Mode::Lockstep).unwrap();
    let picture = glass::ideal(&cosim(bench, trace.steps()).unwrap().drive);
    assert_eq!(
        [(0, 0), (1, 0), (2, 0), (0, 1), (0, 2)].map(|(x, y)| picture.pixel(x, y)[0]),
        [158, 206, 255, 158, 255]
    );
}
