//! Bytes on the USB bridge's two wires: a start bit, eight data bits from the lowest, and a stop bit.

use comseg_hdl::kit::Synchronizer;
use rust_hdl::prelude::*;

use crate::{SYSTEM_CLOCK_HZ, protocol};

const _: () = assert!(SYSTEM_CLOCK_HZ == 25 * protocol::BAUD as u64, "these blocks count 25 cycles a bit");

#[derive(LogicBlock, Default)]
pub struct UartReceiver {
    pub clock: Signal<In, Clock>,
    /// Asynchronous.
    pub line: Signal<In, Bit>,
    /// High for one cycle, in the middle of a good stop bit.
    pub valid: Signal<Out, Bit>,
    pub value: Signal<Out, Bits<8>>,
    low: Synchronizer<Bit>,
    /// Cycles until the middle of the next bit.
    pace: DFF<Bits<5>>,
    bits_left: DFF<Bits<4>>,
    shift: DFF<Bits<8>>,
    complete: DFF<Bit>,
}

impl Logic for UartReceiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, low);
        dff_setup!(self, clock, pace, bits_left, shift, complete);
        self.low.raw.next = !self.line.val();
        self.complete.d.next = false;
        self.pace.d.next = self.pace.q.val() - 1;
        if self.bits_left.q.val() == 0 {
            self.pace.d.next = 11.into();
            if self.low.level.val() {
                self.bits_left.d.next = 10.into();
            }
        } else if self.pace.q.val() == 0 {
            self.pace.d.next = 24.into();
            self.bits_left.d.next = self.bits_left.q.val() - 1;
            if self.bits_left.q.val() == 1 {
                self.complete.d.next = !self.low.level.val();
            } else if (self.bits_left.q.val() == 10) && !self.low.level.val() {
                // A spike, and no start bit.
                self.bits_left.d.next = 0.into();
            } else if self.low.level.val() {
                self.shift.d.next = self.shift.q.val() >> 1;
            } else {
                self.shift.d.next = (self.shift.q.val() >> 1) | 0x80;
            }
        }
        self.valid.next = self.complete.q.val();
        self.value.next = self.shift.q.val();
    }
}

#[derive(LogicBlock, Default)]
pub struct UartTransmitter {
    pub clock: Signal<In, Clock>,
    /// While high, `value` is taken with `send`.
    pub ready: Signal<Out, Bit>,
    pub send: Signal<In, Bit>,
    pub value: Signal<In, Bits<8>>,
    /// Follows one flip-flop, and so has no glitch.
    pub line: Signal<Out, Bit>,
    pace: DFF<Bits<5>>,
    bits_left: DFF<Bits<4>>,
    /// The bits still to go, inverted, so that the line rests high from power-on.
    lows: DFF<Bits<9>>,
    inverted: Signal<Local, Bits<8>>,
}

impl Logic for UartTransmitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pace, bits_left, lows);
        self.ready.next = self.bits_left.q.val() == 0;
        self.inverted.next = !self.value.val();
        self.pace.d.next = self.pace.q.val() - 1;
        if self.ready.val() {
            self.pace.d.next = 24.into();
            if self.send.val() {
                self.bits_left.d.next = 10.into();
                self.lows.d.next = (bit_cast::<9, 8>(self.inverted.val()) << 1) | 1;
            }
        } else if self.pace.q.val() == 0 {
            self.pace.d.next = 24.into();
            self.bits_left.d.next = self.bits_left.q.val() - 1;
            self.lows.d.next = self.lows.q.val() >> 1;
        }
        self.line.next = !self.lows.q.val().get_bit(0);
    }
}
