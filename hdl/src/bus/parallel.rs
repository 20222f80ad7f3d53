//! The parallel buses, sampled by the system clock.

use rust_hdl::prelude::*;

use super::Access;
use crate::cdc::Synchronizer;

/// The control pins at one instant.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Control {
    strobe: Bit,
    reading: Bit,
    is_data: Bit,
}

/// The data lines, as late as the control pins are in the port's `middle`.
#[derive(LogicBlock, Fields, Default)]
struct DataSampler {
    pub clock: Signal<In, Clock>,
    pub data: Signal<In, Bits<8>>,
    pub sampled: Signal<Out, Bits<8>>,
    sample: Synchronizer<Bits<8>>,
    previous: DFF<Bits<8>>,
    middle: DFF<Bits<8>>,
}

impl Logic for DataSampler {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sample, previous, middle);
        self.sample.raw.next = self.data.val();
        self.previous.d.next = self.sample.level.val();
        self.middle.d.next = self.previous.q.val();
        self.sampled.next = self.middle.q.val();
    }
}

/// The 6800 and 8080 buses of a chip whose address set-up and hold times are 0 (SSD1812, tables 3 and 4).
///
/// It latches the data as the strobe ends, and takes D/C and the direction from the middle of the pulse, since they may
/// change with either of its edges. A strobe must last three cycles, and so must the rest between two.
#[derive(LogicBlock, Fields, Default)]
pub struct ParallelPort {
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
    /// The D/C pin; valid throughout the strobe.
    pub dc: Signal<In, Bit>,
    /// The data lines; valid as the strobe ends.
    pub data: Signal<In, Bits<8>>,
    /// High during a read strobe; combinational.
    pub output_enable: Signal<Out, Bit>,
    /// The bus cycle, one to two cycles after its strobe's end.
    pub access: Signal<Out, Access>,
    strobe_latch: DFF<Bits<8>>,
    /// One element if it takes the place of the latch, and none otherwise.
    sampler: Vec<DataSampler>,
    sample: Synchronizer<Control>,
    previous: DFF<Control>,
    /// The last sample but one of a strobe, once it has ended.
    middle: DFF<Control>,
    pins: Signal<Local, Control>,
    strobe_over: Signal<Local, Clock>,
    ended: Signal<Local, Bit>,
}

impl ParallelPort {
    /// The port for a chip whose data has no hold time either (ST7565R, tables 24 and 26), which a latch would need. It
    /// samples the data one to two cycles before the strobe ends, so the set-up time is two cycles.
    pub fn without_data_hold() -> Self {
        ParallelPort { sampler: vec![DataSampler::default()], ..Self::default() }
    }
}

impl Logic for ParallelPort {
    #[hdl_gen]
    fn update(&mut self) {
        if self.is_6800.val() {
            self.pins.next.strobe = self.selected.val() && self.e_rd.val();
            self.pins.next.reading = self.rw_wr.val();
        } else {
            self.pins.next.strobe = self.selected.val() && !(self.rw_wr.val() && self.e_rd.val());
            self.pins.next.reading = !self.e_rd.val();
        }
        self.pins.next.is_data = self.dc.val();
        self.output_enable.next = self.pins.val().strobe && self.pins.val().reading;
        self.strobe_over.next = (!self.pins.val().strobe).into();
        clock!(self, strobe_over, strobe_latch);
        self.strobe_latch.d.next = self.data.val();

        clock!(self, clock, sample, previous, middle);
        self.sample.raw.next = self.pins.val();
        self.previous.d.next = self.sample.level.val();
        self.middle.d.next = self.previous.q.val();
        self.ended.next = self.middle.q.val().strobe && self.previous.q.val().strobe && !self.sample.level.val().strobe;
        self.access.next.write = self.ended.val() && !self.middle.q.val().reading;
        self.access.next.read = self.ended.val() && self.middle.q.val().reading;
        self.access.next.is_data = self.middle.q.val().is_data;
        self.access.next.value = self.strobe_latch.q.val();
        for i in 0..self.sampler.len() {
            self.sampler[i].clock.next = self.clock.val();
            self.sampler[i].data.next = self.data.val();
            self.access.next.value = self.sampler[i].sampled.val();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::access::Event::{self, *};
    use crate::sim::harness::harness;

    #[test]
    fn dc_and_rw_may_change_with_the_edges_of_e() {
        let mut port = harness!(ParallelPort::default());
        (port.is_6800.next, port.selected.next, port.rw_wr.next) = (true, true, true);
        port.cycles(3);
        (port.e_rd.next, port.rw_wr.next, port.dc.next, port.data.next) = (true, false, true, 0xA5.into());
        assert_eq!(port.record(3, |port| port.output_enable.val()), [false; 3]);
        (port.e_rd.next, port.rw_wr.next, port.dc.next) = (false, true, false);
        port.settle();
        port.data.next = 0.into();
        assert_eq!(Event::all(port.record(5, |port| port.access.val())), [Data(0xA5)]);
    }

    #[test]
    fn without_a_hold_time_the_data_may_change_before_the_last_edge_within_the_strobe() {
        let mut port = harness!(ParallelPort::without_data_hold());
        (port.selected.next, port.rw_wr.next, port.e_rd.next) = (true, false, true);
        port.cycles(3);
        port.data.next = 0xA5.into();
        port.cycle();
        port.data.next = 0.into();
        port.cycle();
        port.rw_wr.next = true;
        assert_eq!(Event::all(port.record(5, |port| port.access.val())), [Command(0xA5)]);
    }

    #[test]
    fn rd_is_a_read_only_while_the_chip_is_selected() {
        for (selected, expected) in [(true, vec![StatusRead]), (false, vec![])] {
            let mut port = harness!(ParallelPort::default());
            (port.selected.next, port.rw_wr.next, port.e_rd.next) = (selected, true, false);
            assert_eq!(port.record(3, |port| port.output_enable.val()), [selected; 3]);
            port.e_rd.next = true;
            assert_eq!(Event::all(port.record(5, |port| port.access.val())), expected);
        }
    }
}
