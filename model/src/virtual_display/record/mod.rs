//! What is kept of a virtual display's traffic: its trace, and its findings.

mod file;
mod log;
mod tail;

use crate::bus::{Action, Step};
use crate::check::{Finding, Rule, Watch};
use crate::chip::{Setup, SetupError};
use crate::trace::{self, write_statement};
use file::TraceFile;
use log::Log;
use tail::Tail;

/// So many of the first actions are always kept. A mistake within them is tried on the other modules, which needs a
/// replay; for a later one, that would take ever longer.
const OPENING_ACTIONS: usize = 1 << 18;

pub(super) struct Record {
    /// The lines before the first statement.
    head: String,
    first_line: u64,
    /// The complete statements, and their actions up to the end of the opening.
    statements: u64,
    actions: usize,
    tail: Tail,
    /// All complete statements, unless they have been dropped.
    log: Option<Log>,
    is_log_wanted: bool,
    file: Option<TraceFile>,
    is_file_behind: bool,
    allowed: Vec<Rule>,
    watch: Watch,
}

impl Record {
    pub fn new(setup: &Setup) -> Self {
        let head = trace::write(setup, []);
        Record {
            first_line: head.lines().count() as u64 + 1,
            head,
            statements: 0,
            actions: 0,
            tail: Tail::default(),
            log: Some(Log::default()),
            is_log_wanted: true,
            file: None,
            is_file_behind: false,
            allowed: Vec::new(),
            watch: Watch::new(setup, &[]),
        }
    }

    /// Writes the trace to the file that `COMSEG_TRACE` names, if it names one. No traffic may have come.
    pub fn open_file(&mut self) -> Result<(), SetupError> {
        self.file = TraceFile::from_environment(&self.head)?;
        self.is_log_wanted = !self.file.as_ref().is_some_and(TraceFile::is_readable);
        Ok(())
    }

    pub fn push(&mut self, action: Action) {
        self.is_file_behind = true;
        for statement in self.tail.push(action) {
            steps(self.first_line + self.statements, &statement).for_each(|step| self.watch.take(step));
            self.statements += 1;
            self.file.iter_mut().for_each(|file| file.push(&statement));
            self.log.iter_mut().for_each(|log| log.push(&statement));
            if self.actions < OPENING_ACTIONS {
                self.actions += statement.len();
                self.end_opening_if_due();
            }
        }
    }

    fn end_opening_if_due(&mut self) {
        if self.actions >= OPENING_ACTIONS {
            self.watch.fix_trials(&|take| replay(&self.log, self.first_line, take));
            self.log.take_if(|_| !self.is_log_wanted);
        }
    }

    /// The actions of the open I2C transfer.
    pub fn transfer(&self) -> &[Action] {
        self.tail.transfer()
    }

    pub fn note_busy_low(&mut self) {
        self.tail.note_busy_low();
    }

    /// The line that a new statement would get.
    pub fn next_line(&self) -> u64 {
        self.first_line + self.statements + self.tail.statements.len() as u64
    }

    /// The tail, and then a reset for a chip that `is_held` in one.
    fn last_statements(&self, is_held: bool) -> Vec<Vec<Action>> {
        self.tail.statements.iter().cloned().chain(is_held.then(|| vec![Action::Reset])).collect()
    }

    /// Has the next [`Record::flush`] write the last statements again.
    pub fn touch(&mut self) {
        self.is_file_behind = true;
    }

    /// Brings the file up to date.
    pub fn flush(&mut self, is_held: bool) {
        if self.file.is_some() && std::mem::take(&mut self.is_file_behind) {
            let last = self.last_statements(is_held);
            self.file.iter_mut().for_each(|file| file.flush(&last));
        }
    }

    /// Writes the last statements as complete ones, which a pipe has not had yet.
    pub fn close(&mut self, is_held: bool) {
        if let Some(mut file) = self.file.take() {
            self.last_statements(is_held).iter().for_each(|statement| file.push(statement));
            file.flush(&[]);
        }
    }

    pub fn drop_log(&mut self) {
        self.is_log_wanted = false;
        self.log.take_if(|_| self.actions >= OPENING_ACTIONS);
    }

    /// The whole trace, unless it has been dropped.
    pub fn text(&mut self, is_held: bool) -> Option<String> {
        let has_file = self.file.as_ref().is_some_and(TraceFile::is_readable);
        let Some(log) = self.log.as_ref().filter(|_| self.is_log_wanted || has_file) else {
            return self.file.as_mut()?.text();
        };
        let mut text = self.head.clone();
        log.for_each(|statement| write_statement(&mut text, statement));
        self.last_statements(is_held).iter().for_each(|statement| write_statement(&mut text, statement));
        Some(text)
    }

    pub fn head(&self) -> &str {
        &self.head
    }

    pub fn allows(&self, rule: Rule) -> bool {
        self.allowed.contains(&rule)
    }

    pub fn allow(&mut self, setup: &Setup, rule: Rule) {
        if !self.allows(rule) {
            self.allowed.push(rule);
            self.watch.allow(rule);
            self.check_again(setup);
        }
    }

    /// Checks the traffic so far anew for `setup` and the allowed rules, if it is still there.
    pub fn check_again(&mut self, setup: &Setup) {
        if self.log.is_some() {
            self.watch = Watch::new(setup, &self.allowed);
            replay(&self.log, self.first_line, &mut |step| self.watch.take(step));
            self.end_opening_if_due();
        }
    }

    /// `given` are the findings that the trace cannot show.
    pub fn findings(&mut self, is_held: bool, given: &[Finding]) -> Vec<Finding> {
        let last = self.last_statements(is_held);
        let lines = self.first_line + self.statements..;
        let rest = Vec::from_iter(lines.zip(&last).flat_map(|(line, statement)| steps(line, statement)));
        self.watch.findings(&rest, given, &|take| replay(&self.log, self.first_line, take))
    }
}

fn steps(line: u64, statement: &[Action]) -> impl Iterator<Item = Step> {
    statement.iter().map(move |&action| Step::new(line, action))
}

fn replay(log: &Option<Log>, mut line: u64, take: &mut dyn FnMut(Step)) {
    let Some(log) = log else { return };
    log.for_each(|statement| {
        steps(line, statement).for_each(&mut *take);
        line += 1;
    });
}
