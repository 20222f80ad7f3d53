use comseg_model::{Codes, Target};

/// Awake with 4096 colours, a window of the whole RAM, and 4-bit PWM. `;` parts commands, and `:` starts parameters.
pub fn trace(body: &str) -> String {
    let commands = format!("D1 94 AF; F7: 28 2C 05; BC: 00 00 02; 15: 00 30; 75: 00 43; {body}");
    let statement = |text: &str| match text.trim() {
        text if text.starts_with(char::is_lowercase) || text.is_empty() => format!("{text}\n"),
        text => format!("cmd {}\n", text.replace(':', "\ndata")),
    };
    format!("chip ssd1788\n{}", commands.split(';').map(statement).collect::<String>())
}

#[track_caller]
pub fn colored(body: &str) -> Vec<(usize, usize, u16)> {
    crate::colored(&trace(body))
}

#[track_caller]
fn codes(body: &str) -> Codes {
    crate::drive(&trace(&format!("95; {body}; 94"))).codes
}

/// The RAM block that each block of the screen shows, with the block's number drawn into its first line.
#[track_caller]
fn blocks(body: &str) -> Vec<u16> {
    let marks: String =
        (0..17).map(|block| format!("75: {0:X} {0:X}; 5C: {1:02X} F0 00; ", 4 * block, block)).collect();
    colored(&format!("{marks}{body}")).iter().map(|&(.., levels)| levels >> 4).collect()
}

#[test]
fn three_bytes_are_two_pixels_and_a_column_is_a_pair() {
    assert_eq!(colored("15: 02 30; 75: 05 43; 5C: 12 34 56"), [(4, 5, 0x123), (5, 5, 0x456)]);
}

/// Section 9.12: normal display is for a normally white glass.
#[test]
fn white_leaves_a_segment_off_in_normal_display_and_turns_it_on_in_inverse_display() {
    for (opcode, slots) in [("A6", [0, 15, 12]), ("A7", [15, 0, 3])] {
        let drive = crate::drive(&trace(&format!("5C: F0 30 00; {opcode}")));
        assert_eq!([0, 1, 2].map(|seg| drive.frames[0][0].on_slots(seg)), slots, "{opcode}");
    }
}

#[test]
fn a_byte_goes_through_the_colour_table_as_it_is_written() {
    let table = "CE: 00 01 02 03 04 05 06 F7 08 09 0A 0B 0C 0D 0E 0F 01 05 0A 0F";
    assert_eq!(colored(&format!("BC: 00 00 01; {table}; 5C: E2 39; CE: 00*20")), [(0, 0, 0x78A), (1, 0, 0x1E5)]);
}

#[test]
fn the_address_wraps_within_the_window_in_both_scan_directions() {
    let drawn = |direction: &str| {
        let pairs: String = (1..=5).map(|n| format!(" {n}0 00 00")).collect();
        colored(&format!("BC: {direction} 00 02; 15: 01 02; 75: 07 08; 5C:{pairs}"))
    };
    assert_eq!(drawn("00"), [(2, 7, 0x500), (4, 7, 0x200), (2, 8, 0x300), (4, 8, 0x400)]);
    assert_eq!(drawn("04"), [(2, 7, 0x500), (4, 7, 0x300), (2, 8, 0x200), (4, 8, 0x400)]);
}

#[test]
fn the_mirrors_change_the_hosts_addresses_only() {
    assert_eq!(colored("5C: 10 00 00; BC: 03 00 02; 5C: 23 40 00"), [(0, 0, 0x100), (97, 67, 0x234)]);
}

#[test]
fn the_eight_rgb_arrangements_are_those_of_table_9() {
    let table = ["RRRR", "BBBB", "RBRB", "BRBR", "RRBB", "BBRR", "RBBR", "BRRB"];
    for (arrangement, expected) in table.into_iter().enumerate() {
        let pixels = colored(&format!("BC: 00 {arrangement} 02; 15: 00 00; 5C: F0 0F 00 F0 0F 00"));
        let first_segments: String =
            pixels.iter().map(|&(.., levels)| if levels == 0xF00 { 'R' } else { 'B' }).collect();
        assert_eq!(first_segments, expected);
    }
}

#[test]
fn each_half_of_the_rows_can_be_reversed() {
    for (order, rows) in [(0, [1, 35]), (1, [1, 66]), (2, [32, 35]), (3, [32, 66])] {
        let pixels = colored(&format!("75: 01 01; 5C: 10 00 00; 75: 23 23; 5C: 20 00 00; BB: {order}"));
        assert_eq!(pixels, [(0, rows[0], 0x100), (0, rows[1], 0x200)]);
    }
}

#[test]
fn duty_and_partial_display_leave_the_other_rows_black_even_in_inverse() {
    let rows = |body: &str| {
        let pixels = colored(&format!("A7; {body}"));
        assert!(pixels.iter().all(|&(.., levels)| levels == 0xFFF));
        (pixels[0].1, pixels.len() / 98)
    };
    assert_eq!([rows("CA: 00 01 00"), rows("CA: 00 0F 00; CA: 00 11 00")], [(0, 8), (0, 64)]);
    assert_eq!([rows("A8: 0A 0C"), rows("A8: 0A 0C; A9")], [(10, 3), (0, 68)]);
}

