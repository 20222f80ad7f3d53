//! The contrast offset and its one-time programming (section 9.28).

use rust_hdl::prelude::*;

use super::settings::Actions;
use crate::time::Countdown;

/// Flip-flops stand in for the fuses: what is programmed outlasts every reset, but not the FPGA's configuration.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Otp {
    pub clock: Signal<In, Clock>,
    /// Forgets an offset that is not permanent, even while it is being programmed.
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// Programming begins only while this is high.
    pub oscillating: Signal<In, Bit>,
    pub actions: Signal<In, Actions>,
    /// The outputs are registered.
    pub trim: Signal<Out, Bits<4>>,
    /// Low for the 2 s that programming takes.
    pub idle: Signal<Out, Bit>,
    pub programmed: Signal<Out, Bit>,
    offset: DFFWithInit<Bits<4>>,
    permanent: DFFWithInit<Bit>,
    programming: Countdown<11>,
    is_blank: Signal<Local, Bit>,
}

impl Otp {
    /// `image` is 0 for a blank OTP, else 10h plus the offset.
    pub fn new(image: u8) -> Self {
        with_defaults!(Otp {
            offset: DFFWithInit::new(bits(u64::from(image & 0x0F))),
            permanent: DFFWithInit::new(image & 0x10 != 0),
            programming: Countdown::new(2000),
        })
    }
}

impl Logic for Otp {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, programming);
        dff_setup!(self, clock, offset, permanent);
        self.is_blank.next = !self.permanent.q.val() && !self.programming.running.val();
        self.programming.ms.next = self.ms.val();
        self.programming.start.next =
            self.is_blank.val() && self.actions.val().program_otp && self.oscillating.val() && !self.reset.val();
        self.programming.cancel.next = self.reset.val();
        self.permanent.d.next = self.permanent.q.val() || self.programming.ends.val();
        if self.reset.val() && !self.permanent.q.val() {
            self.offset.d.next = 0.into();
        } else if self.is_blank.val() && self.actions.val().set_trim {
            self.offset.d.next = bit_cast::<4, 8>(self.actions.val().value);
        }
        self.trim.next = self.offset.q.val();
        self.idle.next = !self.programming.running.val();
        self.programmed.next = self.permanent.q.val();
    }
}
