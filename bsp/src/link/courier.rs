//! Fills the sender, with the view's records and with replies.

use comseg_hdl::kit::RowPixels;
use comseg_hdl::kit::{WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use super::executor::Outcome;
use super::sender::Parcel;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Errand {
    Nothing,
    Asking,
    Record,
    Reply,
}

/// E-paper's records go first, so a reply that says BUSY is low comes after all of an update.
#[derive(LogicBlock, WithDefaults)]
pub struct Courier {
    pub clock: Signal<In, Clock>,
    /// From and to the executor.
    pub wants_row: Signal<In, Bit>,
    pub wants_reply: Signal<In, Bit>,
    pub outcome: Signal<In, Outcome>,
    pub delivered: Signal<Out, Bit>,
    /// High until `served`, which lasts through the record.
    pub wants_view: Signal<Out, Bit>,
    pub served: Signal<In, Bit>,
    pub sight: Signal<In, RowPixels>,
    pub busy: Signal<In, Bit>,
    /// From and to the sender.
    pub free: Signal<In, Bit>,
    pub parcel: Signal<Out, Parcel>,
    /// The protocol's version, the chip and the bus.
    identity: [Constant<Bits<8>>; 3],
    errand: DFF<Errand>,
    is_for_executor: DFF<Bit>,
    count: DFF<Bits<3>>,
    status: DFF<Bits<8>>,
}

impl Courier {
    pub fn new(identity: [u8; 3]) -> Self {
        with_defaults!(Courier { identity: identity.map(|byte| Constant::new(byte.to_bits())) })
    }
}

impl Logic for Courier {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, errand, is_for_executor, count, status);
        self.wants_view.next = self.errand.q.val() == Errand::Asking;
        self.parcel.next.is_reply = self.errand.q.val() == Errand::Reply;
        self.parcel.next.valid = false;
        self.parcel.next.last = false;
        self.parcel.next.value = self.sight.val().value;
        match self.errand.q.val() {
            Errand::Nothing => {
                self.count.d.next = 0.into();
                self.is_for_executor.d.next = !self.sight.val().pending;
                self.status.d.next = bit_cast::<8, 1>(self.busy.val().into())
                    .replace_bit(1, self.sight.val().settled)
                    .replace_bit(2, self.sight.val().shows)
                    .replace_bit(3, self.outcome.val().mismatch);
                if self.free.val() && (self.sight.val().pending || self.wants_row.val()) {
                    self.errand.d.next = Errand::Asking;
                } else if self.free.val() && self.wants_reply.val() {
                    self.errand.d.next = Errand::Reply;
                }
            }
            Errand::Asking => {
                if self.served.val() {
                    self.errand.d.next = Errand::Record;
                }
            }
            Errand::Record => {
                self.parcel.next.valid = self.sight.val().valid;
                self.parcel.next.last = self.sight.val().last;
            }
            _ => {
                self.count.d.next = self.count.q.val() + 1;
                self.parcel.next.valid = true;
                self.parcel.next.last = self.count.q.val() == 6;
                match self.count.q.val().index() {
                    0 => self.parcel.next.value = self.identity[0].val(),
                    1 => self.parcel.next.value = self.identity[1].val(),
                    2 => self.parcel.next.value = self.identity[2].val(),
                    3 => self.parcel.next.value = self.outcome.val().number,
                    4 => self.parcel.next.value = self.status.q.val(),
                    5 => self.parcel.next.value = self.outcome.val().place,
                    _ => self.parcel.next.value = self.outcome.val().found,
                }
            }
        }
        if self.parcel.val().last {
            self.errand.d.next = Errand::Nothing;
        }
        self.delivered.next = self.parcel.val().last && self.is_for_executor.q.val();
    }
}
