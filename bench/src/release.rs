//! Today's program beside the released one.

use std::path::Path;

use comseg_model::Chip;

use crate::Outcome;
use crate::process::{self, Used};

#[derive(Clone, Copy)]
pub struct Programs<'p> {
    pub now: &'p Path,
    pub released: Option<&'p Path>,
}

impl Programs<'_> {
    /// Without the released program, if that lacks `chip`.
    pub fn for_chip(self, chip: &Chip) -> Self {
        let knows = |program: &&Path| process::run(program, &format!("example {}", chip.name), None).is_ok();
        Programs { released: self.released.filter(knows), ..self }
    }

    /// Runs both once, which fills their caches.
    pub fn warm_up(self, words: &str, file: Option<&Path>) -> Outcome {
        [self.now].into_iter().chain(self.released).try_for_each(|program| process::run(program, words, file).map(drop))
    }

    /// A run of each, from so many `pairs`.
    pub fn run(self, pairs: usize, words: &str, file: Option<&Path>) -> Outcome<Comparison> {
        let run = |program| move || process::run(program, words, file);
        let Some(released) = self.released else {
            return Ok(Comparison { now: process::median(pairs, run(self.now))?, released: None });
        };
        let [now, released] = process::paired(pairs, run(self.now), run(released))?;
        Ok(Comparison { now, released: Some(released) })
    }
}

pub struct Comparison {
    pub now: Used,
    pub released: Option<Used>,
}

impl Comparison {
    /// Today's seconds, and in brackets their share of the release's.
    pub fn text(&self, decimals: usize) -> String {
        let share = |released: &Used| format!(" ({:.0}%)", 100.0 * self.now.seconds / released.seconds);
        format!("{:.decimals$}{}", self.now.seconds, self.released.as_ref().map(share).unwrap_or_default())
    }
}
