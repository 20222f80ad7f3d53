//! The rules for the OLEDs, and the habits of their drivers, with and without I2C.

use comseg_model::check::{Checker, Finding, Rule};
use comseg_model::glass::Conditions;

use crate::check::{rules, rules_with, sound};

/// `text`, and the same on I2C.
fn on_both_buses(text: &str) -> [String; 2] {
    let framed = |statement: &str| match statement.split_once(' ') {
        Some(("cmd", bytes)) => format!("i2c 3C 00 {bytes}"),
        Some(("data", bytes)) => format!("i2c 3C 40 {bytes}"),
        Some(("read", rest)) => format!("i2c 3C 40;i2c-read 3C {rest}"),
        Some(("status", rest)) => format!("i2c 3C 00;i2c-read 3C 1 {rest}"),
        _ => statement.into(),
    };
    [text.into(), Vec::from_iter(text.split(';').map(framed)).join(";")]
}

fn findings(text: &str) -> Vec<Finding> {
    let mut trace = crate::open(&text.replace(';', "\n"));
    let checker = Checker::new(trace.setup(), None);
    checker.check_with_modules(|take| trace.steps().try_for_each(|step| step.map(&mut *take))).unwrap()
}

#[track_caller]
fn assert_sound(text: &str) {
    on_both_buses(text).iter().for_each(|text| assert_eq!(findings(text), [], "{text}"));
}

/// The one finding of `text`, which contains `part`.
#[track_caller]
fn assert_finds(text: &str, part: &str) -> Finding {
    let found = findings(text);
    assert!(found.len() == 1 && found[0].to_string().contains(part), "{text}: {found:#?}");
    found[0].clone()
}

/// The first `count` pages, each with `width` bytes from `column`.
pub fn pages(count: u8, column: u8, width: u8) -> String {
    let page = |page| format!("cmd B{page} {:02X} {:02X};data 5A*{width};", column & 15, 0x10 | column >> 4);
    (0..count).map(page).collect()
}

const SCROLL: &str = "cmd 26 00 00 00 07 00 FF 2F";

/// A chip, a mistake after its sound start, a part of the one finding, and the harmless twin of that mistake.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str, &str)] = &[
    ("ssd1306", "cmd 8D 10", "no-supply: the display is on, but its power circuits are off: 8Dh 14h", "cmd 8D 10 AE"),
    ("ssd1306", "reset;cmd AD 8B AF", "no-supply", "reset;cmd AF 8D 14"),
    ("sh1106", "cmd AD 8A", "no-supply: the display is on, but its power circuits are off: ADh 8Bh", "cmd AD 8A AD 8B"),
    ("ssd1306", "reset;data 00", "never-on: RAM is written after a reset", "reset"),
    ("sh1106", "reset;data 00", "never-on", "reset;data 00;cmd AF"),
    ("ssd1306", "cmd DA 02", "wrong-panel: the chip scans 64 rows with DAh 02h, and they reach", "cmd DA 02 DA 12"),
    ("ssd1306", "cmd DA 32", "this glass wants 64 rows with DAh 12h", "cmd A0 C0"),
    ("ssd1306", "cmd A8 1F DA 02", "this does not happen on the module oled-128x32", "cmd A8 1F"),
    ("ssd1306", "cmd DA 22 D3 10", "wrong-panel", "cmd A8 2F D3 28"),
    ("sh1106", "cmd DA 02", "this glass wants 64 rows with DAh 12h", "cmd DA 32 D3 21 57"),
    ("ssd1306", "cmd 20 03", "invalid-value: 20h (Set memory addressing mode) has the invalid mode 3", "cmd 20 10"),
    ("ssd1306", "cmd 20 FF 20 00", "invalid-value", "cmd 20 FE"),
    ("ssd1306", "cmd D9 F0", "invalid-value: D9h gives the discharge 0 clocks", "cmd D9 F0 D9 F1"),
    ("sh1106", "cmd D9 F0", "invalid-value: D9h gives the precharge 0 clocks", "cmd D9 1F"),
    ("sh1106", "cmd D9 00;wait 1s;cmd D9 22", "the discharge and the precharge", "cmd D9 00;wait 9ms;cmd D9 22"),
    ("ssd1306", "cmd 2F;data 00", "write-while-scrolling: RAM is written", "cmd 2F 2E;data 00"),
    ("ssd1306", "cmd 2F AE;data 00", "write-while-scrolling", "cmd 2F;reset;data 00;cmd 8D 14 AF"),
    ("ssd1306", "cmd 2C", "unknown-command: 2Ch is not a command of this chip", "cmd E3"),
    ("ssd1306", "cmd 33", "33h is not a command of this chip, but of the SH1106 (Set pump voltage)", "cmd AD 33"),
    ("sh1106", "cmd B8", "unknown-command: B8h", "cmd B7"),
    ("sh1106", "cmd 20 01", "unknown-command: 20h", "cmd 20 00 20 02 20 10 20 20 8D 10 8D 14 2E"),
    ("sh1106", "cmd 26 00 00 00 0F 00 FF", "but of the SSD1306 (Horizontal scroll setup)", "cmd 2E"),
    ("sh1106", "cmd 2F", "unknown-command: 2Fh", "cmd 30 33"),
    ("sh1106", "cmd 23 30", "unknown-command: 23h", "cmd DB FF"),
    ("sh1106", "cmd A3 00 40", "unknown-command: A3h", "cmd AD 30"),
    ("sh1106", "cmd D6 01", "unknown-command: D6h", "cmd CF"),
    ("ssd1306", "cmd 21 00", "byte-count: 21h (Set column address) has 1 of its 2", "cmd 21;cmd 00;cmd 7F"),
    ("ssd1306", "cmd 8D 10 8D;data 14;cmd E3", "byte-count: data comes where 8Dh", "cmd 8D 10 8D;cmd 14"),
    ("sh1106", "cmd 81;data 7F;cmd E3", "byte-count: data comes where 81h", "cmd 81;cmd 7F"),
    ("sh1106", "cmd 02 10;data 00*131", "out-of-range: RAM is written while the column is 132", "cmd 00 10;data 00*132"),
    ("ssd1306", "status = 46", "wrong-read: the chip gives 06", "status = 06;cmd 2F;status = 06"),
    ("sh1106", "cmd B0 02 10;data 11;cmd 02;read 2 = 11 5A", "wrong-read", "cmd B0 02 10;data 11;cmd 02;read 2 = ?? 11"),
];

