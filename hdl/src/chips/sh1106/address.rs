//! The page address register and the column address counter (commands 1, 2, 12, 19 and 20).

use rust_hdl::prelude::*;

use crate::chips::oled64::HostByte;
use crate::ram::HostRequest;

#[derive(LogicBlock, Fields, Default)]
pub struct Address {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub host_byte: Signal<In, HostByte>,
    pub segment_remap: Signal<In, Bit>,
    /// Combinational from `host_byte`. Its column is the SEG pin, or from 132 up if there is none.
    pub request: Signal<Out, HostRequest>,
    page: DFF<Bits<3>>,
    column: DFF<Bits<8>>,
    /// In read-modify-write mode.
    modifying: DFF<Bit>,
    saved_column: DFF<Bits<8>>,
    /// These two follow `column` before the next access can come.
    segment: DFF<Bits<8>>,
    has_ended: DFF<Bit>,
    value: Signal<Local, Bits<8>>,
}

impl Logic for Address {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, page, column, modifying, saved_column, segment, has_ended);
        self.value.next = self.host_byte.val().value;
        // The columns from 132, which is 84h.
        self.has_ended.d.next = self.column.q.val().get_bit(7) && (self.column.q.val() & 0x7C).any();
        self.segment.d.next = self.column.q.val();
        if self.segment_remap.val() {
            self.segment.d.next = bits::<8>(131) - self.column.q.val();
        }

        self.request.next.write = self.host_byte.val().write;
        self.request.next.read = self.host_byte.val().read;
        self.request.next.page = bit_cast::<4, 3>(self.page.q.val());
        self.request.next.column = self.segment.q.val();
        self.request.next.high_plane = false;
        self.request.next.value = self.value.val();
        if (self.host_byte.val().write || (self.host_byte.val().read && !self.modifying.q.val()))
            && !self.has_ended.q.val()
        {
            self.column.d.next = self.column.q.val() + 1;
        }

        if self.host_byte.val().opcode {
            if (self.value.val() & 0xF0) == 0x00 {
                self.column.d.next = (self.column.q.val() & 0xF0) | (self.value.val() & 0x0F);
            }
            if (self.value.val() & 0xF0) == 0x10 {
                self.column.d.next = (self.column.q.val() & 0x0F) | (self.value.val() << 4);
            }
            if (self.value.val() & 0xF8) == 0xB0 {
                self.page.d.next = self.value.val().get_bits::<3>(0);
            }
            if self.value.val() == 0xE0 {
                self.modifying.d.next = true;
                self.saved_column.d.next = self.column.q.val();
            }
            if (self.value.val() == 0xEE) && self.modifying.q.val() {
                self.modifying.d.next = false;
                self.column.d.next = self.saved_column.q.val();
            }
        }

        if self.reset.val() {
            self.page.d.next = 0.into();
            self.column.d.next = 0.into();
            self.modifying.d.next = false;
        }
    }
}
