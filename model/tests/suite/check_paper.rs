//! The rules for e-paper, their exceptions, and the habits of working drivers.

use comseg_model::check::Rule;
use comseg_model::paper::State;

use crate::check::{TABLE, findings, rules, rules_with};

/// Both RAMs are filled, and the glass is white. On red glass RAM 26h is clear, and on any other it is the old picture.
fn start(module: &str) -> String {
    let chip = if module.contains("0154") { "ssd1681" } else { "ssd1680" };
    let second = if ["gdem029c90", "gdeh0154z90"].contains(&module) { "77" } else { "F7" };
    format!("chip {chip};panel {module};cmd 47;data F7;wait-busy;cmd 46;data {second};wait-busy;")
}

/// Writes out the words for common steps.
fn expand(text: &str) -> String {
    let words = [
        ("FULL", "cmd 22;data F7;cmd 20;wait-busy"),
        ("PARTIAL", "cmd 22;data FF;cmd 20;wait-busy"),
        ("OWN", "cmd 22;data C7;cmd 20;wait-busy"),
        ("BEGIN", "cmd 22;data F7;cmd 20"),
        // Two bytes by two rows.
        ("WINDOW", "cmd 44;data 02 03;cmd 45;data 04 00 05 00"),
        ("TABLE", TABLE),
    ];
    words.iter().fold(text.into(), |text, (word, steps)| text.replace(word, steps))
}

#[track_caller]
fn assert_rules(modules: &[&str], cases: &[(&str, &str)]) {
    for module in modules {
        for (text, expected) in cases {
            assert_eq!(rules(&expand(&(start(module) + text)), &[]), *expected, "{module}: {text}");
        }
    }
}

/// A black and white module of each chip.
const BOTH: &[&str] = &["gdem029t94", "gdey0154d67"];
const RED: &[&str] = &["gdem029c90", "gdeh0154z90"];

#[test]
fn a_reset_between_20h_and_the_last_frame_cuts_the_update_short() {
    assert_rules(
        BOTH,
        &[
            ("BEGIN;reset", "cut-short"),
            ("BEGIN;cmd 12", "cut-short"),
            ("BEGIN;wait 2s;reset", "cut-short"),
            ("BEGIN;wait 2s;cmd 12", "cut-short"),
            ("BEGIN;wait 4s;cmd 12", ""),
            ("BEGIN;wait 2s;cmd 10;data 01", "busy"),
            ("FULL;reset;OWN", ""),
            ("FULL;cmd 10;data 01;reset", ""),
            ("FULL;cmd 22;data F1;cmd 20;wait 10ms;reset", ""),
            ("FULL;cmd 22;data F1;cmd 20;wait 10ms;cmd 12", "busy"),
            // The ten frames end at about 300 ms, and the analog circuits then take 140 ms to turn off.
            ("TABLE;cmd 22;data C7;cmd 20;wait 280ms;reset", "cut-short"),
            ("TABLE;cmd 22;data C7;cmd 20;wait 350ms;reset", ""),
            ("TABLE;cmd 22;data C7;cmd 20;wait 350ms;cmd 12", "busy"),
            // That 12h is not lost, so it does not explain the missing table.
            ("cmd 12;cmd 12;wait-busy;OWN", "busy no-waveform"),
        ],
    );
    let found = findings(&expand(&(start("gdem029t94") + "TABLE;cmd 22;data C7;cmd 20;wait 210ms;reset")), None);
    assert_eq!(
        found,
        ["line 15: cut-short: the reset pin ends the update of line 13 after 5 frame(s); its waveform takes 0.2 s"]
    );
}

#[test]
fn what_follows_from_an_unfinished_update_is_no_finding_until_the_next_full_one() {
    let black = "cmd 47;data 77;wait-busy;cmd 46;data 77;wait-busy";
    let cut = format!("{black};BEGIN;reset");
    assert_rules(&["gdem029t94"], &[(&format!("{cut};PARTIAL"), "cut-short")]);
    assert_rules(&["gdem029t94"], &[(&format!("{black};cmd 22;data B7;cmd 20;wait-busy;PARTIAL"), "no-supply")]);
    let after_full = format!("{cut};cmd 47;data F7;wait-busy;FULL;{black};PARTIAL");
    assert_rules(&["gdem029t94"], &[(&after_full, "cut-short stale-old-image")]);
    assert_rules(&["gdem029t94"], &[("BEGIN;reset;cmd 01;data 63 00 00;FULL", "cut-short")]);

    // The first phase darkens by RAM 26h, which is never written, and the second whitens all.
    let table = "cmd 32;data 20 00*11 20 00*11 60 00*11 60 00*23 0F 0F 00*82 22*6 00*3";
    let text = format!("chip ssd1680;cmd 47;data F7;wait-busy;{table};cmd 22;data C7;cmd 20;wait 400ms;reset");
    assert_eq!(rules(&text, &[]), "cut-short");
    assert_eq!(rules(&text, &[Rule::CutShort]), "unwritten-ram");
}

