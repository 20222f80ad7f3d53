use crate::oled;

#[track_caller]
fn glowing(body: &str) -> Vec<(usize, usize)> {
    oled::glowing("ssd1306", body)
}

/// The page and column of each lit byte, for bytes of 01.
#[track_caller]
fn bytes(body: &str) -> Vec<(usize, usize)> {
    glowing(body).into_iter().map(|(seg, com)| (com / 8, seg)).collect()
}

/// Lets so many frames of 64 rows begin, so that the picture is the one after them.
fn frames(count: u32) -> String {
    format!("wait {:.0}us", (f64::from(count) - 0.5) * 64.0 * 54e3 / 370.0)
}

#[test]
fn the_com_layouts_are_the_eight_of_table_10_3() {
    // The rows on COM0, COM31, COM32 and COM63.
    let cases = [
        ("DA 02 C0", [0, 31, 32, 63]),
        ("DA 22 C0", [32, 63, 0, 31]),
        ("DA 02 C8", [63, 32, 31, 0]),
        ("DA 22 C8", [31, 0, 63, 32]),
        ("DA 12 C0", [0, 62, 1, 63]),
        ("DA 32 C0", [1, 63, 0, 62]),
        ("DA 12 C8", [63, 1, 62, 0]),
        ("DA 32 C8", [62, 0, 63, 1]),
    ];
    for (commands, rows) in cases {
        assert_eq!(oled::lines("ssd1306", &format!("cmd {commands}"), [0, 31, 32, 63]), rows.map(Some), "{commands}");
    }
}

#[test]
fn the_address_moves_as_in_figures_10_1_and_10_3_to_10_5() {
    assert_eq!(bytes("cmd B2 0F 17; data 01 01"), [(2, 0), (2, 127)]);
    let window = "21 02 7D 22 01 06";
    assert_eq!(bytes(&format!("cmd 20 00 {window}; data 00*123 01 01")), [(1, 125), (2, 2)]);
    assert_eq!(bytes(&format!("cmd 20 00 {window}; data 00*743 01 01")), [(1, 2), (6, 125)]);
    assert_eq!(bytes(&format!("cmd 20 01 {window}; data 00*5 01 01")), [(1, 3), (6, 2)]);
    assert_eq!(bytes(&format!("cmd 20 01 {window}; data 00*743 01 01")), [(1, 2), (6, 125)]);
}

#[test]
fn parameters_are_cut_to_their_bits_and_page_commands_work_in_every_mode() {
    assert_eq!(bytes("cmd 20 10 22 00 FF B7 0F 17; data 01 01"), [(0, 0), (7, 127)]);
    assert_eq!(bytes("cmd 20 01 20 03 AD AE; data 01 01"), [(0, 0), (1, 0)]);
}

#[test]
fn a_scroll_steps_at_each_interval_of_table_9_1() {
    for (code, interval) in [5, 64, 128, 256, 3, 4, 25, 2].into_iter().enumerate() {
        let after = |count| bytes(&format!("data 01; cmd 26 00 00 0{code} 00 00 FF 2F; {}", frames(count)));
        assert_eq!([after(3 * interval - 1), after(3 * interval)], [[(0, 2)], [(0, 3)]], "code {code}");
    }
}

#[test]
fn a_scroll_rotates_its_pages_and_leaves_them_so() {
    let dots = "data 01; cmd B1 00; data 01; cmd B2 00; data 01; cmd B3 00; data 01";
    let scrolled = |setup: &str| bytes(&format!("{setup} 00 01 07 02 00 FF 2F; {}; cmd 2E; wait 1s", frames(5)));
    assert_eq!(scrolled(&format!("{dots}; cmd 26")), [(0, 0), (1, 2), (2, 2), (3, 0)]);
    assert_eq!(scrolled(&format!("{dots}; cmd 27")), [(0, 0), (1, 126), (2, 126), (3, 0)]);
    assert_eq!(scrolled(&format!("cmd A1; {dots}; cmd 26")), [(0, 127), (1, 125), (2, 125), (3, 127)]);
    let read_back = format!("data 81; cmd 26 00 00 07 00 00 FF 2F; {}; cmd 2E 02; read 2 = ?? 81", frames(5));
    assert_eq!(glowing(&read_back), [(2, 0), (2, 7)]);
}

#[test]
fn a_diagonal_scroll_moves_its_area_up_and_round_until_it_is_stopped() {
    // Two steps of three rows, in the rows 8 to 23. No page moves across, since the last is before the first.
    let scrolled = format!("cmd A3 08 10 29 00 01 07 00 03 2F; {}", frames(4));
    let pins = [7, 8, 17, 18, 23, 24];
    assert_eq!(oled::lines("ssd1306", &scrolled, pins), [7, 14, 23, 8, 13, 24].map(Some));
    assert_eq!(oled::lines("ssd1306", &format!("{scrolled}; cmd 2E"), pins), pins.map(Some));
    assert_eq!(glowing(&format!("cmd B1 04; data 01; cmd 2A 00 00 07 07 01 2F; {}", frames(4))), [(2, 6)]);
}

#[test]
fn nothing_scrolls_while_the_display_is_off() {
    assert_eq!(bytes("data 01; cmd 26 00 00 07 00 00 FF 2F AE; wait 1s; cmd AF"), [(0, 0)]);
}

#[test]
fn the_zoom_shows_each_line_of_the_upper_half_twice() {
    assert_eq!(oled::lines("ssd1306", "cmd D6 01", [0, 1, 2, 63]), [0, 0, 1, 31].map(Some));
    assert_eq!(oled::lines("ssd1306", "cmd D6 01 D6 00", [1, 63]), [1, 63].map(Some));
}

#[test]
fn a_fade_stays_dark_and_a_blink_comes_back() {
    let fade = |parameter: &str, count| {
        let drive = crate::drive(&oled::trace("ssd1306", &format!("cmd 23 {parameter}; {}", frames(count))));
        drive.codes.try_get("fade").unwrap()
    };
    assert_eq!([fade("20", 7), fade("20", 8), fade("22", 47), fade("22", 48), fade("20", 999)], [0, 1, 1, 2, 15]);
    assert_eq!([fade("30", 8 * 15), fade("30", 8 * 16), fade("30", 8 * 30), fade("30", 8 * 31)], [15, 14, 0, 1]);
    assert_eq!([fade("00", 99), fade("10", 99)], [0, 0]);
}

#[test]
fn the_pump_runs_only_once_it_is_enabled_and_the_display_is_on() {
    let pump = |commands| crate::drive(&format!("chip ssd1306\ncmd {commands}")).codes.try_get("pump").unwrap();
    assert_eq!(["AF", "8D 14", "8D 14 AF", "8D 14 AF 8D 10"].map(pump), [0, 0, 1, 0]);
}
