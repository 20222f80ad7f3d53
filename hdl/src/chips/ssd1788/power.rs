//! The booster's mask-off period (figure 28) and the OTP (section 9.33).

use rust_hdl::prelude::*;

use super::settings::{Orders, Supply};
use crate::time::Countdown;

/// Flip-flops stand in for the fuses: what is programmed outlasts every reset, but not the FPGA's configuration.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Power {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    pub supply: Signal<In, Supply>,
    /// Programming begins only while this is high.
    pub oscillating: Signal<In, Bit>,
    pub orders: Signal<In, Orders>,
    /// High for the 200 ms after the regulator was turned on.
    pub masked: Signal<Out, Bit>,
    /// High for the 2 s that programming takes.
    pub burning: Signal<Out, Bit>,
    /// The offset in force.
    pub trim: Signal<Out, Bits<4>>,
    pub otp: Signal<Out, Bits<4>>,
    mask: Countdown<8>,
    programming: Countdown<11>,
    fuses: DFFWithInit<Bits<4>>,
}

impl Power {
    pub fn new(image: u8) -> Self {
        with_defaults!(Power {
            mask: Countdown::new(200),
            programming: Countdown::new(2000),
            fuses: DFFWithInit::new(bits(u64::from(image & 0x0F))),
        })
    }
}

impl Logic for Power {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, mask, programming);
        dff_setup!(self, clock, fuses);
        self.mask.ms.next = self.ms.val();
        self.mask.start.next = self.orders.val().power_up;
        self.mask.cancel.next = self.reset.val();
        self.masked.next = self.mask.running.val();

        self.programming.ms.next = self.ms.val();
        self.programming.start.next =
            self.orders.val().program_otp && self.oscillating.val() && !self.programming.running.val();
        self.programming.cancel.next = self.reset.val();
        self.burning.next = self.programming.running.val();
        if self.programming.ends.val() {
            self.fuses.d.next = self.fuses.q.val() | self.supply.val().offset;
        }
        self.otp.next = self.fuses.q.val();
        self.trim.next = 0.into();
        if self.supply.val().trims {
            self.trim.next = self.fuses.q.val() | self.supply.val().offset;
        }
    }
}
