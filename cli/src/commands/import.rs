//! `comseg import`.

use std::path::PathBuf;

use comseg_files::{FileError, Output, seekable};

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::input::lost_traffic;
use crate::options::{Wiring, keep_apart};

#[derive(clap::Args)]
pub struct Import {
    /// A VCD, sigrok (.sr, CSV), DSView (.dsl) or Saleae (CSV) file, or source code in C, Arduino or Python, or - for the standard input
    capture: PathBuf,
    /// Where to write the trace, or - for the standard output
    #[arg(long, value_name = "FILE.trace")]
    out: PathBuf,
    #[command(flatten)]
    wiring: Wiring,
}

impl Import {
    pub fn execute(self) -> Outcome {
        keep_apart(&[("the capture", Some(&self.capture)), self.wiring.panel.input()], &[("--out", Some(&self.out))])?;
        let mut capture = seekable(&self.capture).map_err(|error| FileError::new(&self.capture, error))?;
        let mut output = Output::create(&self.out)?;
        let imported = self.wiring.import(&self.capture, &mut capture, &mut output)?;
        if let Some(lost) = lost_traffic(&imported.notes).filter(|_| !imported.has_traffic) {
            return Err(Failure::BadInput(format!("{}: the chip gets no byte; {lost}", self.capture.display())));
        }
        console::deliver(output)?;
        if let (_, Some(path)) = self.wiring.panel.input() {
            console::note(format!("note: a trace cannot name a panel file; give --panel {} with it", path.display()));
        }
        if imported.chip.is_none() {
            let likely = self.wiring.suggest(&self.capture, &mut capture);
            console::note(format!("note: the trace has no `chip` line without --chip{likely}"));
        }
        // The trace cannot hold these, so `check` would not find them there.
        for note in imported.notes {
            console::note(format!("note: {}:{}: {}: {}", self.out.display(), note.line, note.rule, note.message));
        }
        let origin = if imported.is_source { "source code".into() } else { format!("the {} bus", imported.bus) };
        console::wrote(&self.out, format!("from {origin}"));
        Ok(())
    }
}
