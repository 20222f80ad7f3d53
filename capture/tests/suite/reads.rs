//! The limits of reads, which are slower than those of writes.

use crate::messages;
use crate::signal::Signal;

/// The SSD1680's status, read with these low and high times of the clock, between commands at 10 MHz.
fn status_read(pins: &'static str, low: usize, high: usize) -> Vec<u8> {
    let mut signal = Signal::new(pins, "CS");
    signal.period = 5;
    for (is_data, byte, low, high) in [(false, 0x2F, 50, 50), (true, 0x01, low, high), (false, 0x12, 50, 50)] {
        signal.set("CS", false).set("DC", is_data).pass(20);
        for place in (0..if pins.contains("DC") { 8 } else { 9 }).rev() {
            let level = (u16::from(is_data) << 8 | byte) >> place & 1 == 1;
            signal.set("SDA", level).pass(low / 5).set("SCL", true).pass(high / 5).set("SCL", false);
        }
        signal.pass(20).set("CS", true).pass(60);
    }
    signal.session()
}

#[test]
fn the_serial_read_clock_has_its_own_limits() {
    // Table 12-1: 2.5 MHz, and 180 ns high and low.
    for (pins, options) in [("CS DC SCL SDA", "ssd1680"), ("DC SCL SDA", "ssd1680"), ("CS SCL SDA", "ssd1680 spi3")] {
        let said = |low, high| messages(status_read(pins, low, high), options).concat();
        assert_eq!(said(180, 220) + &said(220, 180), "", "{pins}");
        assert!(said(50, 50).ends_with("read clock or strobe is as short as 100 ns, and the ssd1680 needs 400 ns"));
        assert!(said(190, 190).contains("as short as 380 ns"), "{pins}");
        assert!(said(300, 150).contains("a pulse of the read clock or strobe is as short as 150 ns"), "{pins}");
        assert!(said(150, 300).contains("two pulses of the read clock or strobe is as short as 150 ns"), "{pins}");
    }
}

/// What is said of three pulses of `strobe` on the 8080 bus of `chip`, with these low and high times.
fn said_of_strobes(chip: &str, strobe: &str, low: usize, high: usize) -> String {
    let mut signal = Signal::new("DC WR RD D0 D1 D2 D3 D4 D5 D6 D7", "DC WR RD");
    signal.period = 2;
    (0..3).for_each(|_| _ = signal.set(strobe, false).pass(low / 2).set(strobe, true).pass(high / 2));
    messages(signal.session(), chip).concat()
}

#[test]
fn parallel_reads_have_their_own_cycle_and_rest() {
    // The UC1681's figure 17: a read takes 140 ns, 70 low and 70 high, and a write 80 ns.
    let said = |strobe, low, high| said_of_strobes("uc1681", strobe, low, high);
    assert_eq!(said("RD", 70, 70) + &said("WR", 40, 40), "");
    assert!(said("RD", 70, 50).contains("as short as 120 ns, and the uc1681 needs 140 ns"));
    assert!(said("RD", 100, 50).contains("as short as 50 ns, and the uc1681 needs 70 ns"));
    assert!(said("RD", 60, 100).contains("as short as 60 ns, and the uc1681 needs 70 ns"));
}

#[test]
fn a_read_strobe_can_be_longer_than_a_write_strobe_with_the_same_rest() {
    // The ST7565R's table 24: in a cycle of 240 ns, RD is low for 140 ns and high for 80, and WR low for 80.
    for chip in ["st7565r", "st7567"] {
        let said = |strobe, low, high| said_of_strobes(chip, strobe, low, high);
        assert_eq!(said("RD", 140, 100) + &said("RD", 160, 80) + &said("WR", 80, 160), "");
        assert!(said("RD", 120, 120).contains(&format!("as short as 120 ns, and the {chip} needs 140 ns")));
    }
}