#[test]
fn each_mistake_draws_its_one_finding_and_its_twin_none() {
    for (chip, mistake, part, twin) in CASES {
        on_both_buses(&(sound(chip) + mistake)).iter().for_each(|text| _ = assert_finds(text, part));
        assert_sound(&(sound(chip) + twin));
    }
    assert_finds(&format!("{}{SCROLL};read 1", sound("ssd1306")), "write-while-scrolling: RAM is read");
}

#[test]
fn a_display_that_never_comes_on_or_whose_dc_is_stuck_is_named() {
    for chip in ["ssd1306", "sh1106"] {
        let faults = [("cmd AF", "", "never-on"), ("data", "cmd", "dc-stuck"), ("cmd", "data", "dc-stuck")];
        for (right, wrong, rule) in faults {
            on_both_buses(&sound(chip).replace(right, wrong)).iter().for_each(|text| _ = assert_finds(text, rule));
        }
    }
}

#[test]
fn a_supply_on_the_board_needs_no_pump() {
    let mut conditions = Conditions::default();
    conditions.external_volts = Some(12.0);
    assert_eq!(rules_with(&(sound("ssd1306") + "cmd 8D 10"), |checker| checker.set_conditions(conditions)), "");
}

#[test]
fn a_scan_fits_each_module_in_its_own_way() {
    let scan = |module: &str, setup: &str| {
        format!("chip ssd1306;panel oled-{module};cmd 8D 14 20 00 AF;data 00*1024;cmd {setup}")
    };
    for (module, setup) in [
        ("128x32", "A8 1F DA 02"),
        ("128x32", "A8 3F DA 22 C8"),
        ("128x32", "A8 0F DA 02"),
        ("128x32", "A8 00 DA 02 D3 10"),
        ("64x48", "A8 2F C8"),
        ("64x48", "A8 3F"),
        ("72x40", "A8 27 D3 30"),
    ] {
        assert_sound(&scan(module, setup));
    }
    for (module, setup, part) in [
        (
            "128x32",
            "A8 1F",
            "with DAh 12h, and they reach the glass interleaved; this glass wants 32 rows with DAh 02h",
        ),
        ("128x32", "A8 3F DA 12", "this does not happen on the modules"),
        ("128x32", "A8 1F DA 22", "none of them is on the glass"),
        ("64x48", "A8 2F DA 02", "this glass wants 48 rows with DAh 12h"),
        ("72x40", "A8 27 DA 32", "wrong-panel"),
    ] {
        assert_finds(&scan(module, setup), part);
    }
    assert_eq!(assert_finds(&scan("128x32", "DA 12;cmd A8 1F"), "wrong-panel").line, 5);
}

