//! The eight OTP cells, and the operations on them ("One time programming").

use rust_hdl::prelude::*;

use super::settings::{OtpActions, OtpState};
use crate::time::Countdown;

/// Flip-flops stand in for the cells: what is programmed outlasts every reset, but not the FPGA's configuration.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Otp {
    pub clock: Signal<In, Clock>,
    /// The pin; a read begins as it falls.
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// While high, no operation begins.
    pub display_on: Signal<In, Bit>,
    pub actions: Signal<In, OtpActions>,
    /// The outputs change in the cycle after an action.
    pub state: Signal<Out, OtpState>,
    /// Low while an operation runs.
    pub idle: Signal<Out, Bit>,
    /// PMO, or 0 while its value is to be ignored.
    pub trims: Signal<Out, Bits<8>>,
    pub content: Signal<Out, Bits<8>>,
    timer: Countdown<7>,
    cells: DFFWithInit<Bits<8>>,
    offset: DFF<Bits<8>>,
    mask: DFF<Bits<8>>,
    enabled: DFF<Bit>,
    in_use: DFF<Bit>,
    succeeded: DFF<Bit>,
    /// The low bits of OTPC: 1 reads, 2 erases, 3 programs.
    operation: DFF<Bits<2>>,
    value: Signal<Local, Bits<8>>,
    accepted: Signal<Local, Bit>,
    begins: Signal<Local, Bit>,
    result: Signal<Local, Bits<8>>,
}

impl Otp {
    pub fn new(image: u8) -> Self {
        with_defaults!(Otp { timer: Countdown::new(100), cells: DFFWithInit::new(bits(image.into())) })
    }
}

impl Logic for Otp {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, timer);
        dff_setup!(self, clock, cells, offset, mask, enabled, in_use, succeeded, operation);
        self.value.next = self.actions.val().value;
        self.accepted.next = self.actions.val().set_control && !self.display_on.val() && !self.timer.running.val();
        self.begins.next = self.accepted.val() && ((self.value.val() & 0x0C) == 0x08) && ((self.value.val() & 3) != 0);
        self.timer.ms.next = self.ms.val();
        self.timer.start.next = self.begins.val() || self.reset.val();
        self.timer.cancel.next =
            self.reset.val() || (self.actions.val().system_reset && self.operation.q.val().get_bit(1));

        match self.operation.q.val().index() {
            2 => self.result.next = self.cells.q.val() & !self.mask.q.val(),
            3 => self.result.next = self.cells.q.val() | self.mask.q.val(),
            _ => self.result.next = self.cells.q.val(),
        }
        if self.timer.ends.val() {
            self.cells.d.next = self.result.val();
            self.offset.d.next = self.result.val();
            self.enabled.d.next = false;
            self.succeeded.d.next = true;
        }
        if self.actions.val().set_mask {
            self.mask.d.next = self.value.val();
        }
        if self.actions.val().set_control && !(self.value.val().get_bit(3) && self.display_on.val()) {
            self.in_use.d.next = self.value.val().get_bit(4);
        }
        if self.accepted.val() {
            self.enabled.d.next = self.value.val().get_bit(3);
        }
        if self.begins.val() {
            self.operation.d.next = self.value.val().get_bits::<2>(0);
            self.succeeded.d.next = false;
        }
        if self.reset.val() || self.actions.val().system_reset {
            self.mask.d.next = 0.into();
            self.enabled.d.next = false;
            self.in_use.d.next = true;
        }
        if self.reset.val() {
            self.operation.d.next = 1.into();
            self.offset.d.next = 0.into();
            self.succeeded.d.next = false;
        }

        self.state.next.enabled = self.enabled.q.val();
        self.state.next.running = self.timer.running.val();
        self.state.next.succeeded = self.succeeded.q.val() || self.timer.closing.val();
        self.state.next.offset = self.offset.q.val();
        self.content.next = self.cells.q.val();
        self.trims.next = 0.into();
        if self.in_use.q.val() {
            self.trims.next = self.offset.q.val();
        }
        self.idle.next = !self.state.val().running;
    }
}
