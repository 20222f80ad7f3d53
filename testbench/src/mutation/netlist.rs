//! The faults in yosys' netlist of a core, and the proof that one changes nothing.

use std::{fs, io};

use comseg_synth::{Config, Tool, ToolError, script};

use crate::EngineError;
use crate::engine::yosys;

const ABC: Tool = Tool::new("yosys-abc", "yosys");

/// A core as flat word-level cells, with the `mutate` command for each fault.
pub(super) struct Netlist {
    top: String,
    cells: String,
    faults: Vec<String>,
    pub descriptions: Vec<String>,
}

impl Netlist {
    pub fn new(config: &Config, count: usize, seed: u32) -> Result<Self, EngineError> {
        let (top, verilog) = (config.inner(), config.verilog()?);
        let script = format!(
            "{}; flatten; opt_clean; opt -full; wreduce; opt -full; opt_clean -purge; write_rtlil core.il",
            script::reading("core.v", &top)
        );
        let cells =
            yosys::derive(&[("core.v", &verilog)], &script, |folder| fs::read_to_string(folder.join("core.il")))?;

        // A fault in a clock input is a race, not logic. Those are left out, so more are asked for than are kept.
        let script = format!("read_rtlil core.il; mutate -list {} -seed {seed} -o faults.ys", 2 * count);
        let listed =
            yosys::derive(&[("core.il", &cells)], &script, |folder| fs::read_to_string(folder.join("faults.ys")))?;
        let mut faults: Vec<_> =
            listed.lines().filter(|fault| !option(fault, "-port").ends_with("CLK")).map(String::from).collect();
        fastrand::Rng::with_seed(seed.into()).shuffle(&mut faults);
        faults.truncate(count);
        let descriptions = faults.iter().map(|fault| describe(fault, &verilog)).collect();
        Ok(Netlist { top, cells, faults, descriptions })
    }

    /// Verilog with every fault, each behind an input `faultN`.
    pub fn verilog(&self) -> Result<String, ToolError> {
        // Verilator orders logic by whole vectors, and would see loops in their parts.
        let script = format!(
            "read_rtlil core.il\n{}opt -fine\nsplitnets -driver\nopt_clean -purge\nwrite_verilog -noattr mutants.v",
            self.planting()
        );
        yosys::derive(&[("core.il", &self.cells)], &script, |folder| fs::read_to_string(folder.join("mutants.v")))
    }

    /// BLIF for a circuit whose one output rises when the core with a fault first differs from the one without. Any
    /// clock may change in any step. A memory's ports count as outputs and its data as inputs.
    pub fn miter(&self) -> Result<String, ToolError> {
        let top = &self.top;
        let inputs: String = (0..self.faults.len()).map(|fault| format!("add -input fault{fault} 1 sound\n")).collect();
        let script = format!(
            "read_rtlil core.il\ncopy {top} sound\n{inputs}{}\
             memory_map t:$mem_v2 r:WR_PORTS=0 %i\nexpose -evert t:$mem_v2\n\
             miter -equiv -flatten sound {top} miter\nhierarchy -top miter\nclk2fflogic\nsetundef -undriven -zero -init\n\
             techmap\nopt_clean -purge\nwrite_blif miter.blif",
            self.planting()
        );
        yosys::derive(&[("core.il", &self.cells)], &script, |folder| fs::read_to_string(folder.join("miter.blif")))
    }

    /// Whether ABC proves by induction that the output of `miter` never rises with that fault alone.
    pub fn is_equivalent(&self, miter: &str, fault: usize) -> Result<bool, ToolError> {
        let tie = |other| format!(".names in_fault{other}\n{}", if other == fault { "1\n" } else { "" });
        let edit = |line: &str| match line {
            ".end" => (0..self.faults.len()).map(tie).collect::<String>() + line,
            _ if line.starts_with(".inputs") => {
                Vec::from_iter(line.split(' ').filter(|name| !name.starts_with("in_fault"))).join(" ")
            }
            _ => line.into(),
        };
        let scratch = |error: io::Error| ABC.failed(format!("cannot work in the temporary folder: {error}"));
        let folder = tempfile::tempdir().map_err(scratch)?;
        fs::write(folder.path().join("miter.blif"), Vec::from_iter(miter.lines().map(edit)).join("\n") + "\n")
            .map_err(scratch)?;
        // An output that is always 0 leaves no registers, and a circuit that is trivially unsatisfiable.
        let commands = "read_blif miter.blif; strash; zero; &get; &scl; &scorr -C 100; &put; print_stats; iprove";
        ABC.run(folder.path(), &["-c", commands], "abc.log")?;
        let log = fs::read_to_string(folder.path().join("abc.log")).map_err(scratch)?;
        if log.contains("lat =") { Ok(log.contains("UNSATISFIABLE")) } else { Err(ABC.failed(log)) }
    }

    fn planting(&self) -> String {
        self.faults.iter().enumerate().map(|(number, fault)| format!("{fault} -ctrl fault{number} 1 1\n")).collect()
    }
}

/// The value of the last such option in a `mutate` command.
fn option<'a>(fault: &'a str, name: &str) -> &'a str {
    fault.rsplit_once(&format!(" {name} ")).and_then(|(_, rest)| rest.split(' ').next()).unwrap_or_default()
}

fn describe(fault: &str, verilog: &str) -> String {
    let [mode, cell, port, bit, wire, wire_bit] =
        ["-mode", "-cell", "-port", "-portbit", "-wire", "-wirebit"].map(|name| option(fault, name));
    // A place is "core.v:first.column-last.column"; the narrowest is the cell's own.
    let span = |place: &str| {
        let (first, last) = place.strip_prefix("core.v:")?.split_once('-')?;
        let [first, last] = [first, last].map(|end| end.split('.').next().and_then(|line| line.parse::<usize>().ok()));
        Some((last?.saturating_sub(first?), first.filter(|&line| line > 0)?))
    };
    let is_statement = |&(_, line): &(usize, usize)| {
        verilog
            .lines()
            .nth(line - 1)
            .is_some_and(|text| text.contains(" = ") || text.contains(" (") && !text.contains("comseg_"))
    };
    let line = fault.split(' ').filter_map(span).filter(is_statement).min().map(|(_, line)| line);
    let text = line.and_then(|line| Some(format!(", line {line}: {}", verilog.lines().nth(line - 1)?.trim())));
    let block = cell.strip_prefix("$flatten").and_then(|path| path.split(".$").next());
    let block = block.map(|block| format!(" in {}", block.replace('\\', ""))).unwrap_or_default();
    let wire = if wire.is_empty() { String::new() } else { format!(" ({wire}[{wire_bit}])") };
    format!("{mode} on {port}[{bit}]{wire}{block}{}", text.unwrap_or_default())
}
