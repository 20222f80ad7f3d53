//! The BW and the RED RAM, each with a bit for every source and gate.

use rust_hdl::prelude::*;

use super::store::WAVEFORM_BYTES;
use crate::paper::frame::{Geometry, RamRequest};
use crate::ram::Memory;

/// A request that has been checked, and translated for the two memories.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct MemoryAccess {
    address: Bits<13>,
    exists: Bit,
    write_first: Bit,
    write_second: Bit,
}

/// The host's commands are ignored during BUSY, so its requests never collide with the chip's own.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Planes {
    pub clock: Signal<In, Clock>,
    pub request: Signal<In, RamRequest>,
    /// High: `selected` is the byte at `offset`, counted along the rows of the BW RAM and then of the RED RAM.
    pub by_offset: Signal<In, Bit>,
    /// Holds until its byte has been taken.
    pub offset: Signal<In, Bits<13>>,
    /// High for one cycle: the RAMs change places. No reset undoes that.
    pub swap: Signal<In, Bit>,
    /// High: `selected` is `red`, and not `bw` (command 41h).
    pub read_red: Signal<In, Bit>,
    /// Four cycles after the request; 0 outside the RAM.
    pub bw: Signal<Out, Bits<8>>,
    pub red: Signal<Out, Bits<8>>,
    pub selected: Signal<Out, Bits<8>>,
    last_request: DFF<RamRequest>,
    access: DFF<MemoryAccess>,
    first: Memory<13, 8>,
    second: Memory<13, 8>,
    existed: DFF<Bit>,
    swapped: DFF<Bit>,
    selects_second: DFF<Bit>,
    first_byte: DFF<Bits<8>>,
    second_byte: DFF<Bits<8>>,
    row_bytes: Constant<Bits<6>>,
    rows: Constant<Bits<9>>,
    bytes: Constant<Bits<13>>,
    /// Whether one RAM is smaller than what 30h programs.
    overflows: Constant<Bit>,
    row: Signal<Local, Bits<13>>,
    /// `row` times the top bits of `row_bytes`, one bit more in each. Sums of two terms map to carry chains.
    products: [Signal<Local, Bits<13>>; 7],
    offset_in_red: Signal<Local, Bit>,
    selects_red: Signal<Local, Bit>,
    inside_ram: Signal<Local, Bit>,
}

impl Planes {
    pub fn new(geometry: Geometry) -> Self {
        let bytes = geometry.ram_bytes();
        with_defaults!(Planes {
            first: Memory::new(bytes),
            second: Memory::new(bytes),
            row_bytes: Constant::new(geometry.row_bytes().to_bits()),
            rows: Constant::new(geometry.gates.to_bits()),
            bytes: Constant::new(bytes.to_bits()),
            overflows: Constant::new(bytes < WAVEFORM_BYTES),
        })
    }
}

impl Logic for Planes {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            last_request,
            access,
            first,
            second,
            existed,
            swapped,
            selects_second,
            first_byte,
            second_byte
        );
        self.last_request.d.next = self.request.val();
        self.swapped.d.next = self.swapped.q.val() ^ self.swap.val();

        self.row.next = bit_cast::<13, 9>(self.last_request.q.val().y);
        self.inside_ram.next =
            (self.last_request.q.val().x < self.row_bytes.val()) && (self.last_request.q.val().y < self.rows.val());
        self.products[0].next = 0.into();
        for i in 0..6 {
            self.products[i + 1].next = self.products[i].val() << 1;
            if self.row_bytes.val().get_bit(5 - i) {
                self.products[i + 1].next = (self.products[i].val() << 1) + self.row.val();
            }
        }
        self.access.d.next.address = self.products[6].val() + bit_cast::<13, 6>(self.last_request.q.val().x);
        self.offset_in_red.next = self.overflows.val() && (self.offset.val() >= self.bytes.val());
        if self.by_offset.val() {
            self.access.d.next.address = self.offset.val();
            if self.offset_in_red.val() {
                self.access.d.next.address = self.offset.val() - self.bytes.val();
            }
        }
        self.access.d.next.exists = self.inside_ram.val() || self.by_offset.val();
        if self.swapped.q.val() {
            self.access.d.next.write_first = self.inside_ram.val() && self.last_request.q.val().write_red;
            self.access.d.next.write_second = self.inside_ram.val() && self.last_request.q.val().write_bw;
        } else {
            self.access.d.next.write_first = self.inside_ram.val() && self.last_request.q.val().write_bw;
            self.access.d.next.write_second = self.inside_ram.val() && self.last_request.q.val().write_red;
        }

        self.first.address.next = self.access.q.val().address;
        self.first.read.next = self.access.q.val().exists;
        self.first.write.next = self.access.q.val().write_first;
        self.first.write_data.next = self.last_request.q.val().value;
        self.second.address.next = self.access.q.val().address;
        self.second.read.next = self.access.q.val().exists;
        self.second.write.next = self.access.q.val().write_second;
        self.second.write_data.next = self.last_request.q.val().value;
        self.existed.d.next = self.access.q.val().exists;

        self.first_byte.d.next = self.first.read_data.val();
        self.second_byte.d.next = self.second.read_data.val();
        if !self.existed.q.val() {
            self.first_byte.d.next = 0.into();
            self.second_byte.d.next = 0.into();
        }
        self.bw.next = self.first_byte.q.val();
        self.red.next = self.second_byte.q.val();
        if self.swapped.q.val() {
            self.bw.next = self.second_byte.q.val();
            self.red.next = self.first_byte.q.val();
        }
        self.selects_red.next =
            (self.by_offset.val() && self.offset_in_red.val()) || (!self.by_offset.val() && self.read_red.val());
        self.selects_second.d.next = self.selects_red.val() != self.swapped.q.val();
        self.selected.next = self.first_byte.q.val();
        if self.selects_second.q.val() {
            self.selected.next = self.second_byte.q.val();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn an_offset_counts_along_the_rows_and_goes_on_in_the_red_ram() {
        let mut planes = harness!(Planes::new(Geometry { sources: 200, gates: 200, lines: 204 }));
        for (x, y, is_red, value) in
            [(24, 199, false, 0x11), (0, 0, true, 0x22), (3, 2, true, 0x33), (25, 1, true, 0x44)]
        {
            planes.request.next =
                RamRequest { x: x.into(), y: y.into(), write_bw: !is_red, write_red: is_red, value: 0.into() };
            planes.cycle();
            planes.request.next = RamRequest { value: value.into(), ..RamRequest::default() };
            planes.cycles(2);
        }
        (planes.by_offset.next, planes.read_red.next) = (true, true);
        for (offset, expected) in [(0, 0), (4999, 0x11), (5000, 0x22), (5053, 0x33), (5050, 0)] {
            planes.offset.next = offset.into();
            planes.cycles(3);
            assert_eq!(planes.selected.val().index(), expected, "{offset}");
        }
    }
}
