//! D/C between the strobes.

use rust_hdl::prelude::*;

use super::SteadyDc;
use crate::cdc::Synchronizer;

/// Watches D/C, for a chip to which a change of that pin alone means something (UC1681, table 3).
///
/// A level counts once it has lasted two cycles, so the skew between D/C and the chip select is not taken for one.
#[derive(LogicBlock, Fields, Default)]
pub struct DcLevel {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High while the chip is selected; asynchronous.
    pub selected: Signal<In, Bit>,
    /// The D/C pin; asynchronous.
    pub dc: Signal<In, Bit>,
    /// The level of D/C. It is three cycles behind the pins, so never ahead of the access of a strobe that ended before
    /// the change.
    pub steady_dc: Signal<Out, SteadyDc>,
    sample: Synchronizer<SteadyDc>,
    previous: DFF<SteadyDc>,
}

impl Logic for DcLevel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sample, previous);
        self.sample.raw.next.high = self.selected.val() && self.dc.val();
        self.sample.raw.next.low = self.selected.val() && !self.dc.val();
        self.previous.d.next = self.sample.level.val();
        self.steady_dc.next.high = self.sample.level.val().high && self.previous.q.val().high;
        self.steady_dc.next.low = self.sample.level.val().low && self.previous.q.val().low;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn a_level_shows_after_three_cycles_and_only_while_selected() {
        let mut pin = harness!(DcLevel::default());
        pin.dc.next = true;
        assert_eq!(pin.record(5, |pin| pin.steady_dc.val()), [SteadyDc::default(); 5]);
        pin.selected.next = true;
        assert_eq!(pin.record(4, |pin| pin.steady_dc.val().high), [false, false, false, true]);
    }

    #[test]
    fn a_level_of_one_cycle_is_skew() {
        let mut pin = harness!(DcLevel::default());
        pin.pulse(|pin| &mut pin.selected);
        assert_eq!(pin.record(5, |pin| pin.steady_dc.val().low), [false; 5]);
    }
}
