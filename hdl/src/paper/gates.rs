//! The lines of a frame: which RAM row each shows, and on which gate (SSD1680, commands 01h and 0Fh).

use rust_hdl::prelude::*;

use super::frame::{Geometry, Scan};

/// One of a frame's lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct GateLine {
    pub first: Bit,
    /// Low after the last scanned gate, for the rest of the frame.
    pub scanned: Bit,
    pub row: Bits<9>,
    pub gate: Bits<9>,
}

#[derive(LogicBlock, Fields, WithDefaults)]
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
    /// High for one cycle. `line` holds from then until `line_done`.
    pub line_start: Signal<Out, Bit>,
    pub line: Signal<Out, GateLine>,
    /// High with the last line's `line_done`.
    pub frame_done: Signal<Out, Bit>,
    /// High from the cycle after a tick until its line is done.
    pub busy: Signal<Out, Bit>,
    /// A tick waits here while the waveform fetches its next group.
    tick_pending: DFF<Bit>,
    under_way: DFF<Bit>,
    count: DFF<Bits<9>>,
    row: DFF<Bits<9>>,
    /// The row as far from the last scanned one as `row` is from the first.
    reversed_row: DFF<Bits<9>>,
    last_row: DFF<Bits<9>>,
    scanned: DFF<Bit>,
    gates: Constant<Bits<9>>,
    last_gate: Constant<Bits<9>>,
    half_of_gates: Constant<Bits<9>>,
    last_line: Constant<Bits<9>>,
    last_wanted_row: Signal<Local, Bits<10>>,
    position: Signal<Local, Bits<9>>,
    interlaced: Signal<Local, Bits<9>>,
}

impl Gates {
    pub fn new(Geometry { gates, lines, .. }: Geometry) -> Self {
        let constant = |value: usize| Constant::new(value.to_bits());
        with_defaults!(Gates {
            gates: constant(gates),
            last_gate: constant(gates - 1),
            half_of_gates: constant(gates / 2),
            last_line: constant(lines - 1),
        })
    }
}

impl Logic for Gates {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, tick_pending, under_way, count, row, reversed_row, last_row, scanned);
        self.last_wanted_row.next =
            bit_cast::<10, 9>(self.scan.val().first_row) + bit_cast::<10, 9>(self.scan.val().mux);
        self.last_row.d.next = bit_cast::<9, 10>(self.last_wanted_row.val());
        if self.last_wanted_row.val() > bit_cast::<10, 9>(self.last_gate.val()) {
            self.last_row.d.next = self.last_gate.val();
        }

        self.position.next = self.row.q.val();
        if self.scan.val().reversed {
            self.position.next = self.reversed_row.q.val();
        }
        self.interlaced.next = self.position.val();
        if self.scan.val().interlaced {
            self.interlaced.next = self.position.val() << 1;
            if self.position.val() >= self.half_of_gates.val() {
                self.interlaced.next = (self.position.val() << 1) - self.last_gate.val();
            }
        }

        self.line_start.next = self.tick_pending.q.val() && self.playing.val() && !self.under_way.q.val();
        self.frame_done.next = self.line_done.val() && (self.count.q.val() == self.last_line.val());
        self.tick_pending.d.next =
            self.updating.val() && (self.tick.val() || (self.tick_pending.q.val() && !self.line_start.val()));
        self.under_way.d.next =
            self.updating.val() && (self.line_start.val() || (self.under_way.q.val() && !self.line_done.val()));
        if !self.playing.val() {
            self.count.d.next = 0.into();
            self.row.d.next = self.scan.val().first_row;
            self.reversed_row.d.next = self.last_row.q.val();
            self.scanned.d.next = self.scan.val().first_row < self.gates.val();
        } else if self.line_done.val() {
            self.count.d.next = self.count.q.val() + 1;
            self.row.d.next = self.row.q.val() + 1;
            self.reversed_row.d.next = self.reversed_row.q.val() - 1;
            self.scanned.d.next = self.scanned.q.val() && (self.row.q.val() != self.last_row.q.val());
        }

        self.line.next.first = self.count.q.val() == 0;
        self.line.next.scanned = self.scanned.q.val();
        self.line.next.row = self.row.q.val();
        self.line.next.gate = self.interlaced.val() ^ bit_cast::<9, 1>(self.scan.val().odd_first.into());
        self.busy.next = self.tick_pending.q.val() || self.under_way.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    /// The gates that a frame of eight lines drives on a chip with six.
    fn frame(scan: Scan) -> Vec<usize> {
        let mut gates = harness!(Gates::new(Geometry { sources: 8, gates: 6, lines: 8 }));
        (gates.scan.next, gates.updating.next) = (scan, true);
        gates.cycles(2);
        gates.playing.next = true;
        let mut driven = Vec::new();
        for line in 0..8 {
            gates.pulse(|gates| &mut gates.tick);
            assert!(gates.line_start.val());
            gates.cycle();
            driven.extend(gates.line.val().scanned.then(|| gates.line.val().gate.index()));
            gates.line_done.next = true;
            assert_eq!(gates.record(1, |gates| gates.frame_done.val()), [line == 7]);
            gates.line_done.next = false;
        }
        driven
    }

    #[test]
    fn the_scan_order_follows_gd_sm_and_tb_on_a_chip_of_any_size() {
        let all = Scan { mux: 5.into(), ..Scan::default() };
        assert_eq!(frame(all), [0, 1, 2, 3, 4, 5]);
        assert_eq!(frame(Scan { odd_first: true, ..all }), [1, 0, 3, 2, 5, 4]);
        assert_eq!(frame(Scan { interlaced: true, ..all }), [0, 2, 4, 1, 3, 5]);
        assert_eq!(frame(Scan { reversed: true, first_row: 3.into(), ..all }), [5, 4, 3]);
    }
}
