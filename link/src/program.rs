//! The instructions of one packet.

use std::time::Duration;

use comseg_bsp::protocol::{Op, PROGRAM_LIMIT, WAIT_UNIT};

/// An instruction's first byte has its operation, and its operands less one in the low four bits.
const COUNT_BITS: u8 = 0x0F;
/// No byte on a bus takes longer, and no row.
const TRANSFER_TIME: Duration = Duration::from_micros(20);
const ROW_TIME: Duration = Duration::from_millis(4);
/// A program ends after this long, so that a board that has gone is soon missed.
const TIME_LIMIT: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(crate) struct Program {
    pub bytes: Vec<u8>,
    /// For each byte, the trace's line.
    pub lines: Vec<u64>,
    /// The longest that it takes.
    pub time: Duration,
    instruction: usize,
}

impl Program {
    pub fn is_full(&self) -> bool {
        self.bytes.len() + 2 > PROGRAM_LIMIT || self.time >= TIME_LIMIT
    }

    pub fn push(&mut self, op: Op, operand: u8, line: u64) {
        match self.bytes.get_mut(self.instruction) {
            Some(first) if *first >> 4 == op as u8 && *first & COUNT_BITS != COUNT_BITS => *first += 1,
            _ => {
                self.instruction = self.bytes.len();
                self.bytes.push((op as u8) << 4);
            }
        }
        self.bytes.push(operand);
        self.lines.resize(self.bytes.len(), line);
        self.time += match op {
            Op::Wait | Op::WaitBusy | Op::WaitSettled | Op::Hurry => WAIT_UNIT * operand.into(),
            Op::Row => ROW_TIME,
            _ => TRANSFER_TIME,
        };
    }
}
