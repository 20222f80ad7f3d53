//! Plays a trace for the first time, and keeps the checkpoints.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use comseg_model::inspect::Inspector;
use comseg_model::trace::{LineReader, TraceError};
use comseg_model::{GlassKind, Setup};

use super::{Checkpoint, Cursor, Timeline};
use crate::spool::Spool;

/// Checkpoints are this far apart, in the time that it takes to play from one to the next, until there are too many.
const FIRST_INTERVAL: Duration = Duration::from_millis(3);
/// A call of [`Recorder::append`] returns after about this long.
const TURN: Duration = Duration::from_millis(100);

pub struct Recorder {
    pub spool: Spool,
    pub head: Cursor,
    setup: Arc<Setup>,
    checkpoints: Vec<Arc<Checkpoint>>,
    limit: usize,
    interval: Duration,
    /// The playing time since the latest checkpoint.
    uncovered: Duration,
}

impl Recorder {
    pub fn new(reader: LineReader, setup: &Setup) -> io::Result<Self> {
        let head = Cursor { reader, chip: Inspector::new(setup), offset: 0 };
        // A copy of e-paper takes a megabyte, with its ink, and one of another glass a tenth of that.
        let limit = if setup.chip().panel.kind == GlassKind::Paper { 192 } else { 512 };
        let (setup, checkpoints, uncovered) = (Arc::new(setup.clone()), vec![head.checkpoint()], Duration::ZERO);
        Ok(Recorder { spool: Spool::new()?, head, setup, checkpoints, limit, interval: FIRST_INTERVAL, uncovered })
    }

    /// Adds whole lines that will not change, as many as one turn allows, and up to the first that is bad.
    pub fn append(&mut self, text: &[u8]) -> io::Result<Result<(), TraceError>> {
        let Recorder { head, checkpoints, limit, interval, uncovered, .. } = self;
        let (start, began) = (head.offset, Instant::now());
        let mut counted = began;
        let played = head.play(text, |cursor| {
            let now = Instant::now();
            *uncovered += now - std::mem::replace(&mut counted, now);
            if uncovered >= interval {
                *uncovered = Duration::ZERO;
                checkpoints.push(cursor.checkpoint());
            }
            if checkpoints.len() > *limit {
                *checkpoints = checkpoints.iter().step_by(2).cloned().collect();
                *interval *= 2;
            }
            now - began < TURN
        });
        self.spool.write_all(&text[..(self.head.offset - start) as usize])?;
        Ok(played)
    }

    /// The timeline that ends in `tail`, up to the first line of that which is bad.
    pub fn timeline(&self, tail: &[u8]) -> (Timeline, Result<(), TraceError>) {
        let (mut end, settled) = (self.head.clone(), self.head.offset);
        let played = end.play(tail, |_| true);
        let tail = tail[..(end.offset - settled) as usize].into();
        let checkpoints = self.checkpoints.iter().cloned().chain([self.head.checkpoint(), end.checkpoint()]).collect();
        (
            Timeline {
                setup: self.setup.clone(),
                spool: self.spool.clone(),
                settled,
                tail,
                checkpoints,
                recent: Default::default(),
            },
            played,
        )
    }
}
