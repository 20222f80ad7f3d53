//! Plays the text of a trace as far as it goes, and then whatever is added to it.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Arc;
use std::sync::mpsc::SyncSender;
use std::time::{Duration, Instant};

use comseg_model::trace::{FILE_LIMIT, TraceError};

use super::prepare::Prepared;
use super::{Job, Problem, at_rest};
use crate::answer::excerpt;
use crate::checking;
use crate::input::{Stamp, Text};
use crate::timeline::{Recorder, Timeline};
use crate::workbench::{Document, Progress};

/// The length of the longest line, in bytes.
pub const LINE_LIMIT: usize = 4 << 20;
/// So much text is read at a time, unless it has no line end.
const WINDOW: usize = 1 << 18;
/// So many lines at the end are read again each time, since a virtual display rewrites its last statements as they grow.
const TAIL_LINES: usize = 4;
/// A long input is shown this often while it is read. The document before it stays for the first few of these, in case the
/// new one turns out bad.
const SHOW_EVERY: Duration = Duration::from_millis(200);
const KEEP_EARLIER_FOR: Duration = Duration::from_secs(1);

struct Follower<'j> {
    job: &'j Job,
    prepared: Prepared,
    recorder: Recorder,
    /// The file has been at rest with a last line that has no end and was played, so an editor may save it so again.
    is_typed: bool,
    /// The text after the settled lines when the file was last at rest, and its offset.
    resting_tail: Option<(u64, Vec<u8>)>,
    /// The id of its document, from the time that this is on show.
    id: Option<u64>,
    checker: Option<SyncSender<()>>,
}

/// Returns once the input has to be read from its start, or another has been opened: with its last stamp, unless it has
/// been rewritten. `first` is its stamp from before it was prepared, and `has_grown` whether it has come about by growing.
pub fn follow(job: &Job, prepared: Prepared, first: Stamp, has_grown: bool) -> Result<Option<Stamp>, Problem> {
    let recorder = Recorder::new(prepared.reader.clone(), &prepared.setup)?;
    let mut follower =
        Follower { job, prepared, recorder, is_typed: false, resting_tail: None, id: None, checker: None };
    let mut stamp = first;
    loop {
        // A last line without its end is as it was typed, unless the file has come to end so by growing.
        let is_found = stamp == first && !has_grown;
        let takes_cut_line =
            is_found || follower.is_typed || follower.is_tail_edited() || follower.prepared.text.stamp().is_complete;
        if !stamp.is_complete {
            follower.read_to_end(takes_cut_line, if is_found { at_rest(stamp) } else { Progress::Growing }, false)?;
        }
        if stamp.is_complete || !job.changes_soon(stamp) {
            if !follower.is_unchanged(u64::MAX)? {
                return Ok(None);
            }
            follower.read_to_end(takes_cut_line, at_rest(stamp), true)?;
            job.wait_for_change(stamp);
        }
        let earlier = std::mem::replace(&mut stamp, job.input.stamp());
        if stamp.identity != first.identity || !follower.is_unchanged(WINDOW as u64 / 16).unwrap_or(false) {
            return Ok(None);
        }
        let may_have_other_heading = follower.recorder.head.reader.bus_bytes() == 0;
        let prepared = &follower.prepared;
        if !job.is_current() || prepared.is_provisional || may_have_other_heading && !prepared.has_same_heading() {
            return Ok(Some(earlier));
        }
    }
}

