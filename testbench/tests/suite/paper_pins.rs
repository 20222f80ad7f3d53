//! The SSD1680 at its pins: its own time, its electrodes, and a comparison that can fail.

use std::time::Duration;

use comseg_hdl::Core;
use comseg_model::{Chip, Setup};
use comseg_synth::Config;
use comseg_testbench::random::{Campaign, Program};
use comseg_testbench::{Bench, Engine, Mode, cosim};

use crate::icarus::printed_levels;
use crate::rates::{edges, on_its_own};
use crate::ssd1680::trace;

#[test]
fn frames_come_at_25_hz_for_each_step_of_fr_whatever_the_number_of_gates() {
    for (code, gates, hz) in [(1, "27 01", 25.0), (3, "00 00", 75.0), (7, "27 01", 175.0)] {
        let mut bench = crate::bench(&trace(&format!("01: {gates}; 32: 00*60 03 00*83 {code}0; 22: 04; 20:")));
        let starts = edges(on_its_own(&mut bench), "panel_frame_start", 2, None);
        let measured = 1.0 / (starts[1] - starts[0]).as_secs_f64();
        assert!((measured / hz - 1.0).abs() < 0.001, "{measured} Hz, not {hz}");
    }
}

#[test]
fn the_source_clock_is_at_most_6_mhz_and_the_sensors_clock_100_khz() {
    let mut bench = crate::bench(&trace("32: 00*60 01; 22: 24; 20:"));
    let rig = on_its_own(&mut bench);
    let sensor = edges(rig, "tscl", 2, None);
    assert_eq!(sensor[1] - sensor[0], Duration::from_micros(10));
    let source = edges(rig, "panel_source_clock", 2, None);
    assert_eq!(source[1] - source[0], Duration::from_nanos(180));
    assert_eq!(rig.sensor_transfers().last().unwrap(), &[0x91, 0x19, 0x00]);
}

#[test]
fn busy_lasts_its_time_on_the_cores_own_clock() {
    let mut bench = crate::bench(&trace("0C: 8B 9C 96 00; 22: C0; 20:"));
    let rig = on_its_own(&mut bench);
    let (began, busy) = (rig.now(), rig.try_pin("busy").unwrap());
    while rig.is_high(busy) && rig.now() - began < Duration::from_millis(40) {
        rig.pass(10_000);
    }
    // The first millisecond has already begun.
    assert!((35..=36).contains(&(rig.now() - began).as_millis()), "{:?}", rig.now() - began);
}

#[test]
fn each_source_and_gate_gets_its_level_under_icarus() {
    let log = printed_levels("ssd1680", "spi4", 40_000_000, include_str!("paper_electrodes.v"));
    let expected = [
        "BUSY 1 G3..0 0100 S0 1 S1 0 S15 0 S175 0",
        "BUSY 1 G3..0 0010 S0 0 S1 0 S15 2 S175 0",
        "BUSY 1 G3..0 0001 S0 0 S1 0 S15 0 S175 0",
        "BUSY 1 G3..0 0000 S0 0 S1 0 S15 0 S175 0",
    ];
    assert_eq!(log.lines().filter(|line| line.starts_with("BUSY")).collect::<Vec<_>>(), expected);
}

#[test]
fn planted_faults_are_caught_and_the_message_points_at_them() {
    let setup = Setup::new(Chip::named("ssd1680").unwrap());
    let mut config = Config::new(Core::named("ssd1680").unwrap());
    config.options.otp = setup.otp().to_vec();
    let mut verilog = config.verilog().unwrap();
    // The last available source is 159 and not 167, and the supplies settle for 4 ms and not 5.
    let faults =
        [("(column == last_group)", "(column >= 5'd20)"), ("stage_timing$count = 5'd5;", "stage_timing$count = 5'd4;")];
    for (right, wrong) in faults {
        assert_eq!(verilog.matches(right).count(), 1, "{right}");
        verilog = verilog.replace(right, wrong);
    }
    let simulation = Engine::VerilogText(verilog).prepare(&setup).unwrap();
    let verdict = |body: &str| {
        let bench = Bench::new(&simulation, &setup, Mode::Lockstep).unwrap();
        cosim(bench, crate::open(&trace(body)).steps()).unwrap_err().to_string()
    };
    assert_eq!(verdict("22: C0; 20:; wait-busy"), "line 5: BUSY: the model has 1, the core 0");
    assert_eq!(
        verdict("21: 00 80; 32: 40 00*59 01; 22: 04; 20:; wait 1s"),
        "line 9: frame 1, scan line 0, gate 0, source 160: the model has VSH1, the core VSS"
    );
    let failure = Campaign::new(vec![setup.clone()], 4, 1).run(&simulation, &|| {}).unwrap().unwrap_err();
    assert!(failure.program.trace().lines().count() <= 12, "{}", failure.program.trace());
}

#[test]
fn random_programs_hold_every_command_of_the_table() {
    let setup = Setup::new(Chip::named("ssd1680").unwrap());
    let programs: String = (0..40).map(|seed| Program::generate(&setup, seed).trace()).collect();
    for row in setup.chip().commands() {
        let (opcode, _) = row.fixed_bits().next().unwrap();
        assert!(programs.contains(&format!("cmd {opcode:02X}\n")), "{}", row.name);
    }
}
