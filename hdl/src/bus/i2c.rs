//! An I2C target that takes writes with control bytes (SSD0858, sections 7.1 and 8.1).

use rust_hdl::prelude::*;

use super::Access;
use super::spike_filter::SpikeFilter;

/// SDA may change this long before SCL is seen to fall and still be data. It covers the fall time of a 1 MHz bus, and
/// is well within that bus's start hold time of 260 ns.
const BRIDGE_NS: u64 = 140;

/// What the byte on the bus is.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Frame {
    /// Another device's, or none.
    Foreign,
    Address,
    Control,
    /// Co was 1: a control byte follows this one.
    Single,
    /// Co was 0.
    Stream,
}

/// A byte counts once SCL falls after its eighth bit; a start or a stop before that drops it.
#[derive(LogicBlock, Fields)]
pub struct I2cPort {
    pub clock: Signal<In, Clock>,
    /// While high, the port waits for a start.
    pub reset: Signal<In, Bit>,
    /// The 7-bit address; static.
    pub address: Signal<In, Bits<7>>,
    /// Asynchronous.
    pub scl: Signal<In, Bit>,
    /// Asynchronous.
    pub sda: Signal<In, Bit>,
    /// High while SDA is to be pulled low; changes only after SCL has fallen.
    pub acknowledge: Signal<Out, Bit>,
    /// In the cycle before `acknowledge` rises, for each byte that is not an address or a control byte.
    pub access: Signal<Out, Access>,
    scl_filter: SpikeFilter,
    sda_filter: SpikeFilter,
    frame: DFF<Frame>,
    /// Rising edges of SCL in this byte; the ninth is the acknowledge's.
    count: DFF<Bits<4>>,
    shift: DFF<Bits<8>>,
    is_data: DFF<Bit>,
    pulling: DFF<Bit>,
    /// Counts down from a change of SDA under a high SCL; at 1 that change is a start or a stop.
    bridging: DFF<Bits<5>>,
    bridge: Constant<Bits<5>>,
    byte_ends: Signal<Local, Bit>,
    write_address: Signal<Local, Bits<8>>,
}

impl I2cPort {
    pub fn new(clock_hz: u64) -> Self {
        I2cPort {
            clock: Default::default(),
            reset: Default::default(),
            address: Default::default(),
            scl: Default::default(),
            sda: Default::default(),
            acknowledge: Default::default(),
            access: Default::default(),
            scl_filter: SpikeFilter::new(clock_hz),
            sda_filter: SpikeFilter::new(clock_hz),
            frame: Default::default(),
            count: Default::default(),
            shift: Default::default(),
            is_data: Default::default(),
            pulling: Default::default(),
            bridging: Default::default(),
            bridge: Constant::new(bits((BRIDGE_NS * clock_hz).div_ceil(1_000_000_000))),
            byte_ends: Default::default(),
            write_address: Default::default(),
        }
    }
}

impl Logic for I2cPort {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scl_filter, sda_filter);
        dff_setup!(self, clock, frame, count, shift, is_data, pulling, bridging);
        self.scl_filter.line.next = self.scl.val();
        self.sda_filter.line.next = self.sda.val();
        self.write_address.next = bit_cast::<8, 7>(self.address.val()) << 1;
        self.byte_ends.next =
            self.scl_filter.changing.val() && self.scl_filter.level.val() && (self.count.q.val() == 8);

        if self.scl_filter.changing.val() {
            if !self.scl_filter.level.val() {
                self.count.d.next = self.count.q.val() + 1;
                self.shift.d.next = (self.shift.q.val() << 1).replace_bit(0, self.sda_filter.level.val());
            } else if self.count.q.val() == 9 {
                self.count.d.next = 0.into();
                self.pulling.d.next = false;
            }
        }

        if self.byte_ends.val() {
            self.pulling.d.next = true;
            match self.frame.q.val() {
                Frame::Address => {
                    if self.shift.q.val() == self.write_address.val() {
                        self.frame.d.next = Frame::Control;
                    } else {
                        self.frame.d.next = Frame::Foreign;
                        self.pulling.d.next = false;
                    }
                }
                Frame::Control => {
                    self.is_data.d.next = self.shift.q.val().get_bit(6);
                    if self.shift.q.val().get_bit(7) {
                        self.frame.d.next = Frame::Single;
                    } else {
                        self.frame.d.next = Frame::Stream;
                    }
                }
                Frame::Single => self.frame.d.next = Frame::Control,
                Frame::Stream => {}
                _ => self.pulling.d.next = false,
            }
        }

        if !self.scl_filter.level.val() {
            self.bridging.d.next = 0.into();
        } else if self.sda_filter.changing.val() {
            self.bridging.d.next = self.bridge.val();
        } else if self.bridging.q.val().any() {
            self.bridging.d.next = self.bridging.q.val() - 1;
        }
        if self.reset.val() || (self.scl_filter.level.val() && (self.bridging.q.val() == 1)) {
            self.count.d.next = 0.into();
            self.pulling.d.next = false;
            if self.reset.val() || self.sda_filter.level.val() {
                self.frame.d.next = Frame::Foreign;
            } else {
                self.frame.d.next = Frame::Address;
            }
        }

        self.acknowledge.next = self.pulling.q.val();
        self.access.next.write =
            self.byte_ends.val() && ((self.frame.q.val() == Frame::Single) || (self.frame.q.val() == Frame::Stream));
        self.access.next.read = false;
        self.access.next.is_data = self.is_data.q.val();
        self.access.next.value = self.shift.q.val();
    }
}
