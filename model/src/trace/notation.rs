//! Notices a byte that was probably meant as decimal: the 50 of `cmd 0x81, 50`.

use super::Flaw;

#[derive(Clone, Copy, Default)]
pub(super) struct Notation {
    /// The line of the latest byte with `0x`, and whether no other byte has come since.
    prefixed_line: u64,
    follows_prefix: bool,
    /// The first doubtful byte, as a decimal number, with its line.
    first: Option<(u64, u8)>,
    count: u64,
}

impl Notation {
    /// Takes the word for a byte that is written.
    #[inline]
    pub fn take(&mut self, line: u64, word: &[u8]) {
        let has_prefix = matches!(word, [b'0', b'x' | b'X', ..]);
        let is_among_prefixes = std::mem::replace(&mut self.follows_prefix, has_prefix) || self.prefixed_line == line;
        if has_prefix {
            self.prefixed_line = line;
        } else if let (true, &[tens @ b'1'..=b'9', ones @ b'0'..=b'9']) = (is_among_prefixes, word) {
            self.first.get_or_insert((line, 10 * (tens - b'0') + (ones - b'0')));
            self.count += 1;
        }
    }

    pub fn note(&self) -> Option<Flaw> {
        let (line, number) = self.first?;
        let value = number / 10 * 16 + number % 10;
        let others = if self.count > 1 { format!(" (the first of {})", self.count) } else { String::new() };
        let cause = format!("{number} is hex, like every byte of a trace, and so is {value} in decimal");
        Some(Flaw::at(line, format!("{cause}; for decimal {number} write 0x{number:02X}{others}")))
    }
}
