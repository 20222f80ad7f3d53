//! The frames between two steps of a scroll or a fade.

use rust_hdl::prelude::*;

/// After `restart`, the next frame loads a counter with the interval, and each later one counts it down.
#[derive(LogicBlock, Fields, Default)]
pub struct Interval<const N: usize> {
    pub clock: Signal<In, Clock>,
    /// While high, the counter is forgotten.
    pub restart: Signal<In, Bit>,
    /// High for one cycle as each frame begins, and never in two cycles running.
    pub frame: Signal<In, Bit>,
    /// The frames in an interval, less one; read as the counter is loaded.
    pub last: Signal<In, Bits<N>>,
    /// High with each `frame` that ends an interval.
    pub ends: Signal<Out, Bit>,
    loaded: DFF<Bit>,
    count: DFF<Bits<N>>,
    is_zero: DFF<Bit>,
}

impl<const N: usize> Logic for Interval<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, loaded, count, is_zero);
        self.is_zero.d.next = !self.count.q.val().any();
        self.loaded.d.next = !self.restart.val() && (self.loaded.q.val() || self.frame.val());
        self.ends.next = self.frame.val() && self.loaded.q.val() && self.is_zero.q.val();
        if self.frame.val() {
            self.count.d.next = self.count.q.val() - 1;
            if self.is_zero.q.val() || !self.loaded.q.val() {
                self.count.d.next = self.last.val();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// Which of the next `count` frames end an interval.
    fn ending(interval: &mut Harness<Interval<3>>, count: usize) -> Vec<usize> {
        let ends = |_: &usize| {
            interval.frame.next = true;
            let ends = interval.record(1, |interval| interval.ends.val())[0];
            interval.frame.next = false;
            interval.cycle();
            ends
        };
        (0..count).filter(ends).collect()
    }

    #[test]
    fn a_new_interval_holds_from_the_next_step_and_a_restart_takes_a_frame_to_load_it() {
        let mut interval = harness!(Interval::<3>::default());
        interval.last.next = 4.into();
        assert_eq!(ending(&mut interval, 11), [5, 10]);
        interval.last.next = 1.into();
        assert_eq!(ending(&mut interval, 8), [4, 6]);
        interval.pulse(|interval| &mut interval.restart);
        assert_eq!(ending(&mut interval, 5), [2, 4]);
    }
}
