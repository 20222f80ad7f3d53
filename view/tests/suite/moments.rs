//! What the server says about a point of a trace.

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Chip, Device, Player};
use serde_json::json;

use crate::Served;

/// What `comseg run --until` gives.
fn picture_until(text: &str, line: u64) -> Vec<u8> {
    let mut trace = Trace::from_text("t", text, Overrides::default()).unwrap();
    trace.stop_after(line);
    let setup = trace.setup().clone();
    setup.picture(&Player::new(setup.chip(), &mut Device::new(&setup)).play(trace.steps()).unwrap()).samples().into()
}

#[test]
fn on_every_chip_the_picture_at_a_line_is_that_of_a_run_that_ends_there() {
    let mut rng = fastrand::Rng::with_seed(1);
    for chip in Chip::all() {
        let (served, count) = (Served::new(chip.example), chip.example.lines().count() as u64);
        // Before a wait, a timer or an update is still running.
        let waits =
            (0..).zip(chip.example.lines()).filter_map(|(before, text)| text.starts_with("wait").then_some(before));
        for line in (0..6).map(|_| rng.u64(0..count)).chain(waits).chain([count - 1, count]) {
            let moment = served.moment(&format!("line={line}&since=0"));
            assert!(moment.picture() == picture_until(chip.example, line), "{} at line {line}", chip.name);
        }
    }
}

#[test]
fn any_line_of_a_long_trace_is_reached_from_a_checkpoint() {
    // A parameter is in the line after its command, and a comment runs over two lines, so a checkpoint has state to keep.
    let round = |round: u32| format!("cmd 81 /*\n*/ cmd {:02X}\ndata {:02X}*300\nwait 1ms\n", round % 251, round % 256);
    let text = format!("chip ssd1306\ncmd AF 20 00\n{}", String::from_iter((0..30_000).map(round)));
    let (served, mut rng) = (Served::new(&text), fastrand::Rng::with_seed(2));
    for round in (0..20).map(|_| rng.u64(..30_000)).chain([0, 29_999]) {
        let (first, contrast) = (3 + 4 * round, round % 251);
        let moment = served.moment(&format!("line={}", first + 1));
        assert_eq!(moment.register("contrast").split(' ').next().unwrap(), contrast.to_string(), "round {round}");
        assert_eq!(served.moment(&format!("time={}", round as f64 / 1e3 + 0.0005)).head["line"], first + 3);
        let lines = &served.json(&format!("/api/listing?from={}&count=2", first + 1))["lines"];
        assert_eq!((&lines[0]["entries"], &lines[1]["entries"][0]["name"]), (&json!([]), &json!("Data")));
    }
    assert!(served.moment("line=70001").picture() == picture_until(&text, 70_001));
}

#[test]
fn a_moment_within_a_line_has_only_the_bytes_so_far() {
    let served = Served::new("chip ssd1306\ni2c 3C 00 81 10 81 20\ni2c 3C 40 FF*5\n");
    let moments = [3, 4, 6].map(|byte| served.moment(&format!("line=2&byte={byte}")));
    assert_eq!(moments.each_ref().map(|moment| moment.register("contrast")), ["127 (7Fh)", "16 (10h)", "32 (20h)"]);
    assert_eq!(served.moment("line=3&byte=5").register("column"), "3");
}

#[test]
fn a_saved_trace_has_the_chosen_wiring_and_keeps_its_comments() {
    let served = Served::new(
        "# Mine.\n/* a\nb */ chip ssd1306 /* c\nd */\npanel oled-128x32 /* e\nf */\npin SA0 1\ncmd AF # on\n",
    );
    assert_eq!(served.get("/api/save?format=trace"), std::fs::read(served.path()).unwrap());
    served.request("POST", "/api/choose?chip=sh1106", b"");
    served.until("the chip is changed", |status| status["document"]["chip"] == "sh1106");
    let text = String::from_utf8(served.get("/api/save?format=trace")).unwrap();
    assert!(text.contains("\n# Mine.\n") && text.ends_with("cmd AF # on\n"), "{text}");
    let trace = Trace::from_text("t", text, Overrides::default()).unwrap();
    assert_eq!((trace.setup().chip().name, trace.setup().try_strap("SA0")), ("sh1106", Ok(true)));
}

#[test]
fn a_capture_gets_its_likely_chip_and_its_own_findings() {
    let served = Served::new("chip ssd1812\n");
    let mut dump = "$timescale 1 ns $end $var wire 1 c SCK $end $var wire 1 d MOSI $end $var wire 1 a DC $end $enddefinitions $end #0 0a 0c\n".to_string();
    for (place, byte) in [0x8D_u8, 0x14, 0x20, 0x01, 0xAF].into_iter().enumerate() {
        (0..8).for_each(|bit| {
            dump += &format!(
                "#{} 0c {}d #{} 1c\n",
                100 + 160 * place + 20 * bit,
                byte >> (7 - bit) & 1,
                110 + 160 * place + 20 * bit
            )
        });
    }
    served.request("POST", "/api/upload?name=fast.vcd", dump.as_bytes());
    let status =
        served.until("it is checked", |status| status["document"]["findings"].to_string().contains("bus-timing"));
    assert_eq!((&status["input"]["kind"], &status["document"]["guesses"][0]), (&json!("capture"), &json!("ssd1306")));
}

#[test]
fn a_pixel_that_a_partial_update_leaves_alone_comes_from_the_update_that_drove_it() {
    let update =
        |first: &str, option: &str| format!("cmd 24\ndata {first} FF*4999\ncmd 22\ndata {option}\ncmd 20\nwait-busy\n");
    let served =
        Served::new(format!("chip ssd1681\ncmd 26\ndata 7F FF*4999\n{}{}", update("7F", "F7"), update("3F", "FF")));
    let origin = |x| {
        let pixel = served.json(&format!("/api/pixel?x={x}&y=0"));
        [pixel["sources"][0]["line"].clone(), pixel["update"]["line"].clone()]
    };
    assert_eq!([origin(0), origin(1)], [[5, 8], [11, 14]]);
}
