//! A second way out for the picture: a row's shades on demand, after all mapping and just before the modulator.
//!
//! A core that is built with [`Options::view`](crate::Options::view) has a second copy of its scanner, which reads the
//! RAM while the panel port rests. It disturbs neither the host nor the panel.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use crate::options::Options;
use crate::ports::view::{RowPixels, RowRequest};

/// One `T` for a core with a view, and none for one without.
pub fn only_with_view<T: Default>(options: &Options) -> Vec<T> {
    Vec::from_iter(options.view.then(T::default))
}

/// How the view steps its scanner.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ViewStep {
    /// The line within the frame.
    pub line: Bits<7>,
    /// High in the first cycle of `line`.
    pub start: Bit,
    /// Asks for the next segment.
    pub fetch: Bit,
}

/// What the view's scanner finds.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct ViewAnswer {
    /// The line's row, within seven cycles of `start`.
    pub row: Bits<7>,
    /// With `row`: low if the line selects no COM.
    pub selected: Bit,
    /// With `row`: high if the line is the frame's last.
    pub last_line: Bit,
    /// The scanner's latency after `fetch`: the part of its time that the segment is on, from 0 to 256.
    pub on_time: Bits<9>,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Stage {
    Idle,
    Seeking,
    Fetching,
    Draining,
}

/// Takes a scanner through a frame's lines until one selects the row, and then through that line's segments.
#[derive(LogicBlock, Fields, WithDefaults)]
pub(crate) struct RowFinder<const LATENCY: usize> {
    pub clock: Signal<In, Clock>,
    pub request: Signal<In, RowRequest>,
    /// Registered.
    pub pixels: Signal<Out, RowPixels>,
    /// High while the display is off.
    pub blank: Signal<In, Bit>,
    pub settled: Signal<In, Bit>,
    /// While high, nothing is fetched.
    pub stall: Signal<In, Bit>,
    /// Its `fetch` is combinational from `stall`.
    pub step: Signal<Out, ViewStep>,
    /// Its `on_time` comes `LATENCY` cycles after `fetch`.
    pub answer: Signal<In, ViewAnswer>,
    stage: DFF<Stage>,
    wanted: DFF<Bits<7>>,
    line: DFF<Bits<7>>,
    /// The cycles that the scanner has had for this line.
    waited: DFF<Bits<3>>,
    found: DFF<Bit>,
    stayed_settled: DFF<Bit>,
    fetched: DFF<Bits<9>>,
    /// A bit for each fetch whose answer has yet to come.
    in_flight: DFF<Bits<LATENCY>>,
    record: DFF<RowPixels>,
    last_segment: Constant<Bits<9>>,
    oldest: Constant<Bits<LATENCY>>,
    undriven: Constant<Bits<8>>,
    is_wanted: Signal<Local, Bit>,
    fetch: Signal<Local, Bit>,
}

impl<const LATENCY: usize> RowFinder<LATENCY> {
    /// A finder for rows of `segs` segments, which all have the value `undriven` in a row that is not driven.
    pub fn new(segs: usize, undriven: u8) -> Self {
        with_defaults!(RowFinder {
            last_segment: Constant::new((segs - 1).to_bits()),
            oldest: Constant::new(bits(1 << (LATENCY - 1))),
            undriven: Constant::new(undriven.to_bits()),
        })
    }
}

