//! The RAM window and the address counter (commands 11h, 44h, 45h, 4Eh and 4Fh).

use rust_hdl::prelude::*;

use super::decoder::Progress;
use super::opcodes::Op;
use crate::paper::frame::RamRequest;

/// One direction of the window. X uses the low six bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Axis {
    start: Bits<9>,
    end: Bits<9>,
    at: Bits<9>,
    down: Bit,
}

#[derive(LogicBlock, Fields, Default)]
pub struct AddressCounter {
    pub clock: Signal<In, Clock>,
    /// High for either reset.
    pub reset: Signal<In, Bit>,
    pub op: Signal<In, Op>,
    pub progress: Signal<In, Progress>,
    /// Always holds the counter, so that a read is fetched ahead; combinational.
    pub request: Signal<Out, RamRequest>,
    x: DFF<Axis>,
    y: DFF<Axis>,
    y_first: DFF<Bit>,
    /// The counter moves in the cycle after a byte.
    moving: DFF<Bit>,
    value: Signal<Local, Bits<8>>,
    mirrored: Signal<Local, Bits<8>>,
    column: Signal<Local, Bits<9>>,
    low: Signal<Local, Bits<9>>,
    high: Signal<Local, Bits<9>>,
    x_ends: Signal<Local, Bit>,
    y_ends: Signal<Local, Bit>,
}

impl Logic for AddressCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, x, y, y_first, moving);
        self.value.next = self.progress.val().value;
        self.low.next = bit_cast::<9, 8>(self.value.val());
        self.high.next = self.low.val() << 8;
        self.column.next = self.low.val() & 0x3F;
        self.mirrored.next = ((self.value.val() & 0x01) << 7)
            | ((self.value.val() & 0x02) << 5)
            | ((self.value.val() & 0x04) << 3)
            | ((self.value.val() & 0x08) << 1)
            | ((self.value.val() & 0x10) >> 1)
            | ((self.value.val() & 0x20) >> 3)
            | ((self.value.val() & 0x40) >> 5)
            | ((self.value.val() & 0x80) >> 7);

        self.request.next.x = bit_cast::<6, 9>(self.x.q.val().at);
        self.request.next.y = self.y.q.val().at;
        self.request.next.write_bw = self.progress.val().given && (self.op.val() == Op::WriteBw);
        self.request.next.write_red = self.progress.val().given && (self.op.val() == Op::WriteRed);
        self.request.next.value = self.value.val();
        if self.x.q.val().down {
            self.request.next.value = self.mirrored.val();
        }
        // The dummy byte of a read does not move the counter.
        self.moving.d.next = self.request.val().write_bw
            || self.request.val().write_red
            || (self.progress.val().given && (self.op.val() == Op::ReadRam) && (self.progress.val().place != 0));

        self.x_ends.next = self.x.q.val().at == self.x.q.val().end;
        self.y_ends.next = self.y.q.val().at == self.y.q.val().end;
        if self.moving.q.val() && (!self.y_first.q.val() || self.y_ends.val()) {
            if self.x_ends.val() {
                self.x.d.next.at = self.x.q.val().start;
            } else if self.x.q.val().down {
                self.x.d.next.at = (self.x.q.val().at + 0x3F) & 0x3F;
            } else {
                self.x.d.next.at = (self.x.q.val().at + 1) & 0x3F;
            }
        }
        if self.moving.q.val() && (self.y_first.q.val() || self.x_ends.val()) {
            if self.y_ends.val() {
                self.y.d.next.at = self.y.q.val().start;
            } else if self.y.q.val().down {
                self.y.d.next.at = self.y.q.val().at - 1;
            } else {
                self.y.d.next.at = self.y.q.val().at + 1;
            }
        }

        if self.progress.val().given {
            match self.op.val() {
                Op::DataEntry => {
                    if self.progress.val().place == 0 {
                        self.x.d.next.down = !self.value.val().get_bit(0);
                        self.y.d.next.down = !self.value.val().get_bit(1);
                        self.y_first.d.next = self.value.val().get_bit(2);
                    }
                }
                Op::WindowX => match self.progress.val().place.index() {
                    0 => self.x.d.next.start = self.column.val(),
                    1 => self.x.d.next.end = self.column.val(),
                    _ => {}
                },
                Op::WindowY => match self.progress.val().place.index() {
                    0 => self.y.d.next.start = (self.y.q.val().start & 0x100) | self.low.val(),
                    1 => self.y.d.next.start = (self.y.q.val().start & 0xFF) | self.high.val(),
                    2 => self.y.d.next.end = (self.y.q.val().end & 0x100) | self.low.val(),
                    3 => self.y.d.next.end = (self.y.q.val().end & 0xFF) | self.high.val(),
                    _ => {}
                },
                Op::CounterX => {
                    if self.progress.val().place == 0 {
                        self.x.d.next.at = self.column.val();
                    }
                }
                Op::CounterY => match self.progress.val().place.index() {
                    0 => self.y.d.next.at = (self.y.q.val().at & 0x100) | self.low.val(),
                    1 => self.y.d.next.at = (self.y.q.val().at & 0xFF) | self.high.val(),
                    _ => {}
                },
                _ => {}
            }
        }

        if self.reset.val() {
            self.x.d.next.start = 0.into();
            self.x.d.next.end = 0x15.into();
            self.x.d.next.at = 0.into();
            self.x.d.next.down = false;
            self.y.d.next.start = 0.into();
            self.y.d.next.end = 0x127.into();
            self.y.d.next.at = 0.into();
            self.y.d.next.down = false;
            self.y_first.d.next = false;
        }
    }
}