#[test]
fn unwritten_ram_counts_only_where_the_glass_shows_it() {
    let on = |module: &str, setup: &str, written: String| format!("chip {module};cmd 8D 14 AF {setup};{written}");
    assert_sound(&on("ssd1306;panel oled-128x32", "A8 1F DA 02", pages(4, 0, 128)));
    assert_sound(&on("ssd1306;panel oled-64x48", "A8 2F", pages(6, 32, 64)));
    assert_sound(&on("ssd1306", "D6 01", pages(4, 0, 128)));
    assert_sound(&on("sh1106", "A5", String::new()));
    assert_sound(&on("sh1106", "AE", String::new()));

    assert_finds(&on("ssd1306", "A1 C8", pages(7, 0, 128)), "1024 pixel(s), within x 0 to 127 and y 56 to 63,");
    assert_finds(&on("sh1106", "A1 C8", pages(7, 2, 128)), "1024 pixel(s), within x 0 to 127 and y 56 to 63,");
    assert_finds(&on("sh1106", "A1 C8", pages(8, 3, 128)), "64 pixel(s), within x 0 to 0 and y 0 to 63,");
    let shifted = assert_finds(&on("ssd1306;panel oled-72x40", "A1 A8 27", pages(5, 0, 72)), "within x 44 to 71");
    assert!(shifted.fix.ends_with("SEG28 to SEG99"), "{}", shifted.fix);

    // The data stays in page 0 only because the mode is ignored.
    let invalid_mode = on("ssd1306", "20 03", "data 00*1024".into());
    assert_finds(&invalid_mode, "invalid-value");
    assert_eq!(rules(&invalid_mode, &[Rule::InvalidValue]), "unwritten-ram");

    // A scroll brings the columns beside the glass onto it.
    let scrolled = on("ssd1306;panel oled-64x48", "A8 2F", pages(6, 32, 64)) + SCROLL + ";wait 100ms";
    assert_finds(&scrolled, "unwritten-ram");
}

#[test]
fn a_driver_for_the_ssd1306_is_known_on_the_sh1106() {
    let setup = "chip sh1106;cmd AE D5 80 A8 3F 8D 14 A1 C8 DA 12 AF;";
    for (drawing, expected) in [
        (pages(8, 0, 128), "unwritten-ram"),
        ("cmd 20 00 22 00 FF 21 00 7F;data 5A*1024".into(), "unknown-command unknown-command"),
        ("cmd 20 00 21 00 7F;data 5A*300;cmd E3".into(), "unknown-command"),
        ("cmd 20 00;data 5A*1024".into(), "unwritten-ram out-of-range"),
        // These have a slip on the SSD1306 too: a code that it lacks, no pump, and a line of text that is too long.
        ("cmd 33 20 00 21 00 7F;data 5A*1024".into(), "unknown-command"),
        (pages(8, 0, 128) + "cmd 8D 10", "unwritten-ram"),
        (pages(8, 0, 128) + &pages(1, 0, 132), "unwritten-ram"),
        (pages(8, 0, 128) + &pages(1, 0, 132) + "cmd E3", "unwritten-ram"),
    ] {
        for text in on_both_buses(&format!("{setup}{drawing}")) {
            let found = findings(&text);
            assert_eq!(Vec::from_iter(found.iter().map(|finding| finding.rule.name())).join(" "), expected, "{text}");
            for Finding { message, fix, .. } in found {
                assert!(message.ends_with("; the traffic suits the SSD1306"), "{text}: {message}");
                assert!(fix.starts_with("use a driver for the SH1106"), "{text}: {fix}");
            }
        }
    }
}

#[test]
fn a_driver_for_the_sh1106_is_known_on_the_ssd1306() {
    for drawing in [pages(8, 2, 128), pages(8, 0, 132)] {
        assert_finds(&format!("chip ssd1306;cmd AD 8B AF;{drawing}"), "the traffic suits the SH1106");
    }
}

#[test]
fn the_other_chip_is_tried_on_a_glass_of_the_same_size() {
    let mut trace =
        crate::open(&format!("chip sh1106;cmd A1 C8 A8 1F DA 02 AF;{}", pages(4, 0, 128)).replace(';', "\n"));
    let mut panel = trace.setup().panel().unwrap().clone();
    panel.set_rows(&Vec::from_iter((0..32).rev().map(|y| 2 * y))).unwrap();
    let checker = Checker::new(trace.setup(), Some(&panel));
    let found = checker.check_with_modules(|take| trace.steps().try_for_each(|step| step.map(&mut *take))).unwrap();
    assert!(found.len() == 1 && found[0].message.ends_with("the traffic suits the SSD1306"), "{found:#?}");
}

