//! CRC-16/IBM-3740: the polynomial 1021h, from FFFFh, the high bit first.

use rust_hdl::prelude::*;

#[derive(LogicBlock, Default)]
pub struct Crc {
    pub clock: Signal<In, Clock>,
    /// Begins a packet.
    pub clear: Signal<In, Bit>,
    /// Takes `value`.
    pub add: Signal<In, Bit>,
    pub value: Signal<In, Bits<8>>,
    /// Of the bytes up to the cycle before. It is 0 once a packet's own CRC has been added.
    pub sum: Signal<Out, Bits<16>>,
    remainder: DFF<Bits<16>>,
    quotient: Signal<Local, Bits<16>>,
}

impl Logic for Crc {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, remainder);
        self.sum.next = self.remainder.q.val();
        self.quotient.next = (self.remainder.q.val() >> 8) ^ bit_cast::<16, 8>(self.value.val());
        self.quotient.next = self.quotient.val() ^ (self.quotient.val() >> 4);
        if self.clear.val() {
            self.remainder.d.next = 0xFFFF.into();
        } else if self.add.val() {
            self.remainder.d.next = (self.remainder.q.val() << 8)
                ^ (self.quotient.val() << 12)
                ^ (self.quotient.val() << 5)
                ^ self.quotient.val();
        }
    }
}
