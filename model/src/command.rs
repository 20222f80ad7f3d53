//! Command tables, and the decoder that turns bytes into a chip's typed commands.

use std::fmt::Display;
use std::sync::OnceLock;

use crate::Dc;

/// What a command is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It changes how the chip behaves.
    Setting,
    /// It moves the RAM address.
    Address,
    /// It darkens the display, or undoes other commands.
    Disruptive,
    /// The datasheet reserves it for the factory.
    Test,
    /// The data after it goes to RAM.
    Write,
    /// The reads after it come from RAM.
    Read,
    /// It starts a graphics engine, which holds BUSY high while it draws.
    Drawing,
}

/// One row of a chip's command table.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CommandRow {
    /// The bytes, high bit first and parted by spaces: `0` and `1` are fixed, `*` is any, a letter is a field.
    /// As a rule, only the first byte's fixed bits are checked.
    pub pattern: &'static str,
    /// The datasheet's name for it.
    pub name: &'static str,
    /// Where the datasheet describes it.
    pub section: &'static str,
    /// What it is for.
    pub role: Role,
    /// What it does, in terms of the pattern's letters.
    pub summary: &'static str,
}

impl CommandRow {
    /// For each byte, the value of its fixed bits and the mask that selects them.
    pub fn fixed_bits(&self) -> impl Iterator<Item = (u8, u8)> + '_ {
        fixed_bits(self.pattern)
    }

    /// Whether a command of this row begins with `opcode`.
    pub fn matches(&self, opcode: u8) -> bool {
        self.fixed_bits().next().is_some_and(|(value, mask)| opcode & mask == value)
    }

    fn byte_count(&self) -> usize {
        self.pattern.len().div_ceil(9)
    }
}

fn fixed_bits(pattern: &str) -> impl Iterator<Item = (u8, u8)> + '_ {
    pattern.split(' ').map(|byte| {
        byte.bytes().fold((0, 0), |(value, mask), bit| {
            (value << 1 | u8::from(bit == b'1'), mask << 1 | u8::from(bit.is_ascii_digit()))
        })
    })
}

/// The bytes of a whole command, seen through its pattern.
pub(crate) struct Fields<'a> {
    pattern: &'a str,
    bytes: &'a [u8],
}

impl Fields<'_> {
    /// The bits that the pattern marks with `letter`.
    pub fn get(&self, letter: char) -> u8 {
        self.given(letter).unwrap_or(0)
    }

    /// The same, if their bytes have come.
    pub fn given(&self, letter: char) -> Option<u8> {
        // A byte of the pattern is eight marks and a space.
        let mut places = self.pattern.bytes().enumerate().filter(|&(_, mark)| char::from(mark) == letter);
        places.try_fold(0, |value, (place, _)| Some(value << 1 | self.bytes.get(place / 9)? >> (7 - place % 9) & 1))
    }

    /// Whether the parameters have their fixed bits too.
    pub fn fit(&self) -> bool {
        fixed_bits(self.pattern).zip(self.bytes).all(|((value, mask), byte)| byte & mask == value)
    }

    pub fn flag(&self, letter: char) -> bool {
        self.get(letter) != 0
    }
}

/// A row, and how to make the typed command `C` of it.
pub(crate) struct Rule<C> {
    row: CommandRow,
    build: fn(&Fields) -> C,
}

pub(crate) const fn rule<C>(
    pattern: &'static str,
    name: &'static str,
    section: &'static str,
    role: Role,
    summary: &'static str,
    build: fn(&Fields) -> C,
) -> Rule<C> {
    Rule { row: CommandRow { pattern, name, section, role, summary }, build }
}

pub(crate) struct Table<C: 'static> {
    rules: &'static [Rule<C>],
    parameter_dc: Dc,
    by_opcode: OnceLock<[Option<&'static Rule<C>>; 256]>,
}

impl<C> Table<C> {
    /// A table whose parameters come as commands do, with D/C low.
    pub const fn new(rules: &'static [Rule<C>]) -> Self {
        Table { rules, parameter_dc: Dc::Command, by_opcode: OnceLock::new() }
    }

    /// A table whose parameters come with D/C high, so that the next opcode cuts a command short.
    pub const fn with_data_parameters(rules: &'static [Rule<C>]) -> Self {
        Table { rules, parameter_dc: Dc::Data, by_opcode: OnceLock::new() }
    }

