//! `comseg prove`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use comseg_files::{FileError, Output, TestCase, write_junit};
use comseg_hdl::Core;
use comseg_model::Chip;
use comseg_testbench::proof::{self, Proof, Prover, Verdict};
use rayon::prelude::*;

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{UnderTest, chip_parser, keep_apart};
use crate::panel::PanelOption;
use crate::sides::HostOption;

#[derive(clap::Args)]
#[command(mut_arg("verilog", |verilog| verilog.requires("chip")))]
#[command(mut_arg("panel", |panel| panel.requires("chip").conflicts_with("verilog")))]
pub struct Prove {
    /// The chip [default: all]
    #[arg(long, value_parser = chip_parser(), ignore_case = true)]
    chip: Option<&'static Chip>,
    #[command(flatten)]
    panel: PanelOption,
    /// Only the proofs whose name contains this
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Only those that take seconds, on one parallel and one serial bus of each chip
    #[arg(long)]
    quick: bool,
    /// Only on this bus, as `comseg list` names it [default: all that the core has]
    #[arg(long, requires = "chip")]
    bus: Option<String>,
    #[command(flatten)]
    under_test: UnderTest,
    #[command(flatten)]
    host: HostOption,
    /// Keep each failed proof's SystemVerilog and counterexample in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the results as JUnit XML, with a test case for each proof
    #[arg(long, value_name = "FILE.xml")]
    junit: Option<PathBuf>,
}

impl Prove {
    pub fn execute(self) -> Outcome {
        keep_apart(
            &[("--verilog", self.under_test.verilog.as_deref()), self.panel.input()],
            &[("--junit", self.junit.as_deref())],
        )?;
        let mut variant = self.under_test.variant(self.bus.as_deref())?;
        variant.host = self.host.port();
        if let Some(chip) = self.chip.filter(|_| self.panel.is_given()) {
            variant.verilog = Some(variant.verilog_for(&self.panel.setup(chip)?)?);
        }
        let junit = self.junit.as_deref().map(Output::create).transpose()?;
        let cores = Core::all().iter().filter(|core| self.chip.is_none_or(|chip| chip.name == core.name));
        let reading = console::progress("reading the Verilog", None);
        let provers =
            Vec::from_iter(cores).into_par_iter().map(|core| Ok((core.name, Prover::for_variant(core, &variant)?)));
        let provers = provers.collect::<Outcome<Vec<_>>>()?;
        drop(reading);

        let all = provers
            .iter()
            .flat_map(|(chip, prover)| prover.proofs().into_iter().map(move |proof| (*chip, prover, proof)));
        let (chosen, others): (Vec<_>, Vec<_>) = all.partition(|(.., proof)| self.wants(proof));
        if chosen.is_empty() {
            let known = std::collections::BTreeSet::from_iter(others.iter().map(|(.., proof)| proof.property));
            return Err(Failure::BadInput(format!(
                "no proof is chosen; there are {}",
                Vec::from_iter(known).join(", ")
            )));
        }
        let progress = console::progress("proofs", Some(chosen.len() as u64));
        let run = |(chip, prover, proof): &(&str, &Prover, Proof)| {
            let (case, line) = self.run(chip, prover, proof)?;
            progress.inc(1);
            progress.suspend(|| console::say(line)).map(|()| case)
        };
        let cases = chosen.par_iter().with_max_len(1).map(run).collect::<Outcome<Vec<_>>>()?;
        drop(progress);

        if let Some(mut output) = junit {
            write_junit(&mut output, "comseg prove", &cases)?;
            output.commit()?;
        }
        match cases.iter().filter(|case| case.failure.is_some()).count() {
            0 => console::say(format!("{} proof(s) hold, each with its covers", cases.len())),
            failed => Err(Failure::Mismatch(format!("{failed} of {} proof(s) do not hold", cases.len()))),
        }
    }

    fn wants(&self, proof: &Proof) -> bool {
        (proof.is_quick || !self.quick) && self.only.as_deref().is_none_or(|only| proof.name().contains(only))
    }

    /// The test case, and the line that reports it.
    fn run(&self, chip: &str, prover: &Prover, proof: &Proof) -> Outcome<(TestCase, String)> {
        let (began, name) = (Instant::now(), proof.name());
        let outcome = prover.prove(proof)?;
        let mut case = TestCase::new(format!("comseg.{chip}"), &name, began.elapsed());
        if outcome.verdict == Verdict::Proved {
            return Ok((case, format!("proved    {chip} {name} ({:.0} s)", began.elapsed().as_secs_f64())));
        }
        let mut line = format!("FAILED    {chip} {name}\n  {}", outcome.verdict);
        if let Some(folder) = &self.out {
            let stem = folder.join(format!("{chip}-{}", name.replace('/', "-")));
            keep(folder, &stem, &outcome)?;
            line += &format!("\n  see {}.*", stem.display());
        }
        case.failure = Some(outcome.verdict.to_string());
        Ok((case, line))
    }
}

fn keep(folder: &Path, stem: &Path, outcome: &proof::Outcome) -> Result<(), FileError> {
    std::fs::create_dir_all(folder).map_err(|error| FileError::new(folder, error))?;
    for (extension, bytes) in [("sv", Some(outcome.wrapper.as_bytes())), ("vcd", outcome.waveforms.as_deref())] {
        if let Some(bytes) = bytes {
            let mut output = Output::create(&stem.with_extension(extension))?;
            output.put(bytes)?;
            output.commit()?;
        }
    }
    Ok(())
}
