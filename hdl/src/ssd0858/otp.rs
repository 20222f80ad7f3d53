//! The contrast offset and its one-time programming (section 9.28).

use rust_hdl::prelude::*;

use super::settings::Orders;

/// Flip-flops stand in for the fuses: what is programmed outlasts every reset, but not the FPGA's configuration.
#[derive(LogicBlock)]
pub struct Otp {
    pub clock: Signal<In, Clock>,
    /// Forgets an offset that is not permanent, even while it is being programmed.
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// Programming begins only while this is high.
    pub oscillating: Signal<In, Bit>,
    pub orders: Signal<In, Orders>,
    /// The outputs are registered.
    pub trim: Signal<Out, Bits<4>>,
    /// High for the 2 s that programming takes.
    pub burning: Signal<Out, Bit>,
    pub programmed: Signal<Out, Bit>,
    offset: DFFWithInit<Bits<4>>,
    permanent: DFFWithInit<Bit>,
    under_way: DFF<Bit>,
    milliseconds: DFF<Bits<11>>,
}

impl Otp {
    /// `image` is 0 for a blank OTP, else 10h plus the offset.
    pub fn new(image: u8) -> Self {
        Otp {
            clock: Default::default(),
            reset: Default::default(),
            ms: Default::default(),
            oscillating: Default::default(),
            orders: Default::default(),
            trim: Default::default(),
            burning: Default::default(),
            programmed: Default::default(),
            offset: DFFWithInit::new(bits(u64::from(image & 0x0F))),
            permanent: DFFWithInit::new(image & 0x10 != 0),
            under_way: Default::default(),
            milliseconds: Default::default(),
        }
    }
}

impl Logic for Otp {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, offset, permanent, under_way, milliseconds);
        if !self.permanent.q.val() {
            if self.reset.val() {
                self.offset.d.next = 0.into();
                self.under_way.d.next = false;
            } else if !self.under_way.q.val() {
                self.under_way.d.next = self.orders.val().program_otp && self.oscillating.val();
                if self.orders.val().set_trim {
                    self.offset.d.next = bit_cast::<4, 8>(self.orders.val().value);
                }
            } else if self.ms.val() && (self.milliseconds.q.val() == 1999) {
                self.under_way.d.next = false;
                self.permanent.d.next = true;
            }
        }
        if !self.under_way.q.val() {
            self.milliseconds.d.next = 0.into();
        } else if self.ms.val() {
            self.milliseconds.d.next = self.milliseconds.q.val() + 1;
        }
        self.trim.next = self.offset.q.val();
        self.burning.next = self.under_way.q.val();
        self.programmed.next = self.permanent.q.val();
    }
}
