//! `invalid-value` and `lcd-voltage`. Each limit is that of the chip's datasheet.

use comseg_model::glass::Conditions;

use crate::check::{findings, rules, rules_with, sound};

/// A chip, an invalid value after its sound start, a part of the one finding, and the nearest legal twin.
const CASES: &[(&str, &str, &str, &str)] = &[
    ("ssd1812", "cmd A8 36", "asks for 55 lines, and the chip has 54", "cmd A8 F5"),
    ("ssd1812", "cmd A8 3F A8 35", "asks for 64 lines", "cmd A8 00 A8 35"),
    ("ssd1812", "cmd A9 43", "prohibited bias code 11", "cmd A9 42"),
    ("ssd1812", "cmd A9 44", "reserved code 001", "cmd A9 44 A9 48"),
    ("ssd1812", "cmd A9 4C", "reserved code 011", "cmd A9 50"),
    ("ssd1812", "cmd A9 54", "reserved code 101", "cmd A9 40"),
    ("ssd1812", "cmd A9 58", "reserved code 110", "cmd A9 5C"),
    ("ssd1812", "cmd D3 01", "54 lines leave room for 0", "cmd D3 0B;wait 100ms;cmd A8 1F"),
    ("ssd1812", "cmd A8 20 D3 0B", "33 lines leave room for 10", "cmd A8 20 D3 35"),
    ("ssd1812", "cmd A8 20 D3 34", "33 lines leave room for 11", "cmd A8 20 D3 0A"),
    ("ssd0858", "i2c 3C 00 48 0F", "asks for 15 lines", "i2c 3C 00 48 10"),
    ("ssd0858", "i2c 3C 00 48 41", "asks for 65 lines", "i2c 3C 00 4B C0"),
    ("ssd0858", "i2c 3C 00 3D", "reserved code 101", "i2c 3C 00 3C 57"),
    ("ssd0858", "i2c 3C 00 67", "invalid code 11", "i2c 3C 00 66"),
    ("ssd0858", "i2c 3C 00 40 40", "asks for line 64", "i2c 3C 00 40 BF"),
    ("ssd0858", "i2c 3C 00 FD 00", "reserved parameter 00h", "i2c 3C 00 FD F2"),
    ("ssd0858", "i2c 3C 00 82 03", "reserved parameter 03h", "i2c 3C 00 82 13"),
    ("ssd0858", "i2c 3C 00 4C 06", "every 8 lines, which divides the 64", "i2c 3C 00 4C 06 A3"),
    ("ssd0858", "i2c 3C 00 A3 4C 0B", "every 13 lines, which divides the 65", "i2c 3C 00 A3 4C 0B E4"),
    ("ssd0858", "i2c 3C 00 8F 9A", "a pulse of 10 steps, and a line has 9", "i2c 3C 00 8E FF 93"),
    ("ssd0858", "i2c 3C 00 8F F9", "a pulse of 15 steps", "i2c 3C 00 8F F9 94"),
    ("ssd0858", "i2c 3C A7", "A7h comes where a control byte is due", "i2c 3C 80 A7 C0 00 40 00"),
    (
        "ssd0858",
        "reset;i2c 3C 00 82 13 83;wait 2s",
        "needs the oscillator",
        "reset;i2c 3C 00 AB 82 13 83;wait 2s;reset",
    ),
    ("ssd0858", "i2c 3C 00 83;wait 1999ms;reset", "before this OTP burn", "i2c 3C 00 83"),
    ("ssd0858", "i2c 3C 00 83 A9", "before this OTP burn", "i2c 3C 00 83;wait 2s;i2c 3C 00 A9"),
    ("ssd0858", "i2c 3C 00 83;wait 2s;i2c 3C 00 83", "programmed already", "i2c 3C 00 83;wait 2s"),
    ("ssd1788", "cmd CA;data 00 11 00", "asks for 72 lines", "cmd CA;data FF 10 01"),
    ("ssd1788", "cmd CA;data 00 00 00", "asks for 4 lines", "cmd CA;data 00 01 00"),
    ("ssd1788", "cmd FB;data 05", "reserved code 101", "cmd FB;data 04"),
    ("ssd1788", "cmd F7;data 28 2F 05", "reserved code 11", "cmd F7;data 28 8C 05"),
    ("ssd1788", "cmd BB;data 04", "undefined code 100", "cmd BB;data FB"),
    ("ssd1788", "cmd BC;data 00 00 04", "undefined colour code 100", "cmd BC;data 00 00 02"),
    ("ssd1788", "cmd F2;data 08 10", "every 17 lines, which divides the 68", "cmd F2;data 08 10;cmd CA;data 00 0F 00"),
    ("ssd1788", "cmd A8;data 21 20", "starts at 33, after its end at 32", "cmd A8;data 21 20;cmd A9"),
    ("ssd1788", "cmd A8;data 00 44", "ends at COM 68", "cmd A8;data 43 43"),
    ("ssd1788", "cmd AA;data 09 08 09 00", "starts at 9, after its end at 8", "cmd AA;data 02 0E 09 00"),
    ("ssd1788", "cmd AA;data 02 11 09 00", "ends at block 17", "cmd AA;data 00 10 10 03"),
    ("ssd1788", "cmd AA;data 02 0E 09 00;cmd AB;data 0F", "outside the area of 2 to 14", "cmd AB;data 10"),
    ("ssd1788", "cmd 15;data 05 04", "columns starts at 5", "cmd 15;data 05 04;cmd 15;data 05 05;cmd 5C;data 00"),
    ("ssd1788", "cmd 75;data 05 04;cmd 5C;data 00;cmd 75;data 00 43", "pages starts at 5", "cmd 75;data 04 05"),
    ("ssd1788", "cmd 8E;data 09 00 08 09", "starts after its end", "cmd 83;data 09 09 00 00 FF 0F"),
    ("ssd1788", "cmd 95 F8", "needs the oscillator", "reset;cmd D1 94 F6;data 13 0A;cmd F8;wait 2s;reset"),
    ("ssd1788", "cmd F8;wait 1s;reset", "before this OTP burn", "cmd F8;wait 2s;reset"),
    (
        "ssd1788",
        "cmd F6;data 13 0A;cmd F8;wait 2s;cmd F6;data 14 0A;cmd F8",
        "cannot make 0100 of the OTP's 0011",
        "cmd F6;data 13 0A;cmd F8;wait 2s;cmd F6;data 17 0A;cmd F8",
    ),
    ("uc1681", "cmd 2D", "undefined code 01", "cmd 2D 2E 2F"),
    ("uc1681", "cmd F1 44", "the COM end is 68", "cmd F1 3B"),
    ("uc1681", "cmd 44 54", "the scroll line is 68", "cmd 54 4F 50"),
    ("uc1681", "cmd 90 21 4E 53", "defined up to 61", "cmd 90 21 4D 53"),
    ("uc1681", "cmd F2 21 F3 20 86", "starts at 33, after its end at 32", "cmd F2 21 F3 20"),
    ("uc1681", "cmd F1 3B 87", "ends at 67, after the COM end at 59", "cmd 87 F1 3B F3 3B"),
    ("uc1681", "cmd F2 10 F3 18 86", "has 9 line(s), and needs 10", "cmd F2 10 F3 19 86"),
    ("uc1681", "cmd 90 30 F2 05 C1 86", "overlaps the fixed lines", "cmd 90 30 F2 06 C1 86"),
    ("uc1681", "cmd 90 30 F2 06 C5 86", "overlaps the fixed lines", "cmd 90 30 F3 3D C5 86"),
    ("uc1681", "cmd F4 05 F6 04 F9;data 00 00", "columns starts at 5", "cmd F4 05 F6 04;data 00 00"),
    ("uc1681", "cmd F5 05 F9;data 00 00", "column 0, row 0, outside the window", "cmd F5 05 F9 65;data 00 00"),
    ("uc1681", "cmd B9 01 B8 0B", "while the display is on", "cmd AE B9 01 B8 0B;wait 100ms;reset"),
    ("uc1681", "reset;cmd B9 01 B8 0B", "another OTP operation", "reset;wait 100ms;cmd B9 3F B8 0A"),
    ("uc1681", "cmd AE B9 01 B8 03", "without its enable bit", "cmd AE B8 09"),
    ("uc1681", "cmd AE B8 0B", "changes no cell", "cmd B8 00"),
    ("uc1681", "cmd AE B9 40 B8 0B", "cell 7 or 6", "cmd AE B9 20 B8 0B"),
    ("uc1681", "cmd AE B8 0C", "reserved for the factory", "cmd AE B8 10"),
    ("uc1681", "cmd AE B9 01 B8 0B;wait 50ms;cmd E2", "before this OTP burn", "cmd AE B9 01 B8 0B;wait 1s;cmd E2"),
    ("uc1681", "cmd AE B9 25 B8 1B;wait 1s;cmd 81 04 AF", "takes to -1", "cmd AE B9 25 B8 1B;wait 1s;cmd 81 05 AF"),
    // A setting has stayed in force if it is shown for long, or until a reset.
    ("uc1681", "cmd 44 54;wait 600ms;wait 600ms;cmd 50", "scroll line", "cmd AE 44 54;wait 5s;cmd 50 AF"),
    ("uc1681", "cmd 44 54;wait 100ms;cmd E2", "scroll line", "cmd 44 54;wait 100ms;cmd 50 E2"),
];

