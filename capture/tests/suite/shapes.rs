//! Files of levels, as programs write them and people save them.

use std::io::Cursor;

use crate::signal::{SAMPLE, sample};
use crate::{import, refused, traffic};

#[test]
fn a_table_gives_the_same_trace_however_it_is_saved() {
    for table in [sample().saleae(), sample().sigrok()] {
        let in_quotes = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\"").replace('.', ","));
        let variants: [Vec<u8>; 8] = [
            table.replace(',', ";").replace('.', ",").into(),
            table.replace(',', "\t").into(),
            table.lines().map(in_quotes).collect::<String>().into(),
            format!("\u{FEFF}{}", table.replace('\n', "\r\n")).into(),
            table.replace('\n', "\r").into(),
            table.replace('\n', "\n\n,,,,\n").into(),
            format!("Data of the display, second try\n\n{table}").into(),
            table.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for (number, variant) in variants.iter().enumerate() {
            assert_eq!(import(variant, "").unwrap().0, import(sample().vcd(), "").unwrap().0, "variant {number}");
        }
    }
}

#[test]
fn time_columns_may_be_dates_or_last_or_rounded_down() {
    let dated = sample().saleae().replace("\n0.", "\n2024-02-29T23:59:07.");
    assert_eq!(import(dated, "").unwrap().0, import(sample().vcd(), "").unwrap().0);

    let reverse = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    let reversed: String = sample().saleae().lines().map(reverse).collect();
    assert_eq!(import(reversed, "").unwrap().0, import(sample().vcd(), "").unwrap().0);

    // At 400 kHz sigrok counts 2 us for a sample.
    let mut slow = sample();
    slow.period = 2500;
    let plain = slow.sigrok();
    let rows: String = plain.lines().skip(3).zip(0..).map(|(row, at)| format!("{},{row}\n", 2 * at)).collect();
    let timed = format!("; Samplerate: 400 kHz\nTime,CS,DC,SCK,MOSI,RES\n{rows}");
    assert_eq!(import(timed, "").unwrap().0, import(plain, "").unwrap().0);
}

#[test]
fn a_table_without_a_rate_has_no_waits_and_says_so() {
    let bare = sample().sigrok().lines().skip(3).collect::<Vec<_>>().join("\n");
    let (trace, imported) = import(&bare, "CS=0 DC=1 SCK=2 MOSI=3").unwrap();
    assert!(trace.contains("cmd AF 81  # at sample 333") && !trace.contains("wait"), "{trace}");
    assert!(imported.remarks[0].contains("no sample rate"));
}

#[test]
fn channels_are_found_by_name_or_by_pin() {
    let named = |names| sample().saleae().replace("CS,DC,SCL,SDA,RES", names);
    assert_eq!(traffic(named("nCS,d/c,Clk,DIN,/RESET"), ""), SAMPLE);
    assert_eq!(traffic(named("lcd_cs_n,A0,spi_sclk,mosi,rst_n"), ""), SAMPLE);
    let numbered = named("Channel 0,Channel 1,Channel 4,Channel 5,Channel 7");
    assert_eq!(traffic(&numbered, "cs=0 A0=channel1 SCK=4 MOSI=5 RST=7"), SAMPLE);
    refused(&numbered, "spi4", "channels are `Channel 0`, `Channel 1`, `Channel 4`");
    refused(&numbered, "CS=2", "`2` is no channel");
    refused(&numbered, "CS=0 DC=0", "contradicts");
}

#[test]
fn a_simulators_dump_has_vectors_unknowns_and_twins() {
    let dump = "$timescale\n1ps\n$end $scope module tb $end $var reg 8 $ d [7:0] $end $var reg 1 # wr_n $end
        $var reg 1 0 dc $end $var real 64 r volts $end $scope module dut $end $var wire 1 w wr_n $end $upscope $end
        $upscope $end $enddefinitions $end #0 $dumpvars bx $ x# 00 r1.5 r $end
        #10 0# b101 $ #20 1# $comment 0# $end #30 0# 10 b11110000 $ #40 1#";
    assert_eq!(traffic(dump, ""), "cmd 05; data F0");
    assert_eq!(traffic(dump.replace(" d [", " port ["), "D=tb.port"), "cmd 05; data F0");
    refused(dump, "WR=dut.wr_n", "no byte");
    refused(dump, "WR=d", "wrong width");
}

#[test]
fn damage_is_named_with_its_line() {
    let (table, session) = (sample().saleae(), sample().session());
    refused("", "", "empty");
    refused(table.replace("0.000002000", "#N/A"), "", "file:3: `#N/A` is not a time");
    refused("hello", "", "not a capture");
    refused(table.replace("0.000002000,1", "0.000002000,3.3"), "", "file:3: `3.3` under `CS`");
    refused(table.replace("0.000002000", "9.0"), "", "file:4: the time goes backwards");
    refused(table.replace('.', ","), "", "decimal comma");
    refused(format!("{table}{}", "1".repeat(2 << 20)), "", "longer than the limit");
    refused(&session[..session.len() / 2], "", "cut short");
    refused(&sample().vcd()[..100], "", "the file ends");
    refused(&table, "spi4 RES=DC DC=RES CS=SDA SDA=CS", "no byte");
}

#[test]
fn a_trace_is_no_capture() {
    let is_capture = |text: &[u8]| comseg_capture::is_capture(&mut Cursor::new(text)).unwrap();
    assert!(!is_capture(b"# Time,CS,DC\nchip ssd1812 # size, time, logic\ndata 0,1,1\n"));
    assert!(sample().files().iter().all(|file| is_capture(file)));
}
