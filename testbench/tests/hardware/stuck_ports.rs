//! Random programs catch each port of a top module that is stuck at either level.

use std::path::Path;

use comseg_model::{Chip, GlassKind};
use comseg_synth::Config;
use comseg_testbench::random::Campaign;
use comseg_testbench::{Bench, Engine, Simulation, cosim};
use rayon::prelude::*;

use crate::shared::{config, edited, on_every_bus};

/// Whether core and model differ on any program of `campaign`.
fn differs(simulation: &Simulation, campaign: &Campaign) -> bool {
    (0..campaign.programs).filter_map(|index| campaign.program(index)).any(|(program, modes)| {
        let run = |mode| cosim(Bench::new(simulation, program.setup(), mode).unwrap(), program.steps().map(Ok));
        modes.into_iter().any(|mode| run(mode).is_err())
    })
}

/// A build for each cut would take too long. So this top reads from `file` which port it cuts: twice the port's place,
/// and the level that it is then stuck at.
fn with_a_switch_in_each_port(config: &Config, file: &Path) -> String {
    let mut verilog = config.verilog().unwrap();
    let mut logic = format!("reg [7:0] cut [0:0];\ninitial $readmemh({file:?}, cut);\n");
    for (place, port) in config.ports().iter().enumerate() {
        let (name, inner, width) = (port.name(), port.inner_name(), port.width);
        let (to, from) =
            if port.is_input { (format!("at_{name}"), name.clone()) } else { (name.clone(), format!("at_{name}")) };
        logic += &format!("wire [{width} - 1:0] at_{name};\n");
        logic += &format!("assign {to} = cut[0][7:1] == {place} ? {{{width}{{cut[0][0]}}}} : {from};\n");
        verilog = verilog.replacen(&format!(".{inner}({name})"), &format!(".{inner}(at_{name})"), 1);
    }
    let instance = format!("{} core (", config.inner());
    edited(&verilog, &instance, &(logic + &instance))
}

/// The cuts that change nothing. An OLED has no polarity, and each row that it shows selects a COM.
fn harmless_cuts(chip: &Chip) -> &'static [&'static str] {
    if chip.panel.kind == GlassKind::Oled { &["panel_row_selected=1", "panel_m=0"] } else { &[] }
}

fn random_programs_catch_each_cut(chip: &'static Chip) {
    let (config, setups) = (config(chip.name), on_every_bus(chip));
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("cut-{chip:?}.hex"));
    let simulation =
        Engine::Verilator.prepare_verilog(&setups[0], &with_a_switch_in_each_port(&config, &file)).unwrap();
    let is_caught = |cut: usize, programs| {
        std::fs::write(&file, format!("{cut:x}\n")).unwrap();
        differs(&simulation, &Campaign::new(setups.clone(), programs, 1))
    };
    assert!(!is_caught(0xFF, 2), "the switches alone make a difference");
    let names =
        Vec::from_iter(config.ports().iter().flat_map(|port| [0, 1].map(|level| format!("{}={level}", port.name()))));
    let missed =
        Vec::from_iter(names.iter().enumerate().filter(|&(cut, _)| !is_caught(cut, 100)).map(|(_, name)| name));
    assert_eq!(missed, harmless_cuts(chip), "{chip:?}");
}

#[test]
fn random_programs_catch_each_port_of_one_core_stuck_at_either_level() {
    random_programs_catch_each_cut(Chip::all()[0]);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn random_programs_catch_each_port_of_the_other_cores_stuck_at_either_level() {
    Chip::all()[1..].par_iter().with_max_len(1).for_each(|chip| random_programs_catch_each_cut(chip));
}
