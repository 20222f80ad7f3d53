use comseg_model::{Action, Codes, Dc, Reply, Target};

fn trace(body: &str) -> String {
    format!("chip ssd1812\ncmd 2F AF\n{body}")
}

#[track_caller]
fn lit(body: &str) -> Vec<(usize, usize)> {
    crate::lit(&trace(body))
}

#[track_caller]
fn codes(body: &str) -> Codes {
    crate::drive(&trace(body)).codes
}

/// The row of each line of a frame.
#[track_caller]
fn rows(body: &str) -> Vec<Option<usize>> {
    crate::drive(&trace(body)).frames[0].iter().map(|line| line.com).collect()
}

/// Whether pixel 0,0 and the static indicator are lit `ms` after `body`, without waiting for the visible phase.
fn look_after(body: &str, ms: u32) -> (bool, bool) {
    let frame = crate::bench(&trace(&format!("data 01\n{body}\nwait {ms}ms"))).scan_frame().unwrap().unwrap();
    (frame[0].is_on(0, 0), frame[0].indicator)
}

#[test]
fn bit_b_of_page_p_is_line_8p_plus_b() {
    assert_eq!(lit("cmd B2 14 05\ndata 09 80"), [(0x45, 16), (0x45, 19), (0x46, 23)]);
}

#[test]
fn column_stops_at_the_last_segment() {
    assert_eq!(lit("cmd 18 03\ndata 01 FF*300"), [(131, 0)]);
}

#[test]
fn pages_above_8_store_nothing() {
    assert_eq!(lit("cmd B9\ndata FF*4\ncmd BF 00\ndata FF"), []);
}

#[test]
fn a_read_follows_a_dummy_read_and_page_8_has_one_bit() {
    let body = "data 11 22 33\ncmd 01\nread 3 = ?? 22 33\ncmd B8 00\ndata FF\ncmd 00\nread 2 = ?? 01";
    assert!(lit(body).contains(&(0, 54)));
}

#[test]
fn read_modify_write_advances_on_writes_only_and_returns_to_its_column() {
    let body = "cmd 05\ndata 01 02\ncmd 05 E0\nread 2 = ?? 01\ndata 00\nread 2 = ?? 02\ndata 04\ncmd EE\ndata 80";
    assert_eq!(lit(body), [(6, 2), (5, 7)]);
}

#[test]
fn the_status_shows_remap_and_display_off() {
    assert_eq!(lit("status = 0A\ncmd A1\nstatus = 4A\ncmd AE\nstatus = 6A\nreset\nstatus = 2A"), []);
}

#[test]
fn the_status_shows_a_reset_in_progress() {
    let mut bench = crate::bench("chip ssd1812");
    let res = bench.rig().try_wire("RES").unwrap();
    bench.rig().set(res, false);
    assert_eq!(bench.act(Action::Read(Dc::Command, None)), Ok(Reply::Byte(0xBA)));
}

#[test]
fn the_start_line_scrolls_through_all_64_lines_but_not_the_icons() {
    assert_eq!(lit("data 01\ncmd B7\ndata 80\ncmd B8\ndata 01\ncmd 78"), [(1, 7), (0, 8), (2, 54)]);
}

#[test]
fn remaps_mirror_the_picture_and_leave_the_icon_row_last() {
    assert_eq!(lit("data 01\ncmd B8\ndata 01\ncmd A1 C8"), [(131, 53), (130, 54)]);
}

#[test]
fn reverse_spares_the_icons_and_entire_on_does_not() {
    assert_eq!(lit("data 01\ncmd A7").len(), 132 * 54 - 1);
    assert_eq!(lit("data 01\ncmd A7 A5").len(), 132 * 55);
}

#[test]
fn rows_are_assigned_as_in_table_1() {
    for (ratio, first) in [(54, 0), (53, 0), (52, 1), (51, 1), (48, 3), (47, 3), (34, 10), (33, 10), (32, 11)] {
        let expected: Vec<_> = (first..first + ratio).chain([54]).map(Some).collect();
        assert_eq!(rows(&format!("cmd A8 {:02X}", ratio - 1)), expected, "ratio {ratio}");
    }
    assert_eq!(rows("cmd A8 1F A8 36").len(), 33);
}

#[test]
fn the_offset_moves_the_rows_and_drops_those_off_the_glass() {
    assert_eq!(rows("cmd A8 1F D3 0B")[0], Some(0));
    assert_eq!(rows("cmd A8 1F D3 35")[31], Some(53));
    assert_eq!(rows("cmd A8 1F D3 0C")[..2], [None, Some(0)]);
    assert_eq!(rows("cmd A8 1F D3 02 C8")[0], Some(40));
}

