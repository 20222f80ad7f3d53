//! One pass over a whole RAM: the automatic patterns (46h, 47h), the CRC (34h) and the loss of its content in deep sleep mode 2.

use rust_hdl::prelude::*;

use super::stage::Stage;
use crate::paper::frame::{Geometry, RamRequest};

/// Visits a byte in each cycle, row by row.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Sweeper {
    pub clock: Signal<In, Clock>,
    /// High to end the pass.
    pub reset: Signal<In, Bit>,
    /// High to clear the CRC.
    pub restore: Signal<In, Bit>,
    pub stage: Signal<In, Stage>,
    /// High for one cycle as a stage begins.
    pub start: Signal<In, Bit>,
    /// The parameter of 46h or 47h.
    pub pattern: Signal<In, Bits<8>>,
    /// The byte of the RAM that 41h selects, four cycles after the request.
    pub fetched: Signal<In, Bits<8>>,
    /// Valid while `working` is high.
    pub request: Signal<Out, RamRequest>,
    /// High from the cycle after `start` until the last byte is done.
    pub working: Signal<Out, Bit>,
    /// CRC-16/CCITT-FALSE of the last 34h.
    pub crc: Signal<Out, Bits<16>>,
    walking: DFF<Bit>,
    x: DFF<Bits<5>>,
    y: DFF<Bits<9>>,
    /// `walking`, one to four cycles ago.
    in_flight: DFF<Bits<4>>,
    /// The pattern at the place of the cycle before.
    is_set: DFF<Bit>,
    remainder: DFF<Bits<16>>,
    last_x: Constant<Bits<5>>,
    last_y: Constant<Bits<9>>,
    /// The place in steps of the smallest square, 8 by 8 pixels.
    square_x: Signal<Local, Bits<8>>,
    square_y: Signal<Local, Bits<8>>,
    width: Signal<Local, Bits<3>>,
    height: Signal<Local, Bits<3>>,
    overflow: Signal<Local, Bits<16>>,
    quotient: Signal<Local, Bits<16>>,
}

impl Sweeper {
    pub fn new(geometry: Geometry) -> Self {
        with_defaults!(Sweeper {
            last_x: Constant::new((geometry.row_bytes() - 1).to_bits()),
            last_y: Constant::new((geometry.gates - 1).to_bits()),
        })
    }
}

impl Logic for Sweeper {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, walking, x, y, in_flight, is_set, remainder);
        self.in_flight.d.next = (self.in_flight.q.val() << 1) | bit_cast::<4, 1>(self.walking.q.val().into());
        if !self.walking.q.val() {
            self.x.d.next = 0.into();
            self.y.d.next = 0.into();
            self.walking.d.next = self.start.val()
                && ((self.stage.val() == Stage::PatternBw)
                    || (self.stage.val() == Stage::PatternRed)
                    || (self.stage.val() == Stage::Forget)
                    || (self.stage.val() == Stage::Crc));
        } else if self.x.q.val() == self.last_x.val() {
            self.x.d.next = 0.into();
            self.y.d.next = self.y.q.val() + 1;
            self.walking.d.next = self.y.q.val() != self.last_y.val();
        } else {
            self.x.d.next = self.x.q.val() + 1;
        }

        self.square_x.next = bit_cast::<8, 5>(self.x.q.val());
        self.square_y.next = bit_cast::<8, 6>(self.y.q.val().get_bits::<6>(3));
        self.width.next = self.pattern.val().get_bits::<3>(0);
        self.height.next = self.pattern.val().get_bits::<3>(4);
        self.request.next.x = bit_cast::<6, 5>(self.x.q.val());
        self.request.next.y = self.y.q.val();
        self.request.next.write_bw =
            self.walking.q.val() && ((self.stage.val() == Stage::PatternBw) || (self.stage.val() == Stage::Forget));
        self.request.next.write_red =
            self.walking.q.val() && ((self.stage.val() == Stage::PatternRed) || (self.stage.val() == Stage::Forget));
        self.is_set.d.next = (self.stage.val() != Stage::Forget)
            && (self.pattern.val().get_bit(7)
                ^ self.square_x.val().get_bit(self.width.val().index())
                ^ self.square_y.val().get_bit(self.height.val().index()));
        self.request.next.value = 0.into();
        if self.is_set.q.val() {
            self.request.next.value = 0xFF.into();
        }

        // Eight steps of the division by x^16 + x^12 + x^5 + 1 at once.
        self.overflow.next = (self.remainder.q.val() >> 8) ^ bit_cast::<16, 8>(self.fetched.val());
        self.quotient.next = self.overflow.val() ^ (self.overflow.val() >> 4);
        if self.stage.val() == Stage::Crc {
            if self.start.val() {
                self.remainder.d.next = 0xFFFF.into();
            } else if self.in_flight.q.val().get_bit(3) {
                self.remainder.d.next = (self.remainder.q.val() << 8)
                    ^ (self.quotient.val() << 12)
                    ^ (self.quotient.val() << 5)
                    ^ self.quotient.val();
            }
        }

        if self.reset.val() {
            self.walking.d.next = false;
        }
        if self.restore.val() {
            self.remainder.d.next = 0.into();
        }
        self.working.next = self.walking.q.val() || self.in_flight.q.val().any();
        self.crc.next = self.remainder.q.val();
    }
}
