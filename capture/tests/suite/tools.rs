//! What the options and the versions of analysers' programs do to their files.

use std::io::Cursor;

use crate::signal::{SAMPLE, sample, zipped};
use crate::{import, refused, traffic};

fn trace(file: impl AsRef<[u8]>) -> String {
    import(file, "").unwrap().0
}

#[test]
fn current_sigrok_rounds_each_time_by_itself() {
    // At 400 kHz the times run 0, 2, 5, 7, and at 800 kHz 0, 1, 2, 3, 5.
    for period in [2500, 1250] {
        let mut signal = sample();
        signal.period = period;
        let plain = signal.sigrok();
        let comments: String = plain.split_inclusive('\n').take(2).collect();
        let rows: String =
            plain.lines().skip(3).zip(0..).map(|(row, at)| format!("{},{row}\n", at * period / 1000)).collect();
        for heading in ["microseconds,logic,logic,logic,logic,logic\n", "Time,CS,DC,SCK,MOSI,RES\n", ""] {
            assert_eq!(trace(format!("{comments}{heading}{rows}")), trace(&plain), "{period} ns, {heading}");
        }
    }
}

#[test]
fn sigrok_may_part_its_values_and_its_rows_with_anything() {
    let plain = sample().sigrok();
    let (comments, rows) = plain.split_at(plain.find("logic").unwrap());
    let named = rows.replace("logic,logic,logic,logic,logic", "CS,DC,SCK,MOSI,RES");
    for value in [" ", "   ", ":", "/", "|", ", ", "_"] {
        for comment in [";", "#", "//"] {
            let file = comments.replace(';', comment) + &rows.replace(',', value);
            assert_eq!(trace(file), trace(&plain), "{value:?} {comment}");
        }
        assert_eq!(traffic(named.replace(',', value), ""), SAMPLE, "{value:?}");
    }
    for record in [";", "|", " "] {
        assert_eq!(trace(format!("{comments}{}", rows.replace('\n', record))), trace(&plain), "{record:?}");
    }
}

#[test]
fn a_trigger_column_without_a_heading_is_no_time() {
    let plain = sample().sigrok();
    let comments: String = plain.split_inclusive('\n').take(2).collect();
    let rows = || plain.lines().skip(3).zip(0..);
    let triggered: String = rows().map(|(row, at)| format!("{row},{}\n", u8::from(at == 7))).collect();
    let timed: String = rows().map(|(row, at)| format!("{at},{row},0\n")).collect();
    assert_eq!(trace(format!("{comments}{triggered}")), trace(&plain));
    assert_eq!(trace(format!("{comments}{timed}")), trace(&plain));
    assert_eq!(traffic(timed, "CS=0 DC=1 SCK=2 MOSI=3 RES=4"), SAMPLE);
}

#[test]
fn dsview_gives_the_same_trace_and_its_damage_is_named() {
    assert_eq!(trace(sample().dsview()), trace(sample().session()));
    let file = |header: &str, members: &[&str]| {
        let header = format!("probe0 = SCL\nprobe1 = SDA\n{header}");
        let blocks = members.iter().map(|name| (name.to_string(), vec![0xFF; 8]));
        zipped(blocks.chain([("header".into(), header.into_bytes())]))
    };
    refused(file("device mode = 1", &[]), "", "analog");
    refused(file("", &["data"]), "", "export it as VCD");
    refused(file("", &["L-0/0"]), "", "lacks a block");
    refused(file("", &["L-0/0", "L-1/1"]), "", "part 0 of the samples is missing");
    refused(file("total samples = 99999999999999", &["L-0/0", "L-1/0"]), "", "holds 64 samples");
}

#[test]
fn a_file_that_cannot_be_read_is_told_what_to_export() {
    let archive = |member: &str| zipped([(member.to_string(), "{}")]);
    for (file, advice) in [
        (b"\0\0\0\0\0\0\0\x01\x49\0\0".to_vec(), "fst2vcd"),
        (b"GHDLwave\n\x10\0".into(), "--vcd"),
        (b"\x1F\x8B\x08\0".into(), "gzip file, which cannot be read; unpack it"),
        (b"<SALEAE>\0\0\0\0".into(), "as CSV"),
        (archive("meta.json"), "Saleae Logic capture"),
        (archive("waveform.dmp"), "write_hw_ila_data"),
        (archive("dump.vcd"), "unpack it"),
        (b"\x7F\x01\x0AData\x02\x03".into(), "export VCD or CSV"),
    ] {
        assert!(comseg_capture::is_capture(&mut Cursor::new(&file)).unwrap(), "{advice}");
        refused(file, "", advice);
    }
    for (name, advice) in [("a.WLF", "wlf2vcd"), ("a.logicdata", "as CSV"), ("a.vcd.gz", "unpack")] {
        let error = comseg_capture::import(name, Cursor::new("?"), &Default::default(), &mut Vec::new()).unwrap_err();
        assert!(comseg_capture::has_capture_name(name) && error.cause.contains(advice), "{error}");
    }
    assert!(!comseg_capture::is_capture(&mut Cursor::new(b"# \x01\x02\npin MS 1 // \x03\n")).unwrap());
}

#[test]
fn straps_become_pin_lines_and_replace_those_of_comsegs_own_dump() {
    assert!(import(sample().vcd(), "+sa0").unwrap().0.contains("\npin SA0 1\n"));
    let own = format!("$comment comseg: ssd1812 spi4 MS=0 CLS=0 IRS=1 $end {}", sample().vcd());
    assert!(import(own, "+MS").unwrap().0.contains("chip ssd1812\npin CLS 0\npin MS 1\nreset"));
    refused(sample().vcd(), "ssd1812 +SA0", "the ssd1812 has no strap pin `SA0`");
    refused(sample().vcd(), "+BS", "no chip has a strap pin `BS`");
}