#[test]
fn smart_icon_mode_shows_only_the_icons() {
    let body = "data 01\ncmd B8\ndata 01\ncmd D1";
    assert_eq!(lit(body), [(1, 54)]);
    assert_eq!(lit(&format!("{body} D0")), [(0, 0), (1, 54)]);
}

#[test]
fn pages_blink_at_the_three_rates() {
    for (rate, period) in [("35", 1000), ("75", 500), ("B5", 250)] {
        let shows = |ms| look_after(&format!("cmd D5 01 A8 {rate}"), ms).0;
        assert_eq!([period / 2 - 1, period / 2, period - 1, period].map(shows), [true, false, false, true]);
    }
    assert!(look_after("cmd D5 FE", 600).0);
    assert_eq!(lit("data 01\ncmd D5 01\nwait 600ms"), [(0, 0)], "pictured in the visible phase");
    assert_eq!(lit("data 01\ncmd D5 01 A8 F5"), []);
}

#[test]
fn the_static_indicator_has_four_modes() {
    let lit = |commands| [100, 300, 600, 800].map(|ms| u8::from(look_after(commands, ms).1));
    assert_eq!(lit("cmd AD 00"), [0, 0, 0, 0]);
    assert_eq!(lit("cmd AD 01"), [1, 1, 0, 0]);
    assert_eq!(lit("cmd AD 02"), [1, 0, 1, 0]);
    assert_eq!(lit("cmd AD 03"), [1, 1, 1, 1]);
    assert_eq!(lit("cmd AD 03 AC"), [0, 0, 0, 0]);
}

#[test]
fn sleep_stops_the_scan_and_standby_keeps_the_indicator() {
    let sleep = crate::drive(&trace("cmd AE A5"));
    assert_eq!((sleep.frames.len(), sleep.codes.try_get("booster").unwrap()), (0, 0));
    let standby = crate::drive(&trace("cmd AD 03 AE A5"));
    assert!(standby.frames.len() == 2 && standby.lines().all(|line| line.blanked && line.indicator));
    assert!(crate::drive(&trace("cmd AD 03 AE A5 E2")).frames.is_empty(), "a software reset turns standby into sleep");
    assert_eq!(lit("cmd AE A5\ndata 01\ncmd A4 AF"), [(0, 0)]);
}

#[test]
fn a_software_reset_keeps_what_only_the_pin_clears() {
    let settings = "data 01\ncmd A8 1F A1 C8 45 27 81 05 A3 A9 5C\n";
    assert_eq!(lit(&format!("{settings}cmd E2 AF")), [(0, 11)]);
    assert_eq!(lit(&format!("{settings}reset\ncmd AF")), [(0, 0)]);
    let analog = |codes: Codes| {
        ["booster", "gain", "contrast", "bias", "temperature_coefficient"].map(|name| codes.try_get(name).unwrap())
    };
    assert_eq!(analog(codes(settings)), [1, 7, 5, 6, 7]);
    assert_eq!(analog(codes(&format!("{settings}cmd E2"))), [0, 4, 0x20, 8, 7]);
    assert_eq!(analog(codes(&format!("{settings}reset"))), [0, 4, 0x20, 8, 0]);
}

#[test]
fn every_bias_ratio_can_be_set() {
    let cases =
        [("A2", 8), ("A3", 6), ("A9 41 A2", 6), ("A9 41 A3", 5), ("A9 42 A2", 9), ("A9 42 A3", 7), ("AB A3", 4)];
    for (commands, ratio) in cases {
        assert_eq!(codes(&format!("cmd {commands}")).try_get("bias").unwrap(), ratio, "{commands}");
    }
}

#[test]
fn the_straps_reach_the_analog_codes() {
    let codes = crate::drive("chip ssd1812\npin IRS 0\npin HPM 0").codes;
    assert_eq!((codes.try_get("internal_resistors").unwrap(), codes.try_get("high_power").unwrap()), (0, 1));
}

#[test]
fn test_commands_swallow_their_parameter() {
    assert_eq!(lit("data 01\ncmd D2 AE D4 A7 F8 E3"), [(0, 0)]);
}

#[test]
fn the_polarity_reverses_with_each_frame() {
    let frames = crate::drive(&trace("")).frames;
    assert!(frames[0].iter().all(|line| line.polarity && line.ticks == 8));
    assert!(frames[1].iter().all(|line| !line.polarity));
}