    /// The command that these bytes make up, and whether its parameters have their fixed bits.
    pub fn decode(&self, bytes: &[u8]) -> Option<(C, bool)> {
        let rule = self.rule(*bytes.first()?)?;
        let fields = Fields { pattern: rule.row.pattern, bytes };
        Some(((rule.build)(&fields), fields.fit()))
    }

    fn rule(&self, opcode: u8) -> Option<&'static Rule<C>> {
        let find = |opcode| self.rules.iter().find(|rule| rule.row.matches(opcode as u8));
        self.by_opcode.get_or_init(|| std::array::from_fn(find))[usize::from(opcode)]
    }
}

/// A table, whatever its command type.
pub(crate) trait CommandSet: Sync {
    fn rows(&self) -> Vec<&'static CommandRow>;
    fn parameter_dc(&self) -> Dc;
    /// The row for `opcode`.
    fn row(&self, opcode: u8) -> Option<&'static CommandRow>;
    /// What the parameters of a whole command mean.
    fn explain(&self, bytes: &[u8]) -> String;
}

impl<C: Display> CommandSet for Table<C> {
    fn rows(&self) -> Vec<&'static CommandRow> {
        self.rules.iter().map(|rule| &rule.row).collect()
    }

    fn parameter_dc(&self) -> Dc {
        self.parameter_dc
    }

    fn row(&self, opcode: u8) -> Option<&'static CommandRow> {
        self.rule(opcode).map(|rule| &rule.row)
    }

    fn explain(&self, bytes: &[u8]) -> String {
        self.decode(bytes).map(|(command, _)| command.to_string()).unwrap_or_default()
    }
}

/// What became of a command byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decoded<C> {
    /// More bytes are due.
    Pending,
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
pub(crate) struct Decoder<C: 'static> {
    table: &'static Table<C>,
    bytes: Vec<u8>,
}

impl<C> Decoder<C> {
    pub fn new(table: &'static Table<C>) -> Self {
        Decoder { table, bytes: Vec::new() }
    }

    /// The bytes so far of a command that lacks some.
    pub fn pending(&self) -> &[u8] {
        &self.bytes
    }

    /// The command that still lacks bytes, as far as it goes, for a chip whose parameters take effect one by one.
    pub fn begun(&self) -> Option<C> {
        self.table.decode(&self.bytes).map(|(command, _)| command)
    }

    /// Takes a byte with D/C low.
    pub fn push(&mut self, byte: u8) -> Decoded<C> {
        if self.table.parameter_dc == Dc::Data {
            self.bytes.clear();
        }
        self.gather(byte)
    }

    /// Takes a byte with D/C high, if it is a parameter.
    pub fn push_data(&mut self, byte: u8) -> Option<Decoded<C>> {
        (self.table.parameter_dc == Dc::Data && !self.bytes.is_empty()).then(|| self.gather(byte))
    }

    fn gather(&mut self, byte: u8) -> Decoded<C> {
        let Some(rule) = self.table.rule(self.bytes.first().copied().unwrap_or(byte)) else { return Decoded::Unknown };
        self.bytes.push(byte);
        if self.bytes.len() < rule.row.byte_count() {
            return Decoded::Pending;
        }
        let command = (rule.build)(&Fields { pattern: rule.row.pattern, bytes: &self.bytes });
        self.bytes.clear();
        Decoded::Whole(command)
    }
}

/// "on" or "off".
pub(crate) fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Chip;

    #[test]
    fn a_field_gathers_its_bits_across_bytes() {
        let fields = Fields { pattern: "0000aa*b aa*****b", bytes: &[0b0000_1011, 0b0111_1110] };
        assert_eq!((fields.get('a'), fields.get('b')), (0b1001, 0b10));
    }

    #[test]
    fn every_pattern_is_whole_bytes_and_no_opcode_has_two_rows() {
        for chip in Chip::all() {
            let rows = chip.commands();
            for row in &rows {
                assert!(row.pattern.split(' ').all(|byte| byte.len() == 8), "{}", row.name);
            }
            for opcode in 0..=255 {
                assert!(rows.iter().filter(|row| row.matches(opcode)).count() <= 1, "{chip:?} {opcode:02X}");
            }
        }
    }
}