impl Follower<'_> {
    /// Whether the text still has the last `length` bytes of those that have been settled.
    fn is_unchanged(&self, length: u64) -> io::Result<bool> {
        if !self.prepared.text.is_file() {
            return Ok(true);
        }
        let start = self.recorder.head.offset.saturating_sub(length);
        let (mut kept, mut file) = (self.recorder.spool.reader(start), self.prepared.text.open()?);
        file.seek(SeekFrom::Start(start))?;
        loop {
            let wanted = read_up_to(&mut kept, WINDOW)?;
            if wanted.is_empty() || read_up_to(&mut file, wanted.len())? != wanted {
                return Ok(wanted.is_empty());
            }
        }
    }

    /// Whether the lines after the settled ones are no longer those that the file had when it was last at rest.
    fn is_tail_edited(&self) -> bool {
        let Some((offset, tail)) = &self.resting_tail else { return false };
        let read = |mut file: Box<dyn Text>| {
            file.seek(SeekFrom::Start(*offset)).and_then(|_| read_up_to(&mut file, tail.len()))
        };
        *offset == self.recorder.head.offset && self.prepared.text.open().and_then(read).is_ok_and(|now| now != *tail)
    }

    /// Plays what is there now, and shows it. A problem is told only if the input `is_quiet`.
    fn read_to_end(&mut self, takes_cut_line: bool, progress: Progress, is_quiet: bool) -> Result<(), Problem> {
        let (began, mut shown, mut size) = (Instant::now(), Instant::now(), WINDOW);
        let mut file = self.prepared.text.open()?;
        // What comes after this moment is left for the next call, so that a quick writer cannot hold this one up.
        let length = file.seek(SeekFrom::End(0))?;
        while self.job.is_current() {
            let offset = file.seek(SeekFrom::Start(self.recorder.head.offset))?;
            let window = read_up_to(&mut file.by_ref().take(length.saturating_sub(offset)), size)?;
            let is_last = window.len() < size;
            let ends = window.iter().enumerate().rev().filter(|&(_, &byte)| byte == b'\n').map(|(place, _)| place + 1);
            let whole = ends.clone().next().unwrap_or(0);
            let settled = if is_last { ends.clone().nth(TAIL_LINES).unwrap_or(0) } else { whole };
            let appended = self.recorder.append(&window[..settled])?;
            let rest = &window[(self.recorder.head.offset - offset) as usize..];

            let (timeline, problem) = match appended {
                Err(error) => (self.recorder.timeline(&[]).0, Some(at_its_line(error, rest))),
                Ok(()) if is_last && rest.len() + settled == window.len() => {
                    self.with_tail(rest, window.len() - whole, takes_cut_line)
                }
                Ok(()) => match self.exceeded_limit(whole == 0 && size >= LINE_LIMIT) {
                    Some(problem) => (self.recorder.timeline(&[]).0, Some(problem)),
                    None => {
                        size = if whole == 0 { 2 * size } else { WINDOW };
                        if shown.elapsed() >= SHOW_EVERY {
                            let may_replace = began.elapsed() >= KEEP_EARLIER_FOR;
                            self.show(self.recorder.timeline(&[]).0, may_replace, Progress::Reading, None);
                            shown = Instant::now();
                        }
                        continue;
                    }
                },
            };
            if is_quiet {
                self.is_typed |= whole < window.len() && problem.is_none();
                self.resting_tail = Some((self.recorder.head.offset, rest.into()));
            }
            let may_replace = problem.as_ref().is_none_or(|problem| problem.is_waiting);
            self.show(timeline, may_replace, progress, problem.filter(|_| is_quiet));
            break;
        }
        Ok(())
    }

    fn exceeded_limit(&self, is_line_too_long: bool) -> Option<Problem> {
        let (name, head) = (&self.job.input.name, &self.recorder.head);
        match () {
            () if is_line_too_long => Some(
                format!("{name}:{}: the line is longer than the workbench's limit of 4 MiB", head.reader.line() + 1)
                    .into(),
            ),
            () => (head.offset >= FILE_LIMIT)
                .then(|| format!("{name}: the file is larger than the limit of 1 GiB").into()),
        }
    }

    /// The timeline that ends in `tail`, whose last `cut` bytes are a line without its end.
    fn with_tail(&self, tail: &[u8], cut: usize, takes_cut_line: bool) -> (Timeline, Option<Problem>) {
        let (whole, name) = (tail.len() - cut, &self.job.input.name);
        let (timeline, played) = self.recorder.timeline(&tail[..if takes_cut_line { tail.len() } else { whole }]);
        let (taken, may_grow) =
            ((timeline.end().offset - timeline.settled) as usize, !self.prepared.text.stamp().is_complete);
        let problem = match played {
            Err(error) => {
                Some(Problem { is_waiting: may_grow && taken == whole, ..at_its_line(error, &tail[taken..]) })
            }
            Ok(()) if taken < tail.len() => Some(Problem {
                excerpt: Some(excerpt(&tail[taken..])),
                ..Problem::waiting(format!(
                    "{name}:{}: the line has no end yet, so it is not played",
                    timeline.lines() + 1
                ))
            }),
            Ok(()) => timeline.end().reader.check_end().err().map(Problem::from),
        };
        (timeline, problem)
    }

    /// `may_replace` says whether the timeline is good enough to take the place of another document.
    fn show(&mut self, timeline: Timeline, may_replace: bool, progress: Progress, problem: Option<Problem>) {
        let (timeline, is_at_end) = (Arc::new(timeline), progress != Progress::Reading);
        let notes = self.prepared.notes.iter().cloned().chain(timeline.end().reader.note()).collect();
        self.job.publish(|state| {
            (state.progress, state.problem) = (progress, problem);
            match &mut state.document {
                Some(document)
                    if Some(document.id) == self.id && (may_replace || timeline.extends(&document.timeline)) =>
                {
                    document.revision += u64::from(!document.timeline.has_text_of(&timeline));
                    (document.timeline, document.notes) = (timeline.clone(), notes);
                }
                Some(_) if !may_replace => {}
                shown => {
                    *shown = Some(Document {
                        id: *self.id.insert(state.version),
                        revision: 0,
                        source: (self.job.input.clone(), self.job.choices.clone()),
                        opened: self.job.opened,
                        timeline: timeline.clone(),
                        guesses: self.prepared.guesses.as_slice().into(),
                        notes,
                        findings: Arc::default(),
                        checked_line: None,
                    });
                }
            }
        });
        // On two cores, a checker would slow the first reading down.
        if let Some(id) = self.id.filter(|_| is_at_end) {
            let begin = || checking::begin(&self.job.workbench, id, &timeline, self.prepared.findings.clone());
            _ = self.checker.get_or_insert_with(begin).try_send(());
        }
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
