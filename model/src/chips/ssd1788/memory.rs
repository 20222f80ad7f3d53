//! The host's way to the RAM (sections 8.1, 9.1, 9.2, 9.4 and 9.5).

use super::{COLUMNS, ROWS, Ram};
use crate::ram::{Color, Cursor, Span, Walk, mirror};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Transfer {
    Write,
    Read,
}

#[derive(Clone)]
pub(super) struct HostPort {
    pub walk: Walk,
    pub mirror_x: bool,
    pub mirror_y: bool,
    /// 4096 colours: three bytes are two pixels.
    pub in_pairs: bool,
    pub cursor: Cursor,
    transfer: Option<Transfer>,
    /// The bytes of this pair so far.
    done: usize,
    previous: u8,
    latch: u8,
}

impl HostPort {
    const CORNER: Span = Span { first: 0, last: 0 };

    pub const RESET: HostPort = HostPort {
        walk: Walk { columns: Self::CORNER, rows: Self::CORNER, rows_first: false, upwards: false, wraps: true },
        mirror_x: false,
        mirror_y: false,
        in_pairs: false,
        cursor: Cursor { column: 0, row: 0 },
        transfer: None,
        done: 0,
        previous: 0,
        latch: 0,
    };

    pub fn begin(&mut self, transfer: Transfer) {
        self.cursor = Cursor { column: self.walk.columns.first, row: self.walk.rows.first };
        (self.transfer, self.done) = (Some(transfer), 0);
    }

    pub fn is_open(&self) -> bool {
        self.transfer.is_some()
    }

    pub fn is_reading(&self) -> bool {
        self.transfer == Some(Transfer::Read)
    }

    pub fn is_within_pair(&self) -> bool {
        self.transfer == Some(Transfer::Write) && self.done > 0
    }

    /// Which pixel of a pair the next byte is for.
    pub fn half(&self) -> usize {
        self.done / 2
    }

    pub fn end(&mut self) {
        self.transfer = None;
    }

    /// Returns whether the byte is for a pixel of the RAM. `table` has the levels of 8 reds, 8 greens and 4 blues.
    #[inline]
    pub fn write(&mut self, ram: &mut Ram, table: &[u8; 20], byte: u8) -> bool {
        if self.transfer != Some(Transfer::Write) {
            return false;
        }
        let previous = std::mem::replace(&mut self.previous, byte);
        let (x, y) = self.place(self.half());
        let color = match (self.in_pairs, self.done) {
            (false, _) => {
                Some([byte >> 5, 8 + (byte >> 2 & 7), 16 + (byte & 3)].map(|entry| table[usize::from(entry)]))
            }
            (true, 0) => None,
            (true, 1) => Some([previous >> 4, previous & 15, byte >> 4]),
            (true, _) => Some([previous & 15, byte >> 4, byte & 15]),
        };
        self.count_byte();
        color.map_or(Ram::has(x, y), |color| ram.set(x, y, color))
    }

    /// Figure 3: a read gives what the one before it fetched.
    pub fn read(&mut self, ram: &Ram) -> u8 {
        if self.transfer != Some(Transfer::Read) {
            return self.latch;
        }
        let [[r0, g0, b0], [r1, g1, b1]]: [Color; 2] = [0, 1].map(|half| self.place(half)).map(|(x, y)| ram.get(x, y));
        let fetched = match self.in_pairs {
            true => [r0 << 4 | g0, b0 << 4 | r1, g1 << 4 | b1][self.done],
            false => (r0 >> 1) << 5 | (g0 >> 1) << 2 | b0 >> 2,
        };
        self.count_byte();
        std::mem::replace(&mut self.latch, fetched)
    }

    /// Where the first (0) or second (1) pixel of the address is.
    fn place(&self, half: usize) -> (usize, usize) {
        let column = usize::from(self.cursor.column);
        let x = if self.in_pairs { 2 * column + half } else { column };
        (mirror(x, COLUMNS, self.mirror_x), mirror(self.cursor.row.into(), ROWS, self.mirror_y))
    }

    #[inline]
    fn count_byte(&mut self) {
        self.done = if self.in_pairs && self.done < 2 { self.done + 1 } else { 0 };
        if self.done == 0 {
            self.cursor.advance(&self.walk);
        }
    }
}
