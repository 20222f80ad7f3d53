//! Packs the view's records and the replies into the sender.

use comseg_hdl::kit::{RowPixels, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use super::executor::Outcome;
use super::sender::Payload;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum State {
    Nothing,
    Requesting,
    Record,
    Reply,
}

/// E-paper's records go first, so a reply that says BUSY is low comes after all of an update.
#[derive(LogicBlock, WithDefaults)]
pub struct Packer {
    pub clock: Signal<In, Clock>,
    /// From and to the executor.
    pub wants_row: Signal<In, Bit>,
    pub wants_reply: Signal<In, Bit>,
    pub outcome: Signal<In, Outcome>,
    pub delivered: Signal<Out, Bit>,
    /// High until `granted`, which lasts through the record.
    pub wants_view: Signal<Out, Bit>,
    pub granted: Signal<In, Bit>,
    pub pixels: Signal<In, RowPixels>,
    pub busy: Signal<In, Bit>,
    /// From and to the sender.
    pub free: Signal<In, Bit>,
    pub payload: Signal<Out, Payload>,
    /// The protocol's version, the chip and the bus.
    identity: [Constant<Bits<8>>; 3],
    state: DFF<State>,
    is_for_executor: DFF<Bit>,
    count: DFF<Bits<3>>,
    status: DFF<Bits<8>>,
}

impl Packer {
    pub fn new(identity: [u8; 3]) -> Self {
        with_defaults!(Packer { identity: identity.map(|byte| Constant::new(byte.to_bits())) })
    }
}

impl Logic for Packer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, is_for_executor, count, status);
        self.wants_view.next = self.state.q.val() == State::Requesting;
        self.payload.next.is_reply = self.state.q.val() == State::Reply;
        self.payload.next.valid = false;
        self.payload.next.last = false;
        self.payload.next.value = self.pixels.val().value;
        match self.state.q.val() {
            State::Nothing => {
                self.count.d.next = 0.into();
                self.is_for_executor.d.next = !self.pixels.val().pending;
                self.status.d.next = bit_cast::<8, 1>(self.busy.val().into())
                    .replace_bit(1, self.pixels.val().settled)
                    .replace_bit(2, self.pixels.val().shows)
                    .replace_bit(3, self.outcome.val().mismatch);
                if self.free.val() && (self.pixels.val().pending || self.wants_row.val()) {
                    self.state.d.next = State::Requesting;
                } else if self.free.val() && self.wants_reply.val() {
                    self.state.d.next = State::Reply;
                }
            }
            State::Requesting => {
                if self.granted.val() {
                    self.state.d.next = State::Record;
                }
            }
            State::Record => {
                self.payload.next.valid = self.pixels.val().valid;
                self.payload.next.last = self.pixels.val().last;
            }
            _ => {
                self.count.d.next = self.count.q.val() + 1;
                self.payload.next.valid = true;
                self.payload.next.last = self.count.q.val() == 6;
                match self.count.q.val().index() {
                    0 => self.payload.next.value = self.identity[0].val(),
                    1 => self.payload.next.value = self.identity[1].val(),
                    2 => self.payload.next.value = self.identity[2].val(),
                    3 => self.payload.next.value = self.outcome.val().number,
                    4 => self.payload.next.value = self.status.q.val(),
                    5 => self.payload.next.value = self.outcome.val().place,
                    _ => self.payload.next.value = self.outcome.val().found,
                }
            }
        }
        if self.payload.val().last {
            self.state.d.next = State::Nothing;
        }
        self.delivered.next = self.payload.val().last && self.is_for_executor.q.val();
    }
}
