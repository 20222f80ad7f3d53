//! Statements in memory, compressed.

use std::time::Duration;

use miniz_oxide::{deflate, inflate};

use crate::bus::{Action, Dc};

/// The bytes that are compressed together.
const BLOCK_BYTES: usize = 1 << 16;
/// The fastest level of Deflate, which gives random data less than two bytes each.
const LEVEL: u8 = 1;
/// In the tag of a statement's last action.
const ENDS_STATEMENT: u8 = 0x80;

/// Each action is a tag and a byte, or for a wait a tag and its nanoseconds.
#[derive(Default)]
pub(super) struct Log {
    blocks: Vec<Box<[u8]>>,
    latest: Vec<u8>,
}

impl Log {
    pub fn push(&mut self, statement: &[Action]) {
        for (place, &action) in statement.iter().enumerate() {
            let (tag, byte) = encode(action);
            self.latest.push(if place + 1 == statement.len() { tag | ENDS_STATEMENT } else { tag });
            match action {
                Action::Wait(time) => self.latest.extend(time.as_nanos().to_le_bytes()),
                _ => self.latest.push(byte),
            }
        }
        if self.latest.len() >= BLOCK_BYTES {
            // A copy, since cutting the longer buffer down would leave a gap on the heap behind each block.
            self.blocks.push(deflate::compress_to_vec(&self.latest, LEVEL)[..].into());
            self.latest.clear();
        }
    }

    pub fn for_each(&self, mut take: impl FnMut(&[Action])) {
        let blocks = self.blocks.iter().map(|block| inflate::decompress_to_vec(block).expect("it was compressed here"));
        let mut statement = Vec::new();
        for block in blocks.chain([self.latest.clone()]) {
            let mut bytes = block.into_iter();
            while let Some(tag) = bytes.next() {
                statement.push(decode(tag & !ENDS_STATEMENT, || bytes.next().unwrap_or_default()));
                if tag & ENDS_STATEMENT != 0 {
                    take(&statement);
                    statement.clear();
                }
            }
        }
    }
}

fn encode(action: Action) -> (u8, u8) {
    let with_expected = |tag, expected: Option<u8>| expected.map_or((tag, 0), |byte| (tag + 1, byte));
    match action {
        Action::Write(Dc::Data, byte) => (0, byte),
        Action::Write(Dc::Command, byte) => (1, byte),
        Action::I2cWrite(byte) => (2, byte),
        Action::I2cStart(byte) => (3, byte),
        Action::Read(Dc::Data, expected) => with_expected(4, expected),
        Action::Read(Dc::Command, expected) => with_expected(6, expected),
        Action::I2cRead(expected) => with_expected(8, expected),
        Action::I2cStop => (10, 0),
        Action::Reset => (11, 0),
        Action::WaitBusy => (12, 0),
        Action::Wait(_) => (13, 0),
    }
}

fn decode(tag: u8, mut next: impl FnMut() -> u8) -> Action {
    if tag == 13 {
        let nanos = u128::from_le_bytes(std::array::from_fn(|_| next()));
        return Action::Wait(Duration::new((nanos / 1_000_000_000) as u64, (nanos % 1_000_000_000) as u32));
    }
    let byte = next();
    let expected = (tag % 2 == 1).then_some(byte);
    match tag {
        0 => Action::Write(Dc::Data, byte),
        1 => Action::Write(Dc::Command, byte),
        2 => Action::I2cWrite(byte),
        3 => Action::I2cStart(byte),
        4 | 5 => Action::Read(Dc::Data, expected),
        6 | 7 => Action::Read(Dc::Command, expected),
        8 | 9 => Action::I2cRead(expected),
        10 => Action::I2cStop,
        11 => Action::Reset,
        _ => Action::WaitBusy,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_action_comes_back_as_it_was_across_blocks() {
        let mut kinds = vec![Action::I2cWrite(2), Action::I2cStart(3), Action::I2cStop, Action::Reset];
        kinds.extend([Action::WaitBusy, Action::Wait(Duration::MAX), Action::Wait(Duration::from_nanos(1))]);
        for (dc, expected) in [(Dc::Data, None), (Dc::Data, Some(0)), (Dc::Command, None), (Dc::Command, Some(0xFF))] {
            kinds.extend([Action::Write(dc, 0x80), Action::Read(dc, expected), Action::I2cRead(expected)]);
        }
        let statements = Vec::from_iter((0..9000).map(|n| &kinds[n % kinds.len()..]));
        let (mut log, mut read) = (Log::default(), Vec::new());
        statements.iter().for_each(|statement| log.push(statement));
        log.for_each(|statement| read.push(statement.to_vec()));
        assert!(log.blocks.len() > 1 && read == statements);
    }
}
