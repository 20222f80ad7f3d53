//! Shows a trace as far as it goes, and then again whenever it has changed.

use std::io::{self, Seek, SeekFrom};
use std::sync::Arc;
use std::sync::mpsc::SyncSender;
use std::time::{Duration, Instant};

use super::prepare::Prepared;
use super::reader::{End, Reader};
use super::{Job, Problem, at_rest};
use crate::checking;
use crate::input::Stamp;
use crate::timeline::{Recorder, Timeline};
use crate::workbench::{Document, Progress};

/// A long input is shown this often while it is read. The document before it stays for the first few of these, in case the
/// new one turns out bad.
const SHOW_EVERY: Duration = Duration::from_millis(200);
const KEEP_EARLIER_FOR: Duration = Duration::from_secs(1);
/// At each change, so many of the last settled bytes are compared with the file. All are once it is at rest.
const COMPARED_BYTES: u64 = 1 << 14;

struct Follower<'j> {
    job: &'j Job,
    prepared: Prepared,
    reader: Reader,
    /// The file has been at rest with a last line that has no end and was played, so an editor may save it so again.
    is_typed: bool,
    /// The text after the settled lines when the file was last at rest, and its offset.
    resting_tail: Option<(u64, Vec<u8>)>,
    /// What the latest reading has ended in.
    problem: Option<Problem>,
    /// The id of its document, from the time that this is on show.
    id: Option<u64>,
    checker: Option<SyncSender<()>>,
}

/// Returns once the input has to be read from its start, or another has been opened: with its last stamp, unless it has
/// been rewritten. `first` is its stamp from before it was prepared, and `has_grown` whether it has come about by growing.
pub fn follow(job: &Job, prepared: Prepared, first: Stamp, has_grown: bool) -> Result<Option<Stamp>, Problem> {
    let reader = Reader::new(prepared.text.clone(), Recorder::new(prepared.reader.clone(), &prepared.setup)?);
    let mut follower =
        Follower { job, prepared, reader, is_typed: false, resting_tail: None, problem: None, id: None, checker: None };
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
            if !follower.reader.has_settled_text(u64::MAX) {
                return Ok(None);
            }
            follower.read_to_end(takes_cut_line, at_rest(stamp), true)?;
            job.wait_for_change(stamp);
        }
        let (earlier, Follower { prepared, reader, .. }) =
            (std::mem::replace(&mut stamp, job.input.stamp()), &follower);
        if stamp.identity != first.identity || !reader.has_settled_text(COMPARED_BYTES) {
            return Ok(None);
        }
        let is_heading_settled = reader.recorder.head.reader.bus_bytes() > 0;
        if !job.is_current() || prepared.is_provisional || !is_heading_settled && !prepared.has_same_heading() {
            return Ok(Some(earlier));
        }
    }
}

impl Follower<'_> {
    /// Whether the lines after the settled ones are no longer those that the file had when it was last at rest.
    fn is_tail_edited(&self) -> bool {
        let latest = self.resting_tail.as_ref().filter(|(offset, _)| *offset == self.reader.offset());
        latest.is_some_and(|(offset, tail)| !self.reader.has_at(*offset, &tail[..]))
    }

    /// Plays what is there now, and shows it.
    fn read_to_end(&mut self, takes_cut_line: bool, progress: Progress, is_quiet: bool) -> io::Result<()> {
        let (began, mut shown, mut file) = (Instant::now(), Instant::now(), self.prepared.text.open()?);
        // What comes after this moment is left for the next call, so that a quick writer cannot hold this one up.
        let length = file.seek(SeekFrom::End(0))?;
        let End { timeline, problem, tail } = loop {
            match self.reader.advance(&mut *file, length, takes_cut_line)? {
                Some(end) => break end,
                None if !self.job.is_current() => return Ok(()),
                None if shown.elapsed() < SHOW_EVERY => {}
                None => {
                    let timeline = self.reader.recorder.timeline(&[]).0;
                    self.show(timeline, began.elapsed() >= KEEP_EARLIER_FOR, Progress::Reading, None);
                    shown = Instant::now();
                }
            }
        };
        if is_quiet {
            self.is_typed |= problem.is_none() && tail.last().is_some_and(|&byte| byte != b'\n');
            self.resting_tail = Some((self.reader.offset(), tail));
        }
        let is_error = problem.as_ref().is_some_and(|problem| !problem.is_waiting);
        // A writer may never pause, so an error is also told once it has outlasted a change.
        let has_lasted = std::mem::replace(&mut self.problem, problem.clone()) == problem && is_error;
        self.show(timeline, !is_error, progress, problem.filter(|_| is_quiet || has_lasted));
        Ok(())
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
