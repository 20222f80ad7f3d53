//! The eight OTP cells, and the operations on them ("One time programming").
//!
//! The image is one byte: the line rate's trim in bits 7 and 6, the voltage's sign in bit 5, and its steps below.

use crate::chip::OtpSpec;

/// Every operation takes this long.
pub(super) const OPERATION_MS: u64 = 100;

pub(super) const LAYOUT: OtpSpec =
    OtpSpec { blank: &[0], check: |_| Ok(()), from_codes: Some(|codes| Ok(vec![codes.try_get("otp")? as u8])) };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Read,
    Erase,
    Program,
}

#[derive(Clone)]
pub(super) struct Cells {
    pub content: u8,
    /// PMO: the content as it was last read.
    pub offset: u8,
    pub mask: u8,
    /// OTPC[3].
    pub enabled: bool,
    /// OTPC[4].
    pub in_use: bool,
    /// With its milliseconds left.
    running: Option<(Operation, u64)>,
    succeeded: bool,
}

impl Cells {
    /// After power-on or the reset pin, when the cells are read without a command.
    pub fn new(content: u8) -> Self {
        let running = Some((Operation::Read, OPERATION_MS));
        Cells { content, offset: 0, mask: 0, enabled: false, in_use: true, running, succeeded: false }
    }

    /// The system reset command: a read goes on, and any other operation is abandoned.
    pub fn reset(&mut self) {
        (self.mask, self.enabled, self.in_use) = (0, false, true);
        self.running = self.running.filter(|&(operation, _)| operation == Operation::Read);
    }

    /// OS.
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// The operation that is under way, and whether no time has passed since it began.
    pub fn operation(&self) -> Option<(Operation, bool)> {
        self.running.map(|(operation, ms_left)| (operation, ms_left == OPERATION_MS))
    }

    /// WS, which rises a millisecond before OS falls.
    pub fn has_succeeded(&self) -> bool {
        self.running.map_or(self.succeeded, |(_, ms_left)| ms_left == 1)
    }

    /// Command 37, while the display is off and nothing runs.
    pub fn control(&mut self, enabled: bool, operation: Option<Operation>) {
        self.enabled = enabled;
        self.running = operation.filter(|_| enabled).map(|operation| (operation, OPERATION_MS));
        self.succeeded &= !self.is_running();
    }

    pub fn elapse(&mut self, ms: u64) {
        let Some((operation, ms_left)) = self.running.take() else { return };
        if ms < ms_left {
            self.running = Some((operation, ms_left - ms));
            return;
        }
        match operation {
            Operation::Read => {}
            Operation::Erase => self.content &= !self.mask,
            Operation::Program => self.content |= self.mask,
        }
        (self.offset, self.enabled, self.succeeded) = (self.content, false, true);
    }
}
