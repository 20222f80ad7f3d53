//! A trace that has been played once, with copies of the chip on the way, from which any moment is quick to reach.

mod cursor;
mod recorder;

use std::io::{self, BufRead, BufReader, Read};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use comseg_model::inspect::Inspector;
use comseg_model::{Action, Setup, Step};

use cursor::Cursor;
pub use cursor::{Checkpoint, Lines};
pub use recorder::Recorder;

use crate::spool::Spool;

/// The listing begins fewer lines than this before the moment, so one replay serves both.
const NEARBY_LINES: u64 = 100;

/// Its text never changes: a trace that grows gets a new one, which shares nearly all with the one before.
pub struct Timeline {
    pub setup: Arc<Setup>,
    /// The text: `settled` bytes of the spool, and then the tail, which the writer may still change.
    spool: Spool,
    pub settled: u64,
    tail: Arc<[u8]>,
    /// In order, from the start of the trace to its end.
    checkpoints: Vec<Arc<Checkpoint>>,
    /// One more, shortly before the latest line that was asked for.
    recent: Mutex<Option<Arc<Checkpoint>>>,
}

/// A point of a trace.
#[derive(Clone, Copy)]
pub enum Place {
    /// After a line, or after so many of its bus bytes.
    Line(u64, Option<u64>),
    Time(Duration),
}

/// The chip at a place.
pub struct Moment {
    pub chip: Inspector,
    pub line: u64,
    /// The line's bus bytes so far, and all that it has.
    pub byte: u64,
    pub bytes: u64,
    /// The chip at the start of the line, and the line's steps. A moment that is reached by its time has none.
    earlier: Option<(Inspector, Vec<Step>)>,
}

impl Moment {
    /// The chip after `count` of the line's bus bytes.
    pub fn after_bytes(&self, count: u64) -> Option<Inspector> {
        self.earlier.as_ref().map(|(chip, steps)| played(chip.clone(), steps, count))
    }
}

fn played(mut chip: Inspector, steps: &[Step], mut bytes: u64) -> Inspector {
    for mut step in steps.iter().copied() {
        if bytes == 0 {
            break;
        }
        step.repeat = step.repeat.min(u32::try_from(bytes).unwrap_or(u32::MAX));
        bytes -= step.bus_bytes();
        chip.step(step);
    }
    chip
}

impl Timeline {
    pub fn start(&self) -> &Checkpoint {
        &self.checkpoints[0]
    }

    pub fn end(&self) -> &Checkpoint {
        &self.checkpoints[self.checkpoints.len() - 1]
    }

    pub fn lines(&self) -> u64 {
        self.end().reader.line()
    }

    /// Whether it has the same text as `other`, which is of the same recorder.
    pub fn has_text_of(&self, other: &Timeline) -> bool {
        (self.settled, &self.tail) == (other.settled, &other.tail)
    }

    /// Whether its text begins with that of `earlier`, which is of the same recorder.
    pub fn extends(&self, earlier: &Timeline) -> bool {
        let mut start = vec![0; earlier.tail.len()];
        self.text(earlier.settled).read_exact(&mut start).is_ok() && *start == *earlier.tail
    }

    /// The text from that byte on.
    pub fn text(&self, offset: u64) -> impl BufRead + use<> {
        let mut tail = io::Cursor::new(self.tail.clone());
        tail.set_position(offset.saturating_sub(self.settled));
        BufReader::with_capacity(1 << 16, self.spool.reader(offset).take(self.settled.saturating_sub(offset)))
            .chain(tail)
    }

    /// The chip after `line`, or after the last one, and the lines that follow.
    pub fn after_line(&self, line: u64) -> io::Result<(Inspector, Lines<impl BufRead + use<>>)> {
        let nearest = self.last_checkpoint(|checkpoint| checkpoint.reader.line() <= line);
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let is_nearer = |recent: &&Arc<Checkpoint>| (nearest.reader.line()..=line).contains(&recent.reader.line());
        let mut start = recent.as_ref().filter(is_nearer).unwrap_or(nearest).clone();
        if start.reader.line() + 2 * NEARBY_LINES < line {
            let (chip, lines) = self.replay(&start, line - NEARBY_LINES)?;
            let cursor = Cursor { reader: lines.reader, chip, offset: start.offset + lines.offset };
            start = recent.insert(cursor.checkpoint()).clone();
        }
        drop(recent);
        self.replay(&start, line)
    }

    fn replay(&self, start: &Checkpoint, line: u64) -> io::Result<(Inspector, Lines<impl BufRead + use<>>)> {
        let Cursor { reader, mut chip, offset } = start.cursor();
        let mut lines = Lines::new(reader, self.text(offset));
        while lines.reader.line() < line && lines.advance()? {
            lines.steps.iter().for_each(|&step| chip.step(step));
        }
        Ok((chip, lines))
    }

    pub fn moment(&self, place: Place) -> io::Result<Moment> {
        let (line, byte) = match place {
            Place::Line(line, byte) => (line.min(self.lines()), byte),
            Place::Time(time) => return self.at_time(time),
        };
        let (before, mut lines) = self.after_line(line.saturating_sub(1))?;
        let steps = if line > 0 && lines.advance()? { lines.steps } else { Vec::new() };
        let bytes = steps.iter().map(|step| step.bus_bytes()).sum();
        let byte = byte.filter(|&byte| byte < bytes);
        let chip = played(before.clone(), &steps, byte.unwrap_or(u64::MAX));
        Ok(Moment { chip, line, byte: byte.unwrap_or(bytes), bytes, earlier: Some((before, steps)) })
    }

    /// That is within a wait, or after the last line.
    fn at_time(&self, time: Duration) -> io::Result<Moment> {
        let (mut chip, mut lines) = self.replay(self.last_checkpoint(|checkpoint| checkpoint.time <= time), 0)?;
        while lines.advance()? {
            let end = match lines.steps.first().map(|step| (step, step.action)) {
                Some((_, Action::Wait(wait))) => chip.time().saturating_add(wait),
                Some((&step, Action::WaitBusy)) => played(chip.clone(), &[step], 1).time(),
                _ => chip.time(),
            };
            if end > time {
                break;
            }
            lines.steps.iter().for_each(|&step| chip.step(step));
        }
        chip.wait(time.saturating_sub(chip.time()));
        Ok(Moment { chip, line: lines.reader.line(), byte: 0, bytes: 0, earlier: None })
    }

    fn last_checkpoint(&self, is_early_enough: impl Fn(&Arc<Checkpoint>) -> bool) -> &Arc<Checkpoint> {
        &self.checkpoints[self.checkpoints.partition_point(is_early_enough).max(1) - 1]
    }
}
