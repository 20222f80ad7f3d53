//! `make bench`: every figure of the manual's page on performance.

mod displays;
mod models;
mod paper;
mod process;
mod program;
mod release;
mod simulation;
mod synthesis;
mod workbench;

use std::path::PathBuf;
use std::process::{Command, ExitCode};

use clap::{Parser, ValueEnum};
use comseg_model::Chip;
use comseg_testbench::kit::{Benchmarks, plan_of};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Measures comseg, and prints a Markdown table
#[derive(Parser)]
struct Arguments {
    /// The `comseg` program
    comseg: PathBuf,
    /// The same program as it was released, to compare with
    #[arg(long, value_name = "PROGRAM")]
    released: Option<PathBuf>,
    /// A folder whose traces are timed besides the examples, at any depth
    #[arg(long, value_name = "FOLDER")]
    traces: Option<PathBuf>,
    /// The random programs of each chip
    #[arg(long, value_name = "N", default_value_t = 200)]
    programs: u64,
    /// What to measure [default: all]
    parts: Vec<Part>,
    /// Print the rows of this part alone, in this process
    #[arg(long, hide = true)]
    rows_of: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Bytes a second into each model
    Models,
    /// Time and memory of a virtual display, as its traffic grows
    Displays,
    /// `comseg run` on the traces, and on a long one
    Runs,
    /// `comseg check` and GIFs on e-paper
    Paper,
    /// `comseg cosim --random`
    Random,
    /// `comseg view` in Chromium, on a million lines and on a live trace
    Workbench,
    /// The engines against a bare core, SPI, and the 2-D engine
    Simulation,
    /// Size and clock rate of each core
    Cores,
    /// Timing of each board build
    Boards,
}

/// Each chip whose plan has benchmarks.
fn chips() -> Vec<(&'static Chip, &'static Benchmarks)> {
    Chip::all().iter().filter_map(|&chip| Some((chip, plan_of(chip).ok()?.benchmarks.as_ref()?))).collect()
}

/// Prints a row of the table.
fn row(what: &str, measured: &str) {
    println!("| {what} | {measured} |");
}

/// Prints a row with a figure for each of some names, if there are any.
fn rows(what: &str, figures: &[(&str, String)]) {
    if !figures.is_empty() {
        row(what, &Vec::from_iter(figures.iter().map(|(name, figure)| format!("{name} {figure}"))).join("; "));
    }
}

fn measure(part: Part, Arguments { comseg, released, traces, programs, .. }: &Arguments) -> Outcome {
    let both = release::Programs { now: comseg, released: released.as_deref() };
    match part {
        Part::Models => models::measure(),
        Part::Displays => displays::measure()?,
        Part::Runs => program::measure(both, traces.as_deref())?,
        Part::Paper => paper::measure(both)?,
        Part::Random => simulation::random(both, *programs)?,
        Part::Workbench => workbench::measure(comseg)?,
        Part::Simulation => simulation::measure()?,
        Part::Cores => synthesis::cores()?,
        Part::Boards => synthesis::boards()?,
    }
    Ok(())
}

/// Each part gets a process of its own: a child's peak memory is at least its parent's, so what one part has used would
/// stand in the figures of the next.
fn table(parts: &[Part]) -> Outcome {
    println!("| what | measured |\n|---|---|");
    let chosen = Part::value_variants().iter().filter(|part| parts.is_empty() || parts.contains(part));
    for part in chosen.filter_map(Part::to_possible_value) {
        let (mut command, name) = (Command::new(std::env::current_exe()?), part.get_name());
        if !command.args(["--rows-of", name]).args(std::env::args_os().skip(1)).status()?.success() {
            return Err(format!("the part `{name}` has failed").into());
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = arguments.rows_of.map_or_else(|| table(&arguments.parts), |part| measure(part, &arguments));
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(2, |()| 0).into()
}
