use comseg_model::check::{Checker, Rule};
use comseg_model::{Chip, PanelWiring};

pub fn findings(text: &str, panel: Option<&PanelWiring>) -> Vec<String> {
    let mut trace = crate::open(&text.replace(';', "\n"));
    Checker::new(trace.setup(), panel).check(trace.steps()).unwrap().iter().map(ToString::to_string).collect()
}

/// The names of the rules that `text` draws, in the order of their lines, once `prepare` has set the checker up.
pub fn rules_with(text: &str, prepare: impl FnOnce(&mut Checker)) -> String {
    let mut trace = crate::open(&text.replace(';', "\n"));
    let mut checker = Checker::new(trace.setup(), None);
    prepare(&mut checker);
    Vec::from_iter(checker.check(trace.steps()).unwrap().iter().map(|finding| finding.rule.name())).join(" ")
}

pub fn rules(text: &str, allowed: &[Rule]) -> String {
    rules_with(text, |checker| allowed.iter().for_each(|&rule| checker.allow(rule)))
}

/// The first group of a waveform has one phase of ten frames, in which LUT0 and LUT2 darken and the others whiten.
pub const TABLE: &str = "cmd 32;data 40 00*11 80 00*11 40 00*11 80 00*23 0A 00*83 22*6 00*3";

/// Each chip with all of its RAM written, and showing it.
pub fn sound(chip: &str) -> String {
    let pages =
        |send: &str, bytes: &str| (0..9).map(|page| format!("{send} B{page} 10 00;{bytes};")).collect::<String>();
    let body = match chip {
        "ssd1812" | "st7565r" | "st7567" => pages("cmd", "data 00*132") + "cmd 2F AF",
        "ssd0858" => pages("i2c 3C 00", "i2c 3C 40 00*208") + "i2c 3C 00 AB 2F AF",
        "ssd1788" => "cmd 8E;data 00 00 61 43;wait-busy;cmd 20;data 0F;cmd D1 94 AF".into(),
        "uc1681" => "wait 100ms;data 00*13328;cmd AF".into(),
        "ssd1306" => format!("cmd 8D 14 A1 C8;{}cmd AF", crate::check_oled::pages(8, 0, 128)),
        "sh1106" => format!("cmd A1 C8;{}cmd AF", crate::check_oled::pages(8, 2, 128)),
        _ => "cmd 24;data FF*6512;cmd 26;data FF*6512;cmd 22;data F7;cmd 20;wait-busy".into(),
    };
    format!("chip {chip};{body};")
}

