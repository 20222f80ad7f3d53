//! How well the columns that a driver uses fit the RAM and the glass. That tells the drivers of two close chips apart.

use crate::chip::{PanelWiring, Setup};

/// A byte beside the glass does no harm, and one that goes beyond the last column does.
const OVERRUN_WEIGHT: u64 = 2;

#[derive(Clone, Default)]
pub(super) struct ColumnUse {
    /// How often each column has been accessed.
    accesses: Vec<u64>,
    /// The column that the data since the latest command has reached, if it has wrapped from the last to the first.
    wrapped_to: Option<usize>,
    /// The sum of those over the earlier commands. Data that fills whole rows adds nothing.
    overruns: u64,
}

impl ColumnUse {
    /// Notes an access to `column` of a RAM that has `segs`, which has moved the address to `next`.
    pub fn access(&mut self, column: usize, next: usize, segs: usize) {
        self.accesses.resize(self.accesses.len().max(column + 1), 0);
        self.accesses[column] += 1;
        if self.wrapped_to.is_some() || column + 1 == segs && next == 0 {
            self.wrapped_to = Some(next);
        }
    }

    pub fn end_data(&mut self) {
        self.overruns += self.wrapped_to.take().unwrap_or_default() as u64;
    }

    /// A weighted count of the bytes that have missed the glass of `setup`, whichever way round the columns are mapped.
    pub fn misses(&self, setup: &Setup) -> u64 {
        let (segs, unwired) = (setup.chip().panel.segs, PanelWiring::new(setup.chip()));
        let glass = &setup.panel().unwrap_or(&unwired).columns;
        let weight = |column: usize| match segs.checked_sub(column + 1) {
            Some(mirrored) => u64::from(!glass.contains(&column) && !glass.contains(&mirrored)),
            None => OVERRUN_WEIGHT,
        };
        let beside: u64 = self.accesses.iter().enumerate().map(|(column, count)| count * weight(column)).sum();
        beside + OVERRUN_WEIGHT * (self.overruns + self.wrapped_to.unwrap_or_default() as u64)
    }
}
