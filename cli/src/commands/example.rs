//! `comseg example`.

use comseg_model::Chip;

use crate::console;
use crate::failure::Outcome;
use crate::options::chip_parser;

#[derive(clap::Args)]
pub struct Example {
    /// The chip
    #[arg(value_parser = chip_parser(), ignore_case = true)]
    chip: &'static Chip,
}

impl Example {
    pub fn execute(self) -> Outcome {
        console::print(self.chip.example)
    }
}
