//! The usual interface of STN driver chips, with a clock and a number for the rows.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use super::pacer::{Pacer, Strobes};
use crate::ports::pins;

pins! {
    /// Every pin comes straight from a flip-flop.
    pub struct PanelPins<const WIDTH: usize> {
        /// Segments, high for on, the lowest-numbered in the top bit. Changes as CP rises.
        pub data: Signal<Out, Bits<WIDTH>>,
        /// Shift clock, 6 MHz at most: the drivers take the data as it falls.
        pub cp: Signal<Out, Bit>,
        /// Latch pulse, once in each PWM slot: as it falls, the shifted segments appear.
        pub lp: Signal<Out, Bit>,
        /// Pulses with the first LP of each line: as it falls, the next row is selected.
        pub row_clock: Signal<Out, Bit>,
        /// First line marker: high for a frame's first line. Changes as the row clock rises.
        pub flm: Signal<Out, Bit>,
        /// The COM to select, counted as the picture's rows are. Changes as the row clock rises.
        pub row: Signal<Out, Bits<7>>,
        /// Low if the line selects no COM. Changes as the row clock rises.
        pub row_selected: Signal<Out, Bit>,
        /// Polarity. Changes as the row clock falls.
        pub m: Signal<Out, Bit>,
        /// Low: every electrode must rest. Falls at once; rises as the row clock falls.
        pub dispoff_n: Signal<Out, Bit>,
    }
}

/// What a line's electrodes get, but for the segments.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct LineDrive {
    /// The COM to select, counted as the picture's rows are.
    pub row: Bits<7>,
    /// Low if the line selects no COM.
    pub selected: Bit,
    /// High in a frame's first line.
    pub first: Bit,
    /// The level of M.
    pub polarity: Bit,
}

/// Fetches one slot's segments, shifts them out `WIDTH` at a time, and latches them.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct PanelPort<const WIDTH: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High: CP is as fast as the fetches.
    pub fast: Signal<In, Bit>,
    /// Begins a slot; only while `busy` is low.
    pub start: Signal<In, Bit>,
    /// Whether the slot is its line's first; holds while `busy` is high.
    pub first_slot: Signal<In, Bit>,
    /// Holds from a few cycles after `start` while `busy` is high.
    pub line: Signal<In, LineDrive>,
    /// High while the display is off or the scan stands still.
    pub blank: Signal<In, Bit>,
    /// While high, nothing is fetched.
    pub stall: Signal<In, Bit>,
    /// Asks for the next segment; combinational from `stall`.
    pub fetch: Signal<Out, Bit>,
    /// The answer to `fetch`, as many cycles later as the port was built for.
    pub on: Signal<In, Bit>,
    /// In a port that takes its segments in pairs: the second of the two, with `on`.
    pub second_on: Vec<Signal<In, Bit>>,
    /// High from the cycle after `start` until LP has fallen.
    pub busy: Signal<Out, Bit>,
    /// To be linked to the top's ports.
    pub pins: PanelPins<WIDTH>,
    pacer: Pacer,
    /// The pacer's strobes, delayed as long as the pixels are.
    delay: Vec<DFF<Strobes>>,
    gather: DFF<Bits<WIDTH>>,
    data: DFF<Bits<WIDTH>>,
    cp: DFF<Bit>,
    lp: DFF<Bit>,
    row_clock: DFF<Bit>,
    shown: DFF<LineDrive>,
    m: DFF<Bit>,
    lit: DFF<Bit>,
    strobes: Signal<Local, Strobes>,
    gathered: Signal<Local, Bits<WIDTH>>,
    segment: Signal<Local, Bit>,
    _latency: usize,
}

impl<const WIDTH: usize> PanelPort<WIDTH> {
    /// A port for `segs` segments, each of which arrives `latency` cycles after its fetch.
    pub fn new(clock_hz: u64, segs: usize, latency: usize) -> Self {
        with_defaults!(PanelPort {
            pacer: Pacer::new(clock_hz, segs, WIDTH),
            delay: (0..latency).map(|_| DFF::default()).collect(),
            _latency: latency,
        })
    }

    /// The same with two segments for each fetch.
    pub fn in_pairs(clock_hz: u64, segs: usize, latency: usize) -> Self {
        let pacer = Pacer::new(clock_hz, segs.div_ceil(2), WIDTH / 2);
        PanelPort { pacer, second_on: vec![Signal::default()], ..Self::new(clock_hz, segs, latency) }
    }
}

