//! `comseg example`.

use comseg_model::Chip;

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::chip_parser;

const TRACES: [(&str, &str); 5] = [
    ("ssd1812", include_str!("../../traces/ssd1812.trace")),
    ("ssd0858", include_str!("../../traces/ssd0858.trace")),
    ("ssd1788", include_str!("../../traces/ssd1788.trace")),
    ("uc1681", include_str!("../../traces/uc1681.trace")),
    ("ssd1680", include_str!("../../traces/ssd1680.trace")),
];

#[derive(clap::Args)]
pub struct Example {
    /// The chip
    #[arg(value_parser = chip_parser(), ignore_case = true)]
    chip: &'static Chip,
}

impl Example {
    pub fn execute(self) -> Outcome {
        let trace = TRACES.iter().find(|(chip, _)| *chip == self.chip.name);
        console::print(
            trace.ok_or_else(|| Failure::BadInput(format!("there is no example for the {}", self.chip.name)))?.1,
        )
    }
}