impl<const LATENCY: usize> Logic for RowFinder<LATENCY> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stage, wanted, line, waited, found, stayed_settled, fetched, in_flight, record);
        self.fetch.next = (self.stage.q.val() == Stage::Fetching) && !self.stall.val();
        self.step.next.line = self.line.q.val();
        self.step.next.start = (self.stage.q.val() == Stage::Seeking) && (self.waited.q.val() == 0);
        self.step.next.fetch = self.fetch.val();
        self.is_wanted.next = self.answer.val().selected && (self.answer.val().row == self.wanted.q.val());
        self.in_flight.d.next = (self.in_flight.q.val() << 1).replace_bit(0, self.fetch.val());
        self.stayed_settled.d.next = self.stayed_settled.q.val() && self.settled.val();

        self.pixels.next = self.record.q.val();
        self.record.d.next.valid = (self.in_flight.q.val() & self.oldest.val()).any();
        self.record.d.next.last = false;
        self.record.d.next.settled = self.settled.val();
        self.record.d.next.shows = !self.blank.val();
        // The byte is 255/256 of the time on, rounded.
        self.record.d.next.value = bit_cast::<8, 9>(self.answer.val().on_time);
        if self.answer.val().on_time > 128 {
            self.record.d.next.value = bit_cast::<8, 9>(self.answer.val().on_time) - 1;
        }
        if !self.found.q.val() || !self.record.q.val().shows {
            self.record.d.next.value = self.undriven.val();
        }

        match self.stage.q.val() {
            Stage::Idle => {
                self.wanted.d.next = self.request.val().row;
                self.line.d.next = 0.into();
                self.fetched.d.next = 0.into();
                self.stayed_settled.d.next = true;
                if self.request.val().start {
                    self.stage.d.next = Stage::Seeking;
                }
            }
            Stage::Seeking => {
                self.waited.d.next = self.waited.q.val() + 1;
                self.found.d.next = self.is_wanted.val();
                if self.waited.q.val() == 7 {
                    if self.is_wanted.val() || self.answer.val().last_line {
                        self.stage.d.next = Stage::Fetching;
                    } else {
                        self.line.d.next = self.line.q.val() + 1;
                    }
                }
            }
            Stage::Fetching => {
                if self.fetch.val() {
                    self.fetched.d.next = self.fetched.q.val() + 1;
                    if self.fetched.q.val() == self.last_segment.val() {
                        self.stage.d.next = Stage::Draining;
                    }
                }
            }
            _ => {
                if !self.in_flight.q.val().any() {
                    self.record.d.next.valid = true;
                    self.record.d.next.last = true;
                    self.record.d.next.value =
                        bit_cast::<8, 7>(self.wanted.q.val()).replace_bit(7, self.stayed_settled.q.val());
                    self.stage.d.next = Stage::Idle;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    /// The record for `row` from a scanner whose lines 0 to 3 select the rows 127 to 124.
    fn record(row: u64, blank: bool, settled: bool) -> Vec<usize> {
        let mut finder = harness!(RowFinder::<2>::new(3, 1));
        (finder.blank.next, finder.settled.next) = (blank, settled);
        finder.request.next = RowRequest { start: true, row: row.into() };
        let (mut on_times, mut delay, mut bytes) = ([0, 128, 256].into_iter(), [0, 0], Vec::new());
        for cycle in 0..100 {
            finder.stall.next = cycle % 2 == 0;
            finder.settle();
            let step = finder.step.val();
            let (row, last_line) = (!step.line, step.line == 3);
            finder.answer.next = ViewAnswer { row, selected: true, last_line, on_time: bits(delay[0]) };
            delay = [delay[1], if step.fetch { on_times.next().unwrap() } else { 77 }];
            finder.cycle();
            finder.request.next.start = false;
            let pixels = finder.pixels.val();
            bytes.extend(pixels.valid.then(|| pixels.value.index()));
            if pixels.last {
                return bytes;
            }
        }
        panic!("the record never ended");
    }

    #[test]
    fn a_record_is_the_rows_shades_and_then_its_number() {
        assert_eq!(record(125, false, false), [0, 128, 255, 125]);
        assert_eq!(record(124, false, true), [0, 128, 255, 0x80 | 124]);
    }

    #[test]
    fn a_row_that_is_not_scanned_or_is_blanked_is_undriven() {
        assert_eq!(record(9, false, false), [1, 1, 1, 9]);
        assert_eq!(record(125, true, false), [1, 1, 1, 125]);
    }
}
