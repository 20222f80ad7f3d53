//! The 6800 and 8080 buses of a chip that is too fast to sample (SSD1788, tables 15 and 16; UC1681, figures 17 and 18).

use rust_hdl::prelude::*;

use super::Access;
use crate::cdc::ToggleCrossing;

/// Latches everything as the strobe ends, so D/C and R/W need a hold time. Strobes must end four cycles apart.
#[derive(LogicBlock, Fields, Default)]
pub struct LatchedPort {
    pub clock: Signal<In, Clock>,
    /// High for the 6800 bus, low for the 8080.
    pub is_6800: Signal<In, Bit>,
    /// Asynchronous; a part of the strobe, so it may also begin or end one.
    pub selected: Signal<In, Bit>,
    /// Asynchronous: R/W, or the low-active WR.
    pub rw_wr: Signal<In, Bit>,
    /// Asynchronous: E, or the low-active RD.
    pub e_rd: Signal<In, Bit>,
    /// Valid as the strobe ends.
    pub dc: Signal<In, Bit>,
    pub data: Signal<In, Bits<8>>,
    /// High during a read strobe; combinational.
    pub output_enable: Signal<Out, Bit>,
    /// One to two cycles after the strobe's end.
    pub access: Signal<Out, Access>,
    /// On the clock of E or WR. RD has its own, since the direction is gone when it rises.
    latch: DFF<Access>,
    strobe_toggle: DFF<Bit>,
    crossing: ToggleCrossing,
    rd_is_data: DFF<Bit>,
    rd_toggle: DFF<Bit>,
    rd_crossing: ToggleCrossing,
    strobe_over: Signal<Local, Clock>,
    rd_over: Signal<Local, Clock>,
    rd_low: Signal<Local, Bit>,
}

impl Logic for LatchedPort {
    #[hdl_gen]
    fn update(&mut self) {
        self.rd_low.next = self.selected.val() && !self.is_6800.val() && !self.e_rd.val();
        self.rd_over.next = (!self.rd_low.val()).into();
        if self.is_6800.val() {
            self.strobe_over.next = (!(self.selected.val() && self.e_rd.val())).into();
            self.output_enable.next = self.selected.val() && self.e_rd.val() && self.rw_wr.val();
        } else {
            self.strobe_over.next = (!self.selected.val() || self.rw_wr.val()).into();
            self.output_enable.next = self.rd_low.val();
        }

        clock!(self, strobe_over, latch, strobe_toggle);
        self.latch.d.next.read = self.is_6800.val() && self.rw_wr.val();
        self.latch.d.next.write = false;
        self.latch.d.next.is_data = self.dc.val();
        self.latch.d.next.value = self.data.val();
        self.strobe_toggle.d.next = !self.strobe_toggle.q.val();
        clock!(self, rd_over, rd_is_data, rd_toggle);
        self.rd_is_data.d.next = self.dc.val();
        self.rd_toggle.d.next = !self.rd_toggle.q.val();

        clock!(self, clock, crossing, rd_crossing);
        self.crossing.toggle.next = self.strobe_toggle.q.val();
        self.rd_crossing.toggle.next = self.rd_toggle.q.val();
        self.access.next = self.latch.q.val();
        self.access.next.write = self.crossing.pulse.val() && !self.latch.q.val().read;
        self.access.next.read = self.rd_crossing.pulse.val() || (self.crossing.pulse.val() && self.latch.q.val().read);
        if self.rd_crossing.pulse.val() {
            self.access.next.is_data = self.rd_is_data.q.val();
        }
    }
}
