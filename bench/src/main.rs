//! `make bench`: every figure of the manual's page on performance, with its goal.

mod displays;
mod models;
mod program;
mod simulation;
mod synthesis;
mod workbench;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use comseg_model::Chip;
use comseg_testbench::kit::{Benchmarks, plan_of};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Measures comseg, and prints a Markdown table
#[derive(Parser)]
struct Arguments {
    /// The `comseg` program
    comseg: PathBuf,
    /// A folder with the traces to time, at any depth
    traces: PathBuf,
    /// What to measure [default: all]
    parts: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Bytes a second into each model
    Models,
    /// Time and memory of a virtual display, as its traffic grows
    Displays,
    /// `comseg run` on the traces, and on a long one
    Runs,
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
fn row(what: &str, goal: &str, measured: &str, holds: bool) {
    println!("| {what} | {goal} | {measured} | {} |", if holds { "yes" } else { "**no**" });
}

/// Prints a row with a figure for each of some names, and whether it meets the goal.
fn rows(what: &str, goal: &str, figures: &[(impl AsRef<str>, String, bool)]) {
    if figures.is_empty() {
        return;
    }
    let measured = Vec::from_iter(figures.iter().map(|(name, figure, _)| format!("{} {figure}", name.as_ref())));
    row(what, goal, &measured.join("; "), figures.iter().all(|(.., holds)| *holds));
}

fn measure(Arguments { comseg, traces, parts }: &Arguments) -> Outcome {
    println!("| what | goal | measured | holds |\n|---|---|---|---|");
    for part in Part::value_variants().iter().filter(|part| parts.is_empty() || parts.contains(part)) {
        match part {
            Part::Models => models::measure(),
            Part::Displays => displays::measure()?,
            Part::Runs => program::measure(comseg, traces)?,
            Part::Workbench => workbench::measure(comseg)?,
            Part::Simulation => simulation::measure()?,
            Part::Cores => synthesis::cores()?,
            Part::Boards => synthesis::boards()?,
        }
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    measure(&Arguments::parse()).inspect_err(|error| eprintln!("error: {error}")).map_or(2, |()| 0).into()
}
