//! The host's access to the store, and the byte that its next read gets (commands 0Ah, 1Bh, 27h, 2Dh to 2Fh and 35h).

use rust_hdl::prelude::*;

use super::decoder::Progress;
use super::opcodes::Op;
use super::store::StoreRequest;

#[derive(LogicBlock, Fields, Default)]
pub struct Host {
    pub clock: Signal<In, Clock>,
    pub op: Signal<In, Op>,
    pub progress: Signal<In, Progress>,
    /// What `request` reads.
    pub stored: Signal<In, Bits<8>>,
    /// The RAM byte at the address counter.
    pub pixels: Signal<In, Bits<8>>,
    pub status: Signal<In, Bits<8>>,
    pub temperature: Signal<In, Bits<12>>,
    pub crc: Signal<In, Bits<16>>,
    /// Registered.
    pub request: Signal<Out, StoreRequest>,
    /// High while the open command is one that is read; registered.
    pub reading: Signal<Out, Bit>,
    /// Valid from seven cycles after the last byte was given.
    pub answer: Signal<Out, Bits<8>>,
    store_request: DFF<StoreRequest>,
    #[keep_next]
    is_read: DFF<Bit>,
    next_answer: DFF<Bits<8>>,
    /// Where the open command's register is in the store, and its bytes; 0 bytes for one that is not there.
    base: Signal<Local, Bits<8>>,
    length: Signal<Local, Bits<8>>,
    place: Signal<Local, Bits<8>>,
    address: Signal<Local, Bits<8>>,
    reads_store: Signal<Local, Bit>,
    word: Signal<Local, Bits<16>>,
}

impl Logic for Host {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, store_request, is_read, next_answer);
        self.place.next = self.progress.val().place;
        self.base.next = 0.into();
        self.length.next = 1.into();
        match self.op.val() {
            Op::Lut => self.length.next = 153.into(),
            Op::EndOption => self.base.next = 153.into(),
            Op::GateVoltage => self.base.next = 154.into(),
            Op::Vcom => self.base.next = 158.into(),
            Op::SourceVoltage => {
                self.base.next = 155.into();
                self.length.next = 3.into();
            }
            Op::Options => {
                self.base.next = 160.into();
                self.length.next = 10.into();
            }
            // Byte A of 37h, then VCOM, then the other nine.
            Op::ReadOptions => {
                match self.place.val().index() {
                    0 => self.base.next = 160.into(),
                    1 => self.base.next = 157.into(),
                    _ => self.base.next = 159.into(),
                }
                self.length.next = 11.into();
            }
            _ => self.length.next = 0.into(),
        }
        if (self.op.val() == Op::UserId) || (self.op.val() == Op::ReadUserId) {
            self.base.next = 170.into();
            self.length.next = 10.into();
        }
        if (self.op.val() == Op::InitialCode) || (self.op.val() == Op::ReadInitialCode) {
            self.base.next = 180.into();
            self.length.next = 4.into();
        }
        self.reads_store.next = (self.op.val() == Op::ReadOptions)
            || (self.op.val() == Op::ReadUserId)
            || (self.op.val() == Op::ReadInitialCode);
        self.address.next = self.base.val() + self.place.val();
        self.store_request.d.next.address = bit_cast::<13, 8>(self.address.val());
        self.store_request.d.next.value = 0.into();
        self.store_request.d.next.write =
            self.progress.val().given && !self.reads_store.val() && (self.place.val() < self.length.val());

        self.is_read.d.next = true;
        self.word.next = 0.into();
        match self.op.val() {
            Op::ReadStatus => self.word.next = bit_cast::<16, 8>(self.status.val()) << 8,
            Op::ReadTemperature => self.word.next = bit_cast::<16, 12>(self.temperature.val()) << 4,
            Op::ReadCrc => self.word.next = self.crc.val(),
            _ => self.is_read.d.next = self.reads_store.val() || (self.op.val() == Op::ReadRam),
        }
        match self.place.val().index() {
            0 => self.next_answer.d.next = self.word.val().get_bits::<8>(8),
            1 => self.next_answer.d.next = self.word.val().get_bits::<8>(0),
            _ => self.next_answer.d.next = 0.into(),
        }
        if self.reads_store.val() && (self.place.val() < self.length.val()) {
            self.next_answer.d.next = self.stored.val();
        }
        if (self.op.val() == Op::ReadRam) && (self.place.val() != 0) {
            self.next_answer.d.next = self.pixels.val();
        }

        self.request.next = self.store_request.q.val();
        // The byte stays until the next one comes, so it needs no register here.
        self.request.next.value = self.progress.val().value;
        self.reading.next = self.is_read.q.val();
        self.answer.next = self.next_answer.q.val();
    }
}
