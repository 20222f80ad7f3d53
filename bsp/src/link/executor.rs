//! Runs a packet's program. The numbers of its operations are those of [`Op`](crate::protocol::Op).

use comseg_hdl::kit::{RowPixels, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use super::master::Transfer;
use super::pin_mux::Hold;
use crate::protocol::WAIT_UNIT;

/// The result of the latest program.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Outcome {
    /// The number that its packet had.
    pub number: Bits<8>,
    /// A read gave `found`, which differs from the expected operand. That operand ends at byte `place` of the packet.
    pub mismatch: Bit,
    pub place: Bits<8>,
    pub found: Bits<8>,
}

/// Ticks and milliseconds that replace the core's own, so that a wait passes quickly, or so that the scan pauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct FastTime {
    pub active: Bit,
    /// Each rising edge is a gate line.
    pub tick: Bit,
    /// High for one cycle in each millisecond, which to an OLED is a frame.
    pub ms: Bit,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Stage {
    Idle,
    Numbering,
    Fetching,
    Decoding,
    Starting,
    Transferring,
    Waiting,
    Viewing,
    Replying,
}

#[derive(LogicBlock, WithDefaults)]
pub struct Executor {
    pub clock: Signal<In, Clock>,
    /// From and to the receiver.
    pub arrived: Signal<In, Bit>,
    pub length: Signal<In, Bits<8>>,
    pub stored: Signal<In, Bits<8>>,
    pub address: Signal<Out, Bits<8>>,
    pub locked: Signal<Out, Bit>,
    /// To and from the bus master.
    pub start: Signal<Out, Bit>,
    pub transfer: Signal<Out, Transfer>,
    pub done: Signal<In, Bit>,
    pub result: Signal<In, Bits<8>>,
    pub hold: Signal<Out, Hold>,
    /// An outside host has changed a pin.
    pub host_active: Signal<In, Bit>,
    /// The button, which always ends a hold.
    pub button_pressed: Signal<In, Bit>,
    pub busy: Signal<In, Bit>,
    pub pixels: Signal<In, RowPixels>,
    /// Each is high until `delivered`. The row's number is the transfer's value.
    pub wants_row: Signal<Out, Bit>,
    pub wants_reply: Signal<Out, Bit>,
    pub delivered: Signal<In, Bit>,
    pub outcome: Signal<Out, Outcome>,
    /// Registered.
    pub fast_time: Signal<Out, FastTime>,
    stage: DFF<Stage>,
    pointer: DFF<Bits<8>>,
    program_end: DFF<Bits<8>>,
    op: DFF<Bits<4>>,
    operands_left: DFF<Bits<5>>,
    operand: DFF<Bits<8>>,
    /// The cycles of a unit of waiting.
    pace: DFF<Bits<8>>,
    holding: DFF<Hold>,
    releases_to_host: DFF<Bit>,
    latest: DFF<Outcome>,
    was_busy: DFF<Bit>,
    fast_time_out: DFF<FastTime>,
    /// One element for a chip that counts frames, and none otherwise: high while its scan is paused.
    paused: Vec<DFF<Bit>>,
    /// The last cycle of a unit of waiting. The even and the odd ones together are right to a cycle.
    even_unit: Constant<Bits<8>>,
    odd_unit: Constant<Bits<8>>,
    last_pace: Signal<Local, Bits<8>>,
}

impl Executor {
    /// With `counts_frames`, the chip gets no time of its own from a hold to its release, but for the plain waits.
    pub fn new(counts_frames: bool, clock_hz: u64) -> Self {
        let two_units = (2 * WAIT_UNIT.as_nanos() as u64 * clock_hz).div_ceil(1_000_000_000);
        with_defaults!(Executor {
            paused: Vec::from_iter(counts_frames.then(DFF::default)),
            even_unit: Constant::new(bits(two_units / 2 - 1)),
            odd_unit: Constant::new(bits(two_units.div_ceil(2) - 1)),
        })
    }
}

