//! The lines of a frame: which RAM row each shows, and on which gate (commands 01h and 0Fh).

use rust_hdl::prelude::*;

use super::settings::Scan;

/// One of a frame's 300 lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct GateLine {
    pub first: Bit,
    /// Low after the last scanned gate, for the rest of the frame.
    pub scanned: Bit,
    pub row: Bits<9>,
    pub gate: Bits<9>,
}

#[derive(LogicBlock, Fields, Default)]
pub struct Gates {
    pub clock: Signal<In, Clock>,
    /// Static during an update.
    pub scan: Signal<In, Scan>,
    /// High from a few cycles before an update's first frame to the end of its last.
    pub updating: Signal<In, Bit>,
    /// High while the waveform has a frame to play.
    pub playing: Signal<In, Bit>,
    pub tick: Signal<In, Bit>,
    /// High for one cycle when the panel port has latched the line.
    pub line_done: Signal<In, Bit>,
    /// High for one cycle. `line` holds from then until `line_done`, but for its gate, which comes a cycle later.
    pub line_start: Signal<Out, Bit>,
    pub line: Signal<Out, GateLine>,
    /// High with the last line's `line_done`.
    pub frame_done: Signal<Out, Bit>,
    /// High from the cycle after a tick until its line is done.
    pub busy: Signal<Out, Bit>,
    /// A tick waits here while the waveform fetches its next group.
    owed: DFF<Bit>,
    under_way: DFF<Bit>,
    count: DFF<Bits<9>>,
    row: DFF<Bits<9>>,
    /// The row as far from the last scanned one as `row` is from the first.
    opposite: DFF<Bits<9>>,
    last_row: DFF<Bits<9>>,
    scanned: DFF<Bit>,
    gate: DFF<Bits<9>>,
    reach: Signal<Local, Bits<10>>,
    position: Signal<Local, Bits<9>>,
    ordered: Signal<Local, Bits<9>>,
}

impl Logic for Gates {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, owed, under_way, count, row, opposite, last_row, scanned, gate);
        self.reach.next = bit_cast::<10, 9>(self.scan.val().first_row) + bit_cast::<10, 9>(self.scan.val().mux);
        self.last_row.d.next = bit_cast::<9, 10>(self.reach.val());
        if self.reach.val() > 295 {
            self.last_row.d.next = 295.into();
        }

        self.position.next = self.row.q.val();
        if self.scan.val().reversed {
            self.position.next = self.opposite.q.val();
        }
        self.ordered.next = self.position.val();
        if self.scan.val().interlaced {
            self.ordered.next = self.position.val() << 1;
            if self.position.val() >= 148 {
                self.ordered.next = (self.position.val() << 1) - 295;
            }
        }
        self.gate.d.next = self.ordered.val() ^ bit_cast::<9, 1>(self.scan.val().odd_first.into());

        self.line_start.next = self.owed.q.val() && self.playing.val() && !self.under_way.q.val();
        self.frame_done.next = self.line_done.val() && (self.count.q.val() == 299);
        self.owed.d.next = self.updating.val() && (self.tick.val() || (self.owed.q.val() && !self.line_start.val()));
        self.under_way.d.next =
            self.updating.val() && (self.line_start.val() || (self.under_way.q.val() && !self.line_done.val()));
        if !self.playing.val() {
            self.count.d.next = 0.into();
            self.row.d.next = self.scan.val().first_row;
            self.opposite.d.next = self.last_row.q.val();
            self.scanned.d.next = self.scan.val().first_row < 296;
        } else if self.line_done.val() {
            self.count.d.next = self.count.q.val() + 1;
            self.row.d.next = self.row.q.val() + 1;
            self.opposite.d.next = self.opposite.q.val() - 1;
            self.scanned.d.next = self.scanned.q.val() && (self.row.q.val() != self.last_row.q.val());
        }

        self.line.next.first = self.count.q.val() == 0;
        self.line.next.scanned = self.scanned.q.val();
        self.line.next.row = self.row.q.val();
        self.line.next.gate = self.gate.q.val();
        self.busy.next = self.owed.q.val() || self.under_way.q.val();
    }
}
