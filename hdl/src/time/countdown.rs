//! A one-shot timer in milliseconds.

use rust_hdl::prelude::*;

/// A one-shot timer that runs for a fixed number of milliseconds, below 2^N.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Countdown<const N: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// High for a cycle to start the timer, afresh if it runs.
    pub start: Signal<In, Bit>,
    /// High for a cycle to stop it, unless `start` is high too.
    pub cancel: Signal<In, Bit>,
    /// High from the cycle after `start` through `ends`.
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
    /// A timer that ends with the `ms`th pulse after its start.
    pub fn new(ms: u64) -> Self {
        with_defaults!(Countdown { last: Constant::new(bits(ms - 1)) })
    }
}

impl<const N: usize> Logic for Countdown<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, active, count);
        self.running.next = self.active.q.val();
        // The count rises from 0, so it first has all the 1 bits of the limit when it equals the limit.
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

    #[test]
    fn a_start_begins_afresh_and_a_cancel_stops_it() {
        let mut timer = harness!(Countdown::<3>::new(3));
        timer.ms.next = true;
        timer.pulse(|timer| &mut timer.start);
        timer.cycle();
        timer.pulse(|timer| &mut timer.start);
        assert_eq!(timer.record(3, |timer| timer.ends.val()), [false, false, true]);
        timer.pulse(|timer| &mut timer.start);
        timer.pulse(|timer| &mut timer.cancel);
        assert_eq!(timer.record(3, |timer| timer.running.val() || timer.ends.val()), [false; 3]);
    }
}