/// A chip, a mistake after its sound start, a part of the one finding, and the harmless twin of that mistake.
const CASES: &[(&str, &str, &str, &str)] = &[
    ("ssd1812", "cmd 81;data 20;cmd 20", "byte-count: data comes where 81h", "cmd 81 20"),
    ("ssd1812", "cmd A8", "byte-count: A8h (Set multiplex ratio and blink rate) has 0 of its 1", "cmd A8 35"),
    (
        "ssd1812",
        "cmd B0 18 03;data 00 00",
        "out-of-range: RAM is written while the column is 132",
        "cmd B0 18 03;read 2",
    ),
    ("ssd1812", "cmd B0 10 00;read 134", "out-of-range: RAM is read", "cmd B0 10 00;read 133"),
    ("ssd1812", "cmd B0 18 04;read 2", "out-of-range: RAM is read", "cmd B0 18 04"),
    ("ssd1812", "cmd B9;read 1", "out-of-range: RAM is read while the page is 9", "cmd B9 B0"),
    (
        "ssd1812",
        "cmd F8 00;cmd F8 00",
        "unknown-command: F8h (Set test mode) is reserved for the factory (2 times)",
        "cmd E3",
    ),
    (
        "ssd0858",
        "i2c 3C 00 B0;i2c 3C 40 00;i2c 3C 00 00",
        "byte-count: a column gets only",
        "i2c 3C 40 00;i2c 3C 40 00",
    ),
    ("ssd0858", "i2c 3C 00 16 08;i2c 3C 40 00 00", "out-of-range", "i2c 3C 00 16 07;i2c 3C 40 00*4"),
    (
        "ssd0858",
        "i2c 3C 00 27 81 3F",
        "lcd-voltage: the settings give an LCD voltage of 12.88 V",
        "i2c 3C 00 28 27 20 2F",
    ),
    ("ssd0858", "i2c 3D 00 AF", "no-ack: a write goes to the address 3Dh", "i2c 3D;i2c 3E"),
    ("ssd0858", "i2c 3C 00 7B", "unknown-command: 7Bh is not", "i2c 3C 00 FD 16 7B FD 12 48 40"),
    ("ssd1788", "cmd 15;data 00;cmd 25", "byte-count: 15h (Set column address) has 1 of its 2", "cmd 15;data 00 01"),
    ("ssd1788", "cmd 82;data 00 00", "byte-count: 82h (Set temperature coefficient) gets more", "cmd 82;data 00"),
    (
        "ssd1788",
        "cmd BC;data 0 0 2;cmd 5C;data 0 0;cmd 25",
        "byte-count: a pair",
        "cmd BC;data 0 0 2;cmd 5C;data 0 0 0",
    ),
    ("ssd1788", "cmd 75;data 00 44;cmd 5C;data 00", "out-of-range", "cmd 75;data 00 44"),
    (
        "ssd1788",
        "cmd 8A;data 0 0 9 9 60 0",
        "out-of-range: RAM is drawn on while an x is 105",
        "cmd 8A;data 0 0 9 9 58 0",
    ),
    ("ssd1788", "cmd 8E;data 0 0 9 9;wait 12us;cmd 5C;data 00", "busy", "cmd 8E;data 0 0 9 9;cmd A7;wait 13us;cmd 5C"),
    ("ssd1788", "cmd 81;data 3F 07", "lcd-voltage", "cmd 20;data 0C;cmd 81;data 3F 07;cmd AE"),
    ("ssd1788", "cmd 8E;data 0 0 9 9;cmd 92;data 01", "busy", "cmd 8E;data 0 0 9 9;wait-busy;cmd 92;data 01"),
    ("ssd1788", "cmd 5D;data 12 34", "byte-count: 5Dh (Read display data) gets more", "cmd 5D;read 2"),
    ("ssd1788", "cmd 5C;data FF", "which CEh has not set", "cmd 5C;data 00;cmd CE;data 0F*20;cmd 5C;data FF"),
    ("ssd1788", "cmd A2;data 01 02", "unknown-command", "cmd FB;data 04"),
    ("uc1681", "data 00;cmd E3", "byte-count: a pixel gets", "cmd D5;data 00 00;cmd E3"),
    ("uc1681", "cmd F6 62 F9;data 00 00", "out-of-range", "cmd F6 62;data 00 00"),
    ("uc1681", "cmd F7 9F F9;data 00 00", "out-of-range", "cmd F7 9F;data 00 00"),
    ("uc1681", "data 00;status;data 00 00", "byte-count: a pixel gets", "data 00 00;status;data 00 00"),
    ("uc1681", "cmd 81;data 6C;cmd 40", "byte-count: data comes where 81h", "cmd 81 6C"),
    ("uc1681", "cmd 81 FF", "lcd-voltage", "cmd AE 81 FF 81 6C AF"),
    ("uc1681", "cmd 30 00", "unknown-command", "cmd E3"),
    ("ssd1680", "cmd 10;data 01;cmd 24;data 00", "asleep", "cmd 10;data 01;reset;cmd 24;data 00"),
    ("ssd1680", "cmd 20;cmd 44;data 00", "busy", "cmd 20;wait 5s;cmd 11;data 03"),
    (
        "ssd1680",
        "cmd 32;data 00*70;cmd 7F",
        "byte-count: 32h (Write LUT) gets 70",
        "cmd 32;data 00*159;cmd 1A;data 19;cmd 74;data 54",
    ),
    (
        "ssd1680",
        "cmd 32;data 00*153;cmd 20;wait-busy",
        "lut-overwritten",
        "cmd 32;data 00*60 01 00*92;cmd 22;data C7;cmd 20",
    ),
    ("ssd1680", "cmd 32;data 00*70;reset", "byte-count: 32h (Write LUT) gets 70", "cmd 32;data 00*153;reset"),
    ("ssd1680", "cmd 27;data 01 02", "byte-count: 27h", "cmd 27;read 2"),
    ("ssd1680", "cmd 04;data 50 A8 32;cmd 20;wait-busy", "lcd-voltage", "cmd 04;data 50 A8 32;cmd 22;data B1;cmd 20"),
    ("ssd1680", "cmd 44;data 00 16;cmd 24;data 00", "out-of-range", "cmd 44;data 00 15;cmd 24;data FF"),
    (
        "ssd1680",
        "cmd 04;data 4C A8 32;cmd 22;data C7;cmd 20",
        "lcd-voltage: VSH1 is set to 17.2 V",
        "cmd 04;data 4C A8 32",
    ),
    (
        "ssd1680",
        "cmd 24;data 00*44;cmd 26;data 00*44;cmd 22;data FF;cmd 20",
        "stale-old-image",
        "cmd 26;data 00*44;cmd 20",
    ),
    (
        "ssd1680",
        "cmd 10;data 03;reset;cmd 22;data F7;cmd 20",
        "unwritten-ram",
        "cmd 10;data 01;reset;cmd 22;data F7;cmd 20",
    ),
    // The status with the display on is 0Ah, and the first read after an address is a dummy.
    ("ssd1812", "status = 2A", "wrong-read: the chip gives 0A where the trace expects 2A", "status = 0A"),
    ("ssd1812", "cmd B0 10 00;data 5A;cmd 00;read 1 = 5A", "wrong-read", "cmd B0 10 00;data 5A;cmd 00;read 2 = ?? 5A"),
    ("ssd1788", "cmd 5D;status = C6", "wrong-read", "cmd 5D;status = CA"),
    ("uc1681", "status = 16", "wrong-read", "status = 1E"),
    ("ssd1680", "cmd 2F;read 1 = 00", "wrong-read", "cmd 2F;read 1 = 01"),
    ("ssd1680", "cmd 20;cmd 2E;read 1 = 00", "busy", "cmd 20;cmd 2F;read 1 = 05"),
];

