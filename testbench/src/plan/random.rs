//! What a chip's random programs are made of.

use comseg_model::{Action, CommandRow, Setup};
use fastrand::Rng;

use super::Traffic;

/// The actions of a program, grouped into the lines of its trace.
pub type Statements = Vec<Vec<Action>>;

/// Several commands that reach something only in the right order, with random parameters.
pub type Episode = fn(&mut Rng) -> Traffic;

/// Where a chip's random programs come from.
pub enum Programs {
    /// The general generator draws them from the chip's command table. It suits a chip that scans all the time.
    FromTable(TablePrograms),
    /// The chip has a generator of its own, which may also change the straps and the surroundings.
    Own(fn(&mut Setup, Rng) -> Statements),
}

/// What the general generator cannot learn from a command table.
pub struct TablePrograms {
    /// The values around which parameters are drawn more often.
    pub limits: Limits,
    /// Fills the whole RAM with noise after a reset, so that a pixel from a wrong place shows.
    pub fill_ram: Episode,
    /// Commands that follow the chip's [`wake`](comseg_model::Chip::wake), and undo whatever else hides the RAM.
    pub show_ram: &'static [u8],
    /// Leaves few lines to scan, where a modulation cycle of all of them would take longer than the rest of a program.
    pub few_lines: Option<Episode>,
    /// For a chip with several instruction sets: selects the one that a row belongs to. It precedes most commands; the
    /// others meet whichever set is in force.
    pub select_set: Option<fn(&CommandRow, &mut Rng) -> Traffic>,
    /// One of these is played now and then.
    pub episodes: &'static [Episode],
}

/// The numbers at which a chip's columns, rows and other ranges end.
#[derive(Clone, Copy)]
pub struct Limits(pub &'static [u8]);

impl Limits {
    /// Any byte, but mostly a small one, and often one near a limit.
    pub fn parameter(self, rng: &mut Rng) -> u8 {
        match rng.u8(..12) {
            0 => 0,
            1 => 0xFF,
            2 => 1 << rng.u8(..8),
            3 => rng.choice(self.0).unwrap_or(&0).wrapping_add(rng.u8(..4)).wrapping_sub(2),
            4 => rng.u8(..18),
            5..8 => rng.u8(..100),
            _ => rng.u8(..),
        }
    }

    /// A command of `row`, with any parameters.
    pub fn command(self, rng: &mut Rng, row: &CommandRow) -> Vec<u8> {
        let fill = |(place, (value, mask)): (usize, (u8, u8))| {
            let free = self.parameter(rng);
            // Now and then a parameter breaks its fixed bits too.
            if place > 0 && rng.u8(..8) == 0 { free } else { value | free & !mask }
        };
        row.fixed_bits().enumerate().map(fill).collect()
    }

    /// Numbers that are mostly in order and below `end`, as a driver would give them.
    pub fn ascending<const N: usize>(self, rng: &mut Rng, end: u8) -> [u8; N] {
        let mut numbers = std::array::from_fn(|_| rng.u8(..end.max(1)));
        numbers.sort_unstable();
        self.sometimes_replaced(rng, numbers)
    }

    /// Mostly the first and the last of a few columns or rows, which begin below `end`.
    pub fn short_range(self, rng: &mut Rng, end: u8) -> [u8; 2] {
        let first = rng.u8(..end.max(1));
        let last = first.saturating_add(rng.u8(..5));
        self.sometimes_replaced(rng, [first, last])
    }

    fn sometimes_replaced<const N: usize>(self, rng: &mut Rng, numbers: [u8; N]) -> [u8; N] {
        numbers.map(|number| if rng.u8(..10) == 0 { self.parameter(rng) } else { number })
    }
}

/// The opcodes that none of `rows` has.
pub(crate) fn unknown_opcodes(rows: &[&CommandRow]) -> Vec<u8> {
    (0..=255).filter(|&opcode| !rows.iter().any(|row| row.matches(opcode))).collect()
}
