//! The faults in yosys' netlist of a core.

use std::fs;

use comseg_synth::{Config, ToolError, script};

use crate::engine::yosys;
use crate::error::EngineError;

/// The memories' read ports are asynchronous, so these inputs stand for no logic. yosys asserts that they are constant.
const UNUSED_PORTS: [&str; 3] = ["RD_EN", "RD_ARST", "RD_SRST"];

/// A core as flat word-level cells, with the `mutate` command for each fault.
pub(super) struct Netlist {
    cells: String,
    faults: Vec<String>,
    pub descriptions: Vec<String>,
}

impl Netlist {
    pub fn new(config: &Config, count: usize, seed: u32) -> Result<Self, EngineError> {
        Ok(Self::of(&config.verilog()?, &config.inner(), count, seed)?)
    }

    fn of(verilog: &str, top: &str, count: usize, seed: u32) -> Result<Self, ToolError> {
        let script = format!(
            "{}; flatten; opt_clean; opt -full; wreduce; opt -full; opt_clean -purge; write_rtlil core.il",
            script::reading("core.v", top)
        );
        let cells =
            yosys::derive(&[("core.v", verilog)], &script, |folder| fs::read_to_string(folder.join("core.il")))?;
        let faults = choose(&cells, count, seed)?;
        let descriptions = faults.iter().map(|fault| describe(fault, verilog, &cells)).collect();
        Ok(Netlist { cells, faults, descriptions })
    }

    /// Verilog with every fault, each behind an input `faultN`.
    pub fn verilog(&self) -> Result<String, ToolError> {
        // Verilator orders logic by whole vectors, and would see loops in their parts.
        let script = format!(
            "read_rtlil core.il\n{}opt -fine\nsplitnets -driver\nopt_clean -purge\nwrite_verilog -noattr mutants.v",
            self.planting(0..self.faults.len())
        );
        let text =
            yosys::derive(&[("core.il", &self.cells)], &script, |folder| fs::read_to_string(folder.join("mutants.v")))?;
        // The simulator starts a memory at 0, and yosys would take a long time to read a line for each word.
        Ok(text.split_inclusive('\n').filter(|line| !clears_word(line)).collect())
    }

    /// The same with only these `faults`, as gates in BLIF, in which any clock may change in any step. A memory's ports
    /// count as outputs, and its data as inputs, unless nothing uses that data.
    pub fn gates(&self, faults: &[usize]) -> Result<String, ToolError> {
        let script = format!(
            "read_rtlil core.il\n{}memory_map t:$mem_v2 r:WR_PORTS=0 %i\nsetundef -undriven -zero -init\ntechmap\n\
             opt_clean -purge\nexpose -evert t:$mem_v2\nclk2fflogic\ntechmap\nopt_merge\nopt_clean -purge\nwrite_blif gates.blif",
            self.planting(faults.iter().copied())
        );
        yosys::derive(&[("core.il", &self.cells)], &script, |folder| fs::read_to_string(folder.join("gates.blif")))
    }

    fn planting(&self, faults: impl Iterator<Item = usize>) -> String {
        faults.map(|number| format!("{} -ctrl {} 1 1\n", self.faults[number], switch(number))).collect()
    }
}

/// The input for a fault.
pub(super) fn switch(number: usize) -> String {
    format!("fault{number}")
}

/// Whether a line of yosys' Verilog is like `words[17] = 8'h00;`, which it writes only for a memory's initial content.
fn clears_word(line: &str) -> bool {
    let digits = line.split_once("] = ").filter(|(name, _)| !name.contains("assign "));
    let digits = digits.and_then(|(_, value)| value.trim_end().strip_suffix(';')?.split_once("'h"));
    digits.is_some_and(|(width, digits)| width.parse::<u32>().is_ok() && digits.bytes().all(|digit| digit == b'0'))
}

/// The `mutate` commands for `count` faults, or for all that `cells` can have if those are fewer.
fn choose(cells: &str, count: usize, seed: u32) -> Result<Vec<String>, ToolError> {
    // Some are left out, so more are asked for than are kept.
    let mut asked = 2 * count;
    loop {
        let script = format!("read_rtlil core.il; mutate -list {asked} -seed {seed} -o faults.ys");
        let listed =
            yosys::derive(&[("core.il", cells)], &script, |folder| fs::read_to_string(folder.join("faults.ys")))?;
        // A fault in a clock input is a race, not logic.
        let mut faults = Vec::from_iter(listed.lines().filter(|fault| !option(fault, "-port").ends_with("CLK")));
        fastrand::Rng::with_seed(seed.into()).shuffle(&mut faults);
        // Left out after the shuffle, so that they do not change the order of the others.
        faults.retain(|fault| !UNUSED_PORTS.contains(&option(fault, "-port")));
        if faults.len() >= count || listed.lines().count() < asked {
            return Ok(faults.into_iter().take(count).map(String::from).collect());
        }
        asked *= 2;
    }
}

