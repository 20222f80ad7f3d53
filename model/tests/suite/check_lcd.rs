//! The checker and the voltages of the ST7565R and the ST7567.

use comseg_model::check::{Checker, Finding, Rule};
use comseg_model::glass::{Conditions, Supply};
use comseg_model::{Chip, PanelWiring};

use crate::check::{findings, rules, rules_with, sound};

/// Each module with its chip, the directions under which it is upright, and settings that its drivers use.
const MODULES: [(&str, &str, &str, &str); 8] = [
    ("dogm128", "st7565r", "A1 C0", "A2 27 81 16"),
    ("dogm132", "st7565r", "A1 C0", "A2 23 81 1F"),
    ("nhd12864", "st7565r", "A1 C0", "A2 25 81 AA"),
    ("adafruit", "st7565r", "A0 C8", "A3 26 81 18"),
    ("jlx12864", "st7567", "A1 C0", "A3 23 81 0A"),
    ("os12864", "st7567", "A1 C0", "A3 26 81 0C"),
    ("gfxhat", "st7567", "A0 C8", "A3 22 81 3A"),
    ("flipper", "st7567", "A0 C8", "A2 27 81 11"),
];

/// The module, set up as its drivers do and then by `commands`, with all RAM written after that.
fn on(module: &str, commands: &str) -> String {
    let (_, chip, directions, settings) = MODULES.into_iter().find(|known| known.0 == module).unwrap();
    sound(chip).replacen(';', &format!(";panel {module};cmd {directions} {settings};cmd E3 {commands};"), 1)
}

fn only_finding(text: &str) -> Finding {
    let mut trace = crate::open(&text.replace(';', "\n"));
    let mut found = Checker::new(trace.setup(), None).check(trace.steps()).unwrap();
    assert_eq!(found.len(), 1, "{found:?}");
    found.remove(0)
}

fn volts(text: &str, celsius: f64) -> f64 {
    let mut conditions = Conditions::default();
    conditions.celsius = celsius;
    (Supply::of(&crate::drive(&text.replace(';', "\n")), conditions).volts * 100.0).round() / 100.0
}

#[test]
fn the_voltage_follows_the_datasheets_formula() {
    for chip in ["st7565r", "st7567"] {
        let at = |commands, celsius| volts(&format!("chip {chip};cmd 2F AF {commands}"), celsius);
        // The ST7565R's table 13 has 5.1, 7.0 and 8.4 V.
        assert_eq!(["22 81 00", "22 81 25", "22 81 3F"].map(|commands| at(commands, 25.0)), [5.13, 7.05, 8.4]);
        assert_eq!(["", "20 81 3F", "27 81 3F"].map(|commands| at(commands, 25.0)), [8.49, 6.3, 13.65]);
        assert_eq!(at("22 81 3F", 75.0), 8.19);
        assert_eq!(["2E", "2D", "2B"].map(|commands| at(commands, 25.0)), [0.0; 3]);
    }
}

#[test]
fn contrast_is_judged_as_users_have_reported_it() {
    let (faint, dark) = ("too little", "too much");
    for (module, commands, verdict) in [
        ("gfxhat", "23 81 18", faint),
        ("gfxhat", "23 81 19", ""),
        ("gfxhat", "23 81 36", ""),
        ("gfxhat", "23 81 37", dark),
        ("gfxhat", "23 81 3A", dark),
        ("nhd12864", "23 81 2A", faint),
        ("nhd12864", "23 81 3F", ""),
        ("nhd12864", "25 81 3F", dark),
        ("os12864", "23 81 0A", faint),
        ("os12864", "A2 26 81 0D", faint),
        ("os12864", "26 81 07", ""),
        ("os12864", "26 81 27", dark),
        ("jlx12864", "26 81 00", dark),
        ("adafruit", "27 81 18", ""),
    ] {
        let said = findings(&on(module, commands), None).concat();
        assert!(said.contains(verdict) && said.is_empty() == verdict.is_empty(), "{module} {commands}: {said}");
    }
}

