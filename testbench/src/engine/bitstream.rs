//! A bitstream, turned back into Verilog by Project IceStorm and built with Verilator.

use std::fs;

use comseg_bsp::Label;
use comseg_synth::{Tool, ToolError};

use super::cache::{Entry, stamp};
use super::verilated::Library;
use super::yosys::{self, YOSYS};
use super::{netlist, verilator};
use crate::scratch::Scratch;

const ICEUNPACK: Tool = Tool::new("iceunpack", "fpga-icestorm");
const ICEBOX_VLOG: Tool = Tool::new("icebox_vlog", "fpga-icestorm");
const MODULE: &str = "chip";
/// icebox declares each port twice, which Verilator refuses and yosys mends. It also writes each LUT as a tree of
/// choices, which simulates faster once it is plain logic.
const SCRIPT: &str = "read_verilog -lib +/ice40/cells_sim.v; read_verilog raw.v; hierarchy -top chip; proc; \
    opt_expr -mux_bool -fine; opt_clean -purge; write_verilog -noattr chip.v";

/// The library for `bitstream`. `harness` gets the module's name and its inputs that have no name of the board's.
pub(super) fn build(bitstream: &[u8], harness: fn(&str, &Label, &[&str]) -> String) -> Result<Library, ToolError> {
    [ICEUNPACK, ICEBOX_VLOG, YOSYS].into_iter().try_for_each(|tool| tool.find().map(drop))?;
    verilator::find_tools()?;
    let label = Label::of(bitstream);
    let verilog = verilog_of(bitstream, &label)?;
    let inputs = verilog.lines().filter_map(|line| line.trim().strip_prefix("input ")?.strip_suffix(';'));
    let unnamed: Vec<_> = inputs.filter(|name| name.starts_with("io_")).collect();
    if !["input oscillator;", "input serial_in;", "output serial_out;"].iter().all(|port| verilog.contains(port)) {
        return Err(ICEBOX_VLOG
            .failed("the bitstream does not use its board's clock and serial port, so it is not one of comseg's"));
    }
    verilator::compile(&verilog, &harness(MODULE, &label, &unnamed), verilator::Recipe::NETLIST)
}

/// The logic of `bitstream`, with the models of its cells. What IceStorm writes is kept only once yosys has read it.
fn verilog_of(bitstream: &[u8], label: &Label) -> Result<String, ToolError> {
    let (pcf, hex) = (label.pcf(), String::from_iter(bitstream.iter().map(|byte| format!("{byte:02x}"))));
    let entry = Entry::new(&ICEBOX_VLOG.find()?, &[&hex, &pcf, SCRIPT, &stamp(&YOSYS.find()?)]);
    entry.text_or(|| {
        let folder = Scratch::new(ICEUNPACK, &[("comseg.bin", bitstream), ("board.pcf", pcf.as_bytes())])?;
        ICEUNPACK.run(folder.path(), &["comseg.bin", "comseg.asc"], "iceunpack.log")?;
        let arguments = ["-c", "-s", "-d", &label.package, "-p", "board.pcf", "-n", MODULE, "comseg.asc"];
        // Python 3.12 and later warn of icebox's regular expressions.
        ICEBOX_VLOG.run_into(folder.path(), &arguments, "raw.v", "icebox_vlog.log")?;
        yosys::run(&folder, SCRIPT, |folder| {
            fs::read_to_string(folder.join("chip.v")).and_then(|chip| Ok(netlist::cell_models(folder)? + &chip))
        })
    })
}
