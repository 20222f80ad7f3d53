use comseg_model::Picture;

/// Past the OTP read, on, RGB, one byte a pixel.
fn trace(body: &str) -> String {
    format!("chip uc1681\nwait 100ms\ncmd AF D1 D4\n{body}")
}

/// Plays `body`, whose reads have their expected values, with the display off.
#[track_caller]
fn check(body: &str) {
    assert!(crate::drive(&trace(&format!("cmd AE\n{body}"))).frames.is_empty());
}

/// Where the pixels that are not black are, in 8-shade mode, which scans the fewest frames.
#[track_caller]
fn places(body: &str) -> Vec<(usize, usize)> {
    crate::colored(&trace(&format!("cmd AD\n{body}"))).into_iter().map(|(x, y, _)| (x, y)).collect()
}

/// The RAM row that each lit COM shows, with every row marked at the x of its number.
#[track_caller]
fn rows(commands: &str) -> Vec<(usize, usize)> {
    places(&format!("{}cmd {commands}", "data FF 00*98\n".repeat(67) + "data FF\n"))
        .into_iter()
        .map(|(x, y)| (y, x))
        .collect()
}

/// Five reds from dark to bright, written after `commands`; returns their places in that order.
#[track_caller]
fn walk(commands: &str) -> Vec<(usize, usize)> {
    let mut pixels = crate::colored(&trace(&format!("cmd AD {commands}\ndata 20 40 60 80 A0")));
    pixels.sort_by_key(|pixel| pixel.2);
    pixels.into_iter().map(|(x, y, _)| (x, y)).collect()
}

#[test]
fn each_format_is_stored_as_the_read_tables_of_command_22_say() {
    let cases = [
        ("AE D4", "AE", "B6 D0"),
        ("AE D5", "9A 6C 35", "9A B0 C3 28"),
        ("AA D5", "9A 6C 35", "9A 68 C3 58"),
        ("AA D6", "9C ED", "99 B0"),
        ("AA D7", "9F 9F 6F", "99 B0"),
        ("AE D6", "FF FF 00 00", "FF F8 00 00"),
        ("AE D7", "FF FF FF 03 01 03", "FF F8 00 00"),
    ];
    for (mode, written, read) in cases {
        check(&format!("cmd {mode}\ndata {written}\ncmd 00\nread {} = ?? {read}", read.split(' ').count() + 1));
    }
}

#[test]
fn blue_is_on_the_first_segment_after_a_reset() {
    assert_eq!(crate::colored(&trace("data E0")), [(0, 0, 0xF00)]);
    assert_eq!(crate::colored(&trace("data E0\ncmd D0")), [(0, 0, 0x00F)]);
}

#[test]
fn the_colour_mask_keeps_its_channels_and_a_command_drops_half_a_pixel() {
    check("data E6\ncmd 00 B4\ndata 00\ncmd 00\nread 3 = ?? F0 00");
    check("data FF\ncmd 00 B3\ndata 00\ncmd 00\nread 3 = ?? 0F F8");
    check("cmd D6\ndata 12\ncmd E3\ndata FF FF\ncmd 00\nread 5 = ?? FF F8 00 00");
}

#[test]
fn the_address_walks_as_ac_says() {
    assert_eq!(walk("0F 15 63 74"), [(95, 67), (96, 67), (97, 67), (0, 0), (1, 0)]);
    assert_eq!(walk("8D 0F 15"), [(95, 0), (96, 0), (97, 0), (0, 67), (1, 67)]);
    assert_eq!(walk("8B 61 74"), [(0, 65), (0, 66), (0, 67), (1, 0), (1, 1)]);
    assert_eq!(walk("8F 61"), [(0, 1), (0, 0), (1, 67), (1, 66), (1, 65)]);
    assert_eq!(walk("88 0F 15"), [(95, 0), (96, 0), (97, 0)]);
}

#[test]
fn the_window_limits_the_address_and_mx_mirrors_it_as_it_is_written() {
    let window = "F4 03 F5 05 F6 04 F7 07 03 65";
    assert_eq!(walk(&format!("{window} F9")), [(3, 5), (4, 5), (3, 6), (4, 6), (3, 7)]);
    assert_eq!(walk(&format!("{window} F9 C2")), [(94, 5), (93, 5), (94, 6), (93, 6), (94, 7)]);
    assert_eq!(walk(window)[4], (7, 5));
    assert_eq!(places("data FF\ncmd C2"), [(0, 0)]);
}

#[test]
fn in_cursor_update_mode_only_writes_advance_and_the_column_returns() {
    check("data FF E0\ncmd 00 EF\nread 3 = ?? FF F8\ndata 03\nread 3 = ?? F0 00\ncmd EE\nread 3 = ?? 00 78");
    assert_eq!(walk("00 16 EF"), [(96, 0), (97, 0)]);
}

#[test]
fn scroll_and_my_are_as_in_the_ram_map() {
    let com_of_row_0 = |commands| rows(commands).into_iter().find(|&(_, row)| row == 0).unwrap().0 + 1;
    assert_eq!(["40", "51", "C4", "C4 51"].map(com_of_row_0), [1, 53, 68, 16]);
}

#[test]
fn fixed_lines_do_not_scroll() {
    let expected = (0..4).chain(9..62).chain(4..9).chain(62..68);
    assert_eq!(rows("90 23 45"), expected.enumerate().collect::<Vec<_>>());
}

