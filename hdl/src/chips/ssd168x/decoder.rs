//! The command decoder: which command is open, and which of its bytes has come (section 6.3).

use rust_hdl::prelude::*;

use super::opcodes::{Op, opcode_table};
use crate::bus::Access;

/// The progress of the open command.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Progress {
    /// High for one cycle: the opcode has come.
    pub opened: Bit,
    /// High for one cycle: byte number `place` has been written or read.
    pub given: Bit,
    /// High with `given` for the bytes number 0 to 3.
    pub first: Bit,
    pub second: Bit,
    pub third: Bit,
    pub fourth: Bit,
    /// The bytes with D/C high before this one; stops at 255.
    pub place: Bits<8>,
    /// The last byte on the bus.
    pub value: Bits<8>,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Decoder {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// While high, every command but the status read and the software reset is ignored.
    pub busy: Signal<In, Bit>,
    /// While high, every command is ignored.
    pub asleep: Signal<In, Bit>,
    /// Both change in the cycle after the access.
    pub op: Signal<Out, Op>,
    pub progress: Signal<Out, Progress>,
    opcodes: ROM<Op, 8>,
    open: DFF<Op>,
    state: DFF<Progress>,
    heard_when_busy: Signal<Local, Bit>,
    gives: Signal<Local, Bit>,
}

impl Default for Decoder {
    fn default() -> Self {
        with_defaults!(Decoder { opcodes: opcode_table() })
    }
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, open, state);
        self.opcodes.address.next = self.access.val().value;
        self.heard_when_busy.next = (self.access.val().value == 0x2F) || (self.access.val().value == 0x12);
        self.gives.next = self.access.val().write && self.access.val().is_data;
        self.state.d.next.opened = self.access.val().write && !self.access.val().is_data;
        self.state.d.next.given = self.gives.val();
        self.state.d.next.first = self.gives.val() && (self.state.q.val().place == 0);
        self.state.d.next.second = self.gives.val() && (self.state.q.val().place == 1);
        self.state.d.next.third = self.gives.val() && (self.state.q.val().place == 2);
        self.state.d.next.fourth = self.gives.val() && (self.state.q.val().place == 3);
        if self.access.val().write {
            self.state.d.next.value = self.access.val().value;
        }
        if self.state.q.val().given && (self.state.q.val().place != 255) {
            self.state.d.next.place = self.state.q.val().place + 1;
        }
        if self.access.val().write && !self.access.val().is_data {
            self.state.d.next.place = 0.into();
            self.open.d.next = self.opcodes.data.val();
            if self.asleep.val() || (self.busy.val() && !self.heard_when_busy.val()) {
                self.open.d.next = Op::Nothing;
            }
        }
        if self.reset.val() {
            self.open.d.next = Op::Nothing;
        }
        self.op.next = self.open.q.val();
        self.progress.next = self.state.q.val();
    }
}
