//! The RAM window and the address counters, one for each RAM (commands 11h, 44h, 45h, 4Eh and 4Fh).

use rust_hdl::prelude::*;

use super::decoder::Progress;
use super::opcodes::Op;
use crate::paper::frame::{Geometry, RamRequest};

/// One direction of the window. X uses the low six bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Axis {
    start: Bits<9>,
    end: Bits<9>,
    /// The counter of the RAM that is in use, and that of the other.
    at: Bits<9>,
    parked: Bits<9>,
    down: Bit,
}

/// The counters change places when a command turns to the other RAM, so that one adder serves both.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct AddressCounter {
    pub clock: Signal<In, Clock>,
    /// High after power-on and 12h.
    pub restore: Signal<In, Bit>,
    pub op: Signal<In, Op>,
    pub progress: Signal<In, Progress>,
    /// High: 27h reads the RED RAM.
    pub read_red: Signal<In, Bit>,
    /// Always holds the counter in use, so that a read is fetched ahead; combinational.
    pub request: Signal<Out, RamRequest>,
    x: DFF<Axis>,
    y: DFF<Axis>,
    y_first: DFF<Bit>,
    /// The counter in use is the RED RAM's.
    at_red: DFF<Bit>,
    /// The counters change places in the cycle after an opcode.
    exchanges: DFF<Bit>,
    /// The counter moves in the cycle after a byte.
    moving: DFF<Bit>,
    /// `parked` has been loaded: its X, the low byte of its Y, or bit 8 of that. `at` follows a cycle later.
    loaded_x: DFF<Bit>,
    loaded_low: DFF<Bit>,
    loaded_high: DFF<Bit>,
    /// The counter was at the end of the window a cycle ago, which is early enough for the next byte.
    x_ends: DFF<Bit>,
    y_ends: DFF<Bit>,
    last_x: Constant<Bits<9>>,
    last_y: Constant<Bits<9>>,
    value: Signal<Local, Bits<8>>,
    mirrored: Signal<Local, Bits<8>>,
    column: Signal<Local, Bits<9>>,
    low: Signal<Local, Bits<9>>,
    high: Signal<Local, Bits<9>>,
    x_step: Signal<Local, Bits<9>>,
    y_step: Signal<Local, Bits<9>>,
    wants_red: Signal<Local, Bit>,
    takes_y: Signal<Local, Bit>,
    loads_x: Signal<Local, Bit>,
    loads_low: Signal<Local, Bit>,
    loads_high: Signal<Local, Bit>,
}

impl AddressCounter {
    pub fn new(geometry: Geometry) -> Self {
        with_defaults!(AddressCounter {
            last_x: Constant::new((geometry.row_bytes() - 1).to_bits()),
            last_y: Constant::new((geometry.gates - 1).to_bits()),
        })
    }
}

