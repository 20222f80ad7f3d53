//! A row of a command table, and the fields that its pattern marks.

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
    /// The bytes, high bit first and separated by spaces: `0` and `1` are fixed, `*` is any, a letter is a field.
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
    /// The only instruction set that has it, on a chip where a mode changes what opcodes mean. `None` in every set.
    pub set: Option<u8>,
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

    /// Whether the instruction set of that number has it.
    pub fn is_in_set(&self, set: u8) -> bool {
        self.set.is_none_or(|own| own == set)
    }

    pub(super) fn byte_count(&self) -> usize {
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
pub struct Fields<'a> {
    pub(super) pattern: &'a str,
    pub(super) bytes: &'a [u8],
}

impl Fields<'_> {
    /// The bits that the pattern marks with `letter`, high bit first; 0 until their bytes have come.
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
    pub fn has_fixed_bits(&self) -> bool {
        fixed_bits(self.pattern).zip(self.bytes).all(|((value, mask), byte)| byte & mask == value)
    }

    /// Whether any bit that the pattern marks with `letter` is 1.
    pub fn flag(&self, letter: char) -> bool {
        self.get(letter) != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_gathers_its_bits_across_bytes() {
        let fields = Fields { pattern: "0000aa*b aa*****b", bytes: &[0b0000_1011, 0b0111_1110] };
        assert_eq!((fields.get('a'), fields.get('b')), (0b1001, 0b10));
    }
}