#[test]
fn each_invalid_value_draws_its_one_finding_and_its_twin_none() {
    for (chip, mistake, finding, twin) in CASES {
        let found = findings(&(sound(chip) + mistake), None);
        let is_right = |found: &String| found.contains("invalid-value: ") && found.contains(finding);
        assert!(found.len() == 1 && is_right(&found[0]), "{chip}, {mistake}: {found:?}");
        assert_eq!(findings(&(sound(chip) + twin), None), [""; 0], "{chip}, {twin}");
    }
}

#[test]
fn a_setting_that_stays_in_force_is_reported_once_at_the_line_that_made_it_invalid() {
    let found = findings("chip uc1681;cmd F2 30;cmd F3 10;cmd 86;cmd E3;wait 5s", None);
    assert_eq!(found, ["line 4: invalid-value: the partial display starts at 48, after its end at 16"]);
}

fn rules_at(text: &str, celsius: f64, external_volts: Option<f64>) -> String {
    let mut conditions = Conditions::default();
    (conditions.celsius, conditions.external_volts) = (celsius, external_volts);
    rules_with(text, |checker| checker.set_conditions(conditions))
}

#[test]
fn a_voltage_that_is_legal_in_a_room_can_be_too_high_in_the_cold() {
    let cases = [
        // 7.16 x (1 - 8 / 210) x 1.7 V = 11.71 V, and at -0.14 %/°C 12 V is passed below 7.2 °C.
        ("ssd0858", "i2c 3C 00 66 25 81 37", 8.0, 7.0),
        // 8.03 x (1 - 11 / 210) x 1.7 V = 12.94 V, and at -0.20 %/°C 13.5 V is passed below 3.2 °C.
        ("ssd1788", "cmd 81;data 34 06", 4.0, 3.0),
        // 7.5538 V + 170 x 22.856 mV = 11.44 V, and at -0.20 %/°C 11.8 V is passed below 9.2 °C.
        ("uc1681", "cmd 27 81 AA", 10.0, 9.0),
    ];
    for (chip, settings, legal, too_cold) in cases {
        let text = sound(chip) + settings;
        assert_eq!([rules_at(&text, legal, None), rules_at(&text, too_cold, None)], ["", "lcd-voltage"], "{chip}");
    }
}