#[test]
fn a_slip_in_a_driver_for_this_chip_is_not_blamed_on_the_other() {
    for (chip, traffic) in [
        ("sh1106", pages(7, 0, 128)),
        ("sh1106", pages(8, 2, 128) + "cmd 2F"),
        ("sh1106", pages(8, 2, 128) + "cmd 8D 14 AD 8A"),
        ("sh1106", pages(8, 0, 132) + "cmd 8D 14 AD 8A"),
        ("sh1106", format!("cmd 20 00;{}", pages(8, 2, 132))),
        ("sh1106", format!("cmd 20 01 21 00 7F 22 00 07;{}", pages(8, 2, 128))),
        // Without 8Dh 14h only the SH1106 has a supply.
        ("ssd1306", pages(1, 0, 4)),
        ("ssd1306", pages(1, 40, 4)),
        ("ssd1306", pages(8, 0, 128)),
    ] {
        let found = findings(&format!("chip {chip};cmd A1 C8 AF;{traffic}"));
        assert!(!found.is_empty() && found.iter().all(|it| !it.message.contains("suits")), "{traffic}: {found:#?}");
    }
}

#[test]
fn a_transfer_to_another_address_is_a_mistake_unless_it_is_a_scan() {
    for chip in ["ssd1306", "sh1106"] {
        let [_, sound] = on_both_buses(&sound(chip));
        assert_eq!(findings(&format!("{sound}i2c 3C;i2c 3D;i2c-read 50 1;i2c-read 51 1 = FF")), []);
        assert_finds(
            &format!("{sound}i2c-read 3D 2"),
            "no-ack: a read goes to the address 3Dh, and the chip is at 3Ch",
        );
        assert_finds(&format!("{sound}i2c-read 3D 1 = 08"), "no-ack");
        assert_finds(&format!("chip {chip};i2c-read 3D 1"), "no-ack");
        assert!(assert_finds(&sound.replace("3C", "3D"), "no-ack").fix.ends_with("--strap SA0=1"));
        assert_finds(&sound.replace("3C 40", "78 40"), "of which that is the 8-bit form");
    }
    assert_finds(&(sound("ssd0858") + "i2c-read 3C 2"), "no-ack: a read goes to the chip, which can only be written");
}

#[test]
fn a_missing_control_byte_hides_what_the_chip_makes_of_that_write() {
    let [_, sound] = on_both_buses(&sound("ssd1306"));
    let contrast = format!("{sound}i2c 3C 81 CF");
    assert_finds(&contrast, "invalid-value: 81h comes where a control byte is due");
    assert_eq!(rules(&contrast, &[Rule::InvalidValue]), "unknown-command");
    assert_eq!(rules(&format!("{contrast};i2c 3C 00 CF"), &[]), "invalid-value unknown-command");
    assert_finds(&sound.replace("3C 40", "3C 01"), "invalid-value");
    assert_finds("chip ssd1306;i2c 3C AF;i2c 3C 40 A1 C8 AF", "invalid-value");
    assert_eq!(findings(&format!("{sound}i2c 3C 80 81 80 CF C0 00 80 E3 40 00")), []);
}

#[test]
fn the_habits_of_working_drivers_draw_nothing() {
    let (frame, from_0, from_2) = ("data 5A*1024", pages(8, 0, 128), pages(8, 2, 128));
    for body in [
        // Parameters that have more bits than their fields.
        format!("cmd 8D 14 20 10 DB 40 AF 22 00 FF 21 00 7F;{frame};cmd 26 00 00 00 0F 00 FF 2F;wait 1s"),
        // The display is on before the pump and the picture.
        format!("cmd AE 2E AD 30 AF;wait 2s;cmd 8D 14 20 00;{from_0}"),
        format!("cmd 8D 14 AF 20 01;{frame};{SCROLL};wait 1s;cmd A3 00 40 29 00 00 00 07 01 2F;wait 1s;cmd 2E;{frame}"),
        format!("status = 46;cmd A0 C0 8D 14 AF 20 02;{from_0}cmd 23 30 D6 01 A8 07"),
    ] {
        assert_sound(&format!("chip ssd1306;{body}"));
    }
    for body in [
        format!("{from_2}cmd AF"),
        format!("cmd AE 8D 14 20 00 DB 40 2E AF;wait 2s;{}", pages(8, 0, 132)),
        format!("status = 48;cmd AD 8B 33 AF;{from_2}cmd B1 05 10 E0;read 2 = ?? 5A;data 5B;cmd EE 03 18 E0;read 2"),
    ] {
        assert_sound(&format!("chip sh1106;{body}"));
    }
}

#[test]
fn a_game_that_parks_the_scan_for_its_grays_draws_nothing() {
    let plane = |contrast: &str, byte: &str| {
        format!("cmd 81 {contrast} D3 00 A8 3F;wait 1ms;cmd A8 00 D3 34;data {byte}*1024;wait 5ms;")
    };
    let planes = (plane("40", "0F") + &plane("F0", "3C")).repeat(4);
    for ending in ["", "cmd A8 3F", "cmd A8 38 D3 2F;wait 100us"] {
        assert_sound(&format!("chip ssd1306;cmd D5 F0 D9 11 8D 14 20 00 AF;wait 9ms;{planes}{ending}"));
    }
}
