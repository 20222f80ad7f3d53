//! What the times in a capture decide.

use comseg_model::check::{Checker, Rule};
use comseg_model::trace::{Overrides, Trace};

use crate::import;
use crate::signal::{Signal, sample};

fn notes(file: impl AsRef<[u8]>) -> Vec<(&'static str, u64, u64)> {
    import(file, "ssd1812").unwrap().1.notes.iter().map(|note| (note.rule, note.line, note.count)).collect()
}

#[test]
fn a_clock_is_too_fast_only_if_the_sample_period_cannot_explain_it() {
    // The SSD1812 needs 400 ns, and a cycle takes four samples.
    let mut signal = sample();
    for (period, expected) in [(1000, vec![]), (100, vec![]), (80, vec![]), (50, vec![("bus-timing", 4, 30)])] {
        signal.period = period;
        signal.files().iter().for_each(|file| assert_eq!(notes(file), expected, "{period} ns"));
    }
    let (_, imported) = import(signal.vcd(), "ssd1812").unwrap();
    assert!(imported.notes[0].message.contains("200 ns, and the ssd1812 needs 400 ns"));
}

#[test]
fn a_short_write_strobe_is_found_at_its_line() {
    let mut signal = Signal::new("CS DC WR RD D0 D1 D2 D3 D4 D5 D6 D7", "CS WR RD");
    signal.period = 10;
    signal.set("CS", false).set("WR", false).pass(10).set("WR", true).pass(40).strobe(true, false, 0);
    assert_eq!(notes(signal.session()), [("bus-timing", 4, 1)]);
}

#[test]
fn only_modes_1_and_2_are_wrong() {
    for mode in 0..4 {
        let (rests_high, is_late) = (mode >= 2, mode % 2 == 1);
        let mut signal = Signal::new("CS DC SCL SDA", if rests_high { "CS SCL" } else { "CS" });
        signal.set("CS", false).pass(4);
        for bit in 0..32 {
            signal.set("SDA", bit % 2 == 0).set("SCL", rests_high != is_late).pass(4);
            signal.set("SCL", rests_high == is_late).pass(4);
        }
        signal.set("SCL", rests_high).pass(4).set("CS", true).pass(1);
        let rules: Vec<_> = notes(signal.saleae()).iter().map(|note| note.0).collect();
        assert_eq!(rules, if mode == 1 || mode == 2 { vec!["spi-mode"] } else { vec![] }, "mode {mode}");
    }
}

/// The rules that `check` finds broken in a capture of `chip`.
fn broken_rules(signal: &Signal, chip: &str) -> Vec<Rule> {
    let mut trace = Trace::from_text("t", import(signal.vcd(), chip).unwrap().0, Overrides::default()).unwrap();
    let findings = Checker::new(trace.setup(), None).check(trace.steps()).unwrap();
    findings.iter().map(|finding| finding.rule).collect()
}

#[test]
fn a_wait_of_microseconds_for_the_graphics_engine_is_kept() {
    // 400 pixels take 50 µs.
    for (micros, is_busy) in [(50, false), (20, true)] {
        let mut signal = Signal::new("CS DC SCL SDA", "CS");
        signal.period = 25;
        for _ in 0..2 {
            signal.spi(false, &[0x8E]).spi(true, &[0, 0, 19, 19]).pass(micros * 40);
        }
        assert_eq!(broken_rules(&signal, "ssd1788").contains(&Rule::Busy), is_busy, "{micros} µs");
    }
}

#[test]
fn a_chip_has_started_up_unless_the_capture_shows_its_reset() {
    for is_reset in [false, true] {
        let mut signal = Signal::new("CS DC SCL SDA RST", "CS RST");
        signal.set("RST", !is_reset).pass(5).set("RST", true).pass(5).spi(true, &[0xFF; 2]).spi(false, &[0xAF]);
        assert_eq!(broken_rules(&signal, "uc1681").contains(&Rule::NeverOn), is_reset);
    }
}

#[test]
fn a_change_of_dc_without_a_strobe_begins_a_byte_on_four_lines() {
    let mut signal = Signal::new("CS DC WR RD D0 D1 D2 D3", "CS WR RD");
    signal.strobe(false, false, 5).set("CS", false).pass(1).set("DC", true).pass(1).set("DC", false).pass(1);
    [0xA, 0xF, 0xE, 0x3].into_iter().for_each(|half| _ = signal.strobe(false, false, half));
    assert_eq!(crate::traffic(signal.vcd(), "uc1681 8080-4bit"), "cmd AF E3");
}
