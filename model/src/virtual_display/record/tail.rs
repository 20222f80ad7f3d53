//! Groups actions into the statements of a trace.

use crate::bus::{Action, Dc};

/// Data on one line of the trace.
const LINE_BYTES: usize = 1024;
/// Waits are added up to less than this.
const LINE_SECONDS: u64 = 3600;

/// The last statements, which may still grow: one, or an I2C transfer and the waits within it. A transfer is one line of a
/// trace, so those come after it there.
#[derive(Default)]
pub(super) struct Tail {
    pub statements: Vec<Vec<Action>>,
    /// The first statement is a transfer that has not been stopped.
    is_in_transfer: bool,
}

impl Tail {
    /// Adds `action`, and returns the statements that this completes.
    pub fn push(&mut self, action: Action) -> Vec<Vec<Action>> {
        match action {
            Action::I2cWrite(_) | Action::I2cRead(_) | Action::I2cStop => self.push_in_transfer(action),
            _ if self.extend_last(action) => {}
            _ => {
                self.is_in_transfer &= action != Action::Reset;
                let is_start = matches!(action, Action::I2cStart(_));
                let is_held_up = self.is_in_transfer && !is_start;
                self.is_in_transfer |= is_start;
                let complete = if is_held_up { Vec::new() } else { std::mem::take(&mut self.statements) };
                self.statements.push(vec![action]);
                return complete;
            }
        }
        Vec::new()
    }

    fn extend_last(&mut self, action: Action) -> bool {
        let Some(last) = self.statements.last_mut().filter(|last| last.len() < LINE_BYTES) else { return false };
        match (&mut last[0], action) {
            (Action::Wait(time), Action::Wait(more)) if time.saturating_add(more).as_secs() < LINE_SECONDS => {
                *time += more;
            }
            (Action::Write(Dc::Data, _), Action::Write(Dc::Data, _)) => last.push(action),
            _ => return false,
        }
        true
    }

    /// A byte outside a transfer, or against its direction, reaches nobody.
    fn push_in_transfer(&mut self, action: Action) {
        let Some(transfer) = self.statements.first_mut().filter(|_| self.is_in_transfer) else { return };
        let is_read = matches!(transfer[0], Action::I2cStart(byte) if byte & 1 == 1);
        self.is_in_transfer = action != Action::I2cStop;
        if !self.is_in_transfer || is_read == matches!(action, Action::I2cRead(_)) {
            transfer.push(action);
        }
    }

    /// The actions of the open I2C transfer.
    pub fn transfer(&self) -> &[Action] {
        self.statements.first().filter(|_| self.is_in_transfer).map_or(&[], Vec::as_slice)
    }

    /// The driver has seen BUSY low. On a slower module it would have waited for longer, so its wait is checked as if
    /// `wait-busy` followed. The line stays a plain wait.
    pub fn note_busy_low(&mut self) {
        if let Some(last) = self.statements.last_mut().filter(|last| matches!(last[..], [Action::Wait(_)])) {
            last.push(Action::WaitBusy);
        }
    }
}
