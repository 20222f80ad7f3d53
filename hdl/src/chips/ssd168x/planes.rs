//! The BW and the RED RAM, of 22 bytes by 296 rows each.

use rust_hdl::prelude::*;

use super::settings::GEOMETRY;
use crate::paper::frame::RamRequest;
use crate::ram::Memory;

const BYTES: usize = GEOMETRY.sources / 8 * GEOMETRY.gates;

/// A request that has been checked, and translated for the two memories.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct MemoryAccess {
    address: Bits<13>,
    exists: Bit,
    write_first: Bit,
    write_second: Bit,
    value: Bits<8>,
}

/// The host's commands are ignored during BUSY, so its requests never collide with the chip's own.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Planes {
    pub clock: Signal<In, Clock>,
    pub request: Signal<In, RamRequest>,
    /// High: read at `offset`, counted along the rows, and not at the request's place.
    pub by_offset: Signal<In, Bit>,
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
        clock!(self, clock, last_request, access, first, second, existed, swapped, bw_byte, red_byte);
        self.last_request.d.next = self.request.val();
        self.swapped.d.next = self.swapped.q.val() ^ self.swap.val();

        self.row.next = bit_cast::<13, 9>(self.last_request.q.val().y);
        self.inside_ram.next = (self.last_request.q.val().x < 22) && (self.last_request.q.val().y < 296);
        self.access.d.next.address = ((self.row.val() << 4) + (self.row.val() << 2))
            + ((self.row.val() << 1) + bit_cast::<13, 6>(self.last_request.q.val().x));
        if self.by_offset.val() {
            self.access.d.next.address = self.offset.val();
        }
        self.access.d.next.exists = self.inside_ram.val() || self.by_offset.val();
        self.access.d.next.value = self.last_request.q.val().value;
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
        self.first.write_data.next = self.access.q.val().value;
        self.second.address.next = self.access.q.val().address;
        self.second.read.next = self.access.q.val().exists;
        self.second.write.next = self.access.q.val().write_second;
        self.second.write_data.next = self.access.q.val().value;
        self.existed.d.next = self.access.q.val().exists;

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
        self.selected.next = self.bw_byte.q.val();
        if self.read_red.val() {
            self.selected.next = self.red_byte.q.val();
        }
    }
}
