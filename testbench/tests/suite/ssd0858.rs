use comseg_model::{Codes, Player, Setup};
use comseg_testbench::{Bench, Engine, Mode};

/// `c` and `d` stand for a transfer of commands and of data.
fn trace(body: &str) -> String {
    format!("chip ssd0858\nc AB 2F AF\n{body}").replace("\nc ", "\ni2c 3C 00 ").replace("\nd ", "\ni2c 3C 40 ")
}

#[track_caller]
fn lit(body: &str) -> Vec<(usize, usize)> {
    crate::lit(&trace(body))
}

#[track_caller]
fn grays<const N: usize>(body: &str, y: usize) -> [u8; N] {
    let picture = crate::picture(&trace(body));
    std::array::from_fn(|x| picture.pixel(x, y)[0])
}

#[track_caller]
fn codes(body: &str) -> Codes {
    crate::drive(&trace(body)).codes
}

/// White, light gray, dark gray and black, in line 0 and in the icon line.
const LEVELS: &str = "d 00 00 00 01 01 00 01 01\nc B8 00\nd 00 00 00 01 01 00 01 01\n";

#[test]
fn the_first_byte_of_a_pair_is_the_high_bit_of_the_level() {
    assert_eq!(grays(LEVELS, 0), [255, 191, 64, 0]);
}

#[test]
fn inverse_swaps_the_levels_but_not_the_icons_and_entire_on_blackens_both() {
    assert_eq!(grays(&format!("{LEVELS}c A3 A7"), 0), [0, 64, 191, 255]);
    assert_eq!(grays(&format!("{LEVELS}c A3 A7"), 64), [255, 191, 64, 0]);
    assert_eq!(grays(&format!("{LEVELS}c A3 A7 A5"), 64), [0; 4]);
    assert_eq!(grays(&format!("{LEVELS}c A5"), 64), [255; 4], "the icon line is off after a reset");
}

#[test]
fn the_column_wraps_within_its_page() {
    assert_eq!(lit("c B1 16 07\nd 01 01 02 02"), [(103, 8), (0, 9)]);
}

#[test]
fn a_column_command_returns_to_the_first_byte_of_the_pair() {
    assert_eq!(grays("d 01\nc 01\nd 00 01", 0), [64, 191]);
}

#[test]
fn mode_high_has_96_columns_on_the_middle_pads() {
    let narrow = |body| crate::lit(&trace(body).replacen('\n', "\npin MODE 1\n", 1));
    assert_eq!(narrow("c 15 0F\nd 01 01 02 02"), [(99, 0), (4, 1)]);
    assert_eq!(narrow("c 15 0F A1\nd 01 01"), [(4, 0)]);
    assert_eq!(narrow("c A5").len(), 96 * 64);
}

#[test]
fn start_line_offset_and_direction_place_a_line() {
    assert_eq!(lit("d 08 08\nc 40 02"), [(0, 1)]);
    assert_eq!(lit("d 08 08\nc 44 10 48 20"), [(0, 19)]);
    assert_eq!(lit("d 08 08\nc 44 10 48 20 C8 A1"), [(103, 44)]);
}

#[test]
fn a_multiplex_ratio_outside_16_to_64_is_ignored() {
    for (commands, lines) in [("48 10", 16), ("48 10 A3", 17), ("48 20 48 0F", 32), ("48 20 48 41", 32), ("A3", 65)] {
        assert_eq!(crate::drive(&trace(&format!("c {commands}"))).frames[0].len(), lines, "{commands}");
    }
}

#[test]
fn nothing_is_scanned_without_the_oscillator_or_in_sleep() {
    assert!(crate::drive("chip ssd0858\ni2c 3C 00 2F AF").frames.is_empty());
    let asleep = crate::drive(&trace("c A9"));
    assert_eq!((asleep.frames.len(), asleep.codes.try_get("booster").unwrap()), (0, 0));
    assert_eq!(lit("c A9\nd 01 01\nc E1"), [(0, 0)]);
}

#[test]
fn a_locked_chip_hears_only_the_unlock_and_the_reset_pin() {
    assert_eq!(lit("c FD 16 A7 B3 81\nd FF FF\nc FD 12\nd 01 01"), [(0, 0)]);
    // Section 9.30: a parameter other than 0x10 in its low bits is reserved.
    assert_eq!(lit("d 01 01\nc FD 16 8A FD 8B 00 AE"), [(0, 0)]);
    assert_eq!(lit("c FD AF\nd 01 01"), [(0, 0)]);
    assert_eq!(lit("c FD 16\nreset\nc AB AF\nd 01 01"), [(0, 0)]);
}

#[test]
fn a_software_reset_clears_only_its_list() {
    let settings = "d 01 00\nc 40 3F 44 05 A1 27 81 05 97 8C 11 52 65 39 D9\n";
    let picture = crate::picture(&trace(&format!("{settings}c E2")));
    assert_eq!(picture.pixel(103, 5), [64]);
    let names = ["gain", "contrast", "bias", "booster_factor", "temperature_coefficient", "frame_rate", "booster"];
    let analog = |codes: Codes| names.map(|name| codes.try_get(name).unwrap());
    assert_eq!(analog(codes(settings)), [7, 5, 6, 4, 1, 1, 1]);
    assert_eq!(analog(codes(&format!("{settings}c E2"))), [0, 0x20, 6, 4, 1, 1, 1]);
    assert_eq!(analog(codes(&format!("{settings}reset"))), [0, 0x20, 9, 3, 4, 7, 0]);
}

#[test]
fn the_otp_is_programmed_once_in_two_seconds_and_outlasts_a_reset() {
    let otp = |body: &str| {
        let drive = crate::drive(&trace(body));
        (drive.codes.try_get("trim").unwrap(), drive.otp()[0])
    };
    assert_eq!(otp("c 82 13"), (3, 0));
    assert_eq!(otp("c 82 13\nreset"), (0, 0));
    assert_eq!(otp("c 82 13 83\nwait 2s\nreset"), (3, 0x13));
    assert_eq!(otp("c 82 13 83\nwait 1999ms\nreset"), (0, 0));
    assert_eq!(otp("c 82 13 83\nwait 2s\nreset\nc AB 82 1B 83\nwait 2s\nreset"), (3, 0x13));
    assert_eq!(otp("reset\nc 82 13 83\nwait 2s\nreset"), (0, 0), "programming needs the oscillator");
}

#[test]
fn a_core_starts_with_the_otp_content_that_it_was_built_with() {
    let mut setup = Setup::new(comseg_model::Chip::named("ssd0858").unwrap());
    setup.set_otp(&[0x1B]).unwrap();
    let mut bench = Bench::new(&Engine::Rtl.prepare(&setup).unwrap(), &setup, Mode::Lockstep).unwrap();
    let drive = Player::new(setup.chip(), &mut bench).play(crate::open("chip ssd0858\nreset\ni2c 3C 00 82 11").steps());
    assert_eq!(drive.unwrap().otp(), [0x1B]);
}
