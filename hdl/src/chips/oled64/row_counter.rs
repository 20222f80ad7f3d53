//! The scan's place in its frame (the manual's "The OLEDs").

use rust_hdl::prelude::*;

/// Counts ticks into rows. It restarts only when it equals `last_row`, so a lower ratio does not cut a frame short, and
/// a ratio of 1 parks it on row 0. Nothing of a row is decided before its tick.
#[derive(LogicBlock, Fields, Default)]
pub struct RowCounter {
    pub clock: Signal<In, Clock>,
    /// While low, ticks are dropped, and the next one that is taken begins row 0. It stays low for two cycles or more.
    pub run: Signal<In, Bit>,
    /// High for one cycle as each row is due.
    pub tick: Signal<In, Bit>,
    /// While high, one tick is kept waiting.
    pub hold: Signal<In, Bit>,
    /// The multiplex ratio, less one.
    pub last_row: Signal<In, Bits<6>>,
    pub row: Signal<Out, Bits<6>>,
    /// High while row 0 is scanned; it falls after `run`.
    pub first: Signal<Out, Bit>,
    /// High in the cycle before a frame's first `start`.
    pub frame_due: Signal<Out, Bit>,
    /// High in the first cycle of each `row`.
    pub start: Signal<Out, Bit>,
    /// High unless the next row is row 0; a cycle behind `row` and `last_row`.
    pub in_frame: Signal<Out, Bit>,
    /// High from the cycle after a tick through `start`.
    pub busy: Signal<Out, Bit>,
    waiting: DFF<Bit>,
    taking: DFF<Bit>,
    step: DFF<Bit>,
    /// Whether a row has begun since `run` rose.
    begun: DFF<Bit>,
    goes_on: DFF<Bit>,
    count: DFF<Bits<6>>,
    is_first: DFF<Bit>,
}

impl Logic for RowCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, waiting, taking, step, begun, goes_on, count, is_first);
        self.waiting.d.next = self.run.val() && (self.tick.val() || (self.waiting.q.val() && !self.taking.q.val()));
        self.taking.d.next =
            self.run.val() && self.waiting.q.val() && !self.hold.val() && !self.taking.q.val() && !self.step.q.val();
        self.step.d.next = self.taking.q.val();
        self.begun.d.next = self.run.val() && (self.begun.q.val() || self.taking.q.val());
        self.goes_on.d.next =
            self.begun.q.val() && (self.count.q.val() != self.last_row.val()) && (self.count.q.val() != 63);

        self.frame_due.next = self.taking.q.val() && !self.goes_on.q.val();
        if self.taking.q.val() {
            self.is_first.d.next = !self.goes_on.q.val();
            self.count.d.next = self.count.q.val() + 1;
            if !self.goes_on.q.val() {
                self.count.d.next = 0.into();
            }
        }
        if !self.run.val() {
            self.is_first.d.next = false;
        }

        self.row.next = self.count.q.val();
        self.first.next = self.is_first.q.val();
        self.start.next = self.step.q.val();
        self.in_frame.next = self.run.val() && self.goes_on.q.val();
        self.busy.next = self.waiting.q.val() || self.taking.q.val() || self.step.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// The next rows at a multiplex ratio of `ratio`.
    fn rows(counter: &mut Harness<RowCounter>, ratio: u64, count: usize) -> Vec<usize> {
        (counter.run.next, counter.last_row.next) = (true, (ratio - 1).into());
        let row = |_| {
            counter.cycle();
            let begins_frame = !counter.in_frame.val();
            counter.pulse(|counter| &mut counter.tick);
            counter.cycles(3);
            assert_eq!([counter.first.val(), begins_frame], [counter.row.val() == 0; 2]);
            counter.row.val().index()
        };
        (0..count).map(row).collect()
    }

    #[test]
    fn a_lower_ratio_lets_the_frame_run_out_and_a_ratio_of_1_parks_on_row_0() {
        let mut counter = harness!(RowCounter::default());
        assert_eq!(rows(&mut counter, 3, 5), [0, 1, 2, 0, 1]);
        assert_eq!(rows(&mut counter, 1, 65), Vec::from_iter((2..64).chain([0; 3])));
        assert_eq!(rows(&mut counter, 64, 2), [1, 2]);
    }

    #[test]
    fn after_a_stop_the_next_row_is_row_0() {
        let mut counter = harness!(RowCounter::default());
        for scanned in [3, 63] {
            rows(&mut counter, 64, scanned);
            counter.run.next = false;
            counter.cycles(2);
            assert!(!counter.first.val());
            assert_eq!(rows(&mut counter, 64, 2), [0, 1]);
        }
    }
}
