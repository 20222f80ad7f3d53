//! The control registers, and their values after either reset.

use super::color::Format;
use super::command::INTERNAL_PUMP;
use super::{COLUMNS, ROWS};
use crate::ram::{Cursor, Span, Walk};

const ALL_COLUMNS: Span = Span { first: 0, last: COLUMNS as u8 - 1 };
const ALL_ROWS: Span = Span { first: 0, last: ROWS as u8 - 1 };

#[derive(Clone)]
pub(super) struct Registers {
    pub cursor: Cursor,
    /// CR.
    pub return_column: u8,
    pub cursor_mode: bool,
    /// With the window's limits, whether or not it is in force.
    pub walk: Walk,
    pub windowed: bool,
    pub mirror_x: bool,
    pub format: Format,
    pub dithers: bool,
    pub mask: [bool; 3],

    pub display_on: bool,
    pub all_on: bool,
    pub inverse: bool,
    pub all_shades: bool,
    pub red_first: bool,
    pub mirror_y: bool,
    pub scroll: u8,
    pub fixed_lines: [usize; 2],
    pub com_end: usize,
    pub partial: bool,
    /// Only the partial display's lines are scanned.
    pub narrowed: bool,
    pub partial_start: usize,
    pub partial_end: usize,
    /// CEN, DST and DEN as they were sent, which may be beyond the last COM.
    pub sent_coms: [u8; 3],
    pub shows_fixed: bool,

    pub line_rate: u8,
    pub bias: u8,
    pub potentiometer: u8,
    pub coefficient: u8,
    pub loading: u8,
    pub pump: u8,
    /// Table 4: the operating mode is reset, not sleep.
    pub drains: bool,
}

impl Registers {
    pub const RESET: Registers = Registers {
        cursor: Cursor { column: 0, row: 0 },
        return_column: 0,
        cursor_mode: false,
        walk: Walk { columns: ALL_COLUMNS, rows: ALL_ROWS, rows_first: false, upwards: false, wraps: true },
        windowed: false,
        mirror_x: false,
        format: Format::Bits16,
        dithers: true,
        mask: [false; 3],
        display_on: false,
        all_on: false,
        inverse: false,
        all_shades: true,
        red_first: false,
        mirror_y: false,
        scroll: 0,
        fixed_lines: [0; 2],
        com_end: ROWS - 1,
        partial: false,
        narrowed: false,
        partial_start: 0,
        partial_end: ROWS - 1,
        sent_coms: [ALL_ROWS.last, 0, ALL_ROWS.last],
        shows_fixed: false,
        line_rate: 1,
        bias: 2,
        potentiometer: 0x6C,
        coefficient: 0,
        loading: 1,
        pump: INTERNAL_PUMP,
        drains: true,
    };

    /// Moves the address on by a pixel (commands 13, 28 and 36).
    #[inline]
    pub fn advance(&mut self) {
        if !self.windowed && !self.walk.rows_first && self.cursor.column < ALL_COLUMNS.last {
            self.cursor.column += 1;
        } else {
            self.advance_in_window();
        }
    }

    fn advance_in_window(&mut self) {
        let mut walk = self.walk;
        if !self.windowed {
            (walk.columns, walk.rows) = (ALL_COLUMNS, ALL_ROWS);
        }
        if self.cursor_mode {
            (walk.rows_first, walk.wraps) = (false, false);
        }
        self.cursor.advance(&walk);
        // A window's limits have eight bits, and the address seven.
        self.cursor.column &= 0x7F;
        self.cursor.row &= 0x7F;
    }
}
