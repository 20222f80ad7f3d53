//! yosys, and z3 behind yosys-smtbmc.

use std::fs;
use std::path::Path;

use comseg_synth::{Tool, ToolError};

use super::list::Proof;
use super::wrapper::Wrapper;
use super::{Outcome, Verdict};
use crate::engine::yosys::{self, YOSYS};
use crate::plan::Subject;
use crate::scratch::Scratch;
use crate::top::Top;

const SMTBMC: Tool = Tool::new("yosys-smtbmc", "yosys");
const Z3: Tool = Tool::new("z3", "z3");

/// `top` in yosys' own format. A memory gives any data, so what is proved holds for every content. A wire that nothing
/// drives has any level.
pub(super) fn read(top: &Top) -> Result<String, ToolError> {
    [SMTBMC, Z3].into_iter().try_for_each(Tool::check)?;
    // The top is not cleaned, since a block whose outputs it leaves open must still be there to be compared.
    let script = format!(
        "read_verilog -noautowire core.v; hierarchy -check -top {0}; proc -norom; memory_collect; cutpoint t:$mem_v2; \
         opt_clean {0} %n; flatten; setundef -undriven -undef; techmap -max_iter 1 -map own_state.v; write_rtlil core.il",
        top.name
    );
    yosys::derive(
        &[("core.v", &top.verilog), ("own_state.v", include_str!("../../proofs/own_state.v"))],
        &script,
        |folder| fs::read_to_string(folder.join("core.il")),
    )
}

pub(super) fn solve(design: &str, proof: &Proof, wrapper: &Wrapper) -> Result<Outcome, ToolError> {
    let scratch = Scratch::new(YOSYS, &[("core.il", design), ("proof.sv", &wrapper.text)])?;
    let folder = scratch.path();
    let verdict = verdict(folder, proof, wrapper)?;
    let waveforms = fs::read(folder.join("trace.vcd")).ok();
    Ok(Outcome { verdict, wrapper: wrapper.text.clone(), waveforms })
}

fn verdict(folder: &Path, proof: &Proof, wrapper: &Wrapper) -> Result<Verdict, ToolError> {
    let (depth, reach) = (proof.claim.induction_steps.to_string(), proof.claim.cover_steps.to_string());
    let failure = |arguments: &[&str]| smtbmc(folder, arguments, &wrapper.text);
    model(folder, proof, wrapper, "")?;
    if let Some(line) = failure(&["-t", &depth, "--dump-vcd", "trace.vcd", "proof.smt2"])? {
        return Ok(Verdict::Refuted(line));
    }
    if let Some(line) = failure(&["-i", "-t", &depth, "--dump-vcd", "trace.vcd", "proof.smt2"])? {
        return Ok(Verdict::Unproved(line));
    }
    if wrapper.text.contains("`ifdef COVER") {
        model(folder, proof, wrapper, "-DCOVER")?;
    }
    Ok(failure(&["-c", "-t", &reach, "cover.smt2"])?.map_or(Verdict::Proved, Verdict::Vacuous))
}

/// Writes `proof.smt2` and `cover.smt2`, with only the logic that the property or its covers depend on.
fn model(folder: &Path, proof: &Proof, wrapper: &Wrapper, options: &str) -> Result<(), ToolError> {
    let cut = |signal| format!("cutpoint w:{signal}; setattr -unset init w:{signal} %a; ");
    let cuts: String = wrapper.free.iter().map(cut).collect();
    let clocks = if proof.claim.subject == Subject::Edges { "clk2fflogic" } else { "async2sync" };
    // Nothing is optimised before the cuts, or a multiplexer would take its select from the inverter before a cut wire.
    // The check refuses a wire that names nothing in the core.
    let script = format!(
        "read_rtlil core.il; read_verilog -sv -formal -noautowire {options} proof.sv; hierarchy -check -top proof; \
         proc -noopt; flatten; {cuts}opt_clean; check -assert; opt -keepdc -nodffe -nosdff; wreduce -keepdc; opt_clean; \
         {clocks}; dffunmap; setundef -anyseq; opt_clean; write_smt2 -wires proof.smt2; \
         chformal -assert -remove; opt_clean; write_smt2 cover.smt2"
    );
    YOSYS.run(folder, &["-p", &script], "yosys.log").map_err(|error| {
        let log = fs::read_to_string(folder.join("yosys.log")).unwrap_or_default();
        let missing = log.lines().find(|line| line.contains("has no driver"));
        missing.map_or(error, |line| YOSYS.failed(format!("the proof needs a signal that the Verilog lacks\n  {line}")))
    })
}

/// The line of `wrapper` that the run fails at, if it does.
fn smtbmc(folder: &Path, arguments: &[&str], wrapper: &str) -> Result<Option<String>, ToolError> {
    // Without --unroll, z3 4.8 stalls in the first step, and without the logic's name it is ten times slower.
    let arguments = [&["-s", "z3", "--unroll", "--logic", "QF_BV", "--noprogress"], arguments].concat();
    let Err(error) = SMTBMC.run(folder, &arguments, "smtbmc.log") else { return Ok(None) };
    let log = fs::read_to_string(folder.join("smtbmc.log")).unwrap_or_default();
    let Some(report) = log.lines().find(|line| line.contains("Assert failed") || line.contains("Unreached cover"))
    else {
        return Err(error);
    };
    // A place is "proof.sv:line.column-line.column", and may begin on the line before the statement.
    let place =
        report.split("proof.sv:").nth(1).and_then(|place| place.split(['-', '.']).nth(2)?.parse::<usize>().ok());
    let line = place.and_then(|line| wrapper.lines().nth(line.checked_sub(1)?));
    Ok(Some(line.unwrap_or(report).trim().into()))
}
