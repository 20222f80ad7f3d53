//! How a host's address moves through a window.

use rust_hdl::prelude::*;

use super::Limits;

/// Gives the address that follows one in a window (SSD1788, sections 9.1 and 9.2; UC1681, commands 13 and 36).
///
/// A counter at its limit or beyond restarts. The outputs are valid once all inputs have held for a cycle.
#[derive(LogicBlock, Fields, Default)]
pub struct Window {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// The window's edges.
    pub limits: Signal<In, Limits>,
    /// High if the row is the fast counter.
    pub rows_first: Signal<In, Bit>,
    /// High if the row counts down.
    pub upwards: Signal<In, Bit>,
    /// Low if the fast counter stays at its limit.
    pub wraps: Signal<In, Bit>,
    /// The present column.
    pub column: Signal<In, Bits<8>>,
    /// The present row.
    pub row: Signal<In, Bits<8>>,
    /// The column of the next address.
    pub next_column: Signal<Out, Bits<8>>,
    /// The row of the next address.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    /// The next addresses from column 2 and row 5, in a window of columns 2 to 3 and rows 5 to 7.
    fn walk<const N: usize>(rows_first: bool, upwards: bool, wraps: bool) -> [(usize, usize); N] {
        let mut window = harness!(Window::default());
        window.limits.next =
            Limits { first_column: 2.into(), last_column: 3.into(), first_row: 5.into(), last_row: 7.into() };
        (window.rows_first.next, window.upwards.next, window.wraps.next) = (rows_first, upwards, wraps);
        (window.column.next, window.row.next) = (2.into(), 5.into());
        std::array::from_fn(|_| {
            window.cycle();
            let (column, row) = (window.next_column.val(), window.next_row.val());
            (window.column.next, window.row.next) = (column, row);
            (column.index(), row.index())
        })
    }

    #[test]
    fn the_fast_counter_carries_into_the_slow_one_and_the_window_wraps() {
        assert_eq!(walk(false, false, true), [(3, 5), (2, 6), (3, 6), (2, 7), (3, 7), (2, 5)]);
        assert_eq!(walk(true, false, true), [(2, 6), (2, 7), (3, 5), (3, 6), (3, 7), (2, 5)]);
    }

    #[test]
    fn rows_that_count_down_wrap_to_the_last() {
        assert_eq!(walk(false, true, true), [(3, 5), (2, 7), (3, 7), (2, 6)]);
    }

    #[test]
    fn without_wrapping_the_fast_counter_stays_at_its_limit() {
        assert_eq!(walk(false, false, false), [(3, 5), (3, 5)]);
    }
}