#[test]
fn a_finding_names_the_ratio_and_the_volume_that_suit_the_glass() {
    let finding = only_finding(&on("nhd12864", "23 81 2A"));
    assert!(finding.message.ends_with("washed out; ratio 6.0 with volume 30 would suit it"), "{finding}");
    assert_eq!((finding.line, &finding.fix[..]), (4, "send 26h 81h 1Eh for 10.03 V, and trim from there by eye"));
}

#[test]
fn a_software_reset_that_undoes_the_set_up_is_named() {
    for (text, rule) in [(on("dogm128", "E2"), Rule::NoContrast), (on("gfxhat", "E2 22 81 3A"), Rule::WrongPanel)] {
        let finding = only_finding(&text);
        assert_eq!((finding.rule, finding.line), (rule, 4));
        assert!(
            finding.fix.starts_with("E2h (Software reset) undoes the earlier settings, so after it send"),
            "{}",
            finding.fix
        );
    }
    assert!(only_finding(&on("dogm128", "E2 20")).fix.starts_with("send"));
}

#[test]
fn the_advice_ends_the_finding_on_every_module_and_at_either_bias() {
    for (module, ..) in MODULES {
        for wrong in ["A2 20 81 00", "A3 20 81 00", "A2 27 81 3D", "A3 27 81 3D"] {
            let fix = only_finding(&on(module, wrong)).fix;
            let advised = fix["send ".len()..fix.find(" for").unwrap()].to_string();
            assert_eq!(rules(&on(module, &format!("{wrong} {advised}")), &[]), "", "{module} {wrong}: {fix}");
        }
    }
}

#[test]
fn a_voltage_that_the_settings_do_not_decide_gets_no_advice() {
    let low = on("dogm128", "20");
    assert_eq!(rules(&low.replace("dogm128;", "dogm128;pin IRS 0;"), &[]), "");
    let fed = |volts| {
        let mut conditions = Conditions::default();
        conditions.external_volts = Some(volts);
        rules_with(&low, |checker| checker.set_conditions(conditions))
    };
    assert_eq!([10.2, 8.0].map(fed), ["", "no-contrast"]);
    let beyond_reach = PanelWiring::parse("volts = 20\nbias = 9", Chip::named("st7567").unwrap()).unwrap();
    assert!(findings(&sound("st7567"), Some(&beyond_reach)).concat().ends_with("washed out"));
}

#[test]
fn supplies_that_are_off_are_named_with_their_command() {
    assert!(only_finding(&(on("flipper", "") + "cmd 28")).fix.starts_with("2Fh turns the booster"));
    assert!(only_finding(&(on("flipper", "") + "cmd 2C")).message.ends_with("some of its power circuits are off"));
    assert_eq!(rules(&(sound("st7567") + "cmd 28"), &[]), "no-supply");
}

#[test]
fn a_panel_file_may_have_a_margin_of_its_own() {
    let parse = |text: &str| PanelWiring::parse(text, Chip::named("st7567").unwrap()).map_err(|it| it.to_string());
    let count =
        |margin| findings(&sound("st7567"), Some(&parse(&format!("volts = 9\nbias = 9\n{margin}")).unwrap())).len();
    assert_eq!(["", "margin = 6", "margin = 5.5"].map(count), [0, 0, 1]);
    assert_eq!(parse("margin = 5").unwrap_err(), "`margin` needs `volts` and `bias`");
    assert!(parse("volts = 9\nbias = 9\nmargin = nan").unwrap_err().starts_with("the margin must be from 1 to 50"));
}

