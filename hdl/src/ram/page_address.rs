//! The page register and the column counter of a RAM of 132 columns, with read-modify-write.

use rust_hdl::prelude::*;

use super::HostRequest;

/// It obeys 00h to 1Fh, B0h and up, E0h and EEh. The column stops behind the last one (SSD1812, "Address Increment Table").
#[derive(LogicBlock, Fields, WithDefaults)]
pub(crate) struct PageAddress {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle with a command's first byte, with a write of data and after a read of data. They come two
    /// cycles apart or more.
    pub is_opcode: Signal<In, Bit>,
    pub write: Signal<In, Bit>,
    pub read: Signal<In, Bit>,
    /// The byte of `is_opcode` or `write`.
    pub value: Signal<In, Bits<8>>,
    pub segment_remap: Signal<In, Bit>,
    /// Combinational from `write`, `read` and `value`. Its column is from 132 up if there is none.
    pub request: Signal<Out, HostRequest>,
    page: DFF<Bits<4>>,
    column: DFF<Bits<8>>,
    /// In read-modify-write mode.
    modifying: DFF<Bit>,
    saved_column: DFF<Bits<8>>,
    /// These two follow `column` before the next access can come.
    segment: DFF<Bits<8>>,
    has_ended: DFF<Bit>,
    page_mask: Constant<Bits<4>>,
    opcode_mask: Constant<Bits<8>>,
    remaps: Constant<Bit>,
}

impl PageAddress {
    /// `pages` is 8 or 16, the opcodes from B0h that set one. With `remaps`, the segment re-map acts on the accesses.
    pub fn new(pages: u8, remaps: bool) -> Self {
        with_defaults!(PageAddress {
            page_mask: Constant::new(bits((pages - 1).into())),
            opcode_mask: Constant::new(pages.wrapping_neg().to_bits()),
            remaps: Constant::new(remaps),
        })
    }
}

impl Logic for PageAddress {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, page, column, modifying, saved_column, segment, has_ended);
        // The columns from 132, which is 84h.
        self.has_ended.d.next = self.column.q.val().get_bit(7) && (self.column.q.val() & 0x7C).any();
        self.segment.d.next = self.column.q.val();
        if self.segment_remap.val() {
            self.segment.d.next = bits::<8>(131) - self.column.q.val();
        }

        self.request.next.write = self.write.val();
        self.request.next.read = self.read.val();
        self.request.next.page = self.page.q.val();
        self.request.next.column = self.column.q.val();
        if self.remaps.val() {
            self.request.next.column = self.segment.q.val();
        }
        self.request.next.high_plane = false;
        self.request.next.value = self.value.val();
        if (self.write.val() || (self.read.val() && !self.modifying.q.val())) && !self.has_ended.q.val() {
            self.column.d.next = self.column.q.val() + 1;
        }

        if self.is_opcode.val() {
            if (self.value.val() & 0xF0) == 0x00 {
                self.column.d.next = (self.column.q.val() & 0xF0) | (self.value.val() & 0x0F);
            }
            if (self.value.val() & 0xF0) == 0x10 {
                self.column.d.next = (self.column.q.val() & 0x0F) | (self.value.val() << 4);
            }
            if (self.value.val() & self.opcode_mask.val()) == 0xB0 {
                self.page.d.next = self.value.val().get_bits::<4>(0) & self.page_mask.val();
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
