//! A copy of a RAM, as the host's addresses see it.

use crate::chip::Controller;
use crate::ram::{CellKind, Pointer, mirror};

/// One of a chip's RAMs. Its columns and rows are in the order of their addresses under the present mapping, so a
/// segment re-map that acts on the host's accesses turns it round.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Memory {
    /// Its name.
    pub name: &'static str,
    /// What a cell holds.
    pub kind: CellKind,
    /// The cells in a row.
    pub columns: usize,
    /// What the datasheet calls a row, such as "page".
    pub row_word: &'static str,
    /// Row by row.
    pub cells: Vec<Cell>,
    /// Where the next access goes, which may be outside it.
    pub pointer: Pointer,
}

/// What a RAM has at one address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its content, which on a real chip is undefined until it has been written.
    pub value: u32,
    /// The line that wrote it last.
    pub line: Option<u64>,
}

impl Memory {
    /// The number of its rows.
    pub fn rows(&self) -> usize {
        self.cells.len().checked_div(self.columns).unwrap_or(0)
    }
}

/// The address of the cell at that column and row of a RAM of `size`, or the other way round.
pub(super) fn mapped(pointer: Pointer, (column, row): (usize, usize), size: (usize, usize)) -> (usize, usize) {
    (mirror(column, size.0, pointer.mirrored[0]), mirror(row, size.1, pointer.mirrored[1]))
}

pub(super) fn memories(chip: &mut dyn Controller) -> Vec<Memory> {
    let mut count = 0;
    chip.each_ram(&mut |_, _| count += 1);
    let (pointers, row_word) = (Vec::from_iter((0..count).map(|ram| chip.pointer(ram))), chip.page_word());
    let mut all = Vec::new();
    chip.each_ram(&mut |name, ram| {
        let (size @ (columns, rows), kind, pointer) = (ram.size(), ram.kind(), pointers[all.len()]);
        let cell = |place| {
            let (column, row) = mapped(pointer, (place % columns, place / columns), size);
            Cell { value: ram.cell(column, row), line: ram.origins().line(row * columns + column) }
        };
        all.push(Memory { name, kind, columns, row_word, cells: (0..columns * rows).map(cell).collect(), pointer });
    });
    all
}