impl Logic for AddressCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            x,
            y,
            y_first,
            at_red,
            exchanges,
            moving,
            loaded_x,
            loaded_low,
            loaded_high,
            x_ends,
            y_ends
        );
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
            || (self.progress.val().given && (self.op.val() == Op::ReadRam) && !self.progress.val().first);

        self.x_ends.d.next = self.x.q.val().at == self.x.q.val().end;
        self.y_ends.d.next = self.y.q.val().at == self.y.q.val().end;
        self.x_step.next = 1.into();
        if self.x.q.val().down {
            self.x_step.next = 0x3F.into();
        }
        self.y_step.next = 1.into();
        if self.y.q.val().down {
            self.y_step.next = 0x1FF.into();
        }
        if self.moving.q.val() && (!self.y_first.q.val() || self.y_ends.q.val()) {
            if self.x_ends.q.val() {
                self.x.d.next.at = self.x.q.val().start;
            } else {
                self.x.d.next.at = (self.x.q.val().at + self.x_step.val()) & 0x3F;
            }
        }
        if self.moving.q.val() && (self.y_first.q.val() || self.x_ends.q.val()) {
            if self.y_ends.q.val() {
                self.y.d.next.at = self.y.q.val().start;
            } else {
                self.y.d.next.at = self.y.q.val().at + self.y_step.val();
            }
        }

        self.wants_red.next =
            (self.op.val() == Op::WriteRed) || ((self.op.val() == Op::ReadRam) && self.read_red.val());
        self.exchanges.d.next = self.progress.val().opened && (self.wants_red.val() != self.at_red.q.val());
        if self.exchanges.q.val() {
            self.at_red.d.next = !self.at_red.q.val();
            self.x.d.next.parked = self.x.q.val().at;
            self.y.d.next.parked = self.y.q.val().at;
        }
        if self.exchanges.q.val() || self.loaded_x.q.val() {
            self.x.d.next.at = self.x.q.val().parked;
        }
        if self.exchanges.q.val() {
            self.y.d.next.at = self.y.q.val().parked;
        } else if self.loaded_low.q.val() {
            self.y.d.next.at = (self.y.q.val().at & 0x100) | (self.y.q.val().parked & 0xFF);
        } else if self.loaded_high.q.val() {
            self.y.d.next.at = (self.y.q.val().at & 0xFF) | (self.y.q.val().parked & 0x100);
        }

        if self.progress.val().first {
            match self.op.val() {
                Op::DataEntry => {
                    self.x.d.next.down = !self.value.val().get_bit(0);
                    self.y.d.next.down = !self.value.val().get_bit(1);
                    self.y_first.d.next = self.value.val().get_bit(2);
                }
                Op::WindowX => self.x.d.next.start = self.column.val(),
                Op::WindowY => self.y.d.next.start = (self.y.q.val().start & 0x100) | self.low.val(),
                _ => {}
            }
        }
        if self.progress.val().second {
            match self.op.val() {
                Op::WindowX => self.x.d.next.end = self.column.val(),
                Op::WindowY => self.y.d.next.start = (self.y.q.val().start & 0xFF) | self.high.val(),
                _ => {}
            }
        }
        if self.progress.val().third && (self.op.val() == Op::WindowY) {
            self.y.d.next.end = (self.y.q.val().end & 0x100) | self.low.val();
        }
        if self.progress.val().fourth && (self.op.val() == Op::WindowY) {
            self.y.d.next.end = (self.y.q.val().end & 0xFF) | self.high.val();
        }
        // The start of the window loads both counters, as their own commands do.
        self.loads_x.next =
            self.progress.val().first && ((self.op.val() == Op::CounterX) || (self.op.val() == Op::WindowX));
        self.takes_y.next = (self.op.val() == Op::CounterY) || (self.op.val() == Op::WindowY);
        self.loads_low.next = self.takes_y.val() && self.progress.val().first;
        self.loads_high.next = self.takes_y.val() && self.progress.val().second;
        self.loaded_x.d.next = self.loads_x.val();
        self.loaded_low.d.next = self.loads_low.val();
        self.loaded_high.d.next = self.loads_high.val();
        if self.loads_x.val() {
            self.x.d.next.parked = self.column.val();
        }
        if self.loads_low.val() {
            self.y.d.next.parked = (self.y.q.val().parked & 0x100) | self.low.val();
        } else if self.loads_high.val() {
            self.y.d.next.parked = (self.y.q.val().parked & 0xFF) | self.high.val();
        }

        if self.restore.val() {
            self.x.d.next.start = 0.into();
            self.x.d.next.end = self.last_x.val();
            self.x.d.next.at = 0.into();
            self.x.d.next.parked = 0.into();
            self.x.d.next.down = false;
            self.y.d.next.start = 0.into();
            self.y.d.next.end = self.last_y.val();
            self.y.d.next.at = 0.into();
            self.y.d.next.parked = 0.into();
            self.y.d.next.down = false;
            self.y_first.d.next = false;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    fn restored() -> Harness<AddressCounter> {
        let mut counter = harness!(AddressCounter::new(Geometry { sources: 24, gates: 300, lines: 304 }));
        counter.pulse(|counter| &mut counter.restore);
        counter
    }

    /// Sends a command at the bus port's highest rate, and returns the address at which each of its bytes came.
    fn send(counter: &mut Harness<AddressCounter>, op: Op, bytes: &[u8]) -> Vec<(usize, usize)> {
        counter.op.next = op;
        let mut access = |progress: Progress| {
            counter.progress.next = progress;
            let request = counter.record(1, |counter| counter.request.val())[0];
            counter.progress.next = Progress { place: progress.place, value: progress.value, ..Progress::default() };
            counter.cycles(2);
            (request.x.index(), request.y.index())
        };
        access(Progress { opened: true, ..Progress::default() });
        let given = |(place, &byte): (usize, &u8)| Progress {
            opened: false,
            given: true,
            first: place == 0,
            second: place == 1,
            third: place == 2,
            fourth: place == 3,
            place: place.to_bits(),
            value: byte.to_bits(),
        };
        bytes.iter().enumerate().map(given).map(access).collect()
    }

    #[test]
    fn each_ram_goes_on_where_its_own_counter_stands() {
        let counter = &mut restored();
        assert_eq!(send(counter, Op::WriteBw, &[0; 4]), [(0, 0), (1, 0), (2, 0), (0, 1)]);
        assert_eq!(send(counter, Op::WriteRed, &[0; 2]), [(0, 0), (1, 0)]);
        assert_eq!(send(counter, Op::WriteBw, &[0]), [(1, 1)]);
        assert_eq!(send(counter, Op::ReadRam, &[0; 2]), [(2, 1), (2, 1)]);
        counter.read_red.next = true;
        assert_eq!(send(counter, Op::ReadRam, &[0; 3]), [(2, 0), (2, 0), (0, 1)]);
        assert_eq!(send(counter, Op::WriteBw, &[0]), [(0, 2)]);
    }

    #[test]
    fn the_start_of_the_window_loads_both_counters_and_its_end_neither() {
        let counter = &mut restored();
        send(counter, Op::WindowX, &[1, 2]);
        send(counter, Op::WindowY, &[4, 1, 9, 0]);
        assert_eq!([Op::WriteRed, Op::WriteBw].map(|op| send(counter, op, &[0])), [[(1, 260)], [(1, 260)]]);
    }

    #[test]
    fn the_low_byte_of_y_leaves_each_counter_its_own_ninth_bit() {
        let counter = &mut restored();
        send(counter, Op::CounterY, &[255, 0]);
        send(counter, Op::WriteRed, &[0; 3]);
        send(counter, Op::CounterY, &[7]);
        assert_eq!([Op::WriteRed, Op::WriteBw].map(|op| send(counter, op, &[0])), [[(0, 263)], [(0, 7)]]);
    }
}