#[test]
fn one_write_may_not_bring_more_than_its_window_holds() {
    assert_rules(
        BOTH,
        &[
            ("WINDOW;cmd 24;data 01 02 03 04 05;FULL", "window-overrun"),
            ("FULL;WINDOW;cmd 26;data 00*4 01", "window-overrun"),
            ("FULL;WINDOW;cmd 26;data 00*4 01;reset", "window-overrun"),
            ("FULL;cmd 11;data 04;cmd 44;data 03 02;cmd 45;data 05 00 04 00;cmd 24;data 01 00*4", "window-overrun"),
            ("FULL;cmd 11;data 04;cmd 44;data 03 02;cmd 45;data 05 00 04 00;cmd 24;data 01 00*3", ""),
            ("FULL;WINDOW;cmd 24;data 55*9", ""),
            ("FULL;WINDOW;cmd 24;data 01 02 03", ""),
            ("FULL;WINDOW;cmd 24;data 01 02 03;cmd 24;data 04 05 06;cmd 26;data 01 02 03 04", ""),
            ("FULL;WINDOW;cmd 4E;data 03;cmd 4F;data 05 00;cmd 24;data 01 02 03 04", ""),
            ("FULL;WINDOW;cmd 44;data 03;cmd 24;data 01 02 03 04 05", "byte-count"),
            ("FULL;WINDOW;cmd 44;data 02 03 00;cmd 24;data 01 02 03 04 05", "byte-count"),
            ("FULL;WINDOW;cmd 45;data 04 02 05 00;cmd 24;data 01 02 03 04 05", "invalid-value"),
            ("FULL;cmd 44;data 03;WINDOW;cmd 24;data 01 02 03 04 05", "byte-count window-overrun"),
        ],
    );
}

#[test]
fn fixed_bits_the_sensor_and_the_number_of_gates_can_be_invalid() {
    let invalid = [
        "01;data C7 02 00",
        "01;data C7 00 08",
        "01;data 0E 00 00",
        "01;data 28 01 00",
        "10;data 05",
        "11;data 0B",
        "18;data 00",
        "18;data C8",
        "21;data 01 00",
        "44;data 00 7F",
        "45;data 00 00 01 27",
        "4E;data 40",
        "4F;data 00 02",
    ];
    let legal = ["01;data 0F 00 07", "18;data 48", "21;data 88 80", "04;data 41 00 32", "2C;data 36", "4E;data 3F"];
    for chip in ["ssd1680", "ssd1681"] {
        for (commands, expected) in [(&invalid[..], "invalid-value"), (&legal[..], "")] {
            for command in commands {
                assert_eq!(rules(&format!("chip {chip};cmd {command}"), &[]), expected, "{chip}: {command}");
            }
        }
    }
    assert_eq!(rules("chip ssd1680;cmd 21;data 00 40", &[]), "invalid-value");
    assert_eq!(rules("chip ssd1680;panel gdey0213b74;cmd 01;data 27 01 00", &[]), "");
    assert_eq!(rules("chip ssd1681;cmd 01;data C8 00 00", &[]), "invalid-value");
    assert_eq!(rules("chip ssd1681;cmd 21;data 02", &[]), "invalid-value");
    assert_eq!(rules("chip ssd1681;cmd 21;data 40;cmd 01;data C7 00 00", &[]), "");
}

#[test]
fn every_pixel_of_a_panel_must_be_driven_by_some_update() {
    let few_gates = "cmd 01;data C6 00 00;FULL";
    assert_rules(BOTH, &[(few_gates, "wrong-panel"), (&format!("FULL;{few_gates}"), "")]);
    assert_rules(BOTH, &[("cmd 01;data 00 C7 00;FULL", "invalid-value")]);
    assert_rules(&["gdey027t91"], &[("cmd 21;data 00 80;FULL", "wrong-panel"), ("cmd 01;data 07 01 00;FULL", "")]);
    assert_rules(&["gdey0266t90"], &[("cmd 21;data 00 80;FULL", "")]);
    assert_eq!(rules(&expand(&(start("gdem029t94").replace("panel gdem029t94;", "") + few_gates)), &[]), "");

    let text = expand(&(start("gdey0154d67") + few_gates));
    assert!(findings(&text, None)[0].contains("200 pixel(s), within x 0 to 199 and y 199 to 199, are never driven"));
    let mut panel = crate::open("chip ssd1681\npanel gdey0154d67").setup().panel().unwrap().clone();
    panel.set_rows(&Vec::from_iter(0..199)).unwrap();
    assert_eq!(findings(&text, Some(&panel)), [""; 0]);
}

