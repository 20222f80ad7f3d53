//! A file of levels, as its channels and a way to play them.

use crate::names::SEPARATORS;
use crate::pins::Levels;
use crate::{Flaw, Time};

pub(crate) struct Channel {
    /// The scopes around it, each followed by its separator.
    pub scope: String,
    pub name: String,
    pub width: u32,
    /// The declared indexes of its leftmost and its rightmost bit.
    pub range: (i64, i64),
    /// The first channel that is the same signal, if that is an earlier one.
    pub alias_of: Option<usize>,
    /// Whether its name alone can make it a pin. That of a parameter cannot.
    pub is_wire: bool,
}

impl Channel {
    pub fn line(name: &str) -> Self {
        Channel { scope: String::new(), name: name.into(), width: 1, range: (0, 0), alias_of: None, is_wire: true }
    }

    pub fn path(&self) -> String {
        format!("{}{}", self.scope, self.name)
    }

    pub fn depth(&self) -> usize {
        self.scope.matches(SEPARATORS).count()
    }

    /// How far from the right the bit of a declared index is.
    pub fn bit(&self, index: i64) -> Option<u32> {
        let (left, right) = self.range;
        let is_within = (left.min(right)..=left.max(right)).contains(&index);
        is_within.then(|| index.abs_diff(right) as u32).filter(|&bit| bit < self.width)
    }

    /// One of its bits, as `--pin` takes it.
    pub fn path_of(&self, bit: u32) -> String {
        let (left, right) = self.range;
        match self.width {
            1 => self.path(),
            _ => format!("{}[{}]", self.path(), right + i64::from(bit) * (left - right).signum()),
        }
    }
}

/// One bit of a channel, counted from the right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub channel: usize,
    pub bit: u32,
}

/// A place, and the bit of the levels that it gives.
#[derive(Clone, Copy)]
pub(crate) struct Tap {
    pub place: Place,
    pub pin: Levels,
}

/// Takes the levels that hold from a time on, which is no earlier than the last.
pub(crate) type Sampler<'a> = dyn FnMut(Time, Levels) -> Result<(), Flaw> + 'a;

pub(crate) trait Recording {
    /// Gives `take` the levels of `taps`, from the start of the file. An undriven tap has its level in `idle`.
    fn play(&mut self, taps: &[Tap], idle: Levels, take: &mut Sampler) -> Result<(), Flaw>;

    /// Whether it may hold a design's own signals. An analyser's file has only what someone chose to probe.
    fn may_be_simulation(&self) -> bool {
        false
    }
}
