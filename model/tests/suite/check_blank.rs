//! A blank screen or a failed run is a finding, and an allowed finding hides no other.

use comseg_model::check::{Finding, Rule};
use comseg_model::glass::{Blank, Conditions, why_blank};
use comseg_model::{Device, GlassKind, Player};
use proptest::prelude::*;

use crate::check::{TABLE, rules, rules_with, sound};

/// The waveform has 256 x 255 frames at 50 Hz, which is 21 minutes.
const ENDLESS: &str = "cmd 32;data 00*60 FF 00*5 FF 00*77 22*6 00*3;cmd 22;data C7;cmd 20;wait-busy";

#[track_caller]
fn assert_rules(chip: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(rules(&(sound(chip) + &text.replace("TABLE", TABLE)), &[]), *expected, "{chip}: {text}");
    }
}

#[test]
fn a_display_that_was_on_may_be_switched_off_but_must_come_back_when_it_is_asked_to() {
    assert_rules("ssd1812", &[("cmd AE A5", ""), ("cmd E2", ""), ("cmd E2 2F;data 00", "never-on")]);
    assert_rules("ssd1812", &[("reset;cmd AE 2F;data 00", "never-on"), ("cmd AE B0 10 00;data 00", "")]);
    assert_rules("ssd0858", &[("i2c 3C 00 A9", ""), ("i2c 3C 00 A9 AF", "never-on"), ("i2c 3C 00 A9 E1", "")]);
    assert_rules("ssd0858", &[("i2c 3C 00 AE FD 16 AF", "never-on"), ("reset;i2c 3C 00 2F AF", "never-on")]);
    assert_rules("ssd1788", &[("cmd 95 D2", ""), ("cmd 95 D2 94", "never-on"), ("cmd 95 D2 94 D1", "")]);
    assert_rules("uc1681", &[("cmd E2", ""), ("reset;cmd AF", "never-on"), ("reset;cmd AF;wait 1s;cmd AF", "")]);
    assert_eq!(rules("chip ssd0858;i2c 3C 00 2F AF", &[]), "never-on");
}

#[test]
fn an_update_needs_a_waveform_and_then_its_supplies() {
    assert_rules(
        "ssd1680",
        &[
            ("cmd 12;wait-busy;cmd 22;data C7;cmd 20", "no-waveform"),
            ("cmd 32;data 00*153;cmd 3F;data 22;cmd 22;data C7;cmd 20", "no-waveform"),
            ("cmd 12;wait-busy;TABLE;cmd 22;data C7;cmd 20", ""),
            ("cmd 22;data C7;cmd 20", ""),
            ("reset;cmd 22;data C7;cmd 20", ""),
            ("reset;cmd 12;wait-busy;cmd 22;data C7;cmd 20", "no-waveform"),
            // With the mode bits of 37h cleared, no set is one for mode 2.
            ("cmd 37;data 00*10;cmd 22;data FF;cmd 20", "no-waveform"),
            ("cmd 37;data 00*10;cmd 22;data F8;cmd 20;wait-busy;cmd 22;data CC;cmd 20", ""),
            ("cmd 22;data 87;cmd 20", "no-supply"),
            ("cmd 22;data C0;cmd 20;wait-busy;cmd 22;data 07;cmd 20", ""),
            ("cmd 22;data B1;cmd 20", ""),
            ("cmd 24;data 00*44;cmd 26;data 00*44;cmd 22;data BF;cmd 20", "no-supply"),
            ("cmd 12;wait-busy;cmd 26;data 00*44;cmd 22;data 8F;cmd 20", "no-waveform"),
        ],
    );
    let cut = "chip ssd1680;cmd 47;data F7;wait-busy;cmd 22;data F7;cmd 20;wait 10ms;reset";
    assert_eq!(rules(cut, &[]), "cut-short");
    assert_eq!(rules(cut, &[Rule::CutShort]), "never-on");
}