#[test]
fn red_glass_needs_ram_26h_and_a_waveform_with_a_low_positive_voltage() {
    let red = "WINDOW;cmd 26;data FF";
    // LUT2 has VSH2, which is 5 V after a reset.
    let with_red = TABLE.replace("80 00*11 40", "80 00*11 C0");
    assert_rules(
        RED,
        &[
            (&format!("{red};TABLE;OWN"), "wrong-panel"),
            (&format!("{red};{with_red};OWN"), ""),
            (&format!("{red};{with_red};cmd 04;data 41 23 32;OWN"), "wrong-panel"),
            (&format!("{red};TABLE;cmd 04;data A8 A8 32;OWN"), ""),
            (&format!("{red};TABLE;cmd 22;data CF;cmd 20"), ""),
            (&format!("{red};TABLE;cmd 21;data 40 00;OWN"), ""),
            (&format!("{red};TABLE;cmd 22;data 87;cmd 20"), "no-supply"),
            ("TABLE;OWN", ""),
            ("TABLE;cmd 21;data 80 00;OWN", "wrong-panel"),
            (&format!("{red};cmd 20;wait-busy;cmd 24;data 00;PARTIAL"), ""),
        ],
    );
    for module in RED {
        let only_24h = start(module).replace("cmd 46;data 77;wait-busy;", "");
        for (text, expected) in [
            ("FULL", "unwritten-ram"),
            ("TABLE;OWN", "unwritten-ram"),
            ("WINDOW;cmd 26;data FF;TABLE;OWN", "unwritten-ram"),
            ("cmd 21;data 40 00;FULL", ""),
        ] {
            assert_eq!(rules(&expand(&(only_24h.clone() + text)), &[]), expected, "{module}: {text}");
        }
    }
}

#[test]
fn an_old_image_is_stale_only_if_it_does_harm() {
    let write = |new: &str, old: &str| format!("WINDOW;cmd 24;data {new}*4;cmd 26;data {old}*4");
    // From any ink, LUT0 to LUT3 end at black, dark gray, light gray and white.
    let grays = "cmd 32;data 40 00*11 60 00*11 68 00*11 6A 00*23 0F 03 00 04 05 00*79 22*6 00*3;cmd 22;data CF;cmd 20";
    assert_rules(
        BOTH,
        &[
            (&(write("00", "00") + ";PARTIAL"), "stale-old-image"),
            (&format!("{};FULL;{};PARTIAL", write("00", "00"), write("FF", "FF")), "stale-old-image"),
            // The negative of the new picture drives every pixel.
            (&(write("0F", "F0") + ";PARTIAL"), ""),
            (&(write("00", "00") + ";FULL"), ""),
            (&(write("00", "00") + ";TABLE;cmd 22;data CF;cmd 20"), ""),
            (&(write("00", "00") + ";cmd 21;data 40 00;PARTIAL"), ""),
            (&format!("{};{grays}", write("FF", "00")), ""),
        ],
    );
    let only_24h = "WINDOW;cmd 24;data 00*4;PARTIAL;cmd 24;data FF*4;PARTIAL";
    assert_rules(&["gdey029t94", "gdey0154d67"], &[(only_24h, "")]);
    assert_rules(&["gdem029t94"], &[(only_24h, "stale-old-image")]);
}

