use comseg_files::read_png;

use crate::{Desk, json};

#[test]
fn a_finding_is_shown_in_place_and_can_be_allowed() {
    let desk = Desk::new();
    desk.write("a.trace", "chip ssd1812\r\n\r\n\tcmd 90 # from another driver\r\ncmd 90");
    let ran = desk.run("check a.trace");
    assert!(ran.status == 1 && ran.output.starts_with("unknown-command: 90h is not a command of this chip\n"));
    assert!(ran.output.contains(" --> a.trace:3 (the first of 2)\n3 | cmd 90 # from another driver\n  = result: "));
    let finding = &json(&desk.run("check a.trace --json").output)["findings"][0];
    assert_eq!(
        (&finding["rule"], &finding["line"], &finding["count"]),
        (&"unknown-command".into(), &3.into(), &2.into())
    );
    assert_eq!(desk.succeeds("check a.trace --allow unknown-command"), "a.trace: no findings\n");
    desk.fails("check a.trace --allow wolves", 2, "unwritten-ram");
}

#[test]
fn the_bundled_examples_draw_no_finding() {
    let desk = Desk::new();
    for chip in comseg_model::Chip::all() {
        desk.write("example.trace", &desk.succeeds(&format!("example {}", chip.name)));
        desk.succeeds("check example.trace");
    }
}

#[test]
fn an_external_supply_and_the_temperature_decide_the_rules_about_voltage() {
    let desk = Desk::new();
    desk.write("a.trace", "chip uc1681\nwait 200ms\ndata 00*13328\ncmd 2C AF");
    assert!(desk.run("check a.trace").output.starts_with("no-supply: "));
    desk.succeeds("check a.trace --vlcd -10");
    // 11.44 V at 25 °C is 12.01 V at 0 °C with -0.20 %/°C, and the limit is 11.8 V.
    desk.write("a.trace", "chip uc1681\nwait 200ms\ndata 00*13328\ncmd 27 81 AA AF");
    desk.succeeds("check a.trace");
    assert!(desk.run("check a.trace --temperature 0").output.contains("12.01 V at 0 °C"));
    desk.fails("check a.trace --temperature NaN", 2, "give a number");
    desk.fails("check a.trace --temperature 126", 2, "from -55 to 125");
    desk.write("a.trace", "chip ssd1680");
    desk.fails("check a.trace --vlcd 9", 2, "--vlcd is for an LCD");
}

#[test]
fn what_run_fails_on_or_notes_is_a_finding_and_allowing_one_shows_the_next() {
    let desk = Desk::new();
    for (trace, by_run, allowed, rule) in [
        ("chip ssd1812\nstatus = 0A", "expects 0A", "busy", "wrong-read"),
        ("chip ssd0858\ni2c 3C 00 2F AF", "not scanning", "busy", "never-on"),
        ("chip ssd1680\ncmd 22\ndata 87\ncmd 20", "no update has played", "busy", "no-waveform"),
        ("chip ssd1680\ncmd 22\ndata 87\ncmd 20", "no update has played", "no-waveform", "no-supply"),
        ("chip ssd1680\ncmd 22\ndata B7\ncmd 20", "analog circuits were off", "busy", "no-supply"),
        ("chip ssd1680\ncmd 10\ndata 01\nwait-busy", "BUSY has not fallen", "asleep", "timeout"),
    ] {
        desk.write("a.trace", trace);
        assert!(desk.run("run a.trace").errors.contains(by_run), "{trace}");
        let ran = desk.run(&format!("check a.trace --allow {allowed}"));
        assert!(ran.status == 1 && ran.output.starts_with(rule), "{trace}: {}", ran.output);
    }
}

#[test]
fn a_finding_names_the_modules_on_which_it_does_not_happen() {
    let desk = Desk::new();
    desk.write(
        "a.trace",
        "chip ssd1681\npanel gdeh0154z90\ncmd 47\ndata F7\nwait-busy\ncmd 22\ndata F7\ncmd 20\ncmd 99",
    );
    assert!(desk.run("check a.trace").output.contains("; this does not happen on the module gdey0154d67\n"));
    let findings = &json(&desk.run("check a.trace --json").output)["findings"];
    assert_eq!((&findings[0]["modules"], &findings[1]["modules"]), (&json(r#"["gdey0154d67"]"#), &json("[]")));
}

#[test]
fn picture_and_findings_follow_a_panel_file() {
    let desk = Desk::new();
    desk.write("glass.toml", include_str!("../../../panels/mirrored-128x54.toml"));
    desk.succeeds("run dot.trace --panel glass.toml --out a.png");
    let picture = read_png(&desk.at("a.png")).unwrap();
    assert_eq!((picture.width(), picture.height(), picture.pixel(124, 2)), (128, 54, &[0][..]));
    desk.succeeds("run dot.trace --panel glass.toml --view glass --scale 2 --out a.png");
    assert!(read_png(&desk.at("a.png")).unwrap().color(248, 4)[1] < 100);

    desk.write("glass.toml", "columns = '3'\nrows = '0-7'");
    desk.succeeds("check dot.trace --panel glass.toml");
    desk.write("glass.toml", include_str!("../../../panels/ti-omap3-sub-lcd.toml"));
    desk.fails("check dot.trace --panel glass.toml", 2, "glass.toml: the panel is for the ssd1788, not the ssd1812");
}