#[test]
fn a_wait_that_does_not_end_is_a_timeout_and_what_follows_is_still_checked() {
    assert_rules(
        "ssd1680",
        &[(ENDLESS, "timeout"), (&format!("{ENDLESS};cmd 24;data 00;cmd 99"), "timeout unknown-command")],
    );
    // 11 x 255 frames at 50 Hz are 56 s, and 12 x 255 are 61 s.
    assert_rules(
        "ssd1680",
        &[(&ENDLESS.replace("00*5 FF", "00*5 0A"), ""), (&ENDLESS.replace("00*5 FF", "00*5 0B"), "timeout")],
    );
    assert_rules("ssd1680", &[("cmd 10;data 01;wait-busy", "asleep")]);
}

#[test]
fn a_stuck_dc_is_the_only_finding_on_every_chip() {
    let picture = "55 AA 7E 81 00*60 FF*64";
    for (chip, send, setup) in [
        ("ssd1812", ["cmd", "data"], "A2 2F AF B0 10 00"),
        ("ssd0858", ["i2c 3C 00", "i2c 3C 40"], "AB 2F AF B0 10 00"),
        ("ssd1788", ["cmd", "data"], "D1 94 20 0B AF 5C"),
        ("uc1681", ["cmd", "data"], "EA 81 6C D6 AD"),
        ("ssd1680", ["cmd", "data"], "12 11 03 22 F7 20 24"),
    ] {
        for send in send {
            assert_eq!(
                rules(&format!("chip {chip};{send} {setup};{send} {picture}"), &[]),
                "dc-stuck",
                "{chip} {send}"
            );
        }
        assert!(!rules(&format!("chip {chip};{} {setup}", send[0]), &[]).contains("dc-stuck"), "{chip}");
        assert!(!rules(&format!("chip {chip};{} {picture}", send[1]), &[]).contains("dc-stuck"), "{chip}");
    }
    let fade: String = (0..64).map(|step| format!("cmd 81 {step:02X};")).collect();
    let scroll: String = (0..200).map(|step| format!("cmd {:02X};wait 20ms;", 0x40 + step % 64)).collect();
    assert_eq!(rules(&format!("chip ssd1812;{fade}{scroll}"), &[]), "");
}

#[test]
fn an_allowed_finding_hides_no_other() {
    let (paper, lcd) = (sound("ssd1680"), sound("ssd0858"));
    let cases = [
        ("chip ssd1812;cmd AF FF*200".into(), Rule::DcStuck, "unknown-command unwritten-ram no-supply"),
        (format!("{paper}{ENDLESS};cmd 99"), Rule::Timeout, "unknown-command"),
        (format!("{paper}cmd 12;wait-busy;cmd 22;data 87;cmd 20"), Rule::NoWaveform, "no-supply"),
        (
            format!("{paper}cmd 24;data 00*44;cmd 26;data 00*44;cmd 22;data BF;cmd 20"),
            Rule::NoSupply,
            "stale-old-image",
        ),
        (format!("{paper}cmd 10;data 01;wait-busy"), Rule::Asleep, "timeout"),
        (format!("{paper}cmd 20;cmd 99"), Rule::Busy, "unknown-command"),
        (format!("{paper}cmd 20;wait 1s;cmd 12"), Rule::CutShort, "busy"),
        ("chip ssd1680;cmd 47;data F7;cmd 20".into(), Rule::Busy, "never-on"),
        (format!("{paper}cmd 12;cmd 22;data C0;wait-busy;cmd 22;data 87;cmd 20"), Rule::Busy, "no-waveform"),
        (sound("ssd1788") + "cmd 8E;data 0 0 9 9;cmd 8E;data 0 0 62 9", Rule::Busy, "out-of-range"),
        (sound("ssd1788") + "cmd 75;data 44 00;cmd 5C;data 00", Rule::OutOfRange, "invalid-value"),
        (lcd.replace("3C 00 AB", "3D 00 AB"), Rule::NoAck, "never-on"),
        (lcd.replace("AB 2F AF", "AB AF;i2c 3D 00 2F"), Rule::NoAck, "no-supply"),
        (lcd.replace("AB 2F AF", "AB 2F;i2c 3C AF"), Rule::InvalidValue, "never-on"),
        (sound("uc1681") + "cmd 2E", Rule::InvalidValue, "no-supply"),
        (sound("ssd1812").replace("cmd 2F", "cmd B0 00 10 81;data 20;cmd 2F"), Rule::ByteCount, "no-supply"),
    ];
    for (text, rule, hidden) in cases {
        assert!(rules(&text, &[]).starts_with(rule.name()), "{text}");
        assert_eq!(rules(&text, &[rule]), hidden, "{text}");
        assert!(rule == Rule::Timeout || rules(&text, &[]) == rule.name(), "{text}");
    }
}