#[test]
fn each_mistake_draws_its_one_finding_and_its_twin_none() {
    for (chip, mistake, finding, twin) in CASES {
        let found = findings(&(sound(chip) + mistake), None);
        assert!(found.len() == 1 && found[0].contains(finding), "{chip}, {mistake}: {found:?}");
        assert_eq!(findings(&(sound(chip) + twin), None), [""; 0], "{chip}, {twin}");
    }
}

#[test]
fn ram_that_is_written_and_never_shown_is_named_on_every_chip() {
    for (chip, last) in
        [("ssd1812", " AF"), ("ssd0858", " AB"), ("ssd1788", " 94"), ("uc1681", "wait 100ms"), ("ssd1680", "cmd 20")]
    {
        let found = findings(&sound(chip).replace(last, ""), None);
        assert!(found.len() == 1 && found[0].contains("never-on"), "{chip}: {found:?}");
    }
    assert_eq!(findings(&(sound("ssd1812") + "cmd AE"), None), [""; 0]);
}

#[test]
fn a_finding_is_at_the_line_that_caused_it_and_a_later_one_does_not_hide_it() {
    let upload = "chip ssd1680;cmd 47;data F7;wait-busy;cmd 32;data 00*153;cmd 22;data F7;cmd 20";
    let cases: [(&str, &[&str]); 6] = [
        ("chip ssd0858;i2c 3C 00 AB AF AE;i2c 3C 40 FF FF FF;i2c 3C 00 A6;i2c 3C 00 A4", &["line 3: byte-count"]),
        ("chip ssd0858;i2c 3C 00 AB;i2c 3C 40 FF FF;i2c 3D 00 AF", &["line 4: no-ack"]),
        ("chip ssd1788;cmd 8E;data 0 0 9 9;cmd 8E;data 0 0 9 9", &["line 2: never-on", "line 4: busy"]),
        ("chip ssd1680;cmd 47;data F7;wait-busy", &["line 2: never-on"]),
        (&format!("{upload};cmd 34;wait-busy"), &["line 9: lut-overwritten", "line 10: busy"]),
        (&format!("{upload};cmd 2F;read 1;wait-busy"), &["line 9: lut-overwritten"]),
    ];
    for (text, expected) in cases {
        let found = findings(text, None);
        let agrees = |(found, expected): (&String, &&str)| found.starts_with(expected) && !found.ends_with("times)");
        assert!(found.len() == expected.len() && found.iter().zip(expected).all(agrees), "{text}: {found:?}");
    }
}

#[test]
fn unwritten_ram_counts_only_where_it_is_scanned_and_under_the_glass() {
    let two_pages = "chip ssd1812;cmd 2F AF;data 00*132;cmd B1 10 00;data 00*128;cmd B8 10 00;data 00*132;cmd A8 0F";
    let expected =
        "line 2: unwritten-ram: 32 pixel(s), within x 128 to 131 and y 27 to 34, show RAM that was never written";
    assert_eq!(findings(two_pages, None), [expected]);
    let mut panel = PanelWiring::new(Chip::named("ssd1812").unwrap());
    panel.set_columns(&Vec::from_iter(0..128)).unwrap();
    assert_eq!(findings(two_pages, Some(&panel)), [""; 0]);
    for text in ["chip ssd0858;i2c 3C 00 AB AF", "chip ssd1788;cmd D1 94 AF", "chip uc1681;wait 1s;cmd AF"] {
        assert!(findings(text, None)[0].contains("unwritten-ram"), "{text}");
    }
}

#[test]
fn a_panel_says_which_voltage_and_bias_give_it_contrast() {
    let mut panel = PanelWiring::new(Chip::named("ssd1812").unwrap());
    panel.set_drive(8.1, 8, None).unwrap();
    let verdict = |panel: &PanelWiring, commands: &str| findings(&(sound("ssd1812") + commands), Some(panel)).concat();
    assert_eq!(verdict(&panel, "cmd 81 24"), "");
    assert!(verdict(&panel, "cmd 81 10").contains("no-contrast: the chip gives 7.11 V at 1/8 bias and 55 lines"));
    assert!(verdict(&panel, "cmd 27").ends_with("every pixel is on"));
    assert!(verdict(&panel, "cmd AB 20 81 28").contains("a bias that leaves little"));
    assert!(verdict(&panel, "cmd 28").contains("power circuits are off"));
    panel.set_external_supply(true);
    assert_eq!(verdict(&panel, "cmd 28"), "");
}