#[test]
fn a_booster_of_three_times_cannot_give_more_than_three_times_the_highest_supply() {
    // 3 x 3.6 V = 10.8 V. A gain of 7.16 gives 10.78 V with a contrast of 39, and 10.84 V with 40.
    for (chip, within, beyond, four_times) in [
        ("ssd0858", "i2c 3C 00 25 81 27", "i2c 3C 00 25 81 28", "i2c 3C 00 65 25 81 28"),
        (
            "ssd1788",
            "cmd 20;data 03;cmd 81;data 27 05",
            "cmd 20;data 03;cmd 81;data 28 05",
            "cmd 20;data 07;cmd 81;data 28 05",
        ),
    ] {
        let found = [within, beyond, four_times].map(|settings| rules(&(sound(chip) + settings), &[]));
        assert_eq!(found, ["", "lcd-voltage", ""], "{chip}");
        assert_eq!(rules_at(&(sound(chip) + within), 0.0, None), "lcd-voltage", "{chip}");
        assert_eq!(rules_at(&(sound(chip) + beyond), 25.0, Some(11.0)), "", "{chip}");
    }
    let in_steps = "i2c 3C 00 AE 25 81 28 64;wait 200ms;i2c 3C 00 65;wait 200ms;i2c 3C 00 66 AF";
    assert_eq!(rules(&(sound("ssd0858") + in_steps), &[]), "");
}

#[test]
fn an_lcd_that_is_on_needs_some_of_its_power_circuits_or_an_external_supply() {
    for (chip, off, partly) in [
        ("ssd1812", "cmd 28", "cmd 2B"),
        ("ssd0858", "i2c 3C 00 28", "i2c 3C 00 29"),
        ("ssd1788", "cmd 20;data 0C", "cmd 20;data 0E"),
        ("uc1681", "cmd 2C", "cmd 2C 2F"),
    ] {
        let (off, partly) = (sound(chip) + off, sound(chip) + partly);
        assert_eq!([rules(&off, &[]), rules(&partly, &[])], ["no-supply", ""], "{chip}");
        assert_eq!([rules_at(&off, 25.0, Some(9.0)), rules_at(&off, 25.0, Some(0.0))], ["", "no-supply"], "{chip}");
    }
    assert_eq!(rules(&(sound("ssd1812") + "cmd 28 AE"), &[]), "");
    assert_eq!(rules(&(sound("ssd1812").replacen(';', ";pin MS 0;", 1) + "cmd 28"), &[]), "");
}
