//! A RAM as an inspector sees it: a grid of cells, each with the trace's line that wrote it.

/// What one cell of a RAM holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellKind {
    /// A byte with eight pixels of one column, the top one in bit D0.
    Page,
    /// A byte with eight pixels of one row, the left one in bit D7.
    Row,
    /// One pixel, with its levels of red, green and blue in bits 16, 8 and 0 and up. These are the highest levels.
    Color([u8; 3]),
}

impl CellKind {
    /// The pixels that a cell has across and down.
    pub fn pixels(self) -> (usize, usize) {
        match self {
            CellKind::Page => (1, 8),
            CellKind::Row => (8, 1),
            CellKind::Color(_) => (1, 1),
        }
    }
}

/// The line that wrote each cell. It is empty, and costs a write one comparison, until an inspector names a line.
#[derive(Clone, Default)]
pub struct Origins {
    current: u32,
    /// 0 for a cell that no line has written.
    lines: Vec<u32>,
}

impl Origins {
    /// Notes a write to the cell at that place along the rows.
    #[inline]
    pub fn note(&mut self, place: usize) {
        if let Some(line) = self.lines.get_mut(place) {
            *line = self.current;
        }
    }

    pub(crate) fn note_all(&mut self) {
        self.lines.fill(self.current);
    }

    /// Those of some cells, to be moved as the cells are.
    pub(crate) fn of_cells(&mut self, places: std::ops::Range<usize>) -> &mut [u32] {
        self.lines.get_mut(places).unwrap_or_default()
    }

    /// Puts the writes from now on down to `line`, in a RAM of so many `cells`.
    pub(crate) fn begin_line(&mut self, line: u64, cells: usize) {
        self.current = u32::try_from(line).unwrap_or(u32::MAX);
        self.lines.resize(cells, 0);
    }

    pub(crate) fn line(&self, place: usize) -> Option<u64> {
        self.lines.get(place).filter(|&&line| line > 0).map(|&line| line.into())
    }
}

/// A RAM that `inspect` and `view` can show. [`PagedRam`](super::PagedRam) is one.
pub trait Cells {
    /// What its cells hold.
    fn kind(&self) -> CellKind;
    /// Its columns and its rows of cells.
    fn size(&self) -> (usize, usize);
    /// The content of one.
    fn cell(&self, column: usize, row: usize) -> u32;
    /// Where it notes each write.
    fn origins(&mut self) -> &mut Origins;
    /// Gives all bits of the pixel at each x and y the value that `bit` has for it. That is no write.
    fn paint(&mut self, bit: &dyn Fn(usize, usize) -> bool);
}

/// Where a chip's next access goes, in the cells of one of its RAMs as the host's addresses count them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pointer {
    /// The column and the row.
    pub at: (usize, usize),
    /// The first and the last cell of the window, on a chip that has one in force.
    pub window: Option<[(usize, usize); 2]>,
    /// Whether the columns' addresses count from the RAM's other end, and whether those of the rows do.
    pub mirrored: [bool; 2],
}

impl Pointer {
    /// A pointer at that column and row, without a window.
    pub fn new(column: usize, row: usize) -> Self {
        Pointer { at: (column, row), ..Pointer::default() }
    }
}
