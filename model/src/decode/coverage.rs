//! Which rows of a command table, and which values of their fields, some traffic has reached.

use std::collections::BTreeMap;

use crate::bus::Action;
use crate::chip::{Chip, Setup, Taken};
use crate::command::{CommandRow, Decoded};
use crate::device::{Device, Effect};

/// How much of something was reached.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reach {
    /// How many there are.
    pub total: usize,
    /// The names of those that were not.
    pub missed: Vec<String>,
}

impl FromIterator<(String, bool)> for Reach {
    /// From each one's name, and whether it was reached.
    fn from_iter<I: IntoIterator<Item = (String, bool)>>(items: I) -> Self {
        items.into_iter().fold(Reach::default(), |mut reach, (name, is_hit)| {
            reach.total += 1;
            reach.missed.extend((!is_hit).then_some(name));
            reach
        })
    }
}

type RowKey = (Option<u8>, &'static str);

/// The commands that a chip has carried out, over any number of runs.
pub struct Coverage {
    chip: &'static Chip,
    /// By a row's instruction set and pattern, for each of its bytes: the bits that have been 1, and those that have been 0.
    seen: BTreeMap<RowKey, Vec<(u8, u8)>>,
}

impl Coverage {
    /// Nothing so far.
    pub fn new(chip: &'static Chip) -> Self {
        Coverage { chip, seen: BTreeMap::new() }
    }

    /// Adds a run from power-on. A command counts if it is whole, and the chip has not ignored it.
    pub fn follow(&mut self, setup: &Setup, actions: impl IntoIterator<Item = Action>) {
        let (mut device, mut bytes) = (Device::new(setup), Vec::new());
        for action in actions {
            let set = device.controller().instruction_set();
            let (byte, decoded) = match (action, device.observe(action).1) {
                (_, Effect::Command(byte, decoded)) => {
                    if self.chip.commands.is_opcode(set, &bytes, byte) {
                        bytes.clear();
                    }
                    (byte, decoded)
                }
                (Action::Write(_, byte), Effect::Data(Taken::Parameter(decoded))) => (byte, decoded),
                (Action::Reset, _) => (0, Decoded::Ignored),
                _ => continue,
            };
            bytes.push(byte);
            if let (Decoded::Whole(()), Some(row)) = (decoded, self.chip.commands.row(set, bytes[0])) {
                let seen =
                    self.seen.entry((row.set, row.pattern)).or_insert_with(|| vec![(0, 0); row.fixed_bits().count()]);
                seen.iter_mut().zip(&bytes).for_each(|(seen, byte)| *seen = (seen.0 | byte, seen.1 | !byte));
            }
            if decoded != Decoded::Pending {
                bytes.clear();
            }
        }
    }

    /// The rows of the command table.
    pub fn commands(&self) -> Reach {
        self.chip
            .commands()
            .into_iter()
            .map(|row| (row.name.into(), self.seen.contains_key(&(row.set, row.pattern))))
            .collect()
    }

    /// The fields of those rows. One is reached when each of its bits has had both values.
    pub fn fields(&self) -> Reach {
        self.chip.commands().into_iter().flat_map(|row| self.fields_of(row)).collect()
    }

    fn fields_of(&self, row: &CommandRow) -> BTreeMap<String, bool> {
        let mut fields = BTreeMap::new();
        for (place, letter) in row.pattern.replace(' ', "").chars().enumerate().filter(|(_, mark)| mark.is_alphabetic())
        {
            let both = self.seen.get(&(row.set, row.pattern)).map_or(0, |seen| seen[place / 8].0 & seen[place / 8].1);
            *fields.entry(format!("{letter} of {}", row.name)).or_insert(true) &= both << (place % 8) >= 0x80;
        }
        fields
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::Dc;

    #[test]
    fn a_field_needs_both_values_of_each_bit_in_commands_that_are_whole() {
        let chip = Chip::named("ssd1788").unwrap();
        let (mut coverage, name) = (Coverage::new(chip), "t of Set temperature coefficient".to_string());
        let set = |value| [Action::Write(Dc::Command, 0x82), Action::Write(Dc::Data, value)];
        coverage.follow(&Setup::new(chip), [&[Action::Write(Dc::Command, 0x81)], &set(0)[..], &set(1)].concat());
        assert_eq!(coverage.commands().missed.len(), chip.commands().len() - 1);
        assert!(coverage.fields().missed.contains(&name));
        coverage.follow(&Setup::new(chip), set(2));
        assert!(!coverage.fields().missed.contains(&name));
    }
}
