//! Gate level: the cells that `synth_ice40` makes of a core, with yosys' own models of them.

use std::path::Path;
use std::{fs, io};

use comseg_synth::ToolError;

use super::verilated::Library;
use super::verilator::{self, Recipe};
use super::{wrapper, yosys};
use crate::top::Top;

/// The library for the netlist of `top`.
pub(super) fn build(top: &Top) -> Result<Library, ToolError> {
    yosys::YOSYS.find()?;
    verilator::find_tools()?;
    // Verilator orders logic by whole vectors, and would see loops in their bits.
    let script = format!(
        "{}; splitnets; opt_clean -purge; write_verilog -noattr netlist.v",
        comseg_synth::script::synthesis("core.v", &top.name)
    );
    let netlist = yosys::derive(&[("core.v", &top.verilog)], &script, |folder| {
        Ok(cell_models(folder)? + &fs::read_to_string(folder.join("netlist.v"))?)
    })?;
    verilator::compile_core(&netlist, &wrapper::around_top(top), Recipe::NETLIST)
}

/// Only yosys knows where it keeps them, and it tells in its log.
pub(super) fn cell_models(folder: &Path) -> io::Result<String> {
    let log = String::from_utf8_lossy(&fs::read(folder.join("yosys.log"))?).into_owned();
    let mut read = log.lines().filter_map(|line| Some(line.split_once("Executing Verilog-2005 frontend: ")?.1));
    let path = read.find(|path| path.ends_with("cells_sim.v"));
    fs::read_to_string(path.ok_or_else(|| io::Error::other("its log does not name cells_sim.v"))?)
}