#[test]
fn traffic_that_is_lost_in_reset_explains_what_is_missing_but_not_what_is_wrong() {
    let lost = |text: &str, allowed: &[Rule]| {
        rules_with(text, |checker| {
            allowed.iter().for_each(|&rule| checker.allow(rule));
            checker.add(Finding::new(Rule::InReset, 2, "lost".into()));
        })
    };
    let text = "chip ssd1812;reset;data FF*140;cmd 90";
    assert_eq!(lost(text, &[]), "in-reset unknown-command");
    assert_eq!(lost(text, &[Rule::InReset]), "out-of-range never-on unknown-command");
}

/// What a piece of a program says about the screen at the end, if nothing after it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Wish {
    Picture,
    Dark,
    Nothing,
}

fn pieces(chip: &str) -> Vec<(String, Wish)> {
    let [pictures, darks, others]: [&[&str]; 3] = match chip {
        "ssd1812" => [
            &["cmd AF"],
            &["cmd AE", "cmd E2"],
            &["cmd 2F", "cmd 28", "cmd A5", "cmd A4", "cmd AD 03", "data 55", "status = 0A", "read 2 = ?? 00"],
        ],
        "st7565r" | "st7567" => [
            &["cmd AF"],
            &["cmd AE"],
            &["cmd 2F", "cmd 28", "cmd A5", "cmd A4", "cmd E2", "cmd AC", "data 55", "status = 00", "read 2 = ?? 00"],
        ],
        "ssd0858" => [
            &["i2c 3C 00 AF", "i2c 3D 00 AF"],
            &["i2c 3C 00 AE", "i2c 3C 00 A9"],
            &["i2c 3C 00 AB", "i2c 3C 00 2F", "i2c 3C 00 28", "i2c 3C 00 E1", "i2c 3C 00 FD 16", "i2c 3C 00 FD 12"],
        ],
        "ssd1788" => [
            &["cmd AF"],
            &["cmd AE", "cmd 95", "cmd D2"],
            &[
                "cmd D1 94",
                "cmd D1",
                "cmd 94",
                "cmd 20;data 0B",
                "cmd 20;data 08",
                "cmd 5D;status = CA",
                "cmd 5C;data 00",
            ],
        ],
        "uc1681" => [
            &["cmd AF", "cmd AD"],
            &["cmd AE", "cmd E2"],
            &["cmd 2C", "cmd 2F", "cmd B8 18", "cmd B8 19", "cmd B8 10", "status = 1E", "data 00 00"],
        ],
        "ssd1306" | "sh1106" => [
            &["cmd AF"],
            &["cmd AE"],
            &["cmd 8D 14", "cmd 8D 10", "cmd AD 8A", "cmd AD 8B", "cmd A8 00", "cmd 2F", "data 55", "status = 46"],
        ],
        _ => [
            &["cmd 22;data F7;cmd 20", "cmd 22;data C7;cmd 20", "cmd 22;data 0F;cmd 20", "cmd 22;data FC;cmd 20"],
            &[],
            &["cmd 12", "cmd 10;data 01", "cmd 22;data C0;cmd 20", "cmd 37;data 00*10", "cmd 2F;read 1 = 01", TABLE],
        ],
    };
    let is_paper = comseg_model::Chip::named(chip).unwrap().panel.kind == GlassKind::Paper;
    let wish = if is_paper { Wish::Nothing } else { Wish::Dark };
    let groups = [(pictures, Wish::Picture), (darks, Wish::Dark), (others, Wish::Nothing), (&["reset"], wish)];
    let own = groups.into_iter().flat_map(|(texts, wish)| texts.iter().map(move |text| (text.to_string(), wish)));
    own.chain(["wait 150ms", "wait-busy", "wait-busy"].map(|text| (text.into(), Wish::Nothing))).collect()
}