#[test]
fn the_habits_of_working_drivers_are_no_findings_but_their_neighbours_are() {
    let sensing = "cmd 22;data B1;cmd 20";
    let cases: &[(&str, &str)] = &[
        ("cmd 71;cmd 12;cmd 71;wait-busy", ""),
        ("cmd 71;data 00", "unknown-command"),
        ("cmd 70", "unknown-command"),
        ("cmd FF;cmd 7F;cmd 22;data C0;cmd 20;cmd FF;cmd 7F", ""),
        ("cmd FF;data 00", "unknown-command"),
        ("cmd 7F;data 00", "byte-count"),
        (&format!("{sensing};cmd 7F;data 00"), "busy"),
        (&format!("{sensing};cmd 4E;data 00;cmd 4F;data 00 00"), ""),
        (&format!("{sensing};cmd 44;data 00 01"), "busy"),
        (&format!("{sensing};wait-busy;cmd 34;cmd 4E;data 00"), "busy"),
        ("cmd 22;data C0;cmd 20;cmd 4E;data 00", "busy"),
        ("cmd 22;data B7;cmd 20;cmd 4F;data 00 00;wait-busy", "busy"),
        ("cmd 12;cmd 4E;data 00", "busy"),
        ("cmd 10;data 01;cmd 10;data 01", ""),
        ("cmd 10;data 01;cmd 12", "asleep"),
        ("cmd 10;data 01;cmd 71", "asleep"),
        ("cmd 10;data 01;cmd 7F", "asleep"),
    ];
    for chip in ["ssd1680", "ssd1681"] {
        for (text, expected) in cases {
            let found = rules(&format!("chip {chip};{text}"), &[Rule::NoSupply, Rule::UnwrittenRam]);
            assert_eq!(found, *expected, "{chip}: {text}");
        }
    }
}

#[test]
fn a_y_window_may_end_one_row_late() {
    for (chip, [last, late, later]) in
        [("ssd1680", ["27 01", "28 01", "29 01"]), ("ssd1681", ["C7 00", "C8 00", "C9 00"])]
    {
        for (text, expected) in [
            (format!("cmd 45;data {last} {late}"), ""),
            (format!("cmd 45;data {last} {later}"), "out-of-range"),
            (format!("cmd 45;data {late} {late}"), "out-of-range"),
            (format!("cmd 11;data 01;cmd 45;data {late} 00 00"), "out-of-range"),
            (format!("cmd 4F;data {late}"), "out-of-range"),
        ] {
            let found = rules(&format!("chip {chip};{text};cmd 24;data 00*60"), &[Rule::NeverOn]);
            assert_eq!(found, expected, "{chip}: {text}");
        }
    }
}

#[test]
fn an_upload_outlives_the_reset_pin_and_a_load_that_finds_no_set() {
    assert_rules(
        BOTH,
        &[("TABLE;reset;OWN", ""), ("TABLE;reset;FULL", "lut-overwritten"), ("TABLE;cmd 12;wait-busy;FULL", "")],
    );
    let load_and_play = "TABLE;cmd 22;data F8;cmd 20;wait-busy;cmd 22;data CC;cmd 20";
    assert_rules(&["depg0213bn"], &[(load_and_play, ""), ("PARTIAL", "no-waveform")]);
    assert_rules(&["gdey0213b74"], &[(load_and_play, "lut-overwritten")]);
}

#[test]
fn a_wake_up_is_judged_by_the_state_that_it_starts_from() {
    let mut first = crate::open(&expand(&(start("gdem029t94") + "cmd 47;data 77;wait-busy;FULL")).replace(';', "\n"));
    let setup = first.setup().clone();
    let state = State::white(&setup).unwrap().after(&setup, first.steps()).unwrap();
    // The glass and RAM 24h are black, and RAM 26h is white.
    for (text, expected) in [
        ("FULL", ""),
        ("OWN", ""),
        ("cmd 01;data 63 00 00;FULL", ""),
        ("cmd 47;data F7;wait-busy;PARTIAL", "stale-old-image"),
    ] {
        let found = rules_with(&expand(&format!("chip ssd1680;panel gdem029t94;{text}")), |checker| {
            checker.restore(&state).unwrap()
        });
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn unwritten_ram_is_found_after_updates_that_showed_none() {
    assert_rules(
        BOTH,
        &[
            ("FULL;FULL;cmd 10;data 01;reset;FULL", ""),
            // Deep sleep in mode 2 loses the RAMs.
            ("FULL;FULL;cmd 10;data 03;reset;FULL", "unwritten-ram"),
            ("FULL;FULL;cmd 10;data 03;reset;cmd 47;data F7;wait-busy;cmd 21;data 40 80;FULL", ""),
        ],
    );
    // Only the first 16 rows are written, and at first only they are scanned.
    let start = "chip ssd1681;cmd 01;data 0F 00 00;cmd 21;data 40;cmd 24;data 00*400;FULL;FULL";
    assert_eq!(rules(&expand(start), &[]), "");
    assert_eq!(rules(&expand(&format!("{start};cmd 01;data 10 00 00;FULL")), &[]), "unwritten-ram");
}
