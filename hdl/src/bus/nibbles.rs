//! A parallel bus with four data lines (UC1681, "8-bit & 4-bit bus operation").

use rust_hdl::prelude::*;

use super::Access;
use super::dc_level::Standing;

/// Joins two bus cycles into a byte, the high half first. A change of D/C, even without a strobe, or of the
/// direction begins a byte.
#[derive(LogicBlock, Fields, Default)]
pub struct Nibbles {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// Each bus cycle.
    pub cycle: Signal<In, Access>,
    /// Every second one; combinational.
    pub access: Signal<Out, Access>,
    /// The D/C pin; asynchronous.
    pub dc: Signal<In, Bit>,
    /// The same, on the system clock.
    pub standing: Signal<In, Standing>,
    /// The byte that is being read.
    pub whole: Signal<In, Bits<8>>,
    /// Its half for this bus cycle; combinational.
    pub half: Signal<Out, Bits<4>>,
    /// The first cycle of a byte, until the second.
    first: DFF<Access>,
    completes: Signal<Local, Bit>,
}

impl Logic for Nibbles {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, first);
        self.completes.next = (self.first.q.val().is_data == self.cycle.val().is_data)
            && ((self.first.q.val().write && self.cycle.val().write)
                || (self.first.q.val().read && self.cycle.val().read));
        if (self.first.q.val().is_data && self.standing.val().low)
            || (!self.first.q.val().is_data && self.standing.val().high)
        {
            self.first.d.next.write = false;
            self.first.d.next.read = false;
        }
        if self.cycle.val().write || self.cycle.val().read {
            self.first.d.next = self.cycle.val();
        }
        if self.completes.val() || self.reset.val() {
            self.first.d.next.write = false;
            self.first.d.next.read = false;
        }
        self.access.next.write = self.completes.val() && self.cycle.val().write;
        self.access.next.read = self.completes.val() && self.cycle.val().read;
        self.access.next.is_data = self.cycle.val().is_data;
        self.access.next.value = (self.first.q.val().value << 4) | (self.cycle.val().value & 0x0F);

        if self.first.q.val().read && (self.first.q.val().is_data == self.dc.val()) {
            self.half.next = self.whole.val().get_bits::<4>(0);
        } else {
            self.half.next = self.whole.val().get_bits::<4>(4);
        }
    }
}
