//! The file that a command plays: a trace, or a capture or source code that is imported first.

use std::fs::File;
use std::io::{Seek, Write};
use std::path::Path;

use comseg_capture::{Assignment, Imported, Note, Options};
use comseg_files::{FileError, seekable};
use comseg_model::Chip;
use comseg_model::trace::{Overrides, Trace};

use crate::commands::identify::suggestion;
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

/// Ends `trace` after `line`, if one is given.
pub fn stop_after(trace: &mut Trace, line: Option<u64>) {
    if line.is_some_and(|line| line > trace.last_line()) {
        console::note(format!("note: {} has nothing after line {}", trace.name(), trace.last_line()));
    }
    trace.stop_after(line.unwrap_or(u64::MAX));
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
        let is_source = comseg_capture::is_source(&name, &mut file).map_err(unreadable)?;
        if is_source
            || comseg_capture::has_capture_name(&name)
            || comseg_capture::is_capture(&mut file).map_err(unreadable)?
        {
            let mut text = comseg_files::temporary_file().map_err(unreadable)?;
            let imported = self.import(path, &mut file, &mut text)?;
            if imported.chip.is_none() {
                let (kind, likely) = (if is_source { "source code" } else { "capture" }, self.suggest(path, &mut file));
                return Err(Failure::BadInput(format!(
                    "{name}: the {kind} does not name its chip; give --chip{likely}"
                )));
            }
            (file, overrides.bus, notes) = (text, Some(imported.bus.name().into()), imported.notes);
        } else if !self.pins.is_empty() {
            console::note(format!("note: {name} is a trace, so --pin has no effect on it"));
        }
        // Its lines are not those of the source code, so messages must not seem to point there.
        let name = if is_source { format!("{name} as a trace") } else { name };
        let trace = match Trace::open(&name, file.try_clone().map_err(unreadable)?, overrides) {
            Err(error) if error.lacks_chip() => {
                Err(Failure::BadInput(format!("{error}{}", self.suggest(path, &mut file))))
            }
            opened => opened.map_err(Failure::from),
        }?;
        trace.note().into_iter().for_each(|note| console::note(format!("note: {note}")));
        self.panel.note_version(trace.setup());
        if let Some(named) = trace.overridden_chip() {
            let chip = trace.setup().chip().name;
            console::note(format!("note: {name} is for the {}; --chip plays it on the {chip}", named.escape_debug()));
        }
        Ok((trace, notes))
    }

    /// What a capture or source code is imported with.
    pub fn options(&self) -> Outcome<Options> {
        let mut options = Options::default();
        (options.chip, options.bus, options.pins) = (self.chip, self.bus.clone(), self.pins.clone());
        (options.straps, options.panel) = (self.straps.clone(), self.panel.choice()?);
        Ok(options)
    }

    /// Names the chips that the traffic in `file` fits, in words to follow the advice to give `--chip`.
    pub fn suggest(&self, path: &Path, file: &mut File) -> String {
        let fits = self
            .options()
            .ok()
            .and_then(|options| comseg_capture::identify(&path.display().to_string(), file, &options).ok());
        suggestion(&fits.unwrap_or_default())
    }

    /// Writes the trace of `capture`, which is the file at `path`, and may be source code.
    pub fn import(&self, path: &Path, capture: &mut File, trace: &mut dyn Write) -> Outcome<Imported> {
        let options = self.options()?;
        let size = capture.seek(std::io::SeekFrom::End(0)).map_err(|error| FileError::new(path, error))?;
        let name = path.display().to_string();
        let progress = console::progress(format!("reading {name}"), Some(size));
        let imported = comseg_capture::import(&name, progress.wrap_read(capture), &options, trace);
        drop(progress);
        let imported = imported?;
        imported.remarks.iter().for_each(|remark| console::note(format!("note: {name}: {remark}")));
        Ok(imported)
    }
}
