//! Rewrites a core's Verilog so that Verilator skips the logic that is idle.
//!
//! Verilator works out all of a design in every cycle, although most of a core is at rest at any time. So yosys flattens
//! the text, and its operations are put into groups, of which most run only when one of their inputs has changed. The
//! groups are chosen by which values change together in a short run; a poor choice costs only time. A test holds the
//! result against the text itself, at every edge.

mod activity;
mod cells;
mod clusters;
mod graph;
mod observed;
mod pass;
mod schedule;
mod text;

use std::fs;

use comseg_synth::{Config, ToolError};

use super::Rehearsal;
use super::cache::Entry;
use super::yosys::{self, YOSYS};
use crate::scratch::Scratch;

/// The only undefined values in a core are those that `proc` gives a memory's ports while they are not written.
const SCRIPT: &str = "read_verilog core.v bench.v; hierarchy -check -top bench; proc; memory_collect; opt_clean; flatten; \
    opt_expr -mux_undef -mux_bool -keepdc; opt_clean; opt_muxtree; opt_reduce; opt_merge; opt_expr -mux_undef -mux_bool; \
    opt_clean -purge; write_json bench.json";
/// A result is kept in the cache for as long as the code that wrote it is the same.
const CODE: &str = concat!(
    include_str!("cells.rs"),
    include_str!("clusters.rs"),
    include_str!("graph.rs"),
    include_str!("mod.rs"),
    include_str!("pass.rs"),
    include_str!("schedule.rs"),
    include_str!("text.rs"),
);

/// How the cache keeps why there is no result.
const REFUSAL: &str = "// Not flattened: ";

/// The module `shell` for the core of `config`, from its `verilog` and a `wrapper` with the module `bench`. The error says
/// why there is none: yosys is missing or fails, or the text has what no built-in core has, such as signed arithmetic.
pub(super) fn rewrite(config: &Config, verilog: &str, wrapper: &str, rehearsal: Rehearsal) -> Result<String, String> {
    let write = |json: String| {
        let graph = cells::read(&json)?;
        let changes = observed::changes(config, &graph, rehearsal).ok_or("no rehearsal")?;
        Ok(text::module(graph, changes))
    };
    let kept = YOSYS.find().and_then(|yosys| {
        Entry::new(&yosys, &[verilog, wrapper, CODE]).text_or(|| {
            netlist(verilog, wrapper)
                .map(|json| write(json).unwrap_or_else(|cause: String| format!("{REFUSAL}{cause}")))
        })
    });
    let shell = kept.map_err(|error| error.to_string())?;
    shell.strip_prefix(REFUSAL).map(String::from).map_or(Ok(shell), Err)
}

fn netlist(verilog: &str, wrapper: &str) -> Result<String, ToolError> {
    let folder = Scratch::new(YOSYS, &[("core.v", verilog), ("bench.v", wrapper)])?;
    yosys::run(&folder, SCRIPT, |folder| fs::read_to_string(folder.join("bench.json")))
}

#[cfg(test)]
mod tests;
