//! The view: each pixel's table number once in an update, and each frame's levels.
//!
//! A row's record is its gate in two bytes, whose top bits are flags, and then two bits for each source of the chip.
//! The row after the last has no pixels. The manual's page on the serial link gives every bit.

use rust_hdl::prelude::*;

use super::store::Shadow;
use crate::options::Options;
use crate::paper::frame::{Geometry, Phase, RamRequest, Scan};
use crate::paper::gates::Gates;
use crate::paper::panel_port::PanelPort;
use crate::ports::view::{RowPixels, RowRequest};

/// What a frame's ink depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct FrameDrive {
    pub phase: Phase,
    /// As on the panel port.
    pub border: Bits<3>,
    pub analog_on: Bit,
    pub vsh1: Bits<8>,
    pub vsh2: Bits<8>,
    pub vsl: Bits<8>,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum State {
    Idle,
    Frame,
    /// Waits until the panel port no longer reads the RAMs.
    Waiting,
    Gate,
    Row,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub row_request: Signal<In, RowRequest>,
    /// Registered.
    pub pixels: Signal<Out, RowPixels>,
    pub settled: Signal<In, Bit>,
    pub scan: Signal<In, Scan>,
    /// The state of the update that goes to the panel.
    pub updating: Signal<In, Bit>,
    pub playing: Signal<In, Bit>,
    pub line_done: Signal<In, Bit>,
    pub frame_done: Signal<In, Bit>,
    /// These four are taken with `frame_done`.
    pub phase: Signal<In, Phase>,
    pub border: Signal<In, Bits<3>>,
    pub analog_on: Signal<In, Bit>,
    pub shadow: Signal<In, Shadow>,
    /// High while the update must not end, since some of it has not been asked for.
    pub working: Signal<Out, Bit>,
    /// High while the RAMs are to serve `request`.
    pub reading: Signal<Out, Bit>,
    pub request: Signal<Out, RamRequest>,
    pub bw: Signal<In, Bits<8>>,
    pub red: Signal<In, Bits<8>>,
    gates: Gates,
    port: PanelPort,
    state: DFF<State>,
    /// The bytes of a frame so far.
    count: DFF<Bits<3>>,
    has_begun: DFF<Bit>,
    rows_due: DFF<Bit>,
    frame_due: DFF<Bit>,
    frame: DFF<FrameDrive>,
    low_byte: DFF<Bits<8>>,
    low_byte_due: DFF<Bit>,
    record: DFF<RowPixels>,
    frame_phase: Signal<Local, Phase>,
    gate: Signal<Local, Bits<9>>,
}

