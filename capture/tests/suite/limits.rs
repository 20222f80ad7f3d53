//! Captures whose traces come near the limits of a trace, or pass them.

use std::io::Cursor;

use comseg_capture::Options;
use comseg_model::trace::Trace;

use crate::signal::{sample, zipped};
use crate::{import, refused};

/// A session of `writes` on the 8080 bus, one in two seconds, so that each takes a line and a wait.
fn slow_session(writes: usize) -> Vec<u8> {
    let lines: String = (0..8).map(|line| format!("probe{}=D{line}\n", line + 3)).collect();
    let metadata = format!("samplerate=1 Hz\nunitsize=2\nprobe1=WR\nprobe2=DC\n{lines}");
    zipped([("metadata".into(), metadata.into_bytes()), ("logic-1".into(), [2, 0, 3, 0].repeat(writes))])
}

#[test]
fn a_trace_past_the_limit_is_refused_before_any_of_it_is_written() {
    // On four data lines these are 16 million bytes, each with a wait and about 80 bytes of text.
    let lines: String = (0..4).map(|line| format!("probe{}=D{line}\n", line + 3)).collect();
    let metadata = format!("samplerate=50 Hz\nunitsize=1\nprobe1=WR\nprobe2=DC\n{lines}");
    let file = zipped([("metadata".into(), metadata.into_bytes()), ("logic-1".into(), [2, 3].repeat(32 << 20))]);
    let mut trace = Vec::new();
    let error = comseg_capture::import("file", Cursor::new(file), &Options::default(), &mut trace).unwrap_err();
    assert!(error.cause.contains("trace would be larger than the limit of 1 GiB") && trace.is_empty(), "{error}");
}

#[test]
fn a_long_trace_within_the_limit_is_whole() {
    let (trace, _) = import(slow_session(200_000), "ssd1812").unwrap();
    assert!(trace.len() > 10 << 20);
    assert_eq!(trace.lines().filter(|line| line.starts_with("data 00  #")).count(), 200_000);
    assert!(trace.ends_with("# at 399999000.000000 ms\n") && trace.matches("chip").count() == 1);
}

#[test]
fn a_gap_of_days_is_several_waits_and_one_of_years_is_refused() {
    let later = |days: u64| {
        let start = days * 86_400_000_000_000;
        format!("{}#{start} 0%\n#{} 1%\n", sample().vcd(), start + 1_000_000)
    };
    let (trace, _) = import(later(3), "ssd1812").unwrap();
    assert_eq!(trace.matches("wait 86400000.000ms").count(), 3);
    assert!(Trace::from_text("t", trace, Default::default()).is_ok());
    refused(later(1000), "", "beyond the limit of 46 days");
}
