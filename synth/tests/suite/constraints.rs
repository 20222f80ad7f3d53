//! The constraints against the netlist that yosys makes of the same file.

use std::collections::BTreeSet;
use std::fs;

use comseg_hdl::Core;
use comseg_synth::{Config, ConstraintFormat, HostPort, Tool, script};
use rayon::prelude::*;

use crate::configs::every_bus;

/// The bits of the top's inputs from which some flip-flop's clock is made.
fn clock_inputs(config: &Config) -> BTreeSet<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("core.v"), config.verilog().unwrap()).unwrap();
    let script = format!(
        "{}; flatten; opt -full; splitnets -ports; simplemap t:$and t:$or t:$not; opt -full -purge; \
         select -write inputs.txt t:$*dff* %ci1:+[CLK] t:$*dff* %d %cie* i:* %i",
        script::reading("core.v", &config.top())
    );
    Tool::new("yosys", "yosys").run(folder.path(), &["-p", &script], "log").unwrap();
    let names = fs::read_to_string(folder.path().join("inputs.txt")).unwrap();
    names.lines().map(|line| line.split_once('/').unwrap().1.into()).collect()
}

/// What the lines that begin with `command` give to `get_ports`.
fn ports_in(constraints: &str, command: &str) -> BTreeSet<String> {
    let lists =
        constraints.lines().filter(|line| line.starts_with(command)).filter_map(|line| line.split_once("[get_ports {"));
    lists.flat_map(|(_, list)| list.split('}').next().unwrap().split(' ')).map(String::from).collect()
}

fn assert_constrained(config: &Config) {
    let [sdc, xdc] = [ConstraintFormat::Sdc, ConstraintFormat::Xdc].map(|format| config.constraints(format).unwrap());
    let clocks = ports_in(&sdc, "create_clock");
    assert_eq!(clocks, clock_inputs(config), "{} on {:?}", config.core.name, config.bus.map(|bus| bus.name));
    assert_eq!(ports_in(&sdc, ""), ports_in(&xdc, ""));
    let inputs = Vec::from_iter(config.ports().iter().filter(|port| port.is_input).map(|port| port.name()));
    assert!(ports_in(&sdc, "").iter().all(|name| inputs.iter().any(|input| name.split('[').next() == Some(input))));
    // Each bus clock crosses to the system clock within a cycle.
    let crossing = xdc.lines().find(|line| line.starts_with("set_max_delay -datapath_only -from [get_clocks"));
    assert_eq!(crossing.map_or(0, |line| line.matches(&config.top()).count() - 1), clocks.len() - 1, "{xdc}");
    assert!(crossing.is_none_or(|line| line.ends_with(" 20.000")) && !sdc.contains("-datapath_only"));
}

/// The small cores have SPI, I2C, a latched strobe and a sampled one among them.
#[test]
fn every_clock_of_the_netlist_is_declared_and_no_other() {
    let small = Core::all().iter().filter(|core| core.panel.channels == 1 && core.panel.coms < 128);
    let mut configs = Vec::from_iter(small.flat_map(|&core| every_bus(core).step_by(2)));
    configs.push(Config::new(Core::all()[0]));
    configs.last_mut().unwrap().host = HostPort::Wishbone;
    configs.par_iter().for_each(assert_constrained);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn the_same_holds_for_every_bus_of_every_core() {
    Vec::from_iter(Core::all().iter().flat_map(|&core| every_bus(core))).par_iter().for_each(assert_constrained);
}
