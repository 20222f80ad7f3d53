//! The I2C master for an external temperature sensor at address 48h (commands 18h and 1Ch).

use rust_hdl::prelude::*;

use super::settings::{Reading, Thermal};
use super::stage::Stage;
use crate::cdc::Synchronizer;

/// Four in each period of TSCL: 100 kHz.
const QUARTERS_HZ: u64 = 400_000;

/// What one period of TSCL carries.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Symbol {
    Idle,
    Start,
    Data,
    /// TSDA goes low, so that it can rise for the stop.
    Closing,
    Stop,
}

/// A transfer ends early at a byte that is not acknowledged. The clock is not stretched.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct SensorMaster {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High: a period of TSCL is 16 cycles.
    pub fast: Signal<In, Bit>,
    pub stage: Signal<In, Stage>,
    /// High for one cycle as a stage begins.
    pub start: Signal<In, Bit>,
    pub thermal: Signal<In, Thermal>,
    /// The internal sensor's distance from 25 °C.
    pub warmth: Signal<In, Bits<12>>,
    /// Asynchronous.
    pub sda: Signal<In, Bit>,
    /// Both registered.
    pub scl: Signal<Out, Bit>,
    pub pull_sda: Signal<Out, Bit>,
    /// From whichever sensor is selected. The external one's twelve bits are shifted through the register.
    pub reading: Signal<Out, Reading>,
    /// High from the cycle after `start` until the bus is free.
    pub working: Signal<Out, Bit>,
    line: Synchronizer<Bit>,
    symbol: DFF<Symbol>,
    pace: DFF<Bits<9>>,
    quarter_ends: DFF<Bit>,
    quarter: DFF<Bits<2>>,
    /// 0 to 7, and 8 for the acknowledge.
    place: DFF<Bits<4>>,
    /// 0 is the address.
    number: DFF<Bits<2>>,
    /// Whether the stage reads, from its second cycle on.
    is_read: DFF<Bit>,
    /// The number of its last byte, from its third.
    last_number: DFF<Bits<2>>,
    /// The bit at `place` of byte `number`, a cycle later.
    sent_bit: DFF<Bit>,
    /// High for a cycle when there is a reading, or the next of its bits.
    sensed: DFF<Bit>,
    scl_low: DFF<Bit>,
    #[keep_next]
    sda_low: DFF<Bit>,
    slow_last_but_one: Constant<Bits<9>>,
    listening: Signal<Local, Bit>,
    pointer: Signal<Local, Bits<8>>,
    sent: Signal<Local, Bits<8>>,
    bit_number: Signal<Local, Bits<3>>,
}

impl SensorMaster {
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(SensorMaster { slow_last_but_one: Constant::new(bits(clock_hz.div_ceil(QUARTERS_HZ) - 2)) })
    }
}

impl Logic for SensorMaster {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, line);
        dff_setup!(self, clock, symbol, pace, quarter_ends, quarter, place, number, sensed, scl_low, sda_low);
        dff_setup!(self, clock, is_read, last_number, sent_bit);
        self.line.raw.next = self.sda.val();

        // A measurement writes the pointer 00, and then reads two bytes.
        self.is_read.d.next = self.stage.val() == Stage::Measure;
        self.listening.next = self.is_read.q.val() && (self.number.q.val() != 0);
        self.pointer.next = 0.into();
        if self.stage.val() == Stage::WriteSensor {
            self.pointer.next = self.thermal.val().pointer;
        }
        self.last_number.d.next = self.pointer.val().get_bits::<2>(6) + 1;
        if self.is_read.q.val() {
            self.last_number.d.next = 2.into();
        }
        match self.number.q.val().index() {
            0 => self.sent.next = bits::<8>(0x90) | bit_cast::<8, 1>(self.is_read.q.val().into()),
            1 => self.sent.next = self.pointer.val() & 0x3F,
            2 => self.sent.next = self.thermal.val().first,
            _ => self.sent.next = self.thermal.val().second,
        }
        self.bit_number.next = bit_cast::<3, 4>(self.place.q.val()) ^ 7;
        self.sent_bit.d.next = self.sent.val().get_bit(self.bit_number.val().index());

        self.scl_low.d.next = (self.quarter.q.val() < 2)
            && ((self.symbol.q.val() == Symbol::Data) || (self.symbol.q.val() == Symbol::Closing));
        if self.quarter.q.val() != 0 {
            match self.symbol.q.val() {
                Symbol::Start => self.sda_low.d.next = self.quarter.q.val() >= 2,
                Symbol::Data => {
                    if self.place.q.val() == 8 {
                        self.sda_low.d.next = self.listening.val() && (self.number.q.val() == 1);
                    } else {
                        self.sda_low.d.next = !self.listening.val() && !self.sent_bit.q.val();
                    }
                }
                Symbol::Closing => self.sda_low.d.next = true,
                _ => self.sda_low.d.next = false,
            }
        }

        self.sensed.d.next = self.start.val() && self.is_read.q.val() && self.thermal.val().internal;
        self.reading.next.valid = self.sensed.q.val();
        self.reading.next.value = (self.thermal.val().temperature << 1).replace_bit(0, self.line.level.val());
        if self.thermal.val().internal {
            self.reading.next.value = self.warmth.val() + 400;
        }
        self.quarter_ends.d.next =
            (self.pace.q.val() == self.slow_last_but_one.val()) || (self.fast.val() && (self.pace.q.val() == 2));
        self.pace.d.next = self.pace.q.val() + 1;
        if self.quarter_ends.q.val() {
            self.pace.d.next = 0.into();
            self.quarter.d.next = self.quarter.q.val() + 1;
        }
        if self.quarter_ends.q.val() && (self.quarter.q.val() == 3) {
            match self.symbol.q.val() {
                Symbol::Start => self.symbol.d.next = Symbol::Data,
                Symbol::Data => {
                    if self.place.q.val() == 8 {
                        self.place.d.next = 0.into();
                        self.number.d.next = self.number.q.val() + 1;
                        if (self.number.q.val() == self.last_number.q.val())
                            || (self.line.level.val() && !self.listening.val())
                        {
                            self.symbol.d.next = Symbol::Closing;
                        }
                    } else {
                        self.place.d.next = self.place.q.val() + 1;
                        self.sensed.d.next =
                            self.listening.val() && ((self.number.q.val() == 1) || (self.place.q.val() < 4));
                    }
                }
                Symbol::Closing => self.symbol.d.next = Symbol::Stop,
                _ => self.symbol.d.next = Symbol::Idle,
            }
        }

        if self.symbol.q.val() == Symbol::Idle {
            self.pace.d.next = 0.into();
            self.quarter_ends.d.next = false;
            self.quarter.d.next = 0.into();
            self.place.d.next = 0.into();
            self.number.d.next = 0.into();
            self.sda_low.d.next = false;
            if self.start.val()
                && ((self.stage.val() == Stage::WriteSensor)
                    || (self.stage.val() == Stage::PointSensor)
                    || (self.is_read.q.val() && !self.thermal.val().internal))
            {
                self.symbol.d.next = Symbol::Start;
            }
        }
        if self.reset.val() {
            self.symbol.d.next = Symbol::Idle;
        }
        self.scl.next = !self.scl_low.q.val();
        self.pull_sda.next = self.sda_low.q.val();
        self.working.next = self.symbol.q.val() != Symbol::Idle;
    }
}
