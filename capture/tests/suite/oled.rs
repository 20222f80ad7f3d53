//! What the OLED modules bring: their pins' names, and reads on I2C.

use crate::signal::Signal;
use crate::{import, messages, refused, traffic};

const SENT: &str = "cmd AF; data 55";

/// A VCD file of `signal` in which the clock and the data have these names.
fn renamed(signal: &Signal, clock: &str, data: &str) -> String {
    signal.vcd().replace(" SCL ", &format!(" {clock} ")).replace(" SDA ", &format!(" {data} "))
}

fn four_wires(names: &'static str) -> Signal {
    let mut signal = Signal::new(names, "CS RES");
    signal.spi(false, &[0xAF]).spi(true, &[0x55]);
    signal
}

#[test]
fn the_names_on_the_modules_tell_the_pins_and_the_bus() {
    let (mut three_wires, mut i2c) =
        (Signal::new("SCL SDA RES CS", "CS RES"), Signal::new("SCL SDA RES", "SCL SDA RES"));
    three_wires.set("CS", false).shift(0x0AF, 9).shift(0x155, 9).set("CS", true).pass(1);
    i2c.i2c(&[0x7A, 0x00, 0xAF]);
    for chip in ["ssd1306", "sh1106", ""] {
        for (clock, data) in [("D0", "D1"), ("SCL", "SDA"), ("CLK", "DIN"), ("SCK", "SDA"), ("CLK", "D1")] {
            assert_eq!(traffic(renamed(&four_wires("SCL SDA RES DC CS D7"), clock, data), chip), SENT);
            assert_eq!(traffic(renamed(&four_wires("SCL SDA RES DC"), clock, data), chip), SENT);
            assert_eq!(traffic(renamed(&three_wires, clock, data), chip), SENT);
            if data != "DIN" {
                assert_eq!(traffic(renamed(&i2c, clock, data), chip), "i2c 3D 00 AF");
            }
        }
        for names in ["CS DC WR RD D0 D1 D2 D3 D4 D5 D6 D7", "CS DC RW E D0 D1 D2 D3 D4 D5 D6 D7"] {
            let mut parallel = Signal::new(names, "CS WR RD");
            assert_eq!(traffic(parallel.strobe(false, false, 0xAF).strobe(true, false, 0x55).vcd(), chip), SENT);
        }
    }
}

#[test]
fn d0_and_d1_are_serial_only_if_they_are_not_an_analysers_numbers() {
    let named = renamed(&four_wires("SCL SDA DC CS"), "D0", "D1");
    assert!(import(&named, "ssd1306").unwrap().1.remarks[0].starts_with("took SCK=`top.D0`, MOSI=`top.D1`"));
    refused(&named, "ssd1680", "--pin SCK=NAME");
    refused(renamed(&four_wires("SCL SDA D2 DC CS"), "D0", "D1"), "ssd1306 spi4", "--pin SCK=NAME");
    refused(renamed(Signal::new("SCL SDA", "SCL SDA").i2c(&[0x78]), "D0", "D1"), "ssd1306 i2c", "--pin SCL=NAME");

    let numbered = renamed(&four_wires("SCL SDA D2 DC"), "D4", "D5");
    assert_eq!(traffic(numbered, "sh1106 D0=4 D1=5"), SENT);
}

#[test]
fn an_i2c_read_keeps_its_values_in_a_comment() {
    let mut signal = Signal::new("SCL SDA", "SCL SDA");
    signal.i2c(&[0x78, 0x40]).i2c(&[0x79, 0x00, 0x12, 0x12, 0x12]).i2c(&[0x79]).i2c(&[0x7B]).i2c(&[0x78, 0x00]);
    for file in signal.files() {
        assert_eq!(traffic(&file, "sh1106"), "i2c 3C 40; i2c-read 3C 4; i2c-read 3D 1; i2c 3C 00");
        assert!(import(&file, "").unwrap().0.contains("\ni2c-read 3C 4  # gave 00 12*3  # at "));
        assert_eq!(traffic(&file, "ssd0858"), "i2c 3C 40; i2c 3C 00", "this chip cannot be read");
    }
}

#[test]
fn a_very_long_i2c_read_is_parted_and_loses_no_byte() {
    let export = String::from_iter((0..20_000).map(|row| format!("{row}e-5,0,0x3C,{},Read,ACK\n", row % 256)));
    let export = format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{export}");
    assert_eq!(traffic(export, "sh1106"), "i2c-read 3C 16384; i2c-read 3C 3616");
}

#[test]
fn a_clock_of_400_khz_with_equal_halves_is_too_short_only_for_the_sh1106() {
    // The SH1106 wants SCL low for 1300 ns, and the SSD1306's table 13-6 has only the cycle.
    let mut signal = Signal::new("SCL SDA", "SCL SDA");
    signal.period = 25;
    signal.set("SDA", false).pass(50).set("SCL", false);
    for place in (0..9).rev() {
        signal.pass(20).set("SDA", 0xF0 >> place & 1 == 1).pass(30).set("SCL", true).pass(50).set("SCL", false);
    }
    signal.pass(1);
    assert_eq!(messages(signal.session(), "ssd1306"), [""; 0]);
    assert!(messages(signal.session(), "sh1106")[0].ends_with("1250 ns, and the sh1106 needs 1300 ns"));
}
