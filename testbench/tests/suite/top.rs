//! The engines go through the top module that a user gets, for any clock and bus.

use comseg_model::Chip;
use comseg_testbench::random::Campaign;
use comseg_testbench::{Bench, Engine, Mode, Variant, corners, cosim};
use rayon::prelude::*;

use crate::on_every_bus;
use crate::shared::{config, edited, renamed_and_nested};

const DOT: &str = "chip ssd1812\ncmd 2F AF 03\ndata 04\n";

/// The slowest clock that the core takes, or where that is the default, one whose period is no whole picoseconds.
#[test]
fn each_core_agrees_with_its_model_at_another_clock() {
    for &chip in Chip::all() {
        let (slowest, setups) = (*config(chip.name).core.clocks.start(), on_every_bus(chip));
        let mut variant = Variant::default();
        variant.clock_hz = Some(if slowest < 50_000_000 { slowest } else { 73_728_000 });
        let simulation = Engine::Verilator.prepare_variant(&setups[0], &variant).unwrap();
        assert_eq!(corners::sweep(&simulation, &setups[0]).unwrap().map(|swept| swept.bursts), Ok(80), "{chip:?}");
        let tally = Campaign::new(setups, 2, 1).run(&simulation, &|| {}).unwrap().unwrap();
        assert!(tally.frames > 0, "{chip:?}");
    }
}

/// The frames that agree when `verilog` gets [`DOT`] under Icarus Verilog, or what is wrong.
fn dot(verilog: &str) -> Result<u64, String> {
    let mut trace = crate::open(DOT);
    let simulation = Engine::Icarus.prepare_verilog(trace.setup(), verilog).map_err(|error| error.to_string())?;
    let bench = Bench::new(&simulation, trace.setup(), Mode::Lockstep).map_err(|error| error.to_string())?;
    cosim(bench, trace.steps()).map(|agreement| agreement.frames).map_err(|error| error.to_string())
}

#[test]
fn a_top_may_be_renamed_rewritten_or_nested_and_its_faults_still_show() {
    let config = config("ssd1812");
    let (renamed, nested) = renamed_and_nested(&config);
    let tapped = edited(&renamed, ".bench$busy()", ". \\bench$busy  (spy)");
    let bare = config.core.build(&config.options).unwrap().verilog(&config.inner());

    [&tapped, &nested, &bare].par_iter().for_each(|verilog| assert_eq!(dot(verilog), Ok(2)));
    assert!(dot(&edited(&nested, "it(.clock(clock), .res_n(res_n)", "it(.clock(clock), .res_n(1'b0)")).is_err());
}

#[test]
fn a_top_that_cannot_be_put_on_the_bench_is_refused_with_the_cause() {
    let mut config = config("ssd1812");
    let verilog = config.verilog().unwrap();
    for (right, wrong, cause) in [
        ("or the status.\n    input wire dc,", "", "the top module `comseg_ssd1812` has no port `dc`"),
        ("comseg_ssd1812_core core (", "other core (", "has no `comseg_ssd1812_core` inside"),
        ("comseg_ssd1812_core core (", "comseg_ssd1812 core (", "has no `comseg_ssd1812_core` inside"),
        (".pin$dc(dc)", "dc", "as `.port(signal)`"),
        ("module comseg_ssd1812 (", "module \\a;stat (", "only letters, digits and `_` in place of `a;stat`"),
        ("a clock of 50 MHz", "a clock of 5 MHz", "takes a clock of 10 to 200 MHz"),
    ] {
        let message = dot(&edited(&verilog, right, wrong)).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
    config.bus = config.core.bus("spi4").ok();
    let verilog = config.verilog().unwrap();
    assert_eq!(dot(&verilog), Err("the Verilog is built for the spi4 bus alone, and not for 8080".into()));
    assert!(dot(&edited(&verilog, "the bus is spi4", "")).unwrap_err().ends_with("if it has only one bus, give --bus"));
}

#[test]
fn a_file_that_is_cut_off_anywhere_in_its_top_is_refused_without_a_panic() {
    let config = config("ssd1812");
    let (core, top) = ("module comseg_ssd1812_core(a); endmodule\n", config.top_module());
    for (end, _) in
        top.char_indices().skip("module comseg_ssd1812 ".len()).step_by(7).take_while(|&(end, _)| end + 20 < top.len())
    {
        for tail in ["", "\\", "\"\\", "/*é"] {
            let variant = Variant::of_file(format!("{core}{}{tail}", &top[..end]));
            assert!(variant.cut_ports(config.core).is_err(), "{}{tail}", &top[..end]);
        }
    }
}