#[test]
fn a_mirror_image_is_a_finding_and_a_half_turn_is_none() {
    for (module, _, upright, _) in MODULES {
        for directions in ["A0 C0", "A0 C8", "A1 C0", "A1 C8"] {
            let is_mirrored = (directions[..2] == upright[..2]) != (directions[3..] == upright[3..]);
            let expected = if is_mirrored && module != "adafruit" { "wrong-panel" } else { "" };
            assert_eq!(rules(&on(module, directions), &[]), expected, "{module} {directions}");
        }
    }
    let finding = only_finding(&on("gfxhat", "C0"));
    assert_eq!(
        finding.to_string(),
        "line 4: wrong-panel: A0h C0h gives a mirror image on this glass, which is upright with A0h C8h"
    );
}

#[test]
fn a_mirror_image_is_judged_by_what_the_glass_shows() {
    assert_eq!(rules(&(on("dogm128", "") + "cmd A0"), &[]), "wrong-panel");
    // The ST7567 keeps a picture as it was written, but a RAM that has only been cleared has none.
    let [cleared, drawn] = ["", "cmd B0 10 00;data 55;"].map(|picture| on("flipper", "") + picture);
    assert_eq!(["cmd A1", "cmd A1 C0"].map(|turn| rules(&(drawn.clone() + turn), &[])), ["", "wrong-panel"]);
    assert_eq!(["cmd A1", "cmd A1 C0"].map(|turn| rules(&(cleared.clone() + turn), &[])), ["wrong-panel", ""]);
    assert_eq!(rules("chip st7567;panel jlx12864;cmd A1 C0 A3 23 81 0A 2F AF A5", &[]), "");
    assert_eq!(rules(&(on("dogm128", "A0") + "cmd AE"), &[]), "");
    let unwired = PanelWiring::parse("volts = 8.5\nbias = 9", Chip::named("st7565r").unwrap()).unwrap();
    assert_eq!(findings(&(sound("st7565r") + "cmd A1"), Some(&unwired)), [""; 0]);
}

#[test]
fn a_mirror_image_hides_the_unwritten_columns_that_it_brings_onto_the_glass() {
    let text = on("dogm128", "A0").replace("*132", "*128");
    assert_eq!([rules(&text, &[]), rules(&text, &[Rule::WrongPanel])], ["wrong-panel", "unwritten-ram"]);
}

#[test]
fn values_are_judged_by_each_chips_own_datasheet() {
    for (commands, expected) in [
        ("81 AA", ["", "invalid-value"]),
        ("F8 02", ["invalid-value", "invalid-value"]),
        ("F8 03", ["", "invalid-value"]),
        ("27 81 3D", ["", ""]),
        ("27 81 3E", ["lcd-voltage", ""]),
        ("F0", ["unknown-command", "unknown-command"]),
        ("A8", ["unknown-command", "unknown-command"]),
        ("AD", ["byte-count", ""]),
    ] {
        let found = ["st7565r", "st7567"].map(|chip| rules(&format!("{}cmd {commands}", sound(chip)), &[]));
        assert_eq!(found, expected, "{commands}");
    }
    let too_high = on("flipper", "24 81 C1");
    assert_eq!([rules(&too_high, &[]), rules(&too_high, &[Rule::InvalidValue])], ["invalid-value", "no-contrast"]);
}

#[test]
fn the_habits_of_working_drivers_draw_no_finding() {
    for chip in ["st7565r", "st7567"] {
        for habit in [
            "cmd AC 00",
            "cmd AD 03 F8 00 F8 01 E3",
            "cmd AC",
            "cmd AE AC AF",
            "cmd B0 10 00 AC;data 55",
            "cmd AC;reset;cmd 2F AF",
            "cmd E0 B1 10 00;data 55;cmd E0 B2 00 10;data 55",
            "cmd 2C 2E 2F 25 81 10",
            "cmd E2;data 55",
            "cmd AE A5 B0 10 00;data 55;cmd A4 AF",
        ] {
            assert_eq!(rules(&(sound(chip) + habit), &[]), "", "{chip}: {habit}");
        }
    }
    assert_eq!(rules(&(sound("st7565r") + "cmd AC 90"), &[]), "unknown-command");
}
