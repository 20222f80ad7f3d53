//! A second way out for the picture: a row's shades on demand, after all mapping and just before the modulator.
//!
//! A core that is built with [`Options::view`](crate::Options::view) has a second copy of its scanner, which reads the
//! RAM while the panel port rests. It disturbs neither the host nor the panel.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use crate::ports::{Group, Port};
use crate::scan::LineDrive;

/// A request for one record.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Ask {
    /// High for one cycle, once the record before has ended.
    pub start: Bit,
    /// With `start`: an LCD's row. E-paper gives whatever is `pending`.
    pub row: Bits<7>,
}

/// The bytes of a record, and the state of the core.
///
/// An LCD's record is each segment's part of the time on (off, on a normally white colour glass), of 255, and then the row's number, with bit 7 set if the
/// core was `settled` throughout.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Sight {
    /// High for one cycle with each byte.
    pub valid: Bit,
    /// The byte.
    pub value: Bits<8>,
    /// High for one cycle, with the record's last byte or after it.
    pub last: Bit,
    /// E-paper has a record to give, and keeps BUSY high until it has been asked for.
    pub pending: Bit,
    /// No timer runs, and blinking pages are visible.
    pub settled: Bit,
    /// The display is on, or paper is being driven.
    pub shows: Bit,
}

/// The two ports that a core with a view has besides its others.
pub(crate) fn ports() -> [Port; 2] {
    let port = |field, is_input, width, doc| Port { group: Group::View, field, is_input, width, offset: 0, doc };
    [
        port("ask", true, Ask::BITS, "Asks the view for a record."),
        port("sight", false, Sight::BITS, "The view's record, and the core's state."),
    ]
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
pub(crate) struct RowFinder<const SEGS: usize, const LATENCY: usize> {
    pub clock: Signal<In, Clock>,
    pub ask: Signal<In, Ask>,
    /// Registered.
    pub sight: Signal<Out, Sight>,
    /// High with each segment's byte of a row that is not driven.
    pub undriven: Signal<Out, Bit>,
    /// High while the display is off.
    pub blank: Signal<In, Bit>,
    pub settled: Signal<In, Bit>,
    /// The line within the frame.
    pub line: Signal<Out, Bits<7>>,
    /// High in the first cycle of `line`.
    pub start: Signal<Out, Bit>,
    /// The scanner's answers, within seven cycles of `start`.
    pub drive: Signal<In, LineDrive>,
    pub last_line: Signal<In, Bit>,
    /// While high, nothing is fetched.
    pub stall: Signal<In, Bit>,
    /// Asks for the next segment; combinational from `stall`.
    pub fetch: Signal<Out, Bit>,
    /// `LATENCY` cycles after `fetch`: the part of its time that the segment is on, of 256.
    pub share: Signal<In, Bits<9>>,
    stage: DFF<Stage>,
    wanted: DFF<Bits<7>>,
    line_count: DFF<Bits<7>>,
    step: DFF<Bits<3>>,
    found: DFF<Bit>,
    rests: DFF<Bit>,
    stayed_settled: DFF<Bit>,
    fetched: DFF<Bits<9>>,
    under_way: DFF<Bits<LATENCY>>,
    shown: DFF<Sight>,
    last_segment: Constant<Bits<9>>,
    arrival: Constant<Bits<LATENCY>>,
    is_wanted: Signal<Local, Bit>,
}

impl<const SEGS: usize, const LATENCY: usize> Default for RowFinder<SEGS, LATENCY> {
    fn default() -> Self {
        with_defaults!(RowFinder {
            last_segment: Constant::new((SEGS - 1).to_bits()),
            arrival: Constant::new(bits(1 << (LATENCY - 1))),
        })
    }
}

impl<const SEGS: usize, const LATENCY: usize> Logic for RowFinder<SEGS, LATENCY> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            stage,
            wanted,
            line_count,
            step,
            found,
            rests,
            stayed_settled,
            fetched,
            under_way,
            shown
        );
        self.line.next = self.line_count.q.val();
        self.start.next = (self.stage.q.val() == Stage::Seeking) && (self.step.q.val() == 0);
        self.fetch.next = (self.stage.q.val() == Stage::Fetching) && !self.stall.val();
        self.is_wanted.next = self.drive.val().selected && (self.drive.val().row == self.wanted.q.val());
        self.under_way.d.next = (self.under_way.q.val() << 1).replace_bit(0, self.fetch.val());
        self.stayed_settled.d.next = self.stayed_settled.q.val() && self.settled.val();

        self.sight.next = self.shown.q.val();
        self.shown.d.next.valid = (self.under_way.q.val() & self.arrival.val()).any();
        self.shown.d.next.last = false;
        self.shown.d.next.settled = self.settled.val();
        self.shown.d.next.shows = !self.blank.val();
        // 255/256 of the share, rounded.
        self.shown.d.next.value = bit_cast::<8, 9>(self.share.val());
        if self.share.val() > 128 {
            self.shown.d.next.value = bit_cast::<8, 9>(self.share.val()) - 1;
        }
        self.rests.d.next = !self.found.q.val() || !self.shown.q.val().shows;
        self.undriven.next = self.rests.q.val() && !self.shown.q.val().last;
        if !self.found.q.val() || !self.shown.q.val().shows {
            self.shown.d.next.value = 0.into();
        }

        match self.stage.q.val() {
            Stage::Idle => {
                self.wanted.d.next = self.ask.val().row;
                self.line_count.d.next = 0.into();
                self.fetched.d.next = 0.into();
                self.stayed_settled.d.next = true;
                if self.ask.val().start {
                    self.stage.d.next = Stage::Seeking;
                }
            }
            Stage::Seeking => {
                self.step.d.next = self.step.q.val() + 1;
                self.found.d.next = self.is_wanted.val();
                if self.step.q.val() == 7 {
                    if self.is_wanted.val() || self.last_line.val() {
                        self.stage.d.next = Stage::Fetching;
                    } else {
                        self.line_count.d.next = self.line_count.q.val() + 1;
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
                if !self.under_way.q.val().any() {
                    self.shown.d.next.valid = true;
                    self.shown.d.next.last = true;
                    self.shown.d.next.value =
                        bit_cast::<8, 7>(self.wanted.q.val()).replace_bit(7, self.stayed_settled.q.val());
                    self.stage.d.next = Stage::Idle;
                }
            }
        }
    }
}

/// One `T` for a core with a view, and none for one without.
pub(crate) fn optional<T: Default>(options: &crate::options::Options) -> Vec<T> {
    (0..usize::from(options.view)).map(|_| T::default()).collect()
}
