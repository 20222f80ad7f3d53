//! The traffic that never reaches the chip, because it is held in reset or is not selected. A trace cannot show it.

use crate::bus::{Action, Dc};
use crate::check::{Finding, Rule};

#[derive(Default)]
pub(super) struct Unheard {
    /// While the reset pin is low: the bytes that have been ignored.
    held: Option<u64>,
    /// A byte has come with the chip selected.
    has_had_byte: bool,
    has_been_reset: bool,
    /// About the resets that have ended, during which bytes were ignored.
    in_reset: Option<Finding>,
    /// The line at which the first byte came with chip select high, and the number of those.
    unselected: Option<(u64, u64)>,
}

impl Unheard {
    pub fn is_held(&self) -> bool {
        self.held.is_some()
    }

    /// The reset pin has fallen.
    pub fn hold(&mut self) {
        self.held = Some(0);
    }

    pub fn note_unselected(&mut self, line: u64) {
        self.unselected.get_or_insert((line, 0)).1 += 1;
    }

    /// Whether `action`, which would be a new statement at `line`, reaches the chip. A reset ends its being held.
    pub fn hears(&mut self, action: Action, line: u64) -> bool {
        // A driver may ask for the status to see whether the reset is over.
        let is_byte = matches!(action, Action::Write(..) | Action::Read(Dc::Data, _) | Action::I2cWrite(_));
        // One stray byte is what pins give while they are being set up.
        let is_stray = is_byte && !std::mem::replace(&mut self.has_had_byte, true) && !self.has_been_reset;
        match (action, &mut self.held) {
            (Action::Reset, _) => (self.in_reset, self.held, self.has_been_reset) = (self.in_resets(line), None, true),
            (Action::Wait(_) | Action::WaitBusy, _) | (_, None) => {}
            (_, Some(bytes)) => {
                *bytes += u64::from(is_byte && !is_stray);
                return false;
            }
        }
        true
    }

    /// The finding about all resets, if the one that the chip is held in ends at `line`.
    fn in_resets(&self, line: u64) -> Option<Finding> {
        let Some(bytes) = self.held.filter(|&bytes| bytes > 0) else { return self.in_reset.clone() };
        Some(match self.in_reset.clone() {
            Some(first) => Finding { count: first.count + 1, ..first },
            None => Finding::new(Rule::InReset, line, format!("{bytes} byte(s) come while the reset pin is low")),
        })
    }

    /// `line` is the one after the last statement.
    pub fn findings(&self, line: u64) -> Vec<Finding> {
        // On a shared bus, the bytes for other chips are no mistake.
        let unselected = self.unselected.filter(|_| !self.has_had_byte).map(|(line, bytes)| {
            Finding::new(Rule::NotSelected, line, format!("chip select is high for all {bytes} byte(s)"))
        });
        self.in_resets(line).into_iter().chain(unselected).collect()
    }
}
