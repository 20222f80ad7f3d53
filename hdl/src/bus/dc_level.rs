//! D/C between the strobes, for a chip to which a change of that pin alone means something (UC1681, table 3).

use rust_hdl::prelude::*;

use crate::cdc::Synchronizer;

/// At which level D/C stands while the chip is selected. At most one is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Standing {
    pub high: Bit,
    pub low: Bit,
}

/// A level counts once it has lasted two cycles, so the skew between D/C and the chip select is not taken for one.
#[derive(LogicBlock, Fields, Default)]
pub struct DcLevel {
    pub clock: Signal<In, Clock>,
    /// Both are asynchronous.
    pub selected: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    /// Three cycles behind the pins, so never ahead of the access of a strobe that ended before the change.
    pub standing: Signal<Out, Standing>,
    sample: Synchronizer<Standing>,
    previous: DFF<Standing>,
}

impl Logic for DcLevel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sample, previous);
        self.sample.raw.next.high = self.selected.val() && self.dc.val();
        self.sample.raw.next.low = self.selected.val() && !self.dc.val();
        self.previous.d.next = self.sample.level.val();
        self.standing.next.high = self.sample.level.val().high && self.previous.q.val().high;
        self.standing.next.low = self.sample.level.val().low && self.previous.q.val().low;
    }
}
