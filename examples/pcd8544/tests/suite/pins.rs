//! What a trace cannot say: a clock on OSC, and a reset within a byte.

use std::time::Duration;

use comseg_model::{Player, Target};
use comseg_testbench::{Bench, Engine, Mode, Rig};

use crate::trace;

fn bench(text: &str) -> Bench<'static> {
    let mut trace = trace(text);
    let setup = trace.setup().clone();
    let mut bench = Bench::new(&Engine::Verilator.prepare(&setup).unwrap(), &setup, Mode::Lockstep).unwrap();
    let mut player = Player::new(setup.chip(), &mut bench);
    trace.steps().for_each(|step| player.step(step.unwrap()).unwrap());
    bench
}

fn set(rig: &mut Rig, pin: &str, level: bool) {
    rig.set(rig.try_pin(pin).unwrap(), level);
}

/// The frames a second over 80 ms of the core's own time, while OSC has the level that `osc` gives for each moment.
fn frame_rate(osc: impl Fn(f64) -> bool) -> Option<f64> {
    let mut bench = bench("cmd 20 0C");
    let rig = bench.rig();
    set(rig, "bench_enable", false);
    let (marker, end) = (rig.try_pin("panel_flm").unwrap(), rig.now() + Duration::from_millis(80));
    let (mut starts, mut was_high) = (Vec::new(), true);
    while rig.now() < end {
        set(rig, "osc", osc(rig.now().as_secs_f64()));
        rig.pass(1000);
        if !std::mem::replace(&mut was_high, rig.is_high(marker)) && was_high {
            starts.push(rig.now().as_secs_f64());
        }
    }
    rig.check().unwrap();
    starts.last_chunk().map(|[before, last]| 1.0 / (last - before))
}

#[test]
fn a_frame_is_480_periods_of_the_oscillator_or_of_a_clock_on_osc() {
    let clock = |hz: f64| move |seconds: f64| (seconds * hz).fract() < 0.5;
    let rates = [(34e3, frame_rate(|_| true)), (10e3, frame_rate(clock(10e3))), (100e3, frame_rate(clock(100e3)))];
    for (hz, measured) in rates {
        assert!(measured.is_some_and(|rate| (rate * 480.0 / hz - 1.0).abs() < 0.001), "{measured:?} at {hz} Hz");
    }
    assert_eq!(frame_rate(|_| false), None);
}

#[test]
fn a_reset_restarts_the_byte_although_sce_stays_low() {
    let mut bench = bench("");
    let rig = bench.rig();
    let shift = |rig: &mut Rig, byte: u8, bits: u8| {
        for bit in 0..bits {
            set(rig, "sdin", byte << bit & 0x80 != 0);
            for level in [false, true] {
                set(rig, "sclk", level);
                rig.pass(125);
            }
        }
    };
    set(rig, "sclk", true);
    set(rig, "dc", false);
    rig.pass(100);
    set(rig, "sce_n", false);
    // Figure 13.
    shift(rig, 0xFF, 5);
    for level in [false, true] {
        set(rig, "res_n", level);
        rig.pass(100);
    }
    shift(rig, 0x21, 8);
    shift(rig, 0xC5, 8);
    assert_eq!(bench.codes().unwrap().try_get("vop"), Ok(0x45));
}
