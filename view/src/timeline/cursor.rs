//! A place between two lines of a trace, and the reading of the lines after it.

use std::io::{self, BufRead};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use comseg_model::Step;
use comseg_model::inspect::Inspector;
use comseg_model::trace::{LineReader, TraceError};

#[derive(Clone)]
pub struct Cursor {
    pub reader: LineReader,
    pub chip: Inspector,
    /// The bytes of text so far.
    pub offset: u64,
}

/// A cursor that stays where it is, for any thread to go on from.
pub struct Checkpoint {
    pub reader: LineReader,
    pub offset: u64,
    pub time: Duration,
    /// A chip's model need not be `Sync`.
    chip: Mutex<Inspector>,
}

impl Checkpoint {
    pub fn cursor(&self) -> Cursor {
        let chip = self.chip.lock().unwrap_or_else(PoisonError::into_inner).clone();
        Cursor { reader: self.reader.clone(), chip, offset: self.offset }
    }
}

impl Cursor {
    pub fn checkpoint(&self) -> Arc<Checkpoint> {
        let Cursor { reader, chip, offset } = self.clone();
        Arc::new(Checkpoint { reader, offset, time: chip.time(), chip: Mutex::new(chip) })
    }

    /// Plays the lines of `text` for as long as `goes_on` says after each. At a bad line it stays before that one.
    pub fn play(&mut self, text: &[u8], mut goes_on: impl FnMut(&Cursor) -> bool) -> Result<(), TraceError> {
        let (first_reader, mut steps) = (self.reader.clone(), Vec::new());
        let lines = || text.split_inclusive(|&byte| byte == b'\n');
        for (count, line) in lines().enumerate() {
            if let Err(error) = self.reader.read(line, &mut steps) {
                self.reader = first_reader;
                lines().take(count).try_for_each(|line| self.reader.read(line, &mut steps))?;
                return Err(error);
            }
            steps.iter().for_each(|&step| self.chip.step(step));
            self.offset += line.len() as u64;
            if !goes_on(self) {
                break;
            }
        }
        Ok(())
    }
}

/// Reads again the lines that a [`Cursor`] has played.
pub struct Lines<R> {
    pub reader: LineReader,
    source: R,
    /// The bytes that have been read of it.
    pub offset: u64,
    /// The latest line, and its steps.
    pub text: Vec<u8>,
    pub steps: Vec<Step>,
}

impl<R: BufRead> Lines<R> {
    pub fn new(reader: LineReader, source: R) -> Self {
        Lines { reader, source, offset: 0, text: Vec::new(), steps: Vec::new() }
    }

    /// Goes to the next line; false at the end.
    pub fn advance(&mut self) -> io::Result<bool> {
        self.text.clear();
        if self.source.read_until(b'\n', &mut self.text)? == 0 {
            return Ok(false);
        }
        self.offset += self.text.len() as u64;
        self.reader.read(&self.text, &mut self.steps).map(|()| true).map_err(io::Error::other)
    }

    /// Hands `take` the steps of all the lines that are left.
    pub fn each_step(mut self, mut take: impl FnMut(Step)) -> io::Result<()> {
        while self.advance()? {
            self.steps.iter().copied().for_each(&mut take);
        }
        Ok(())
    }
}