impl Logic for Executor {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            stage,
            pointer,
            program_end,
            op,
            operands_left,
            operand,
            pace,
            holding,
            releases_to_host
        );
        dff_setup!(self, clock, latest, was_busy, fast_time_out);
        self.fast_time.next = self.fast_time_out.q.val();
        self.fast_time_out.d.next.active = false;
        self.was_busy.d.next = self.busy.val();
        self.address.next = self.pointer.q.val();
        self.locked.next = self.stage.q.val() != Stage::Idle;
        self.start.next = (self.stage.q.val() == Stage::Starting) && !self.op.q.val().get_bit(3);
        self.transfer.next.reading = (self.op.q.val() >= 2) && (self.op.q.val() <= 5);
        self.transfer.next.is_data = self.op.q.val().get_bit(0);
        self.transfer.next.is_condition = self.op.q.val() == 6;
        self.transfer.next.value = self.operand.q.val();
        self.hold.next = self.holding.q.val();
        self.wants_row.next = self.stage.q.val() == Stage::Viewing;
        self.wants_reply.next = self.stage.q.val() == Stage::Replying;
        self.outcome.next = self.latest.q.val();
        if self.button_pressed.val() || (self.releases_to_host.q.val() && self.host_active.val()) {
            self.holding.d.next.held = false;
        }

        if self.op.q.val() == 14 {
            self.last_pace.next = 127.into();
        } else if self.operand.q.val().get_bit(0) {
            self.last_pace.next = self.odd_unit.val();
        } else {
            self.last_pace.next = self.even_unit.val();
        }
        match self.stage.q.val() {
            Stage::Idle => {
                self.pointer.d.next = 0.into();
                self.operands_left.d.next = 0.into();
                self.program_end.d.next = self.length.val();
                if self.arrived.val() {
                    self.stage.d.next = Stage::Numbering;
                }
            }
            Stage::Numbering => {
                // The same number again means that the reply was lost.
                self.stage.d.next = Stage::Replying;
                if self.stored.val() != self.latest.q.val().number {
                    self.latest.d.next.number = self.stored.val();
                    self.latest.d.next.mismatch = false;
                    self.pointer.d.next = 1.into();
                    self.stage.d.next = Stage::Fetching;
                }
            }
            Stage::Fetching => {
                self.stage.d.next = Stage::Decoding;
                if (self.pointer.q.val() == self.program_end.q.val()) || self.latest.q.val().mismatch {
                    self.stage.d.next = Stage::Replying;
                }
            }
            Stage::Decoding => {
                self.pointer.d.next = self.pointer.q.val() + 1;
                if self.operands_left.q.val() == 0 {
                    self.op.d.next = self.stored.val().get_bits::<4>(4);
                    self.operands_left.d.next = bit_cast::<5, 4>(self.stored.val().get_bits::<4>(0)) + 1;
                    self.stage.d.next = Stage::Fetching;
                } else {
                    self.operand.d.next = self.stored.val();
                    self.operands_left.d.next = self.operands_left.q.val() - 1;
                    self.stage.d.next = Stage::Starting;
                }
            }
            Stage::Starting => {
                self.pace.d.next = 0.into();
                self.stage.d.next = Stage::Fetching;
                if self.op.q.val() < 8 {
                    self.stage.d.next = Stage::Transferring;
                } else if (self.op.q.val() < 11) || (self.op.q.val() == 14) {
                    self.stage.d.next = Stage::Waiting;
                } else if self.op.q.val() == 11 {
                    self.holding.d.next.held = true;
                    self.holding.d.next.bus = self.operand.q.val().get_bits::<3>(0);
                    self.holding.d.next.reset = self.operand.q.val().get_bit(3);
                    self.holding.d.next.straps = self.operand.q.val().get_bits::<4>(4);
                    self.releases_to_host.d.next = false;
                } else if self.op.q.val() == 12 {
                    self.holding.d.next.held = self.holding.q.val().held && !self.operand.q.val().get_bit(0);
                    self.releases_to_host.d.next = true;
                } else if self.op.q.val() == 13 {
                    self.stage.d.next = Stage::Viewing;
                } else {
                    self.holding.d.next.more_straps = self.operand.q.val().get_bits::<4>(0);
                }
            }
            Stage::Transferring => {
                if self.done.val() {
                    self.latest.d.next.mismatch =
                        (self.op.q.val().get_bits::<3>(1) == 1) && (self.result.val() != self.operand.q.val());
                    self.latest.d.next.place = self.pointer.q.val();
                    self.latest.d.next.found = self.result.val();
                    self.stage.d.next = Stage::Fetching;
                }
            }
            Stage::Waiting => {
                self.pace.d.next = self.pace.q.val() + 1;
                self.fast_time_out.d.next.active = self.op.q.val() == 14;
                self.fast_time_out.d.next.tick = self.pace.q.val().get_bit(6);
                self.fast_time_out.d.next.ms = self.pace.q.val() == 127;
                if self.pace.q.val() == self.last_pace.val() {
                    self.pace.d.next = 0.into();
                    self.operand.d.next = self.operand.q.val() - 1;
                }
                if (self.operand.q.val() == 0)
                    || ((self.op.q.val() == 9) && !self.was_busy.q.val())
                    || ((self.op.q.val() >= 10) && self.pixels.val().settled)
                {
                    self.stage.d.next = Stage::Fetching;
                }
            }
            Stage::Viewing => {
                if self.delivered.val() {
                    self.stage.d.next = Stage::Fetching;
                }
            }
            _ => {
                if self.delivered.val() {
                    self.stage.d.next = Stage::Idle;
                }
            }
        }

        for i in 0..self.paused.len() {
            self.paused[i].clock.next = self.clock.val();
            self.paused[i].d.next = self.holding.q.val().held && !self.releases_to_host.q.val();
            if self.stage.q.val() == Stage::Waiting {
                if self.op.q.val() == 8 {
                    self.paused[i].d.next = false;
                } else if self.op.q.val() == 14 {
                    // Such a chip is always settled, and still gets every frame of a hurry.
                    self.paused[i].d.next = true;
                    if self.operand.q.val().any() {
                        self.stage.d.next = Stage::Waiting;
                    }
                }
            }
            self.fast_time.next.active = self.paused[i].q.val();
        }
    }
}
