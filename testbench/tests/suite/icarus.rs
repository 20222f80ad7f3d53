//! The emitted top module under Icarus Verilog, which also shows unknown values.

use std::fs;

use comseg_hdl::Core;
use comseg_model::{Chip, Player, Port, Setup};
use comseg_synth::{Config, Tool};
use comseg_testbench::{Bench, Engine, Mode, Pair};
use rayon::prelude::*;

use crate::shared::{agreed_frames, config, short_trace};

/// Plays each chip's short trace on every bus. Where `scans` is false, the frames after its last line are left out.
fn assert_no_output_is_unknown(scans: impl Fn(&Chip, &Port) -> bool + Sync) {
    Chip::all().par_iter().with_max_len(1).for_each(|&chip| {
        let simulation = Engine::Icarus.prepare(&Setup::new(chip)).unwrap();
        for port in chip.ports {
            let mut trace = short_trace(chip, port);
            if scans(chip, port) {
                let frames = agreed_frames(&simulation, trace);
                assert!(matches!(frames, Ok(1..)), "{chip:?} {}: {frames:?}", port.bus);
            } else {
                let mut pair = Pair::new(Bench::new(&simulation, trace.setup(), Mode::Lockstep).unwrap());
                let mut player = Player::new(chip, &mut pair);
                let played = trace.steps().try_for_each(|step| player.step(step?));
                assert_eq!(played, Ok(()), "{chip:?} {}", port.bus);
            }
        }
    });
}

/// The frames take most of the time and do not depend on the bus. The last bus is a serial one, whose writes can
/// often be seen only in the frames.
#[test]
fn no_output_is_unknown_on_any_bus_nor_in_the_scan() {
    assert_no_output_is_unknown(|chip, port| chip.ports.last() == Some(port));
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn no_output_is_unknown_in_the_scan_after_any_bus() {
    assert_no_output_is_unknown(|_, _| true);
}

#[test]
fn a_ram_without_initial_content_is_found() {
    let (chip, verilog) = (Chip::named("ssd1812").unwrap(), config("ssd1812").verilog().unwrap());
    let trace = short_trace(chip, chip.port("8080").unwrap());
    let simulation = Engine::Icarus.prepare_verilog(trace.setup(), &verilog.replace("words[i] = 8'd0;", ";")).unwrap();
    let error = agreed_frames(&simulation, trace).unwrap_err();
    assert!(error.to_string().ends_with("the output `d_out` is 8'bxxxxxxxx"), "{error}");
}

/// What `bench` prints around the chip's top module for `bus`, with its electrodes.
pub fn printed_levels(chip: &str, bus: &str, clock_hz: u64, bench: &str) -> String {
    let mut config = Config::new(Core::named(chip).unwrap());
    (config.bus, config.electrodes, config.options.clock_hz) = (config.core.bus(bus).ok(), true, clock_hz);
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("core.v"), config.verilog().unwrap()).unwrap();
    fs::write(folder.path().join("bench.v"), bench).unwrap();
    Tool::new("iverilog", "iverilog").run(folder.path(), &["-o", "bench", "bench.v", "core.v"], "log").unwrap();
    Tool::new("vvp", "iverilog").run(folder.path(), &["bench"], "log").unwrap();
    fs::read_to_string(folder.path().join("log")).unwrap()
}

/// SSD1306, section 10.1.12; SH1106, command 11.
#[test]
fn while_an_oled_is_off_its_coms_float_and_only_the_ssd1306_grounds_its_segs() {
    for (chip, seg) in [("ssd1306", 0), ("sh1106", 3)] {
        let bench = format!(
            r#"module bench;
                reg clock = 0;
                always #1 clock = !clock;
                comseg_{chip} oled (.clock(clock), .res_n(1'b0));
                initial begin
                    #200 $display("COM %0d SEG %0d", oled.com_levels[2:0], oled.seg_levels[2:0]);
                    $finish;
                end
            endmodule"#
        );
        let log = printed_levels(chip, "8080", 50_000_000, &bench);
        assert!(log.contains(&format!("COM 3 SEG {seg}")), "{chip}: {log}");
    }
}

#[test]
fn each_electrode_gets_the_level_of_figure_7() {
    let log = printed_levels("ssd1812", "8080", 10_000_000, include_str!("electrodes.v"));
    // COM 0, 26, 27 and the icons; SEG 0, 1, 130 and 131.
    let expected = [
        "COM 0 0 0 0 SEG 0 0 0 0",
        "COM 1 5 1 1 SEG 2 0 2 2",
        "COM 1 1 5 1 SEG 2 2 2 0",
        "COM 1 1 1 5 SEG 2 2 2 2",
        "COM 4 0 4 4 SEG 3 5 3 3",
        "COM 4 4 0 4 SEG 3 3 3 5",
        "COM 4 4 4 0 SEG 3 3 3 3",
    ];
    assert_eq!(log.lines().filter(|line| line.starts_with("COM")).collect::<Vec<_>>(), expected);
}
