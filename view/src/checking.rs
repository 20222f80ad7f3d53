//! The thread that checks a document. Checking takes several times as long as playing, and the picture does not wait for it.

use std::io::{self, BufRead, Read};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

use comseg_model::check::{Finding, Watch};
use comseg_model::trace::LineReader;

use crate::timeline::{Lines, Timeline};
use crate::workbench::{Document, Progress, Workbench};

/// The modules and the relatives that a finding names are judged by this many bus bytes.
const OPENING_BYTES: u64 = 1_000_000;
/// While there is more to check, the findings are renewed this often.
const TURN: Duration = Duration::from_millis(400);

struct Checking {
    workbench: Workbench,
    id: u64,
    /// The findings that only a capture shows.
    given: Vec<Finding>,
    watch: Watch,
    reader: LineReader,
    /// The bytes of text that `watch` has had, and those of the opening.
    offset: u64,
    opening: u64,
    latest: Vec<Finding>,
}

/// Checks the document of that `id` whenever it is told that this has changed, and for the last time once the sender is gone.
pub fn begin(workbench: &Workbench, id: u64, timeline: &Timeline, given: Vec<Finding>) -> SyncSender<()> {
    let (mut watch, reader) =
        (Watch::new(&timeline.setup, &workbench.options.allowed), timeline.start().reader.clone());
    watch.set_conditions(workbench.options.conditions);
    let (sender, changes) = mpsc::sync_channel(1);
    let checking =
        Checking { workbench: workbench.clone(), id, given, watch, reader, offset: 0, opening: 0, latest: Vec::new() };
    // It can only fail to read its own temporary file, and the page then goes on saying that it is checking.
    std::thread::spawn(move || {
        // It gives way to the page's requests. On other systems this would apply to the whole process.
        #[cfg(target_os = "linux")]
        rustix::process::nice(10).ok();
        checking.run(&changes)
    });
    sender
}

impl Checking {
    fn run(mut self, changes: &Receiver<()>) -> io::Result<()> {
        let mut is_last = false;
        loop {
            let (timeline, is_growing) = self.workbench.read(|state| {
                let own = state.document.as_ref().filter(|document| document.id == self.id);
                (own.map(|document| document.timeline.clone()), state.progress == Progress::Growing)
            });
            let (Some(timeline), began) = (timeline, Instant::now()) else { return Ok(()) };
            let is_at_end = self.take_lines(&timeline)?;
            self.publish(&timeline, is_at_end, is_at_end && (is_last || !is_growing))?;
            match (is_at_end, is_last) {
                (false, _) => {}
                (true, true) => return Ok(()),
                (true, false) => {
                    drop(timeline);
                    is_last = changes.recv().is_err();
                    // A look costs as much as many lines, so those of a live trace are gathered.
                    while is_growing && !is_last && began.elapsed() < TURN {
                        is_last = changes.recv_timeout(TURN / 4) == Err(RecvTimeoutError::Disconnected);
                    }
                }
            }
        }
    }

    /// Checks the settled lines for one turn, and returns whether those were all.
    fn take_lines(&mut self, timeline: &Timeline) -> io::Result<bool> {
        let (mut lines, began) = (self.lines(timeline), Instant::now());
        while self.offset < timeline.settled && began.elapsed() < TURN && lines.advance()? {
            lines.steps.iter().for_each(|&step| self.watch.take(step));
            self.offset += lines.text.len() as u64;
            if self.watch.is_in_opening() {
                self.opening = self.offset;
                if lines.reader.bus_bytes() >= OPENING_BYTES {
                    self.watch.end_opening();
                }
            }
        }
        self.reader = lines.reader;
        Ok(self.offset == timeline.settled)
    }

    fn lines(&self, timeline: &Timeline) -> Lines<impl BufRead + use<>> {
        Lines::new(self.reader.clone(), timeline.text(self.offset))
    }

    /// Traffic that is cut anywhere has findings that the next bytes put right, such as a display that is not yet on. So
    /// unless the traffic `has_ended`, a finding is shown only once two looks in a row have had it.
    fn publish(&mut self, timeline: &Timeline, is_at_end: bool, has_ended: bool) -> io::Result<()> {
        let mut rest = Vec::new();
        if is_at_end {
            self.lines(timeline).each_step(|step| rest.push(step))?;
        }
        let opening = || Lines::new(timeline.start().reader.clone(), timeline.text(0).take(self.opening));
        let found = self.watch.findings(&rest, &self.given, &|take| _ = opening().each_step(take));
        let earlier = std::mem::replace(&mut self.latest, found);
        let is_lasting = |own: &&Finding| earlier.iter().any(|other| (other.rule, other.line) == (own.rule, own.line));
        let findings = Arc::from_iter(self.latest.iter().filter(|own| has_ended || is_lasting(own)).cloned());
        let line =
            if has_ended { timeline.lines() } else { self.reader.line().min(timeline.lines().saturating_sub(1)) };
        self.workbench.change(|state| match &mut state.document {
            Some(Document { id, findings: shown, checked_line, .. }) if *id == self.id => {
                (*shown, *checked_line) = (findings, Some(line));
                true
            }
            _ => false,
        });
        Ok(())
    }
}
