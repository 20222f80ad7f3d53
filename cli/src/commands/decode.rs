//! `comseg decode`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use comseg_model::Listing;

use crate::console::unwritable;
use crate::failure::Outcome;
use crate::options::Wiring;

#[derive(clap::Args)]
pub struct Decode {
    /// The trace, capture or source code, or - for the standard input
    file: PathBuf,
    #[command(flatten)]
    wiring: Wiring,
}

impl Decode {
    pub fn execute(self) -> Outcome {
        let mut trace = self.wiring.open(&self.file)?;
        let (mut listing, mut output) = (Listing::new(trace.setup()), BufWriter::new(io::stdout().lock()));
        writeln!(output, "{}", Listing::HEADING).map_err(unwritable)?;
        let mut emit = |entry| writeln!(output, "{entry}").map_err(unwritable);
        for step in trace.steps() {
            listing.step(step?, &mut emit)?;
        }
        listing.finish(&mut emit)?;
        output.flush().map_err(unwritable)
    }
}
