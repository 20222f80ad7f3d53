//! The cores on their own time, with the board's 50 MHz clock.

use std::time::Duration;

use comseg_testbench::{Bench, Rig};

pub fn on_its_own<'a>(bench: &'a mut Bench<'static>) -> &'a mut Rig<'static> {
    let rig = bench.rig();
    for pin in ["bench_enable", "bench_fast"] {
        rig.set(rig.try_pin(pin).unwrap(), false);
    }
    rig
}

/// The times of the next `count` rising edges of `output`, with a square wave of some Hz on an input if one is given.
pub fn edges(rig: &mut Rig, output: &str, count: usize, clock: Option<(&str, f64)>) -> Vec<Duration> {
    let (output, clock) = (rig.try_pin(output).unwrap(), clock.map(|(pin, hz)| (rig.try_pin(pin).unwrap(), hz)));
    let (mut times, mut was_high, deadline) = (Vec::new(), true, rig.now() + Duration::from_millis(100));
    while times.len() < count {
        if let Some((pin, hz)) = clock {
            rig.set(pin, (rig.now().as_secs_f64() * hz).fract() < 0.5);
        }
        rig.cycle();
        if !std::mem::replace(&mut was_high, rig.is_high(output)) && was_high {
            times.push(rig.now());
        }
        assert!(rig.now() < deadline, "{:?}", rig.check());
    }
    times
}

/// The rate of FLM, from the second frame on, since the first may have begun late.
#[track_caller]
fn assert_frame_rate(trace: &str, clock: Option<(&str, f64)>, hz: f64) {
    let times = edges(on_its_own(&mut crate::bench(trace)), "panel_flm", 2, clock);
    let measured = 1.0 / (times[1] - times[0]).as_secs_f64();
    println!("{measured:8.3} Hz for {hz:8.3}: {}", trace.replace('\n', "; "));
    assert!((measured / hz - 1.0).abs() < 0.01, "{measured} Hz, not {hz}");
}

#[test]
fn the_ssd1812_scans_at_its_oscillator_over_8_times_its_lines() {
    assert_frame_rate("chip ssd1812\ncmd AF", None, 31e3 / (8.0 * 55.0));
    assert_frame_rate("chip ssd1812\ncmd AF A8 1F", None, 31e3 / (8.0 * 33.0));
    assert_frame_rate("chip ssd1812\npin CLS 0\ncmd AF", Some(("cl_in", 50e3)), 50e3 / (8.0 * 55.0));
}

#[test]
fn the_st7565r_scans_at_the_rates_of_table_23_and_the_st7567_at_75_hz() {
    for (pins, hz) in [("", 76.9), ("pin SEL1 1\n", 153.1), ("pin SEL2 1\n", 75.8), ("pin SEL1 1\npin SEL2 1\n", 136.4)]
    {
        assert_frame_rate(&format!("chip st7565r\n{pins}cmd AF"), None, hz);
        assert_frame_rate(&format!("chip st7567\n{pins}cmd AF"), None, 75.0);
    }
    assert_frame_rate("chip st7565r\npin SEL3 1\ncmd AF", None, 141.5);
    assert_frame_rate("chip st7565r\npin CLS 0\ncmd AF", Some(("cl_in", 50e3)), 50e3 / 260.0);
    assert_frame_rate("chip st7565r\npin CLS 0\npin SEL2 1\ncmd AF", Some(("cl_in", 50e3)), 50e3 / 264.0);
}

#[test]
fn the_ssd0858_scans_at_each_frame_frequency_with_each_number_of_steps() {
    for (code, hz) in [70.0, 78.5, 88.5, 100.0, 115.0, 130.0, 140.0, 157.5].into_iter().enumerate() {
        for pwm in ["90", "92", "93"] {
            assert_frame_rate(&format!("chip ssd0858\ni2c 3C 00 AB AF {:X} {pwm}", 0xD8 + code), None, hz);
        }
    }
}

#[test]
fn the_ssd0858_keeps_its_line_rate_and_follows_an_external_clock() {
    assert_frame_rate("chip ssd0858\ni2c 3C 00 AB AF 48 20", None, 315.0);
    assert_frame_rate("chip ssd0858\ni2c 3C 00 AB AF 93 F2 20", Some(("cl", 726e3)), 157.5);
    assert_frame_rate("chip ssd0858\ni2c 3C 00 AB AF F2 20", Some(("cl", 363e3)), 78.75);
}

#[test]
fn cp_stays_within_6_mhz() {
    for trace in ["chip ssd1812\ncmd AF", "chip ssd0858\ni2c 3C 00 AB AF 93", "chip ssd1788\ncmd D1 94 AF", UC1681] {
        let times = edges(on_its_own(&mut crate::bench(trace)), "panel_cp", 200, None);
        assert_eq!(times.windows(2).map(|pair| pair[1] - pair[0]).min(), Some(Duration::from_nanos(180)));
    }
}

