//! The address pointers, their window and the three addressing modes (sections 10.1.1 to 10.1.5, and 10.1.13).

use rust_hdl::prelude::*;

use super::parameters::Parameter;
use crate::chips::oled64::HostByte;
use crate::ram::HostRequest;

#[derive(LogicBlock, Fields, Default)]
pub struct Address {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub host_byte: Signal<In, HostByte>,
    pub awaited: Signal<In, Parameter>,
    pub segment_remap: Signal<In, Bit>,
    /// Combinational from `host_byte`. Its column is the SEG pin.
    pub request: Signal<Out, HostRequest>,
    /// Bit 0 is high in vertical mode, and bit 1 in page mode.
    mode: DFF<Bits<2>>,
    first_column: DFF<Bits<7>>,
    last_column: DFF<Bits<7>>,
    first_page: DFF<Bits<3>>,
    last_page: DFF<Bits<3>>,
    column: DFF<Bits<7>>,
    page: DFF<Bits<3>>,
    /// These three follow the pointers before the next access can come.
    segment: DFF<Bits<7>>,
    column_ends: DFF<Bit>,
    page_ends: DFF<Bit>,
    value: Signal<Local, Bits<8>>,
    is_vertical: Signal<Local, Bit>,
}

impl Logic for Address {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, mode, first_column, last_column, first_page, last_page, column, page);
        clock!(self, clock, segment, column_ends, page_ends);
        self.value.next = self.host_byte.val().value;
        self.is_vertical.next = self.mode.q.val().get_bit(0);
        self.column_ends.d.next = self.column.q.val() == self.last_column.q.val();
        self.page_ends.d.next = self.page.q.val() == self.last_page.q.val();
        self.segment.d.next = self.column.q.val();
        if self.segment_remap.val() {
            self.segment.d.next = self.column.q.val() ^ 127;
        }

        self.request.next.write = self.host_byte.val().write;
        self.request.next.read = self.host_byte.val().read;
        self.request.next.page = bit_cast::<4, 3>(self.page.q.val());
        self.request.next.column = bit_cast::<8, 7>(self.segment.q.val());
        self.request.next.high_plane = false;
        self.request.next.value = self.value.val();
        if self.host_byte.val().write || self.host_byte.val().read {
            if !self.is_vertical.val() || self.page_ends.q.val() {
                self.column.d.next = self.column.q.val() + 1;
                if self.column_ends.q.val() {
                    self.column.d.next = self.first_column.q.val();
                }
            }
            if self.is_vertical.val() || (self.column_ends.q.val() && !self.mode.q.val().get_bit(1)) {
                self.page.d.next = self.page.q.val() + 1;
                if self.page_ends.q.val() {
                    self.page.d.next = self.first_page.q.val();
                }
            }
        }

        if self.host_byte.val().opcode {
            if (self.value.val() & 0xF0) == 0x00 {
                self.column.d.next = (self.column.q.val() & 0x70) | (self.value.val().get_bits::<7>(0) & 0x0F);
            }
            if (self.value.val() & 0xF0) == 0x10 {
                self.column.d.next = (self.column.q.val() & 0x0F) | (self.value.val().get_bits::<7>(0) << 4);
            }
            if (self.value.val() & 0xF8) == 0xB0 {
                self.page.d.next = self.value.val().get_bits::<3>(0);
            }
        }
        if self.host_byte.val().command {
            if self.awaited.val().addressing_mode && ((self.value.val() & 3) != 3) {
                self.mode.d.next = self.value.val().get_bits::<2>(0);
            }
            if self.awaited.val().first_column {
                self.first_column.d.next = self.value.val().get_bits::<7>(0);
                self.column.d.next = self.value.val().get_bits::<7>(0);
            }
            if self.awaited.val().last_column {
                self.last_column.d.next = self.value.val().get_bits::<7>(0);
            }
            if self.awaited.val().first_page {
                self.first_page.d.next = self.value.val().get_bits::<3>(0);
                self.page.d.next = self.value.val().get_bits::<3>(0);
            }
            if self.awaited.val().last_page {
                self.last_page.d.next = self.value.val().get_bits::<3>(0);
            }
        }

        if self.reset.val() {
            self.mode.d.next = 2.into();
            self.first_column.d.next = 0.into();
            self.last_column.d.next = 127.into();
            self.first_page.d.next = 0.into();
            self.last_page.d.next = 7.into();
            self.column.d.next = 0.into();
            self.page.d.next = 0.into();
        }
    }
}
