//! The comparison can fail: cores with a fault planted in their Verilog.

use comseg_hdl::Core;
use comseg_model::{Chip, Setup};
use comseg_synth::Config;
use comseg_testbench::random::Campaign;
use comseg_testbench::{Bench, Engine, Mode, Simulation, cosim};

/// The SSD1812 with each `right` text of its Verilog replaced by the `wrong` one.
fn faulty(edits: &[(&str, &str)]) -> (Setup, Simulation) {
    let mut verilog = Config::new(Core::named("ssd1812").unwrap()).verilog().unwrap();
    for (right, wrong) in edits {
        assert_eq!(verilog.matches(right).count(), 1, "{right}");
        verilog = verilog.replace(right, wrong);
    }
    let setup = Setup::new(Chip::named("ssd1812").unwrap());
    let simulation = Engine::VerilogText(verilog).prepare(&setup).unwrap();
    (setup, simulation)
}

/// A remapped scan starts one column short.
const REMAP: (&str, &str) = ("scan_column <= 8'h83;", "scan_column <= 8'h82;");

/// The oscillator is 1.5% slow.
const SLOW: (&str, &str) = ("phase <= phase + increment;", "phase <= phase + increment - (increment >> 6);");

#[test]
fn each_fault_is_caught_and_the_message_points_at_it() {
    let (setup, simulation) =
        faulty(&[REMAP, ("status | 8'h40;", "status | 8'h80;"), ("bias = 4'd5;", "bias = 4'd4;"), SLOW]);
    let verdict = |mode, body: &str| {
        let bench = Bench::new(&simulation, &setup, mode).unwrap();
        cosim(bench, crate::open(&format!("chip ssd1812\n{body}")).steps()).map(drop).map_err(|error| error.to_string())
    };
    let (drawn, free) = ("cmd AF B1 05\ndata 04\n", Mode::FreeRunning(1));
    assert_eq!(verdict(Mode::Lockstep, drawn), Ok(()));
    let cases = [
        (
            Mode::Lockstep,
            "wait 15ms\ncmd A1\nwait 15ms",
            "line 6: frame 2, scan line 10, row 10, segment 125: the model has off, the core on",
        ),
        (
            free,
            "cmd A1",
            "after the last line: frame 1, scan line 10, row 10, segment 125: the model has off, the core on",
        ),
        (free, "cmd A1\nstatus", "line 5: the status: the model has 4A, the core 8A"),
        (Mode::Lockstep, "cmd A9 41\ncmd A3", "line 5: analog code `bias`: the model has 5, the core 4"),
    ];
    for (mode, body, message) in cases {
        assert_eq!(verdict(mode, &format!("{drawn}{body}")), Err(message.into()));
    }
    assert!(
        verdict(Mode::OwnTime, drawn)
            .unwrap_err()
            .starts_with("after the last line: lines: the model has 3875 a second, the core 38")
    );
}

#[test]
fn random_programs_find_a_fault_and_shrink_to_it() {
    let (setup, simulation) = faulty(&[REMAP]);
    let failure = Campaign::new(vec![setup], 20, 1).run(&simulation, &|| {}).unwrap().unwrap_err();
    let text = failure.program.trace();
    assert!(text.lines().count() <= 5 && text.contains("cmd A1"), "{text}");

    let mut trace = crate::open(&text);
    let again = cosim(Bench::new(&simulation, trace.setup(), failure.mode).unwrap(), trace.steps());
    assert_eq!(again, Err(failure.error));
}
