//! A host's writes and reads on the system clock, with a valid/ready handshake.

use rust_hdl::prelude::*;

use crate::bus::Access;
use crate::ports::bytes::Reply;
use crate::ports::pins;

pins! {
    /// A transfer takes place at each rising edge of the clock at which `valid` and `ready` are high.
    pub struct StreamPins {
        /// High while `stream_dc`, `stream_read` and `stream_data` ask for a transfer.
        pub valid: Signal<In, Bit>,
        /// High while a transfer can be taken: 4 cycles after a write, 16 after a read, and once a reset is over. It does
        /// not depend on `stream_valid`.
        pub ready: Signal<Out, Bit>,
        /// D/C: high for data, low for a command or the status.
        pub dc: Signal<In, Bit>,
        /// High for a read, low for a write.
        pub read: Signal<In, Bit>,
        /// The byte to write.
        pub data: Signal<In, Bits<8>>,
        /// High for one cycle, 13 cycles after a read was taken.
        pub read_valid: Signal<Out, Bit>,
        /// The byte that was read, from `stream_read_valid` until that is next high.
        pub read_data: Signal<Out, Bits<8>>,
    }
}

/// While `res_n` is low it takes transfers, which the core ignores as its chip would. So a host never waits for a reset
/// that it must end itself.
#[derive(LogicBlock, Fields, Default)]
pub struct StreamPort {
    pub clock: Signal<In, Clock>,
    /// The chip's reset pin, on the system clock.
    pub res_n: Signal<In, Bit>,
    pub stream: StreamPins,
    /// To the core; registered.
    pub access: Signal<Out, Access>,
    /// From the core.
    pub reply: Signal<In, Reply>,
    /// `res_n` in the last cycles, in which the core may not have seen it yet.
    released: DFF<Bits<4>>,
    taken: DFF<Access>,
    /// The cycles until the next transfer.
    rest: DFF<Bits<4>>,
    answer: DFF<Bits<8>>,
}

impl Logic for StreamPort {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, released, taken, rest, answer);
        self.released.d.next = (self.released.q.val() << 1).replace_bit(0, self.res_n.val());
        self.stream.ready.next = (self.rest.q.val() == 0)
            && (!self.res_n.val() || (self.released.q.val().all() && self.reply.val().listens));

        self.taken.d.next.write = false;
        // Only a read rests for so long.
        self.taken.d.next.read = self.rest.q.val() == 4;
        if self.rest.q.val() == 4 {
            self.answer.d.next = self.reply.val().value;
        }
        if self.rest.q.val() != 0 {
            self.rest.d.next = self.rest.q.val() - 1;
        }
        if self.stream.valid.val() && self.stream.ready.val() {
            self.taken.d.next.write = !self.stream.read.val();
            self.taken.d.next.is_data = self.stream.dc.val();
            self.taken.d.next.value = self.stream.data.val();
            self.rest.d.next = 3.into();
            if self.stream.read.val() {
                self.rest.d.next = 15.into();
            }
        }
        self.access.next = self.taken.q.val();
        self.stream.read_valid.next = self.taken.q.val().read;
        self.stream.read_data.next = self.answer.q.val();
    }
}
