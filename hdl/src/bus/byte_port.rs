//! Takes the place of the bus ports in a core that is built for a stream or for Wishbone.

use rust_hdl::prelude::*;

use super::Access;
use crate::ports::bytes::Reply;

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct BytePort {
    /// From the top's port of that name.
    pub bytes_in: Signal<In, Access>,
    /// To the top's port of that name.
    pub bytes_out: Signal<Out, Reply>,
    /// While high, the host is not heard.
    pub reset: Signal<In, Bit>,
    /// What a read with D/C high gets.
    pub data: Signal<In, Bits<8>>,
    /// What one with D/C low gets.
    pub status: Signal<In, Bits<8>>,
    /// What the host has just done.
    pub access: Signal<Out, Access>,
}

impl Logic for BytePort {
    #[hdl_gen]
    fn update(&mut self) {
        self.access.next = self.bytes_in.val();
        if self.reset.val() {
            self.access.next.write = false;
            self.access.next.read = false;
        }
        self.bytes_out.next.listens = !self.reset.val();
        if self.bytes_in.val().is_data {
            self.bytes_out.next.value = self.data.val();
        } else {
            self.bytes_out.next.value = self.status.val();
        }
    }
}
