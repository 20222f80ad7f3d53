//! Each core on the slowest system clock that the manual promises.

use comseg_model::{Chip, Player, Setup};
use comseg_testbench::random::Campaign;
use comseg_testbench::{Bench, Engine, Mode, Simulation, Variant, corners};

use crate::rates::{edges, on_its_own};
use crate::shared::{on_every_bus, open};

fn at(chip: &str, megahertz: u64) -> Simulation {
    let mut variant = Variant::default();
    variant.clock_hz = Some(megahertz * 1_000_000);
    Engine::Verilator.prepare_variant(&Setup::new(Chip::named(chip).unwrap()), &variant).unwrap()
}

/// A core that has got the trace `text`.
pub fn bench_at(megahertz: u64, text: &str) -> Bench<'static> {
    let mut trace = open(text);
    let chip = trace.setup().chip();
    let mut bench = Bench::new(&at(chip.name, megahertz), trace.setup(), Mode::Lockstep).unwrap();
    let mut player = Player::new(chip, &mut bench);
    trace.steps().for_each(|step| player.step(step.unwrap()).unwrap());
    bench
}

/// Random programs measure the line rate too, and the sweep keeps to the limits in the file's heading.
fn assert_works(chip: &str, megahertz: u64, programs: u64, buses: usize) {
    let (simulation, setups) = (at(chip, megahertz), on_every_bus(Chip::named(chip).unwrap()));
    for setup in setups.iter().rev().step_by(setups.len().div_ceil(buses)) {
        corners::sweep(&simulation, setup)
            .unwrap()
            .unwrap_or_else(|fault| panic!("{chip} {}: {fault}", setup.port().bus));
    }
    let result = Campaign::new(setups, programs, 3).run(&simulation, &|| {}).unwrap();
    result.unwrap_or_else(|failure| panic!("{}\n{}", failure.error, failure.program.trace()));
}

#[test]
fn an_oled_works_at_12_mhz_and_a_colour_chip_at_25() {
    assert_works("sh1106", 12, 10, 2);
    assert_works("uc1681", 25, 8, 2);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn every_core_works_at_25_mhz_and_the_small_ones_at_12() {
    Chip::all().iter().for_each(|chip| assert_works(chip.name, 25, 100, 8));
    ["ssd1812", "st7565r", "st7567", "ssd1306", "sh1106"].iter().for_each(|chip| assert_works(chip, 12, 100, 8));
}

#[test]
fn the_colour_chips_keep_their_highest_frame_rate_at_25_mhz() {
    let cases = [
        ("ssd1788", "cmd D1 94 AF F2\ndata 0F 06\ncmd F7\ndata 28 2C 05", 111.0),
        ("uc1681", "wait 100ms\ncmd B9 C0 B8 1B\nwait 100ms\ncmd AF A3", 21e3 * 1.2 / 68.0),
    ];
    for (chip, text, hz) in cases {
        let mut bench = bench_at(25, &format!("chip {chip}\n{text}"));
        let times = edges(on_its_own(&mut bench), "panel_flm", 2, None);
        let measured = 1.0 / (times[1] - times[0]).as_secs_f64();
        assert!((measured / hz - 1.0).abs() < 0.01, "{chip}: {measured} Hz, not {hz}");
    }
}

#[test]
fn at_50_mhz_every_bus_has_its_datasheets_timing() {
    for setup in crate::every_bus() {
        assert_eq!(Engine::Rtl.prepare(&setup).unwrap().port(&setup), *setup.port(), "{}", setup.chip().name);
    }
}
