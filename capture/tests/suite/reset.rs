//! The width of the reset pulse, and traffic during it.

use crate::signal::Signal;
use crate::{import, messages, traffic};

const PINS: &str = "CS DC SCL SDA RES";

/// Low pulses of so many nanoseconds, and then a slow byte. A sample is 10 ns.
fn pulses(widths: &[usize]) -> Signal {
    let mut signal = Signal::new(PINS, "CS RES");
    signal.period = 10;
    widths.iter().for_each(|width| _ = signal.set("RES", false).pass(width / 10).set("RES", true).pass(500));
    signal.set("CS", false).pass(1).set("SDA", true).pass(50);
    (0..8).for_each(|_| _ = signal.set("SCL", true).pass(50).set("SCL", false).pass(50));
    signal.set("CS", true).pass(1);
    signal
}

#[test]
fn a_reset_pulse_must_last_as_long_as_the_datasheet_says() {
    for (chip, least) in [("ssd1788", 10_000), ("ssd1812", 1000), ("uc1681", 500)] {
        for (enough, short) in pulses(&[least]).files().iter().zip(pulses(&[least - 30]).files()) {
            assert_eq!(messages(enough, chip), [""; 0], "{chip}");
            let wanted = format!("the reset pulse is as short as {} ns, and the {chip} needs {least} ns", least - 30);
            assert_eq!(messages(short, chip), [format!("bus-timing: {wanted}")]);
        }
    }
    let (trace, imported) = import(pulses(&[100]).vcd(), "ssd1788").unwrap();
    assert!(trace.lines().nth(imported.notes[0].line as usize - 1).unwrap().starts_with("reset"));
    // Its datasheet gives no width.
    assert_eq!(messages(pulses(&[20]).vcd(), "ssd1680"), [""; 0]);
}

#[test]
fn a_glitch_before_the_drivers_pulse_and_a_pulse_that_began_earlier_are_not_too_short() {
    assert_eq!(messages(pulses(&[100, 10_000]).vcd(), "ssd1788"), [""; 0]);
    assert_eq!(messages(pulses(&[10_000, 100]).vcd(), "ssd1788").len(), 1);
    let mut late = pulses(&[100]);
    late.samples.drain(..4);
    assert_eq!(messages(late.vcd(), "ssd1788"), [""; 0]);
}

fn lost(signal: &Signal, options: &str) -> Vec<(&'static str, u64)> {
    import(signal.session(), options).unwrap().1.notes.iter().map(|note| (note.rule, note.count)).collect()
}

#[test]
fn traffic_during_a_reset_is_dropped_and_noted_at_its_place() {
    let mut signal = Signal::new(PINS, "CS");
    signal.spi(false, &[0x2F, 0xA2]).set("RES", true).pass(9).spi(false, &[0xAF]);
    signal.set("RES", false).pass(9).spi(true, &[0x01]).set("RES", true).pass(9).spi(true, &[0x02]);
    assert_eq!(traffic(signal.vcd(), "ssd1812"), "reset; cmd AF; reset; data 02");
    assert_eq!(lost(&signal, "ssd1812"), [("in-reset", 3)]);
    let (trace, imported) = import(signal.vcd(), "").unwrap();
    let line = trace.lines().nth(imported.notes[0].line as usize - 1).unwrap();
    assert_eq!(line, "# 2 byte(s) while the reset pin is low  # at 0.033000 ms");
}

#[test]
fn a_reset_that_never_ends_is_noted_even_for_one_byte() {
    let mut serial = Signal::new(PINS, "CS");
    let mut parallel = Signal::new("CS DC WR RES D0 D1 D2 D3 D4 D5 D6 D7", "CS WR");
    for signal in [&*serial.spi(false, &[0xAF]), parallel.strobe(false, false, 0xAF)] {
        assert_eq!(lost(signal, "ssd1812"), [("in-reset", 1)]);
        assert!(!import(signal.vcd(), "").unwrap().1.has_traffic);
    }
}

#[test]
fn a_stray_edge_or_byte_at_power_up_is_no_mistake() {
    for (bits, is_pulled_up) in [(1, false), (8, false), (11, false), (8, true)] {
        let mut signal = Signal::new(PINS, if is_pulled_up { "RES" } else { "" });
        signal.set("RES", false).pass(2).shift(0x5A5, bits).set("CS", true).pass(2);
        signal.set("RES", true).pass(9).spi(false, &[0xAF]);
        assert_eq!((lost(&signal, "ssd1812"), traffic(signal.vcd(), "")), (vec![], "reset; cmd AF".into()));
    }
}

#[test]
fn other_i2c_devices_need_not_wait_for_the_displays_reset() {
    let mut signal = Signal::new("SCL SDA RES", "SCL SDA");
    signal.period = 10_000;
    signal.i2c(&[0x7A, 0x00, 0xAF]).set("RES", true).pass(9).i2c(&[0x78, 0x00, 0xAF]);
    assert_eq!(lost(&signal, "ssd0858"), []);
    assert_eq!(lost(&signal, "ssd0858 +SA0"), [("in-reset", 2)]);
}
