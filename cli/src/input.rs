//! The file that a command plays: a trace, or a capture that is imported first.

use std::fs::File;
use std::io::{Seek, Write};
use std::path::Path;

use comseg_capture::{Assignment, Imported, Note, Options};
use comseg_files::{FileError, seekable};
use comseg_model::Chip;
use comseg_model::trace::{Overrides, Trace};

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::chip_parser;
use crate::panel::PanelOption;

#[derive(clap::Args)]
pub struct Wiring {
    /// The chip [default: the trace's `chip` line]
    #[arg(long, value_parser = chip_parser(), ignore_case = true)]
    pub chip: Option<&'static Chip>,
    #[command(flatten)]
    pub panel: PanelOption,
    /// The bus, as `comseg list` names it [default: the first that can carry the trace, or that a capture's channels
    /// suggest]
    #[arg(long)]
    pub bus: Option<String>,
    /// Which channel of a capture is a pin, where the names do not tell: CS=D3. RES=none leaves a pin out
    #[arg(long = "pin", value_name = "PIN=NAME")]
    pins: Vec<Assignment>,
    /// The level of a strap pin, in place of the trace's `pin` line: SA0=1
    #[arg(long = "strap", value_name = "NAME=0|1", value_parser = comseg_files::parse_strap)]
    pub straps: Vec<(String, bool)>,
}

/// The note that explains why a capture shows less than was sent, if it has one.
pub fn lost_traffic(notes: &[Note]) -> Option<String> {
    let note = notes.iter().find(|note| note.rule == "in-reset")?;
    Some(format!("{}: {}; {}", note.rule, note.message, note.fix))
}

impl Wiring {
    pub fn open(&self, path: &Path) -> Outcome<Trace> {
        let (trace, notes) = self.open_with_notes(path)?;
        if let Some(lost) = lost_traffic(&notes) {
            console::note(format!("note: {}: {lost}", trace.name()));
        }
        Ok(trace)
    }

    /// The trace, and the mistakes that only a capture shows.
    pub fn open_with_notes(&self, path: &Path) -> Outcome<(Trace, Vec<Note>)> {
        let (name, unreadable) = (path.display().to_string(), |error| FileError::new(path, error));
        let mut file = seekable(path).map_err(unreadable)?;
        let (mut overrides, mut notes) = (Overrides::default(), Vec::new());
        (overrides.chip, overrides.bus, overrides.straps) = (self.chip, self.bus.clone(), self.straps.clone());
        overrides.panel = self.panel.choice()?;
        if comseg_capture::has_capture_name(&name) || comseg_capture::is_capture(&mut file).map_err(unreadable)? {
            let mut text = comseg_files::temporary_file().map_err(unreadable)?;
            let imported = self.import(path, file, &mut text)?;
            if imported.chip.is_none() {
                return Err(Failure::BadInput(format!("{name}: the capture does not name its chip; give --chip")));
            }
            (file, overrides.bus, notes) = (text, Some(imported.bus.name().into()), imported.notes);
        } else if !self.pins.is_empty() {
            console::note(format!("note: {name} is a trace, so --pin has no effect on it"));
        }
        let trace = Trace::open(&name, file, overrides)?;
        self.panel.note_version(trace.setup());
        if let Some(named) = trace.overridden_chip() {
            let chip = trace.setup().chip().name;
            console::note(format!("note: {name} is for the {}; --chip plays it on the {chip}", named.escape_debug()));
        }
        Ok((trace, notes))
    }

    /// Writes the trace of `capture`, which is the file at `path`.
    pub fn import(&self, path: &Path, mut capture: File, trace: &mut dyn Write) -> Outcome<Imported> {
        let mut options = Options::default();
        (options.chip, options.bus, options.pins) = (self.chip, self.bus.clone(), self.pins.clone());
        (options.straps, options.panel) = (self.straps.clone(), self.panel.choice()?);
        let size = capture.seek(std::io::SeekFrom::End(0)).map_err(|error| FileError::new(path, error))?;
        let name = path.display().to_string();
        let progress = console::progress(format!("reading {name}"), Some(size));
        let imported = comseg_capture::import(&name, progress.wrap_read(capture), &options, trace);
        drop(progress);
        let imported = imported.map_err(|error| Failure::BadInput(error.to_string()))?;
        imported.remarks.iter().for_each(|remark| console::note(format!("note: {name}: {remark}")));
        Ok(imported)
    }
}