impl Viewer {
    pub fn new(geometry: Geometry) -> Self {
        with_defaults!(Viewer {
            gates: Gates::new(geometry),
            // It only ever runs fast, so the clock's rate plays no part.
            port: PanelPort::new(Options::default().clock_hz, geometry),
        })
    }
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, gates, port);
        dff_setup!(self, clock, state, count, has_begun, rows_due, frame_due, frame, low_byte, low_byte_due, record);
        self.reading.next = (self.state.q.val() == State::Gate) || (self.state.q.val() == State::Row);
        self.working.next = self.rows_due.q.val() || self.frame_due.q.val() || (self.state.q.val() != State::Idle);

        // A scan of its own, in which each table's level is its number.
        self.gates.scan.next = self.scan.val();
        self.gates.updating.next = true;
        self.gates.playing.next = self.rows_due.q.val() || (self.state.q.val() != State::Idle);
        self.gates.tick.next = (self.state.q.val() == State::Waiting) && (self.line_done.val() || !self.updating.val());
        self.gates.line_done.next = self.port.line_done.val();
        self.port.fast.next = true;
        self.port.updating.next = true;
        self.port.scan.next = self.scan.val();
        self.port.phase.next = self.phase.val();
        self.port.phase.next.lut0 = 0.into();
        self.port.phase.next.lut1 = 1.into();
        self.port.phase.next.lut2 = 2.into();
        self.port.phase.next.lut3 = 3.into();
        self.port.phase.next.vcom = 0.into();
        self.port.line_start.next = self.gates.line_start.val();
        self.port.line.next = self.gates.line.val();
        self.port.bw.next = self.bw.val();
        self.port.red.next = self.red.val();
        self.request.next = self.port.request.val();
        self.gate.next = self.gates.line.val().gate;
        self.frame_phase.next = self.frame.q.val().phase;

        self.pixels.next = self.record.q.val();
        self.record.d.next.valid = self.low_byte_due.q.val();
        self.record.d.next.value = self.low_byte.q.val();
        self.record.d.next.last = false;
        self.record.d.next.pending = self.rows_due.q.val() || self.frame_due.q.val();
        self.record.d.next.settled = self.settled.val();
        self.record.d.next.shows = self.updating.val();
        self.low_byte_due.d.next = false;

        match self.state.q.val() {
            State::Idle => {
                self.count.d.next = 0.into();
                if self.row_request.val().start && self.frame_due.q.val() {
                    self.state.d.next = State::Frame;
                } else if self.row_request.val().start {
                    self.state.d.next = State::Waiting;
                }
            }
            State::Frame => {
                self.count.d.next = self.count.q.val() + 1;
                self.record.d.next.valid = true;
                match self.count.q.val().index() {
                    0 => self.record.d.next.value = bit_cast::<8, 3>(self.frame.q.val().border) | 0x80,
                    1 => {
                        self.record.d.next.value = (bit_cast::<8, 3>(self.frame_phase.val().rate)
                            | (bit_cast::<8, 2>(self.frame_phase.val().vcom) << 3))
                            .replace_bit(5, self.frame_phase.val().all_gates)
                            .replace_bit(6, self.frame.q.val().analog_on);
                    }
                    2 => {
                        self.record.d.next.value = (bit_cast::<8, 2>(self.frame_phase.val().lut0) << 6)
                            | (bit_cast::<8, 2>(self.frame_phase.val().lut1) << 4)
                            | (bit_cast::<8, 2>(self.frame_phase.val().lut2) << 2)
                            | bit_cast::<8, 2>(self.frame_phase.val().lut3);
                    }
                    3 => self.record.d.next.value = self.frame.q.val().vsh1,
                    4 => self.record.d.next.value = self.frame.q.val().vsh2,
                    _ => {
                        self.record.d.next.value = self.frame.q.val().vsl;
                        self.record.d.next.last = true;
                        self.frame_due.d.next = false;
                        self.state.d.next = State::Idle;
                    }
                }
            }
            State::Waiting => {
                if self.gates.tick.val() {
                    self.state.d.next = State::Gate;
                }
            }
            State::Gate => {
                self.record.d.next.valid = true;
                self.record.d.next.value = bit_cast::<8, 9>(self.gate.val() >> 8)
                    .replace_bit(6, self.gates.line.val().first)
                    .replace_bit(5, self.gates.line.val().scanned)
                    .replace_bit(4, self.scan.val().from_s8);
                self.low_byte.d.next = bit_cast::<8, 9>(self.gate.val());
                self.low_byte_due.d.next = true;
                self.state.d.next = State::Row;
            }
            _ => {
                if self.port.pins.source_clock.val() {
                    self.record.d.next.valid = true;
                    self.record.d.next.value = self.port.pins.data.val().get_bits::<8>(8);
                    self.low_byte.d.next = self.port.pins.data.val().get_bits::<8>(0);
                    self.low_byte_due.d.next = true;
                }
                if self.port.line_done.val() {
                    self.record.d.next.last = true;
                    self.rows_due.d.next = self.rows_due.q.val() && self.gates.line.val().scanned;
                    self.state.d.next = State::Idle;
                }
            }
        }

        self.has_begun.d.next = self.updating.val() && (self.has_begun.q.val() || self.playing.val());
        if self.playing.val() && !self.has_begun.q.val() {
            self.rows_due.d.next = true;
        }
        if self.frame_done.val() {
            self.frame.d.next.phase = self.phase.val();
            self.frame.d.next.border = self.border.val();
            self.frame.d.next.analog_on = self.analog_on.val();
            self.frame.d.next.vsh1 = self.shadow.val().vsh1;
            self.frame.d.next.vsh2 = self.shadow.val().vsh2;
            self.frame.d.next.vsl = self.shadow.val().vsl;
            self.frame_due.d.next = true;
        }
        if self.reset.val() {
            self.rows_due.d.next = false;
        }
    }
}
