//! The `comseg` command line: arguments, progress and messages.
//!
//! [`main`] is the whole program. With the [`kit`], a crate of your own makes the same program with one more chip.

mod ambient;
mod board_choice;
mod commands;
mod console;
mod failure;
mod input;
mod interrupt;
pub mod kit;
mod options;
mod outputs;
mod panel;
mod picture;
mod sensors;
mod sides;
mod state;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use comseg_model::Chip;

use commands::{
    board, check, corners, cosim, decode, example, identify, import, inspect, list, mutate, prove, run, synth, verilog,
    view,
};

/// Open, verified clones of display controllers: replay a driver's traffic, hold a core against its model, and take
/// the core to Verilog and a bitstream.
#[derive(Parser)]
#[command(version, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "In place of a file to write, - is the standard output.

Exit status: 0 fine; 1 a mismatch, a finding, or timing not met; 2 bad input or usage; 3 an outside tool is missing or failed.";

#[derive(Subcommand)]
enum Command {
    /// List the chips, with their buses and panels
    List(list::List),
    /// Print a bundled trace for a chip
    Example(example::Example),
    /// Replay a trace, and show or write the picture
    Run(run::Run),
    /// Name a driver's mistakes, and say why its screen is blank
    Check(check::Check),
    /// List a trace's traffic by command name, with the parameters' meaning
    Decode(decode::Decode),
    /// See what each byte did, in a browser, live or afterwards
    View(view::View),
    /// Show the registers and the RAM after a line
    Inspect(inspect::Inspect),
    /// Rank the chips that some traffic fits
    Identify(identify::Identify),
    /// Turn a logic analyser's file, or a driver's source code, into a trace
    Import(import::Import),
    /// Hold a core against its model, on traces or on random programs
    Cosim(cosim::Cosim),
    /// Try a core's buses at the edges of the datasheet's timing
    Corners(corners::Corners),
    /// Prove a core's properties, with yosys and z3
    Prove(prove::Prove),
    /// Plant faults in a core, and count those that co-simulation catches
    Mutate(mutate::Mutate),
    /// Write a core as one self-contained Verilog file
    Verilog(verilog::Verilog),
    /// Build a bitstream for an iCE40 board, or measure a core
    Synth(synth::Synth),
    /// Load a board, send it a trace, or watch its picture
    #[command(subcommand)]
    Board(board::Board),
}

/// Does what the process's arguments ask, and returns its exit status. It installs signal handlers, and ends the process
/// itself after printing help.
pub fn main() -> ExitCode {
    run(env!("CARGO_PKG_NAME"), Chip::all()[0])
}

/// The help suggests that a newcomer to `program` begins with the example of `chip`.
fn run(program: &str, chip: &Chip) -> ExitCode {
    let begin = format!("To begin:  {program} example {} | {program} run -", chip.name);
    let mut parser = Arguments::command().after_help(format!("{begin}\n\n{AFTER_HELP}"));
    let matches = parser.try_get_matches_from_mut(std::env::args_os());
    let arguments = match matches.and_then(|matches| Arguments::from_arg_matches(&matches)) {
        Ok(arguments) => arguments,
        Err(error) => return usage(parser, error),
    };
    interrupt::install();
    let result = match arguments.command {
        Command::List(command) => command.execute(),
        Command::Example(command) => command.execute(),
        Command::Run(command) => command.execute(),
        Command::Check(command) => command.execute(),
        Command::Decode(command) => command.execute(),
        Command::View(command) => command.execute(),
        Command::Inspect(command) => command.execute(),
        Command::Identify(command) => command.execute(),
        Command::Import(command) => command.execute(),
        Command::Cosim(command) => command.execute(),
        Command::Corners(command) => command.execute(),
        Command::Prove(command) => command.execute(),
        Command::Mutate(command) => command.execute(),
        Command::Verilog(command) => command.execute(),
        Command::Board(command) => command.execute(),
        Command::Synth(command) => command.execute(),
    };
    interrupt::wait_if_ending();
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

/// Prints clap's help or complaint. That quotes arguments among colour codes of its own, so it is made again from
/// arguments that are safe to show.
fn usage(parser: clap::Command, error: clap::Error) -> ExitCode {
    match parser.try_get_matches_from(std::env::args_os().map(|argument| console::printable(argument.display()))) {
        Err(printable) if printable.kind() == error.kind() => printable.exit(),
        _ => console::note(error.to_string().trim_end()),
    }
    ExitCode::from(2)
}
