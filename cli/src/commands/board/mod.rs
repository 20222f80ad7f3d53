//! `comseg board`.

mod flash;
mod port;
mod run;
mod view;

use std::path::PathBuf;

use comseg_link::Session;
use comseg_model::{Chip, Picture};

use crate::failure::Outcome;
use crate::options::open_panel;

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
    /// How the glass is wired; the picture is then as a viewer sees it, and not in pin order
    #[arg(long, value_name = "FILE.toml")]
    panel: Option<PathBuf>,
    /// N x N image pixels for a pixel
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=64))]
    scale: u8,
}

impl Showing {
    /// What turns a picture in pin order into the one that is shown.
    fn glass(&self, chip: &'static Chip) -> Outcome<impl Fn(Picture, &Session) -> Picture + use<>> {
        let panel = self.panel.as_deref().map(|path| open_panel(path, chip)).transpose()?;
        Ok(move |picture, board: &Session| {
            panel.as_ref().map(|panel| board.seen_on(panel, &picture)).unwrap_or(picture)
        })
    }
}