impl<const WIDTH: usize> Logic for PanelPort<WIDTH> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, pacer);
        dff_setup!(self, clock, gather, data, cp, lp, row_clock, shown, m, lit);
        self.pacer.fast.next = self.fast.val();
        self.pacer.start.next = self.start.val();
        self.pacer.stall.next = self.stall.val();
        self.strobes.next = self.pacer.strobes.val();
        self.fetch.next = self.strobes.val().fetch;
        self.busy.next = self.pacer.busy.val() || self.lp.q.val();
        for i in 0..self._latency {
            self.delay[i].clock.next = self.clock.val();
            self.delay[i].d.next = self.strobes.val();
            self.strobes.next = self.delay[i].q.val();
            self.busy.next = self.busy.val() || self.strobes.val().lp;
        }

        self.segment.next = self.on.val() && self.line.val().selected && !self.blank.val();
        self.gathered.next = (self.gather.q.val() << 1).replace_bit(0, self.segment.val());
        for i in 0..self.second_on.len() {
            self.segment.next = self.second_on[i].val() && self.line.val().selected && !self.blank.val();
            self.gathered.next = (self.gathered.val() << 1).replace_bit(0, self.segment.val());
        }
        if self.strobes.val().fetch {
            self.gather.d.next = self.gathered.val();
        }
        if self.strobes.val().cp && !self.cp.q.val() {
            self.data.d.next = self.gathered.val();
        }
        self.cp.d.next = self.strobes.val().cp;
        self.lp.d.next = self.strobes.val().lp;
        self.row_clock.d.next = self.strobes.val().lp && self.first_slot.val();

        if self.strobes.val().lp && self.first_slot.val() && !self.lp.q.val() {
            self.shown.d.next = self.line.val();
            self.shown.d.next.selected = self.line.val().selected && !self.blank.val();
        }
        if self.row_clock.q.val() && !self.strobes.val().lp {
            self.m.d.next = self.shown.q.val().polarity;
            self.lit.d.next = true;
        }
        if self.blank.val() {
            self.lit.d.next = false;
        }

        self.pins.data.next = self.data.q.val();
        self.pins.cp.next = self.cp.q.val();
        self.pins.lp.next = self.lp.q.val();
        self.pins.row_clock.next = self.row_clock.q.val();
        self.pins.flm.next = self.shown.q.val().first;
        self.pins.row.next = self.shown.q.val().row;
        self.pins.row_selected.next = self.shown.q.val().selected;
        self.pins.m.next = self.m.q.val();
        self.pins.dispoff_n.next = self.lit.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    const LINE: [bool; 8] = [true, false, false, false, false, true, true, false];

    fn port(selected: bool) -> Harness<PanelPort<4>> {
        let mut port = harness!(PanelPort::<4>::new(24_000_000, LINE.len(), 1));
        port.line.next = LineDrive { row: 5.into(), selected, first: true, polarity: true };
        port.first_slot.next = true;
        port
    }

    /// Shifts out `LINE`, and returns what a driver chip takes at each falling edge of CP before LP falls.
    fn slot(port: &mut Harness<PanelPort<4>>, stalls: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut segments, mut groups) = (LINE.into_iter(), Vec::new());
        port.pulse(|port| &mut port.start);
        for cycle in 0..100 {
            port.stall.next = stalls(cycle);
            port.settle();
            let (fetch, cp, lp) = (port.fetch.val(), port.pins.cp.val(), port.pins.lp.val());
            assert!(!(fetch && stalls(cycle)));
            port.cycle();
            port.on.next = fetch && segments.next().unwrap();
            groups.extend((cp && !port.pins.cp.val()).then(|| port.pins.data.val().index()));
            if lp && !port.pins.lp.val() {
                return groups;
            }
        }
        panic!("the slot was never latched");
    }

    #[test]
    fn the_lowest_segment_is_in_the_top_bit_with_or_without_stalls() {
        assert_eq!(slot(&mut port(true), |_| false), [0b1000, 0b0110]);
        assert_eq!(slot(&mut port(true), |cycle| cycle % 3 != 0), [0b1000, 0b0110]);
    }

    #[test]
    fn a_line_without_a_row_has_every_segment_off() {
        let mut port = port(false);
        assert_eq!(slot(&mut port, |_| false), [0, 0]);
        assert!(!port.pins.row_selected.val());
    }

    #[test]
    fn only_a_first_slot_changes_the_row_and_the_polarity() {
        let mut port = port(true);
        slot(&mut port, |_| false);
        (port.first_slot.next, port.line.next) = (false, LineDrive::default());
        slot(&mut port, |_| false);
        assert_eq!((port.pins.row.val().index(), port.pins.flm.val(), port.pins.m.val()), (5, true, true));
    }

    #[test]
    fn dispoff_falls_at_once_and_rises_only_with_a_line() {
        let mut port = port(true);
        slot(&mut port, |_| false);
        assert!(port.pins.dispoff_n.val());
        port.pulse(|port| &mut port.blank);
        assert_eq!(port.record(8, |port| port.pins.dispoff_n.val()), [false; 8]);
    }
}
