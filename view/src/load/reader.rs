//! Reads the text of a trace in pieces, and tells the lines that are settled from those that may still change.

use std::io::{self, Read, Seek, SeekFrom};

use comseg_model::trace::{FILE_LIMIT, TraceError};

use super::Problem;
use crate::answer::excerpt;
use crate::input::{Input, Text};
use crate::timeline::{Recorder, Timeline};

/// The length of the longest line, in bytes.
pub const LINE_LIMIT: usize = 4 << 20;
/// So much text is read at a time, unless it has no line end.
const WINDOW: usize = 1 << 18;
/// So many lines at the end are read again each time, since a virtual display rewrites its last statements as they grow.
const TAIL_LINES: usize = 4;

pub struct Reader {
    text: Input,
    pub recorder: Recorder,
}

/// How far a trace can be played for now.
pub struct End {
    pub timeline: Timeline,
    pub problem: Option<Problem>,
    /// The text after the settled lines.
    pub tail: Vec<u8>,
}

impl Reader {
    pub fn new(text: Input, recorder: Recorder) -> Self {
        Reader { text, recorder }
    }

    /// The bytes that are settled.
    pub fn offset(&self) -> u64 {
        self.recorder.head.offset
    }

    /// Whether the text still has the last `length` bytes of those that are settled.
    pub fn has_settled_text(&self, length: u64) -> bool {
        let start = self.offset().saturating_sub(length);
        self.has_at(start, self.recorder.spool.reader(start))
    }

    /// Whether the text has `wanted` from `offset` on. Only a file can lose what it has had.
    pub fn has_at(&self, offset: u64, mut wanted: impl Read) -> bool {
        let mut compare = || -> io::Result<bool> {
            let mut file = self.text.open()?;
            file.seek(SeekFrom::Start(offset))?;
            loop {
                let piece = read_up_to(&mut wanted, WINDOW)?;
                if piece.is_empty() || read_up_to(&mut file, piece.len())? != piece {
                    return Ok(piece.is_empty());
                }
            }
        };
        !self.text.is_file() || compare().unwrap_or(false)
    }

    /// Plays the next piece of the first `length` bytes of `file`, and gives the end if it has reached that. A last line
    /// without its end is played only if it `takes_cut_line`.
    pub fn advance(&mut self, file: &mut dyn Text, length: u64, takes_cut_line: bool) -> io::Result<Option<End>> {
        let (offset, name) = (self.offset(), self.text.name.clone());
        file.seek(SeekFrom::Start(offset))?;
        let (mut rest, mut window) = (file.take(length.saturating_sub(offset)), Vec::new());
        let is_last = loop {
            let is_last = rest.by_ref().take(WINDOW as u64).read_to_end(&mut window)? < WINDOW;
            if is_last || window.contains(&b'\n') {
                break is_last;
            }
            if window.len() >= LINE_LIMIT {
                let line = self.recorder.head.reader.line() + 1;
                return Ok(
                    self.stop(format!("{name}:{line}: the line is longer than the workbench's limit of 4 MiB").into())
                );
            }
        };
        let mut ends = window.iter().enumerate().rev().filter(|&(_, &byte)| byte == b'\n').map(|(place, _)| place + 1);
        let settled = ends.nth(if is_last { TAIL_LINES } else { 0 }).unwrap_or(0);
        let appended = self.recorder.append(&window[..settled])?;
        let played = (self.offset() - offset) as usize;
        Ok(match appended {
            Err(error) => self.stop(at_its_line(error, &window[played..])),
            Ok(()) if self.offset() > FILE_LIMIT => {
                self.stop(format!("{name}: the file is larger than the limit of 1 GiB").into())
            }
            Ok(()) => (is_last && played == settled).then(|| self.with_tail(&window[played..], takes_cut_line)),
        })
    }

    fn stop(&self, problem: Problem) -> Option<End> {
        Some(End { timeline: self.recorder.timeline(&[]).0, problem: Some(problem), tail: Vec::new() })
    }

    fn with_tail(&self, tail: &[u8], takes_cut_line: bool) -> End {
        let whole = tail.iter().rposition(|&byte| byte == b'\n').map_or(0, |place| place + 1);
        let (timeline, played) = self.recorder.timeline(if takes_cut_line { tail } else { &tail[..whole] });
        let taken = (timeline.end().offset - timeline.settled) as usize;
        let problem = match played {
            Err(error) => {
                let is_waiting = taken == whole && !self.text.stamp().is_complete;
                Some(Problem { is_waiting, ..at_its_line(error, &tail[taken..]) })
            }
            Ok(()) if taken < tail.len() => {
                let (name, line) = (&self.text.name, timeline.lines() + 1);
                let waiting = Problem::waiting(format!("{name}:{line}: the line has no end yet, so it is not played"));
                Some(Problem { excerpt: Some(excerpt(&tail[taken..])), ..waiting })
            }
            Ok(()) => timeline.end().reader.check_end().err().map(Problem::from),
        };
        End { timeline, problem, tail: tail.into() }
    }
}

/// `rest` begins with the line of `error`.
fn at_its_line(error: TraceError, rest: &[u8]) -> Problem {
    Problem { excerpt: rest.split(|&byte| byte == b'\n').next().map(excerpt), ..error.into() }
}

fn read_up_to(source: &mut impl Read, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(length);
    source.take(length as u64).read_to_end(&mut bytes).map(|_| bytes)
}
