//! Bytes on the USB bridge's two wires: a start bit, eight data bits from the lowest, and a stop bit.

use comseg_hdl::kit::{Synchronizer, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use crate::protocol::BAUD;

/// Gives a bit's cycles, less one; combinational. Where the clock is no multiple of the baud rate, some bits get one more.
#[derive(LogicBlock, WithDefaults)]
struct BitLength {
    /// The bit's place in its byte, which counts down.
    pub place: Signal<In, Bits<4>>,
    pub last_cycle: Signal<Out, Bits<5>>,
    shorter: Constant<Bits<5>>,
    longer: Constant<Bits<5>>,
    /// A bit for each place that has the longer time.
    long_places: Constant<Bits<16>>,
}

impl BitLength {
    fn new(clock_hz: u64) -> Self {
        let (baud, cycles) = (u64::from(BAUD), clock_hz / u64::from(BAUD));
        let end = |bits: u64| (bits * clock_hz + baud / 2) / baud;
        let is_long = |place: &u64| end(16 - place) - end(15 - place) > cycles;
        with_defaults!(BitLength {
            shorter: Constant::new(bits(cycles - 1)),
            longer: Constant::new(bits(clock_hz.div_ceil(baud) - 1)),
            long_places: Constant::new(bits((0..16).filter(is_long).map(|place| 1 << place).sum())),
        })
    }
}

impl Logic for BitLength {
    #[hdl_gen]
    fn update(&mut self) {
        self.last_cycle.next = self.shorter.val();
        if self.long_places.val().get_bit(self.place.val().index()) {
            self.last_cycle.next = self.longer.val();
        }
    }
}

#[derive(LogicBlock, WithDefaults)]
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
    length: BitLength,
    /// From the cycle in which a start bit is seen to its middle.
    half_bit: Constant<Bits<5>>,
}

impl UartReceiver {
    pub fn new(clock_hz: u64) -> Self {
        let half_bit = Constant::new(bits(clock_hz / u64::from(2 * BAUD) - 1));
        with_defaults!(UartReceiver { length: BitLength::new(clock_hz), half_bit })
    }
}

impl Logic for UartReceiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, low);
        dff_setup!(self, clock, pace, bits_left, shift, complete);
        self.low.raw.next = !self.line.val();
        self.complete.d.next = false;
        self.length.place.next = self.bits_left.q.val();
        self.pace.d.next = self.pace.q.val() - 1;
        if self.bits_left.q.val() == 0 {
            self.pace.d.next = self.half_bit.val();
            if self.low.level.val() {
                self.bits_left.d.next = 10.into();
            }
        } else if self.pace.q.val() == 0 {
            self.pace.d.next = self.length.last_cycle.val();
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

#[derive(LogicBlock, WithDefaults)]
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
    length: BitLength,
    inverted: Signal<Local, Bits<8>>,
}

impl UartTransmitter {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(UartTransmitter { length: BitLength::new(clock_hz) })
    }
}

impl Logic for UartTransmitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pace, bits_left, lows);
        self.ready.next = self.bits_left.q.val() == 0;
        self.inverted.next = !self.value.val();
        self.length.place.next = self.bits_left.q.val();
        self.pace.d.next = self.pace.q.val() - 1;
        if self.ready.val() {
            self.pace.d.next = self.length.last_cycle.val();
            if self.send.val() {
                self.bits_left.d.next = 10.into();
                self.lows.d.next = (bit_cast::<9, 8>(self.inverted.val()) << 1) | 1;
            }
        } else if self.pace.q.val() == 0 {
            self.pace.d.next = self.length.last_cycle.val();
            self.bits_left.d.next = self.bits_left.q.val() - 1;
            self.lows.d.next = self.lows.q.val() >> 1;
        }
        self.line.next = !self.lows.q.val().get_bit(0);
    }
}