fn program() -> impl Strategy<Value = (&'static str, Vec<(String, Wish)>)> {
    let names = Vec::from_iter(comseg_model::Chip::all().iter().map(|chip| chip.name));
    prop::sample::select(names)
        .prop_flat_map(|chip| (Just(chip), prop::collection::vec(prop::sample::select(pieces(chip)), 0..10)))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, failure_persistence: None, ..ProptestConfig::default() })]

    /// The conditions are those on which `comseg run` fails, or notes a blank screen.
    #[test]
    fn check_agrees_with_a_run((chip, pieces) in program()) {
        let text = pieces.iter().fold(format!("chip {chip}"), |text, (piece, _)| text + ";" + piece);
        let wants_picture = pieces.iter().rfind(|(_, wish)| *wish != Wish::Nothing).is_some_and(|(_, wish)| *wish == Wish::Picture);
        let found = rules(&text, &[Rule::UnwrittenRam]);
        let has = |names: &str| found.split(' ').any(|rule| names.split(' ').any(|name| name == rule));

        let mut trace = crate::open(&text.replace(';', "\n"));
        let Ok(drive) = Player::new(trace.setup().chip(), &mut Device::new(trace.setup())).play(trace.steps()) else {
            prop_assert!(has("timeout asleep wrong-read busy"), "{text}: {found}");
            return Ok(());
        };
        prop_assert!(!has("timeout wrong-read"), "{text}: {found}");
        match (why_blank(&drive, Conditions::default()), drive.chip.panel.kind) {
            (Some(Blank::NoUpdate), _) => {
                prop_assert!(!wants_picture || has("no-waveform no-supply never-on busy asleep cut-short"), "{text}: {found}");
            }
            (Some(Blank::UpdateUnpowered), _) => prop_assert!(has("no-supply no-waveform busy asleep"), "{text}: {found}"),
            (Some(Blank::NotScanning | Blank::DisplayOff), _) => {
                prop_assert!(!wants_picture || has("never-on no-ack"), "{text}: {found}");
                prop_assert!(!has("no-supply"), "{text}: {found}");
            }
            (None, GlassKind::Paper) => prop_assert!(!has("never-on"), "{text}: {found}"),
            (blank, _) => {
                prop_assert!(has("no-ack") || (blank == Some(Blank::Unpowered)) == has("no-supply"), "{text}: {found}");
                prop_assert!(!has("never-on"), "{text}: {found}");
            }
        }
    }

    #[test]
    fn allowing_a_rule_takes_away_that_rule_and_no_other((chip, pieces) in program(), pick in any::<prop::sample::Index>()) {
        let text = pieces.iter().fold(format!("chip {chip}"), |text, (piece, _)| text + ";" + piece);
        let before = rules(&text, &[]);
        let name = *pick.get(&Vec::from_iter(before.split(' ')));
        let Some(&rule) = Rule::all().iter().find(|rule| rule.name() == name) else { return Ok(()) };
        let after = rules(&text, &[rule]);
        let stays = |other: &str| after.split(' ').any(|kept| kept == other);
        prop_assert!(before.split(' ').all(|other| stays(other) == (other != name)), "{text}: {before}, then {after}");
    }
}
