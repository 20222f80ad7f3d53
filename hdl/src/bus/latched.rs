//! The parallel buses, latched by their strobes.

use rust_hdl::prelude::*;

use super::Access;
use crate::cdc::ToggleCrossing;

/// The 6800 and 8080 buses of a chip that is too fast to sample (SSD1788, tables 15 and 16; UC1681, figures 17 and 18).
///
/// It latches everything as the strobe ends, so D/C and R/W need a hold time. Strobes must end four cycles apart.
#[derive(LogicBlock, Fields, Default)]
pub struct LatchedPort {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High for the 6800 bus, low for the 8080; static.
    pub is_6800: Signal<In, Bit>,
    /// High while the chip is selected; asynchronous. It is a part of the strobe, so it may also begin or end one.
    pub selected: Signal<In, Bit>,
    /// R/W, or the low-active WR; asynchronous.
    pub rw_wr: Signal<In, Bit>,
    /// E, or the low-active RD; asynchronous.
    pub e_rd: Signal<In, Bit>,
    /// The D/C pin; valid as the strobe ends.
    pub dc: Signal<In, Bit>,
    /// The data lines; valid as the strobe ends.
    pub data: Signal<In, Bits<8>>,
    /// High during a read strobe; combinational.
    pub output_enable: Signal<Out, Bit>,
    /// The bus cycle, one to two cycles after its strobe's end.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::access::Event::{self, *};
    use crate::sim::harness::{Harness, harness};

    /// The port at rest. Its clocks make an edge as they first settle, which a core's reset outlasts.
    fn port(is_6800: bool) -> Harness<LatchedPort> {
        let mut port = harness!(LatchedPort::default());
        (port.is_6800.next, port.rw_wr.next, port.e_rd.next) = (is_6800, true, !is_6800);
        port.cycles(4);
        port.selected.next = true;
        port
    }

    /// Ends the strobe with `end`, and changes the other lines before the system clock has seen that.
    fn finish(port: &mut Harness<LatchedPort>, end: fn(&mut LatchedPort)) -> Vec<Event> {
        port.settle();
        end(port);
        port.settle();
        (port.dc.next, port.data.next) = (!port.dc.val(), 0.into());
        Event::all(port.record(5, |port| port.access.val()))
    }

    #[test]
    fn the_8080_bus_takes_a_byte_as_wr_rises_and_drives_while_rd_is_low() {
        let mut port = port(false);
        (port.rw_wr.next, port.data.next) = (false, 0xA5.into());
        assert_eq!(finish(&mut port, |port| port.rw_wr.next = true), [Command(0xA5)]);
        assert!(!port.output_enable.val());
        port.e_rd.next = false;
        port.settle();
        assert!(port.output_enable.val());
        assert_eq!(finish(&mut port, |port| port.e_rd.next = true), [DataRead]);
    }

    #[test]
    fn e_or_the_chip_select_ends_a_6800_cycle() {
        let mut port = port(true);
        port.e_rd.next = true;
        assert_eq!(finish(&mut port, |port| port.e_rd.next = false), [StatusRead]);
        (port.rw_wr.next, port.e_rd.next, port.data.next) = (false, true, 0x3C.into());
        assert_eq!(finish(&mut port, |port| port.selected.next = false), [Data(0x3C)]);
    }
}
