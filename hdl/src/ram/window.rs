//! How a host's address moves through a window (SSD1788, sections 9.1 and 9.2; UC1681, commands 13 and 36).

use rust_hdl::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Limits {
    pub first_column: Bits<8>,
    pub last_column: Bits<8>,
    pub first_row: Bits<8>,
    pub last_row: Bits<8>,
}

/// A counter at its limit or beyond restarts. The outputs are valid once the inputs have held for a cycle.
#[derive(LogicBlock, Fields, Default)]
pub struct Window {
    pub clock: Signal<In, Clock>,
    pub limits: Signal<In, Limits>,
    /// The row is the fast counter.
    pub rows_first: Signal<In, Bit>,
    /// The row counts down.
    pub upwards: Signal<In, Bit>,
    /// Low: the fast counter stays at its limit.
    pub wraps: Signal<In, Bit>,
    pub column: Signal<In, Bits<8>>,
    pub row: Signal<In, Bits<8>>,
    /// The address after `column` and `row`.
    pub next_column: Signal<Out, Bits<8>>,
    pub next_row: Signal<Out, Bits<8>>,
    column_ends: DFF<Bit>,
    row_ends: DFF<Bit>,
    carries: Signal<Local, Bit>,
}

impl Logic for Window {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, column_ends, row_ends);
        self.column_ends.d.next = self.column.val() >= self.limits.val().last_column;
        if self.upwards.val() {
            self.row_ends.d.next = self.row.val() <= self.limits.val().first_row;
        } else {
            self.row_ends.d.next = self.row.val() >= self.limits.val().last_row;
        }
        self.carries.next =
            (self.rows_first.val() && self.row_ends.q.val()) || (!self.rows_first.val() && self.column_ends.q.val());

        self.next_column.next = self.column.val();
        self.next_row.next = self.row.val();
        if self.wraps.val() || !self.carries.val() {
            if self.carries.val() || !self.rows_first.val() {
                self.next_column.next = self.column.val() + 1;
                if self.column_ends.q.val() {
                    self.next_column.next = self.limits.val().first_column;
                }
            }
            if self.carries.val() || self.rows_first.val() {
                if self.row_ends.q.val() && self.upwards.val() {
                    self.next_row.next = self.limits.val().last_row;
                } else if self.row_ends.q.val() {
                    self.next_row.next = self.limits.val().first_row;
                } else if self.upwards.val() {
                    self.next_row.next = self.row.val() - 1;
                } else {
                    self.next_row.next = self.row.val() + 1;
                }
            }
        }
    }
}
