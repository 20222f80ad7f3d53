//! Gate level: the cells that `synth_ice40` makes of a core, with yosys' own models of them.

use std::path::Path;
use std::{fs, io};

use comseg_synth::{Config, ToolError};

use super::verilated::Library;
use super::{verilator, yosys};

/// Verilator 5.006 cannot parse the models' default inputs. A netlist is long and flat, so more optimisation costs more
/// than it gains.
pub(super) const ARGUMENTS: &str = "-DNO_ICE40_DEFAULT_ASSIGNMENTS -MAKEFLAGS OPT_FAST=-O1 --output-split 0";

/// The library for the netlist of `verilog`, which holds the core of `config`.
pub(super) fn build(config: &Config, verilog: &str) -> Result<Library, ToolError> {
    yosys::YOSYS.find()?;
    verilator::find_tools()?;
    let top = config.inner();
    // Verilator orders logic by whole vectors, and would see loops in their bits.
    let script = format!(
        "{}; synth_ice40 -top {top}; splitnets; opt_clean -purge; write_verilog -noattr netlist.v",
        yosys::reading(&top)
    );
    let netlist = yosys::derive(&[("core.v", verilog)], &script, |folder| {
        Ok(cell_models(folder)? + &fs::read_to_string(folder.join("netlist.v"))?)
    })?;
    verilator::compile_with(&netlist, &verilator::wrapper(&top, &config.core.ports()), ARGUMENTS)
}

/// Only yosys knows where it keeps them, and it tells in its log.
pub(super) fn cell_models(folder: &Path) -> io::Result<String> {
    let log = String::from_utf8_lossy(&fs::read(folder.join("yosys.log"))?).into_owned();
    let mut read = log.lines().filter_map(|line| Some(line.split_once("Executing Verilog-2005 frontend: ")?.1));
    let path = read.find(|path| path.ends_with("cells_sim.v"));
    fs::read_to_string(path.ok_or_else(|| io::Error::other("its log does not name cells_sim.v"))?)
}
