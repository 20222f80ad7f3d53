//! Each bus, decoded.

use comseg_model::trace::Trace;
use comseg_model::{Action, Dc};
use proptest::prelude::*;

use crate::signal::Signal;
use crate::{import, refused, traffic};

fn actions(file: &[u8], options: &str) -> Vec<Action> {
    let mut trace = Trace::from_text("imported", import(file, options).unwrap().0, Default::default()).unwrap();
    let steps = trace.steps().map(Result::unwrap).filter(|step| !matches!(step.action, Action::Wait(_)));
    steps.flat_map(|step| vec![step.action; step.repeat as usize]).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_traffic_reads_back_from_every_shape(
        words in prop::collection::vec((any::<bool>(), any::<bool>(), prop_oneof![Just(0), any::<u8>()]), 1..60),
        (bus, names) in prop::sample::select(vec![
            ("spi4", "CS DC SCL SDA"),
            ("s8uc", "DC SCL SDA"),
            ("spi3", "CS SCL SDA"),
            ("8080", "CS DC WR RD D0 D1 D2 D3 D4 D5 D6 D7"),
            ("6800", "CS DC RW E D0 D1 D2 D3 D4 D5 D6 D7"),
            ("8080-4bit", "CS DC WR RD D0 D1 D2 D3"),
            ("6800-4bit", "DC RW E D0 D1 D2 D3"),
        ]),
    ) {
        let (mut signal, mut sent) = (Signal::new(names, "CS WR RD"), Vec::new());
        for (is_data, is_read, byte) in words {
            match bus {
                "spi4" | "s8uc" => signal.spi(is_data, &[byte]),
                "spi3" => signal.set("CS", false).shift(u16::from(is_data) << 8 | u16::from(byte), 9).set("CS", true),
                "8080" | "6800" => signal.strobe(is_data, is_read, byte),
                _ => signal.strobe(is_data, is_read, byte >> 4).strobe(is_data, is_read, byte),
            }
            .pass(1);
            let dc = if is_data { Dc::Data } else { Dc::Command };
            sent.push(if is_read && !bus.starts_with('s') { Action::Read(dc, None) } else { Action::Write(dc, byte) });
        }
        for file in signal.files() {
            prop_assert_eq!(&actions(&file, &format!("uc1681 {bus}")), &sent);
            prop_assert_eq!(&actions(&file, "uc1681"), &sent);
        }
    }

    #[test]
    fn any_i2c_writes_read_back(writes in prop::collection::vec((0..128u8, any::<Vec<u8>>()), 1..4)) {
        let (mut signal, mut sent) = (Signal::new("SCL SDA", "SCL SDA"), Vec::new());
        for (address, bytes) in writes {
            signal.i2c(&[&[address << 1], &bytes[..]].concat());
            sent.push(Action::I2cStart(address << 1));
            sent.extend(bytes.into_iter().map(Action::I2cWrite).chain([Action::I2cStop]));
        }
        for file in signal.files() {
            prop_assert_eq!(&actions(&file, "ssd0858"), &sent);
        }
    }

    #[test]
    fn a_capture_may_begin_within_a_byte(stray in 0..8u32, names in prop::sample::select(vec!["CS DC SCL SDA", "DC SCL SDA"])) {
        let mut signal = Signal::new(names, "");
        signal.shift(0x55, stray).shift(0xA2, 8).shift(0xAF, 8).set("DC", true).shift(0x12, 8).set("CS", true).pass(1);
        prop_assert_eq!(traffic(signal.vcd(), "spi4"), "cmd A2 AF; data 12");
    }
}

#[test]
fn pauses_show_where_words_begin() {
    let mut signal = Signal::new("SCL SDA", "");
    signal.shift(5, 3).pass(9).shift(0x0AF, 9).pass(9).shift(0x155, 9).pass(1);
    assert_eq!(traffic(signal.vcd(), "spi3"), "cmd AF; data 55");
}

#[test]
fn time_becomes_waits_and_each_statement_tells_its_own() {
    let mut signal = Signal::new("CS DC SCL SDA BUSY", "CS");
    signal.spi(false, &[0x12]).set("BUSY", true).pass(2500).set("BUSY", false).pass(1).spi(false, &[0x2F]);
    let (trace, _) = import(signal.spi(true, &[0x01]).vcd(), "ssd1680").unwrap();
    let expected = [
        "chip ssd1680",
        "cmd 12  # at 0.033000 ms",
        "wait 2.537ms  # at 0.000000 ms",
        "wait-busy  # at 2.537000 ms",
        "cmd 2F  # at 2.569000 ms",
        "read 1  # gave 01  # at 2.604000 ms",
    ];
    assert_eq!(trace.lines().skip(1).collect::<Vec<_>>(), expected);
}

#[test]
fn other_chips_traffic_and_unfinished_bytes_are_left_out() {
    let mut signal = Signal::new("CS DC SCL SDA", "CS");
    signal.shift(0x77, 8).set("CS", false).shift(7, 3).set("CS", true).pass(1).spi(false, &[0xAF]);
    assert_eq!(traffic(signal.vcd(), ""), "cmd AF");
}

#[test]
fn a_dip_of_scl_at_a_start_is_no_clock_and_a_read_is_no_write() {
    let mut signal = Signal::new("SCL SDA", "SCL SDA");
    signal.i2c(&[0x79, 0x11]).set("SCL", false).set("SDA", false).pass(1).set("SCL", true).pass(1).set("SCL", false);
    signal.i2c_tail(&[0x78, 0xAE]).set("SCL", false).set("SDA", false).pass(1).i2c_tail(&[0x78, 0xAF]);
    assert_eq!(traffic(signal.vcd(), ""), "i2c-read 3C 1; i2c 3C AE; i2c 3C AF");
}

#[test]
fn a_missing_dc_is_not_taken_for_three_wires() {
    refused(Signal::new("CS SCL SDA", "CS").spi(false, &[1, 2]).vcd(), "", "--pin DC=NAME");
}