#[test]
fn the_four_scroll_modes_move_their_areas() {
    // The example of section 9.7, at 1/48 duty.
    assert_eq!(blocks("CA: 00 0B 00; AA: 02 0E 09 00"), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16]);
    assert_eq!(blocks("CA: 00 0B 00; AA: 02 0E 09 00; AB: 0C"), [0, 1, 12, 13, 14, 2, 3, 4, 5, 6, 15, 16]);
    assert_eq!(blocks("CA: 00 05 00; AA: 00 0E 03 01; AB: 0D"), [13, 14, 0, 1, 15, 16]);
    assert_eq!(blocks("CA: 00 05 00; AA: 02 10 10 02; AB: 0F"), [0, 1, 15, 16, 2, 3]);
    assert_eq!(blocks("CA: 00 05 00; AB: 0F"), [15, 16, 0, 1, 2, 3]);
}

#[test]
fn reads_give_the_written_format_after_a_dummy() {
    assert_eq!(colored("5C: 12 34 56 78 9A BC; 5D; read 7 = ?? 12 34 56 78 9A BC").len(), 4);
    assert_eq!(colored("5C: E4 C0 00; BC: 00 00 01; 5D; read 3 = ?? EB 00").len(), 1);
}

#[test]
fn the_status_is_that_of_table_6() {
    let changes =
        "reset; 5D; status = C6; 94 AF A7; status = C8; A8: 00 01; BC: 04 00 01; AA: 00 0E 03 01; status = 59";
    assert_eq!(colored(changes), []);
}

#[test]
fn a_command_that_is_cut_short_changes_nothing_and_stray_data_is_dropped() {
    assert_eq!(colored("75: 09; 83: 00 00 05 05 FF; 5C: 12 30 00; 25: FF FF FF; A2: FF FF FF"), [(0, 0, 0x123)]);
}

#[test]
fn nothing_is_scanned_asleep_or_without_the_oscillator() {
    for body in ["95", "D2"] {
        assert!(crate::drive(&trace(body)).frames.is_empty());
    }
    assert_eq!(colored("95 D2 5C: 12 30 00; 94 D1"), [(0, 0, 0x123)]);
}

#[test]
fn the_segments_wait_200_ms_for_the_booster() {
    let is_blanked =
        |body: &str| crate::bench(&trace(body)).scan_frame().unwrap().unwrap().iter().all(|line| line.blanked);
    assert!(is_blanked("CA: 00 01 00; 20: 0B; wait 199ms"));
    assert!(!is_blanked("CA: 00 01 00; 20: 0B; wait 200ms; 20: 0F"));
}

#[test]
fn the_analog_codes_start_as_in_section_7_2_and_follow_their_commands() {
    let names = ["regulator", "booster_factor", "gain", "contrast", "bias", "temperature_coefficient", "frame_rate"];
    let analog = |body| names.map(|name| codes(body).try_get(name).unwrap());
    assert_eq!(analog("CA: 00 01 00"), [0, 6, 0, 32, 7, 2, 8]);
    assert_eq!(analog("CA: 00 01 00; 20: 07; 81: 14 05; D6 D6 D7 FB: 04; 82: 01; F2: 03 06"), [1, 4, 5, 21, 8, 1, 3]);
    assert_eq!(
        [codes("81: 3F 00; D6").try_get("contrast").unwrap(), codes("81: 00 00; D7").try_get("contrast").unwrap()],
        [63, 0]
    );
}

#[test]
fn each_otp_bit_is_programmed_once_and_outlasts_a_reset() {
    let otp = |body: &str| {
        let drive = crate::drive(&trace(&format!("CA: 00 01 00; {body}")));
        (drive.codes.try_get("trim").unwrap(), drive.otp()[0])
    };
    assert_eq!(otp("F6: 13 0A"), (3, 0));
    assert_eq!(otp("F6: 13 0A; F8; wait 1999ms; reset"), (0, 0));
    assert_eq!(otp("F6: 13 0A; F8; wait 2s; reset"), (3, 3));
    assert_eq!(otp("F6: 13 0A; F8; wait 2s; F6: 16 0A; F8; wait 2s; reset; F6: 10 02"), (0, 7));
}

#[test]
fn n_line_inversion_restarts_with_each_frame_or_runs_on() {
    let polarities = |setting: &str| {
        let drive = crate::drive(&trace(&format!("F7: 28 2E 05; CA: 00 01 00; F2: 08 {setting}")));
        drive.lines().take(16).map(|line| if line.polarity { '1' } else { '0' }).collect::<String>()
    };
    assert_eq!(polarities("00"), "1111111100000000");
    assert_eq!(polarities("02"), "1110001100011100");
    assert_eq!(polarities("22"), "1110001110001110");
    assert_eq!(polarities("21"), "1100110011001100");
}
