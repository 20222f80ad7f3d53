//! From bytes to a chip's typed commands.

use super::table::Table;
use crate::bus::Dc;

/// What became of a command byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded<C> {
    /// More bytes are due.
    Pending,
    /// It completes this command.
    Whole(C),
    /// No row has this opcode.
    Unknown,
    /// The chip is not listening.
    Ignored,
}

impl<C> Decoded<C> {
    /// Hands a whole command to `execute`.
    pub fn then(self, execute: impl FnOnce(C)) -> Decoded<()> {
        match self {
            Decoded::Whole(command) => {
                execute(command);
                Decoded::Whole(())
            }
            Decoded::Pending => Decoded::Pending,
            Decoded::Unknown => Decoded::Unknown,
            Decoded::Ignored => Decoded::Ignored,
        }
    }
}

/// Gathers command bytes until a row of the table is complete.
#[derive(Clone)]
pub struct Decoder<C: 'static> {
    table: &'static Table<C>,
    bytes: Vec<u8>,
    /// The instruction set in force when the latest byte with D/C low came.
    set: u8,
}

impl<C> Decoder<C> {
    /// A decoder that waits for an opcode.
    pub fn new(table: &'static Table<C>) -> Self {
        Decoder { table, bytes: Vec::new(), set: 0 }
    }

    /// The bytes so far of a command that lacks some.
    pub fn pending(&self) -> &[u8] {
        &self.bytes
    }

    /// The command that still lacks bytes, as far as it goes, for a chip whose parameters take effect one by one.
    pub fn partial(&self) -> Option<C> {
        self.table.decode_in(self.set, &self.bytes).map(|(command, _)| command)
    }

    /// Takes a byte with D/C low.
    pub fn push(&mut self, byte: u8) -> Decoded<C> {
        self.push_in(0, byte)
    }

    /// Takes a byte with D/C low, while the instruction set of that number is in force.
    pub fn push_in(&mut self, set: u8, byte: u8) -> Decoded<C> {
        self.set = set;
        if self.table.begins_command(set, &self.bytes, byte) {
            self.bytes.clear();
        }
        self.gather(byte)
    }

    /// Takes a byte with D/C high, if it is a parameter.
    pub fn push_data(&mut self, byte: u8) -> Option<Decoded<C>> {
        (self.table.parameter_dc == Dc::Data && !self.bytes.is_empty()).then(|| self.gather(byte))
    }

    fn gather(&mut self, byte: u8) -> Decoded<C> {
        let Some(rule) = self.table.rule(self.set, self.bytes.first().copied().unwrap_or(byte)) else {
            return Decoded::Unknown;
        };
        self.bytes.push(byte);
        if self.bytes.len() < rule.row.byte_count() {
            return Decoded::Pending;
        }
        let command = rule.build(&self.bytes);
        self.bytes.clear();
        Decoded::Whole(command)
    }
}
