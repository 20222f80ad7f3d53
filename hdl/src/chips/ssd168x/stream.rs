//! A byte stream in place of SPI, on which a byte that is read goes by as one that is written does.

use rust_hdl::prelude::*;

use crate::bus::Access;
use crate::ports::bytes::Reply;

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Stream {
    pub bytes_in: Signal<In, Access>,
    pub bytes_out: Signal<Out, Reply>,
    pub reset: Signal<In, Bit>,
    /// The sequencer is at work, and BUSY. Only the first is high while the registers get their reset values.
    pub active: Signal<In, Bit>,
    pub busy: Signal<In, Bit>,
    /// High while the open command is one that is read, and its next byte.
    pub reading: Signal<In, Bit>,
    pub answer: Signal<In, Bits<8>>,
    /// For the decoder.
    pub access: Signal<Out, Access>,
}

impl Logic for Stream {
    #[hdl_gen]
    fn update(&mut self) {
        // A data line that nothing drives reads as high.
        self.bytes_out.next.value = 0xFF.into();
        if self.reading.val() && self.bytes_in.val().is_data {
            self.bytes_out.next.value = self.answer.val();
        }
        self.bytes_out.next.listens = !self.reset.val() && (self.busy.val() || !self.active.val());
        self.access.next = self.bytes_in.val();
        if self.bytes_in.val().read {
            self.access.next.write = self.bytes_in.val().is_data;
            self.access.next.value = self.bytes_out.val().value;
        }
    }
}
