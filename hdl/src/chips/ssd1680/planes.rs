//! The BW and the RED RAM, of 22 bytes by 296 rows each.

use rust_hdl::prelude::*;

use crate::ram::Memory;

const BYTES: usize = 22 * 296;

/// A place in both RAMs. Those that are not written are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct RamRequest {
    pub x: Bits<6>,
    pub y: Bits<9>,
    pub write_bw: Bit,
    pub write_red: Bit,
    pub value: Bits<8>,
}

/// A request that has been checked, and turned to the two memories.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Placed {
    address: Bits<13>,
    exists: Bit,
    write_first: Bit,
    write_second: Bit,
    value: Bits<8>,
}

/// The host is not heard during BUSY, so its requests and the chip's own never meet.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Planes {
    pub clock: Signal<In, Clock>,
    pub request: Signal<In, RamRequest>,
    /// High: read at `offset`, counted along the rows, and not at the request's place.
    pub by_offset: Signal<In, Bit>,
    pub offset: Signal<In, Bits<13>>,
    /// High for one cycle: the RAMs change places. No reset undoes that.
    pub swap: Signal<In, Bit>,
    /// Four cycles after the request; 0 outside the RAM.
    pub bw: Signal<Out, Bits<8>>,
    pub red: Signal<Out, Bits<8>>,
    taken: DFF<RamRequest>,
    placed: DFF<Placed>,
    first: Memory<13, 8>,
    second: Memory<13, 8>,
    existed: DFF<Bit>,
    swapped: DFF<Bit>,
    bw_byte: DFF<Bits<8>>,
    red_byte: DFF<Bits<8>>,
    row: Signal<Local, Bits<13>>,
    inside_ram: Signal<Local, Bit>,
}

impl Default for Planes {
    fn default() -> Self {
        with_defaults!(Planes { first: Memory::new(BYTES), second: Memory::new(BYTES) })
    }
}

impl Logic for Planes {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, taken, placed, first, second, existed, swapped, bw_byte, red_byte);
        self.taken.d.next = self.request.val();
        self.swapped.d.next = self.swapped.q.val() ^ self.swap.val();

        self.row.next = bit_cast::<13, 9>(self.taken.q.val().y);
        self.inside_ram.next = (self.taken.q.val().x < 22) && (self.taken.q.val().y < 296);
        self.placed.d.next.address = ((self.row.val() << 4) + (self.row.val() << 2))
            + ((self.row.val() << 1) + bit_cast::<13, 6>(self.taken.q.val().x));
        if self.by_offset.val() {
            self.placed.d.next.address = self.offset.val();
        }
        self.placed.d.next.exists = self.inside_ram.val() || self.by_offset.val();
        self.placed.d.next.value = self.taken.q.val().value;
        if self.swapped.q.val() {
            self.placed.d.next.write_first = self.inside_ram.val() && self.taken.q.val().write_red;
            self.placed.d.next.write_second = self.inside_ram.val() && self.taken.q.val().write_bw;
        } else {
            self.placed.d.next.write_first = self.inside_ram.val() && self.taken.q.val().write_bw;
            self.placed.d.next.write_second = self.inside_ram.val() && self.taken.q.val().write_red;
        }

        self.first.address.next = self.placed.q.val().address;
        self.first.read.next = self.placed.q.val().exists;
        self.first.write.next = self.placed.q.val().write_first;
        self.first.write_data.next = self.placed.q.val().value;
        self.second.address.next = self.placed.q.val().address;
        self.second.read.next = self.placed.q.val().exists;
        self.second.write.next = self.placed.q.val().write_second;
        self.second.write_data.next = self.placed.q.val().value;
        self.existed.d.next = self.placed.q.val().exists;

        if !self.existed.q.val() {
            self.bw_byte.d.next = 0.into();
            self.red_byte.d.next = 0.into();
        } else if self.swapped.q.val() {
            self.bw_byte.d.next = self.second.read_data.val();
            self.red_byte.d.next = self.first.read_data.val();
        } else {
            self.bw_byte.d.next = self.first.read_data.val();
            self.red_byte.d.next = self.second.read_data.val();
        }
        self.bw.next = self.bw_byte.q.val();
        self.red.next = self.red_byte.q.val();
    }
}