/// The value of the last such option in a `mutate` command.
fn option<'a>(fault: &'a str, name: &str) -> &'a str {
    fault.rsplit_once(&format!(" {name} ")).and_then(|(_, rest)| rest.split(' ').next()).unwrap_or_default()
}

/// The kind of a cell, and the first wire that it drives.
fn identify(cell: &str, cells: &str) -> Option<String> {
    let (before, after) = cells.split_once(&format!(" {cell}\n"))?;
    let mut lines = after.lines().map(str::trim).take_while(|&line| line != "end");
    let driven = lines.find_map(|line| line.strip_prefix("connect \\Q ").or(line.strip_prefix("connect \\Y ")))?;
    let named = driven.split(' ').find_map(|wire| wire.strip_prefix('\\')).map(|wire| format!(" for {wire}"));
    Some(format!(", a {}{}", before.rsplit(' ').next()?, named.unwrap_or_default()))
}

fn describe(fault: &str, verilog: &str, cells: &str) -> String {
    let [mode, cell, port, bit, wire, wire_bit] =
        ["-mode", "-cell", "-port", "-portbit", "-wire", "-wirebit"].map(|name| option(fault, name));
    // A place is "core.v:first.column-last.column"; the narrowest is the cell's own.
    let span = |place: &str| {
        let (first, last) = place.strip_prefix("core.v:")?.split_once('-')?;
        let [first, last] = [first, last].map(|end| end.split('.').next().and_then(|line| line.parse::<usize>().ok()));
        Some((last?.saturating_sub(first?), first.filter(|&line| line > 0)?))
    };
    let is_statement = |&(_, line): &(usize, usize)| {
        verilog.lines().nth(line - 1).is_some_and(|text| {
            [" = ", " <= ", " (", "    ."].iter().any(|sign| text.contains(sign))
                && !text.contains("comseg_")
                && !text.contains("always")
        })
    };
    let line = fault.split(' ').filter_map(span).filter(is_statement).min().map(|(_, line)| line);
    let text = line.and_then(|line| Some(format!(", line {line}: {}", verilog.lines().nth(line - 1)?.trim())));
    let block = cell.strip_prefix("$flatten").and_then(|path| path.split(".$").next());
    let block = block.map(|block| format!(" in {}", block.replace('\\', ""))).unwrap_or_default();
    let wire = if wire.is_empty() { String::new() } else { format!(" ({wire}[{wire_bit}])") };
    let control =
        if mode.starts_with("cnot") { format!(" by bit {}", option(fault, "-ctrlbit")) } else { String::new() };
    let text = text.or_else(|| identify(cell, cells)).unwrap_or_default();
    format!("{mode}{control} on {port}[{bit}]{wire}{block}{text}")
}

#[cfg(test)]
mod tests {
    use super::*;

    const MEMORY: &str = "module memory(input clock, input write, input place, input in, output out);\n\
        (* nomem2reg *) reg words [0:1];\n\
        always @(posedge clock) if (write) words[place] <= in;\nassign out = words[place];\nendmodule\n";

    #[test]
    fn yosys_takes_every_fault_that_is_chosen_in_a_memory() {
        let netlist = Netlist::of(MEMORY, "memory", 1000, 1).unwrap();
        assert!(netlist.descriptions.iter().any(|fault| fault.contains("RD_ADDR")), "{:?}", netlist.descriptions);
        netlist.verilog().unwrap();
        netlist.gates(&Vec::from_iter(0..netlist.faults.len())).unwrap();
    }

    #[test]
    fn only_a_memorys_initial_zeros_are_dropped_from_the_text() {
        assert!(clears_word("    \\u_ram.words [17] = 8'h00;\n"));
        for kept in ["    words[17] = 8'h10;\n", "  assign out[3] = 1'h0;\n", "      words[place] <= 8'h00;\n"] {
            assert!(!clears_word(kept), "{kept}");
        }
    }

    #[test]
    fn faults_that_are_left_out_are_made_up_for() {
        for seed in 0..16 {
            assert_eq!(Netlist::of(MEMORY, "memory", 1, seed).unwrap().faults.len(), 1, "seed {seed}");
        }
    }
}
