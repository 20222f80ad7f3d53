//! `comseg board`.

mod flash;
mod port;
mod run;
mod view;

use std::path::PathBuf;

use comseg_link::Session;
use comseg_model::{Picture, Setup};

use crate::failure::Outcome;

#[derive(clap::Subcommand)]
pub enum Board {
    /// Load a bitstream into the board's flash
    Flash(flash::Flash),
    /// Send a trace to the board, and show or write its picture
    Run(run::Run),
    /// Show what an outside host draws, live
    View(view::View),
}

impl Board {
    pub fn execute(self) -> Outcome {
        match self {
            Board::Flash(command) => command.execute(),
            Board::Run(command) => command.execute(),
            Board::View(command) => command.execute(),
        }
    }
}

#[derive(clap::Args)]
struct Showing {
    /// Write the picture here [default: show it in the terminal]
    #[arg(long, value_name = "PIC.png|FILE.gif")]
    out: Option<PathBuf>,
    /// N x N image pixels for a pixel
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=64))]
    scale: u8,
}

/// Tells the session which glass the board drives.
fn choose_glass(board: &mut Session, setup: &Setup) {
    if let Some(glass) = setup.paper_geometry().filter(|_| board.chip() == setup.chip()) {
        board.set_glass(glass);
    }
}

/// The board's latest `picture` as a viewer sees it on the panel of `setup`, if there is one.
fn seen(picture: Picture, board: &Session, setup: &Setup) -> Picture {
    setup.panel().map(|panel| board.seen_on(panel, &picture)).unwrap_or(picture)
}
