//! From an input of any kind to the plain text of a trace, and the chip that is to play it.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use comseg_capture::Note;
use comseg_model::Setup;
use comseg_model::check::{Finding, Rule};
use comseg_model::identify::Fit;
use comseg_model::trace::{self, LineReader, TraceError};

use super::reader::LINE_LIMIT;
use super::{Job, Problem};
use crate::answer::excerpt;
use crate::input::{Choices, Input, Stamp, Text};
use crate::spool::Spool;

/// A guess at the chip is made again as the input grows, until it rests on this much text.
const GUESS_BYTES: u64 = 1 << 15;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Trace,
    Capture,
    SourceCode,
}

pub struct Prepared {
    /// The input itself, or a trace that has been made of it.
    pub text: Input,
    pub reader: LineReader,
    pub setup: Setup,
    /// Any change of the input calls for all this again.
    pub is_provisional: bool,
    pub guesses: Vec<Fit>,
    pub notes: Vec<String>,
    /// The findings that only a capture shows.
    pub findings: Vec<Finding>,
}

impl Prepared {
    /// Whether the lines before the first bus byte still give the same setup.
    pub fn has_same_heading(&self) -> bool {
        let Ok(Ok(mut setup)) = heading(self.reader.clone(), &self.text) else { return false };
        setup.set_surroundings(self.setup.surroundings());
        setup == self.setup
    }
}

pub fn prepare(job: &Job, stamp: Stamp) -> Result<Prepared, Problem> {
    let name = job.input.name.as_str();
    let mut source = job.input.open().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Problem::waiting(format!("{name} does not exist; waiting for it")),
        _ => format!("{name}: {error}").into(),
    })?;
    let mut head = Vec::new();
    source.by_ref().take(1 << 16).read_to_end(&mut head)?;
    let kind = match () {
        () if head.trim_ascii().is_empty() && stamp.is_complete => return Err(format!("{name} is empty").into()),
        () if head.is_empty() => return Err(Problem::waiting(format!("{name} is empty; waiting for traffic"))),
        () if comseg_capture::is_source(name, &mut source)? => Kind::SourceCode,
        () if comseg_capture::has_capture_name(name) || comseg_capture::is_capture(&mut source)? => Kind::Capture,
        () => Kind::Trace,
    };
    job.publish(|state| state.kind = kind);
    if kind != Kind::Trace && !job.input.is_file() && !stamp.is_complete {
        return Err(Problem::waiting(format!("{name} is no trace, so it is shown once it has ended")));
    }

    let (mut choices, mut guesses) = (job.choices.clone(), Vec::new());
    let is_plain = kind == Kind::Trace && trace::is_plain(&head);
    loop {
        let (text, notes, findings) = match is_plain {
            true => (job.input.clone(), Vec::new(), Vec::new()),
            false => converted(name, kind, &mut *source, &choices)?,
        };
        let reader = LineReader::new(name, choices.overrides());
        match heading(reader.clone(), &text)? {
            Ok(mut setup) => {
                setup.set_surroundings(job.workbench.options.surroundings);
                let is_provisional = !is_plain || !guesses.is_empty() && stamp.length < GUESS_BYTES;
                return Ok(Prepared { text, reader, setup, is_provisional, guesses, notes, findings });
            }
            Err((error, _)) if error.lacks_chip() && guesses.is_empty() => {
                guesses = guess(job, kind, &text, &mut *source, stamp)?;
                adopt(&guesses[0], &mut choices);
            }
            Err((error, line)) => return Err(Problem { excerpt: line, ..error.into() }),
        }
    }
}

/// The trace that is made of `source`, what the user should know about that, and the findings of a capture.
fn converted(
    name: &str,
    kind: Kind,
    mut source: &mut dyn Text,
    choices: &Choices,
) -> Result<(Input, Vec<String>, Vec<Finding>), Problem> {
    let spool = Spool::new()?;
    let mut copy = BufWriter::new(spool.clone());
    source.rewind()?;
    let (remarks, notes) = match kind {
        Kind::Trace => trace::make_plain(name, source, &mut copy).map(|()| Default::default())?,
        Kind::Capture | Kind::SourceCode => {
            let mut wiring = choices.wiring.clone();
            // A panel needs its chip, which may have to be guessed first.
            wiring.panel.take_if(|_| wiring.chip.is_none());
            let imported = comseg_capture::import(name, &mut source, &wiring, &mut copy)?;
            (imported.remarks, imported.notes)
        }
    };
    copy.flush()?;
    Ok((Input::complete(name, spool), remarks, notes.into_iter().filter_map(Note::finding).collect()))
}

/// The setup that the lines up to the first bus byte give. An error comes with its line.
type Heading = Result<Setup, (TraceError, Option<String>)>;

/// A bad line after a good `chip` line is left to the follower, which shows what comes before it.
fn heading(mut reader: LineReader, text: &Input) -> io::Result<Heading> {
    let (mut source, mut line, mut steps) = (BufReader::new(text.open()?), Vec::new(), Vec::new());
    let mut setup = reader.setup();
    while reader.bus_bytes() == 0 && source.by_ref().take(LINE_LIMIT as u64).read_until(b'\n', &mut line)? > 0 {
        match reader.read(&line, &mut steps) {
            Ok(()) if reader.is_at_wiring() || reader.bus_bytes() > 0 => setup = reader.setup(),
            Ok(()) => {}
            Err(error) => return Ok(setup.map_err(|_| (error, Some(excerpt(&line))))),
        }
        line.clear();
    }
    Ok(setup.map_err(|error| (error, None)))
}

/// The chips that the traffic fits. There is at least one.
fn guess(job: &Job, kind: Kind, text: &Input, source: &mut dyn Text, stamp: Stamp) -> Result<Vec<Fit>, Problem> {
    let (name, wiring) = (job.input.name.as_str(), &job.choices.wiring);
    let fits = match kind {
        Kind::SourceCode => comseg_capture::identify(name, source, wiring)?,
        Kind::Trace | Kind::Capture => {
            let mut start = Vec::new();
            text.open()?.take(2 * LINE_LIMIT as u64).read_to_end(&mut start)?;
            // The last line may be cut, by the writer or by that limit.
            let whole = start.iter().rposition(|&byte| byte == b'\n').unwrap_or(start.len());
            comseg_capture::identify_trace(name, &mut &start[..whole], wiring.bus.as_deref())?
        }
    };
    let none = || format!("{name} does not name its chip, and has no traffic that fits one; choose the chip");
    if fits.is_empty() { Err(Problem { is_waiting: !stamp.is_complete, ..none().into() }) } else { Ok(fits) }
}

/// Takes from `guess` what the user has not chosen.
fn adopt(Fit { setup: guess, findings, .. }: &Fit, choices: &mut Choices) {
    let (wiring, usual) = (&mut choices.wiring, Setup::new(guess.chip()));
    wiring.chip = Some(guess.chip());
    let straps = guess.straps_unlike(&usual).into_iter().map(|(name, level)| (name.into(), level));
    wiring.straps.splice(..0, straps);
    let is_other_glass = findings.iter().any(|finding| matches!(finding.rule, Rule::WrongPanel | Rule::NoContrast));
    let module = guess.panel().and_then(|panel| panel.name()).filter(|_| !choices.is_bare && !is_other_glass);
    wiring.panel = wiring.panel.take().or(module.map(|name| comseg_model::PanelChoice::Module(name.into())));
}
