//! What is kept of a virtual display's traffic: its trace, and its findings.

mod checked;
mod file;
mod log;
mod tail;

use crate::bus::Action;
use crate::check::{Finding, Rule};
use crate::chip::{Setup, SetupError};
use crate::trace::{self, write_statement};
use checked::Checked;
use file::TraceFile;
use log::Log;
use tail::Tail;

pub(super) struct Record {
    /// The lines before the first statement.
    head: String,
    tail: Tail,
    /// All complete statements, unless they have been dropped or are in the file.
    log: Option<Log>,
    file: Option<TraceFile>,
    is_file_behind: bool,
    allowed: Vec<Rule>,
    checked: Checked,
}

impl Record {
    pub fn new(setup: &Setup) -> Self {
        let head = trace::write(setup, []);
        Record {
            checked: Checked::new(setup, &[], head.lines().count() as u64 + 1),
            head,
            tail: Tail::default(),
            log: Some(Log::default()),
            file: None,
            is_file_behind: false,
            allowed: Vec::new(),
        }
    }

    /// Writes the trace to the file that `COMSEG_TRACE` names, if it names one. No traffic may have come.
    pub fn open_file(&mut self) -> Result<(), SetupError> {
        self.file = TraceFile::from_environment(&self.head)?;
        self.log.take_if(|_| self.file.as_ref().is_some_and(TraceFile::is_readable));
        Ok(())
    }

    pub fn push(&mut self, action: Action) {
        self.is_file_behind = true;
        for statement in self.tail.push(action) {
            self.checked.push(&statement);
            self.file.iter_mut().for_each(|file| file.push(&statement));
            self.log.iter_mut().for_each(|log| log.push(&statement));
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
        self.checked.next_line + self.tail.statements.len() as u64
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
        self.log = None;
    }

    /// The whole trace, unless it has been dropped.
    pub fn text(&mut self, is_held: bool) -> Option<String> {
        let Some(log) = &self.log else { return self.file.as_mut()?.text() };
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
            self.checked.watch.allow(rule);
            self.check_again(setup);
        }
    }

    /// Checks the traffic so far anew for `setup` and the allowed rules, if it is still there.
    pub fn check_again(&mut self, setup: &Setup) {
        let opening = self.checked.watch.is_in_opening().then_some(&self.checked.opening);
        if let Some(log) = opening.or(self.log.as_ref()) {
            self.checked = self.checked.again(setup, &self.allowed, log);
        }
    }

    /// `given` are the findings that the trace cannot show.
    pub fn findings(&mut self, is_held: bool, given: &[Finding]) -> Vec<Finding> {
        self.checked.findings(&self.last_statements(is_held), given)
    }
}
