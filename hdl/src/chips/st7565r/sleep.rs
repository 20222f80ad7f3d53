//! The second byte of "Sleep Mode Set" (command 19), which changes nothing.

use rust_hdl::prelude::*;

use crate::bus::Access;

/// ADh takes any byte. ACh takes only 00h to 03h, since drivers for the ST7565 send it alone.
#[derive(LogicBlock, Fields, Default)]
pub struct Sleep {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// With `access`.
    pub is_opcode: Signal<In, Bit>,
    /// High if a command byte in `access` is the second byte; combinational.
    pub waits: Signal<Out, Bit>,
    after_ac: DFF<Bit>,
    after_ad: DFF<Bit>,
}

impl Logic for Sleep {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, after_ac, after_ad);
        self.waits.next = self.after_ad.q.val() || (self.after_ac.q.val() && ((self.access.val().value & 0xFC) == 0));
        if self.access.val().write && !self.access.val().is_data {
            self.after_ac.d.next = self.is_opcode.val() && (self.access.val().value == 0xAC);
            self.after_ad.d.next = self.is_opcode.val() && (self.access.val().value == 0xAD);
        }
        if self.reset.val() {
            self.after_ac.d.next = false;
            self.after_ad.d.next = false;
        }
    }
}
