//! A host for any of the chips' buses, well within every datasheet's timing.
//!
//! A transfer is one or more strobe or clock periods of four phases: the lines are set in the first, and the strobe or clock is active in
//! the two in the middle. A phase is 6 cycles, or 16 on I2C.

use comseg_hdl::kit::{WithDefaults, with_defaults};
use comseg_hdl::{BusWiring, Core};
use rust_hdl::prelude::*;

use super::pin_mux::{per_bus, reads_over_i2c};

/// One transfer.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Transfer {
    pub reading: Bit,
    /// D/C, or in an I2C read whether the byte is acknowledged.
    pub is_data: Bit,
    /// An I2C start, or with bit 0 of `value` a stop.
    pub is_condition: Bit,
    pub value: Bits<8>,
}

/// A bus's signals, each high while it is active.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Lines {
    pub select: Bit,
    pub strobe: Bit,
    pub reading: Bit,
    pub is_data: Bit,
    pub serial: Bit,
    pub parallel: Bits<8>,
}

/// The periods that a byte takes: 1 or 2 on a parallel bus, and 8 or 9 on a serial one. Bit 4 is set for I2C.
fn shape(bus: &BusWiring) -> u64 {
    let wire = |signal| bus.wires.iter().find(|wire| wire.signal == signal);
    match (wire("D"), wire("SCL"), wire("DC")) {
        (Some(data), ..) => 8 / data.bits.map_or(8, |(_, width)| width as u64),
        (_, Some(_), _) => 0x10 | 9,
        (.., Some(_)) => 8,
        _ => 9,
    }
}

#[derive(LogicBlock, WithDefaults)]
pub struct Master {
    pub clock: Signal<In, Clock>,
    /// The bus's number among the core's.
    pub bus: Signal<In, Bits<3>>,
    /// Only while no transfer is under way.
    pub start: Signal<In, Bit>,
    /// Holds from `start` until `done`.
    pub transfer: Signal<In, Transfer>,
    /// High for one cycle.
    pub done: Signal<Out, Bit>,
    /// With `done`: what was read.
    pub result: Signal<Out, Bits<8>>,
    pub lines: Signal<Out, Lines>,
    /// The core's data lines, or its serial one in bit 0; and whether it drives them.
    pub answer: Signal<In, Bits<8>>,
    pub driven: Signal<In, Bit>,
    shapes: ROM<Bits<5>, 3>,
    shape: DFF<Bits<5>>,
    periods_left: DFF<Bits<4>>,
    phase: DFF<Bits<2>>,
    pace: DFF<Bits<4>>,
    /// What goes out next is at the top.
    word: DFF<Bits<9>>,
    sampled: DFF<Bits<8>>,
    gathered: DFF<Bits<8>>,
    /// One element for a core that can be read over I2C, and none otherwise: high in the period of an acknowledge.
    in_acknowledge: Vec<Signal<Local, Bit>>,
    phase_ends: Signal<Local, Bit>,
    sent: Signal<Local, Bits<9>>,
}

impl Master {
    pub fn new(core: &Core) -> Self {
        with_defaults!(Master {
            shapes: per_bus(core, shape),
            in_acknowledge: Vec::from_iter(reads_over_i2c(core).then(Signal::default)),
        })
    }
}

impl Logic for Master {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, shape, periods_left, phase, pace, word, sampled, gathered);
        self.shapes.address.next = self.bus.val();
        self.shape.d.next = self.shapes.data.val();
        // Lines that nobody drives are pulled up.
        self.sampled.d.next = 0xFF.into();
        if self.driven.val() {
            self.sampled.d.next = self.answer.val();
        }
        self.sent.next = bit_cast::<9, 8>(self.transfer.val().value);
        if self.transfer.val().reading {
            self.sent.next = 0xFF.into();
        }

        self.phase_ends.next =
            (self.pace.q.val() == 15) || ((self.pace.q.val() == 5) && !self.shape.q.val().get_bit(4));
        if self.start.val() {
            self.periods_left.d.next = bit_cast::<4, 5>(self.shape.q.val());
            // The ninth bit of I2C is left to the acknowledge.
            self.word.d.next = (self.sent.val() << 1) | 1;
            if self.transfer.val().is_condition {
                self.periods_left.d.next = 1.into();
            } else if self.shape.q.val() == 9 {
                self.word.d.next = self.sent.val().replace_bit(8, self.transfer.val().is_data);
            }
        } else if self.phase_ends.val() {
            self.pace.d.next = 0.into();
            self.phase.d.next = self.phase.q.val() + 1;
        } else if self.periods_left.q.val().any() {
            self.pace.d.next = self.pace.q.val() + 1;
        }
        if self.phase_ends.val() && (self.phase.q.val() == 2) {
            match self.shape.q.val().index() {
                1 => self.gathered.d.next = self.sampled.q.val(),
                2 => self.gathered.d.next = (self.gathered.q.val() << 4) | (self.sampled.q.val() & 0x0F),
                _ => self.gathered.d.next = (self.gathered.q.val() << 1) | (self.sampled.q.val() & 1),
            }
        }
        self.done.next = false;
        if self.phase_ends.val() && (self.phase.q.val() == 3) {
            self.done.next = self.periods_left.q.val() == 1;
            self.periods_left.d.next = self.periods_left.q.val() - 1;
            self.word.d.next = self.word.q.val() << 1;
            if self.shape.q.val() == 2 {
                self.word.d.next = self.word.q.val() << 4;
            }
        }
        self.result.next = self.gathered.q.val();

        self.lines.next.select = self.periods_left.q.val().any();
        self.lines.next.strobe = (self.phase.q.val() == 1) || (self.phase.q.val() == 2);
        self.lines.next.reading = self.transfer.val().reading;
        self.lines.next.is_data = self.transfer.val().is_data;
        self.lines.next.serial = self.word.q.val().get_bit(8);
        if self.transfer.val().is_condition {
            self.lines.next.serial = self.sent.val().get_bit(0) == self.phase.q.val().get_bit(1);
        }
        self.lines.next.parallel = self.word.q.val().get_bits::<8>(1);
        if self.shape.q.val() == 2 {
            self.lines.next.parallel = bit_cast::<8, 4>(self.word.q.val().get_bits::<4>(5));
        }

        for i in 0..self.in_acknowledge.len() {
            self.in_acknowledge[i].next = self.shape.q.val().get_bit(4) && (self.periods_left.q.val() == 1);
            if self.in_acknowledge[i].val() && self.transfer.val().reading {
                self.gathered.d.next = self.gathered.q.val();
                self.lines.next.serial = !self.transfer.val().is_data;
            }
        }
    }
}