#[test]
fn the_timers_count_true_milliseconds() {
    // The pages come back 1000 ms after the reset, of which the bench gives the first 990.
    let mut bench = crate::bench("chip ssd1812\ncmd D5 01\nwait 990ms");
    let rig = on_its_own(&mut bench);
    let began = rig.now();
    let waited = edges(rig, "bench_settled", 1, None)[0] - began;
    assert!(waited > Duration::from_millis(9) && waited <= Duration::from_millis(10), "{waited:?}");
}

const UC1681: &str = "chip uc1681\nwait 100ms\ncmd AF";

#[test]
fn the_ssd1788_scans_at_each_frame_frequency() {
    let rates = [60.5, 62.5, 64.5, 66.5, 68.0, 71.0, 73.5, 76.5, 78.0, 81.5, 85.0, 89.0, 93.0, 98.0, 103.5, 111.0];
    // The gray methods take turns, and the ends of the range get all three.
    let cases = (0..16).map(|code| (code, code % 3)).chain([(0, 1), (0, 2), (15, 1), (15, 2)]);
    for (code, method) in cases {
        let trace = format!("chip ssd1788\ncmd D1 94 AF F2\ndata {code:X} 06\ncmd F7\ndata 28 {:X} 05", 0x2C + method);
        assert_frame_rate(&trace, None, rates[code]);
    }
}

#[test]
fn the_ssd1788_puts_its_oscillator_on_cl_or_runs_from_there_until_that_stops() {
    let times = edges(on_its_own(&mut crate::bench("chip ssd1788\ncmd D1 94")), "cl_out", 1001, None);
    assert!((1000.0 / (times[1000] - times[0]).as_secs_f64() / 477_360.0 - 1.0).abs() < 0.01);

    assert_frame_rate("chip ssd1788\ncmd 94 AF", Some(("cl_in", 477_360.0)), 78.0);
    let mut bench = crate::bench("chip ssd1788\ncmd 94 AF");
    let rig = on_its_own(&mut bench);
    edges(rig, "panel_dispoff_n", 1, Some(("cl_in", 477_360.0)));
    rig.pass(2_001_000);
    assert!(!rig.is_high(rig.try_pin("panel_dispoff_n").unwrap()) && !rig.is_high(rig.try_pin("cl_oe").unwrap()));
}

#[test]
fn the_uc1681_scales_its_line_rate_by_mux_rate_shades_and_trim() {
    let trimmed = |cells| format!("cmd AE B9 {cells} B8 1B\nwait 100ms\ncmd AF A3");
    let cases = [
        ("cmd A0".into(), 14e3 / 68.0),
        ("cmd A1".into(), 16.1e3 / 68.0),
        ("cmd A2".into(), 18.4e3 / 68.0),
        ("cmd A3".into(), 21e3 / 68.0),
        ("cmd F1 1C".into(), 16.1e3 / 29.0),
        ("cmd F1 1B".into(), 16.1e3 / 2.0 / 28.0),
        ("cmd F2 08 F3 17 87".into(), 16.1e3 / 3.0 / 16.0),
        ("cmd AD".into(), 16.1e3 * 0.7 / 68.0),
        (trimmed("40"), 21e3 * 0.9 / 68.0),
        (trimmed("80"), 21e3 * 1.1 / 68.0),
        (trimmed("C0"), 21e3 * 1.2 / 68.0),
    ];
    for (commands, hz) in cases {
        let trace = format!("{UC1681}\n{commands}");
        assert_frame_rate(&trace, None, hz);
        let drive = crate::drive(&trace);
        assert!((drive.chip.line_rate(&drive.codes) / drive.frames[0].len() as f64 / hz - 1.0).abs() < 1e-9);
    }
}

#[test]
fn the_oleds_scan_at_their_oscillator_over_divider_clocks_and_rows() {
    assert_frame_rate("chip ssd1306\ncmd AF", None, 107.06);
    assert_frame_rate("chip ssd1306\ncmd D9 F1 AF", None, 87.59);
    assert_frame_rate("chip sh1106\ncmd AF", None, 104.17);
    let kilohertz = [270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 480, 505, 535];
    for (code, kilohertz) in (0..).zip(kilohertz) {
        let settings = format!("cmd A8 01 D5 {code:X}{} D9 1{code:X} AF", code % 3);
        let clocks = f64::from(2 * (code % 3 + 1) * (51 + code));
        assert_frame_rate(&format!("chip ssd1306\n{settings}"), None, f64::from(kilohertz) * 1e3 / clocks);
        assert_frame_rate(&format!("chip sh1106\n{settings}"), None, 3600.0 * f64::from(75 + 5 * code) / clocks);
    }
    for (chip, pin) in [("ssd1306", "cl"), ("sh1106", "cl_in")] {
        assert_frame_rate(&format!("chip {chip}\npin CLS 0\ncmd A8 0F D5 F1 AF"), Some((pin, 864e3)), 500.0);
    }
}
