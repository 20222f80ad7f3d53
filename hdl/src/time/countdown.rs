//! A one-shot timer in milliseconds.

use rust_hdl::prelude::*;

/// Runs for a fixed number of milliseconds, below 2^N.
#[derive(LogicBlock, Fields)]
pub struct Countdown<const N: usize> {
    pub clock: Signal<In, Clock>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// Starts it, afresh if it runs.
    pub start: Signal<In, Bit>,
    /// Stops it, unless `start` is high too.
    pub cancel: Signal<In, Bit>,
    /// From the cycle after `start` through `ends`.
    pub running: Signal<Out, Bit>,
    /// High in its last millisecond.
    pub closing: Signal<Out, Bit>,
    /// High in its last cycle; combinational from `ms`.
    pub ends: Signal<Out, Bit>,
    active: DFF<Bit>,
    count: DFF<Bits<N>>,
    last: Constant<Bits<N>>,
}

impl<const N: usize> Countdown<N> {
    pub fn new(ms: u64) -> Self {
        Countdown {
            clock: Default::default(),
            ms: Default::default(),
            start: Default::default(),
            cancel: Default::default(),
            running: Default::default(),
            closing: Default::default(),
            ends: Default::default(),
            active: Default::default(),
            count: Default::default(),
            last: Constant::new(bits(ms - 1)),
        }
    }
}

impl<const N: usize> Logic for Countdown<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, active, count);
        self.running.next = self.active.q.val();
        // No smaller count has all of a number's ones, so its zeros need no comparing.
        self.closing.next = self.active.q.val() && ((self.count.q.val() & self.last.val()) == self.last.val());
        self.ends.next = self.closing.val() && self.ms.val() && !self.cancel.val();
        self.active.d.next = self.start.val() || (self.active.q.val() && !self.ends.val() && !self.cancel.val());
        if self.start.val() {
            self.count.d.next = 0.into();
        } else if self.ms.val() {
            self.count.d.next = self.count.q.val() + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn it_ends_with_the_last_millisecond() {
        let mut timer = harness!(Countdown::<3>::new(5));
        timer.pulse(|timer| &mut timer.start);
        for _ in 0..4 {
            assert!(timer.running.val() && !timer.closing.val());
            timer.pulse(|timer| &mut timer.ms);
            timer.cycles(3);
        }
        assert!(timer.closing.val() && !timer.ends.val());
        timer.ms.next = true;
        assert_eq!(timer.record(2, |timer| (timer.running.val(), timer.ends.val())), [(true, true), (false, false)]);
    }
}