#[test]
fn com_end_and_partial_display_leave_the_picture_in_place() {
    let unmoved = |coms: Vec<usize>| coms.into_iter().map(|com| (com, com)).collect::<Vec<_>>();
    let with_fixed = unmoved((0..2).chain(20..30).chain(64..68).collect());
    assert_eq!(rows("F1 1F"), unmoved((0..32).collect()));
    assert_eq!(rows("90 12 F2 14 F3 1D 86"), unmoved((20..30).collect()));
    assert_eq!(rows("90 12 F2 14 F3 1D 86 C1"), with_fixed);
    assert_eq!(rows("90 12 F2 14 F3 1D 87 C1"), with_fixed);
    let mux_rate = |mode: &str| crate::drive(&trace(&format!("cmd AD 90 12 F2 14 F3 1D {mode}"))).frames[0].len();
    assert_eq!(["86 C1", "87", "87 C1"].map(mux_rate), [68, 10, 16]);
}

#[test]
fn all_on_wins_over_inverse() {
    assert_eq!(crate::colored(&trace("data E0\ncmd F1 00 A7"))[..2], [(0, 0, 0x0FF), (1, 0, 0xFFF)]);
    assert_eq!(crate::colored(&trace("data E0\ncmd F1 00 A7 A5"))[0], (0, 0, 0xFFF));
}

#[test]
fn the_three_status_bytes_take_turns_and_show_the_id_pin() {
    check("status = 16\nstatus = 6C\nstatus = 00\nstatus = 16\ncmd C6 88 81 55\nstatus = 66\nstatus = 55");
    assert!(crate::drive("chip uc1681\npin ID 1\nwait 100ms\nstatus = 96").frames.is_empty());
}

#[test]
fn the_display_is_locked_off_while_the_otp_is_read_after_the_pin_only() {
    check("reset\nstatus = 13\nwait 99ms\ncmd AF\nstatus = 17\nwait 1ms\ncmd E3\nstatus = 16");
    assert_eq!(places("data FF\ncmd C4 E2 AD"), [(0, 0)]);
}

#[test]
fn the_otp_is_programmed_and_erased_as_in_the_sample_programs() {
    let otp = |body: &str| {
        let drive = crate::drive(&trace(&format!("cmd F1 00 AE\n{body}")));
        (drive.codes.try_get("trim").unwrap(), drive.codes.try_get("rate_trim").unwrap(), drive.otp()[0])
    };
    let program = |cells| format!("cmd A3 F4 82 F5 B4 F6 20 F7 02 B9 {cells} B8 0B\nstatus = 13\nwait 100ms\n");
    assert_eq!(otp(&format!("{}{}reset", program("01"), program("A4"))), (0x25, 2, 0xA5));
    assert_eq!(otp(&format!("{}cmd B9 3F B8 0A\nwait 100ms\nreset", program("A5"))), (0, 2, 0x80));
    assert_eq!(
        otp(&format!("{}cmd E3\nstatus = 16\nstatus = 6C\nstatus = 05", program("05"))),
        (0, 0, 5),
        "B8 0B ignores the value"
    );
    assert_eq!(otp("cmd AF B9 01 B8 1B"), (0, 0, 0), "the display locks the OTP");
    check("cmd B8 18 AF");
}

/// The mean of each channel over 4 x 4 pixels, for a ramp that is four pixels wide for each of up to 24 grays.
fn ramp_means(dithers: bool, grays: &[u8]) -> Vec<[f64; 3]> {
    let row: String = grays.iter().map(|gray| format!(" {gray:X}*12")).collect::<String>()
        + &format!(" 00*{}", 294 - 12 * grays.len());
    let picture: Picture =
        crate::picture(&trace(&format!("cmd F1 03 D7 {}\ndata{}", if dithers { "AF" } else { "AB" }, row.repeat(4))));
    let mean = |step: usize, part: usize| {
        (0..16).map(|n| f64::from(picture.color(4 * step + n % 4, n / 4)[part])).sum::<f64>() / 16.0
    };
    (0..grays.len()).map(|step| [0, 1, 2].map(|part| mean(step, part))).collect()
}

#[test]
fn a_dithered_ramp_rises_in_order_and_is_closer_to_its_source() {
    let grays: Vec<u8> = (0..=255).collect();
    let [plain, dithered] =
        [false, true].map(|dithers| grays.chunks(24).flat_map(|grays| ramp_means(dithers, grays)).collect::<Vec<_>>());
    for part in 0..3 {
        let error = |means: &[[f64; 3]]| {
            means.iter().zip(0..).map(|(mean, gray)| (mean[part] - f64::from(gray)).abs()).sum::<f64>() / 256.0
        };
        println!("channel {part}: mean error {:.2} with dither, {:.2} without", error(&dithered), error(&plain));
        assert!(dithered.windows(2).all(|pair| pair[0][part] <= pair[1][part]));
        assert!(error(&dithered) < error(&plain));
        let distinct = dithered.chunk_by(|a, b| a[part] == b[part]).count();
        assert_eq!(distinct, [61, 125, 61][part], "the datasheet's 465 thousand colours");
    }
}

#[test]
fn a_windows_limits_have_eight_bits() {
    // With the last row at 9Fh, row 1Fh is followed by 20h.
    check("cmd F7 9F F9 6F 71 01 16\ndata 00 FF\ncmd F8 00 10 60 72\nread 3 = ?? FF F8");
}

#[test]
fn an_otp_command_is_ignored_while_the_display_is_on() {
    let trim = |body| {
        crate::drive(&trace(&format!("cmd AE B9 3F B8 1B\nwait 100ms\ncmd AF {body}"))).codes.try_get("trim").unwrap()
    };
    assert_eq!((trim("B8 0B"), trim("B8 00")), (0x3F, 0));
}

#[test]
fn only_the_reset_mode_drains_the_capacitors() {
    let drains = |body| crate::drive(&trace(body)).codes.try_get("drain").unwrap();
    assert_eq!(["", "cmd AE", "cmd E2", "reset", "cmd E2 AE"].map(drains), [0, 0, 1, 1, 0]);
}
