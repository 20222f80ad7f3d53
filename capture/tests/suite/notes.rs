//! `bus-timing` and `spi-mode`.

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
