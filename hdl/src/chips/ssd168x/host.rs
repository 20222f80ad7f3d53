//! The host's access to the store, and the byte that its next read gets (commands 0Ah, 1Bh, 27h, 2Dh to 2Fh and 35h).

use rust_hdl::prelude::*;

use super::decoder::Progress;
use super::opcodes::Op;
use super::store::StoreRequest;

/// Where the next answer comes from.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Source {
    Nothing,
    Status,
    TemperatureHigh,
    TemperatureLow,
    CrcHigh,
    CrcLow,
    Store,
    Ram,
}

/// An opcode's first byte comes three cycles after it at the earliest, so the place in the store is found in two steps.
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
    source: DFF<Source>,
    /// Where the open command's register is in the store, and its bytes; 0 bytes for one that is not there.
    base: DFF<Bits<8>>,
    #[keep_next]
    length: DFF<Bits<8>>,
    /// Whether the next byte is one of those.
    is_within: DFF<Bit>,
    place: Signal<Local, Bits<8>>,
    address: Signal<Local, Bits<8>>,
    reads_store: Signal<Local, Bit>,
}

impl Logic for Host {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, store_request, is_read, next_answer, source, base, length, is_within);
        self.place.next = self.progress.val().place;
        self.base.d.next = 0.into();
        self.length.d.next = 1.into();
        match self.op.val() {
            Op::Lut => self.length.d.next = 153.into(),
            Op::EndOption => self.base.d.next = 153.into(),
            Op::GateVoltage => self.base.d.next = 154.into(),
            Op::Vcom => self.base.d.next = 158.into(),
            Op::SourceVoltage => {
                self.base.d.next = 155.into();
                self.length.d.next = 3.into();
            }
            Op::Options => {
                self.base.d.next = 160.into();
                self.length.d.next = 10.into();
            }
            // Byte A of 37h, then VCOM, then the other nine.
            Op::ReadOptions => {
                match self.place.val().index() {
                    0 => self.base.d.next = 160.into(),
                    1 => self.base.d.next = 157.into(),
                    _ => self.base.d.next = 159.into(),
                }
                self.length.d.next = 11.into();
            }
            _ => self.length.d.next = 0.into(),
        }
        if (self.op.val() == Op::UserId) || (self.op.val() == Op::ReadUserId) {
            self.base.d.next = 170.into();
            self.length.d.next = 10.into();
        }
        if (self.op.val() == Op::InitialCode) || (self.op.val() == Op::ReadInitialCode) {
            self.base.d.next = 180.into();
            self.length.d.next = 4.into();
        }
        self.reads_store.next = (self.op.val() == Op::ReadOptions)
            || (self.op.val() == Op::ReadUserId)
            || (self.op.val() == Op::ReadInitialCode);
        self.address.next = self.base.q.val() + self.place.val();
        self.store_request.d.next.address = bit_cast::<13, 8>(self.address.val());
        self.store_request.d.next.value = 0.into();
        self.is_within.d.next = self.place.val() < self.length.q.val();
        // A reset closes the command at any time, and `is_within` lags.
        self.store_request.d.next.write = self.progress.val().given
            && self.is_within.q.val()
            && !self.reads_store.val()
            && (self.op.val() != Op::Nothing);

        self.is_read.d.next = true;
        self.source.d.next = Source::Nothing;
        match self.op.val() {
            Op::ReadStatus => {
                if self.place.val() == 0 {
                    self.source.d.next = Source::Status;
                }
            }
            Op::ReadTemperature => match self.place.val().index() {
                0 => self.source.d.next = Source::TemperatureHigh,
                1 => self.source.d.next = Source::TemperatureLow,
                _ => {}
            },
            Op::ReadCrc => match self.place.val().index() {
                0 => self.source.d.next = Source::CrcHigh,
                1 => self.source.d.next = Source::CrcLow,
                _ => {}
            },
            Op::ReadRam => {
                if self.place.val() != 0 {
                    self.source.d.next = Source::Ram;
                }
            }
            _ => {
                self.is_read.d.next = self.reads_store.val();
                if self.reads_store.val() && self.is_within.q.val() {
                    self.source.d.next = Source::Store;
                }
            }
        }
        match self.source.q.val() {
            Source::Status => self.next_answer.d.next = self.status.val(),
            Source::TemperatureHigh => self.next_answer.d.next = self.temperature.val().get_bits::<8>(4),
            Source::TemperatureLow => self.next_answer.d.next = bit_cast::<8, 12>(self.temperature.val()) << 4,
            Source::CrcHigh => self.next_answer.d.next = self.crc.val().get_bits::<8>(8),
            Source::CrcLow => self.next_answer.d.next = self.crc.val().get_bits::<8>(0),
            Source::Store => self.next_answer.d.next = self.stored.val(),
            Source::Ram => self.next_answer.d.next = self.pixels.val(),
            _ => self.next_answer.d.next = 0.into(),
        }

        self.request.next = self.store_request.q.val();
        // The byte stays until the next one comes, so it needs no register here.
        self.request.next.value = self.progress.val().value;
        self.reading.next = self.is_read.q.val();
        self.answer.next = self.next_answer.q.val();
    }
}
