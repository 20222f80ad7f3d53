//! The I2C bus.

use rust_hdl::prelude::*;

use super::Access;
use super::spike_filter::SpikeFilter;

/// SDA may change this long before SCL is seen to fall and still be data. It covers the fall time of a 1 MHz bus, and
/// is well within that bus's start hold time of 260 ns.
const BRIDGE_NS: u64 = 140;

/// What the byte on the bus is.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Frame {
    /// Another device's, one that is read, or none.
    Foreign,
    Address,
    Control,
    /// Co was 1: a control byte follows this one.
    Single,
    /// Co was 0.
    Stream,
}

/// An I2C target that takes writes with control bytes (SSD0858, sections 7.1 and 8.1), and may answer reads (SH1106,
/// "Protocol").
///
/// A byte counts once SCL falls after its eighth bit; a start or a stop before that drops it.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct I2cPort {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// While high, the port waits for a start.
    pub reset: Signal<In, Bit>,
    /// The 7-bit address; static.
    pub address: Signal<In, Bits<7>>,
    /// The clock line; asynchronous.
    pub scl: Signal<In, Bit>,
    /// The data line; asynchronous.
    pub sda: Signal<In, Bit>,
    /// One element in a port that answers reads, and none otherwise: the byte to send. It is taken as SCL rises for the
    /// acknowledge before that byte.
    pub answer: Vec<Signal<In, Bits<8>>>,
    /// High while SDA is to be pulled low, for an acknowledge or a 0 that is read; changes only after SCL has fallen.
    pub acknowledge: Signal<Out, Bit>,
    /// A write for each byte that is not an address or a control byte, in the cycle before `acknowledge` rises, and
    /// a read for each byte that has been sent. Its D/C is always that of the latest control byte.
    pub access: Signal<Out, Access>,
    scl_filter: SpikeFilter,
    sda_filter: SpikeFilter,
    frame: DFF<Frame>,
    /// Rising edges of SCL in this byte; the ninth is the acknowledge's.
    count: DFF<Bits<4>>,
    shift: DFF<Bits<8>>,
    is_data: DFF<Bit>,
    pulling: DFF<Bit>,
    /// With `answer`: high from the address of a read to the byte that the host does not acknowledge.
    sending: Vec<DFF<Bit>>,
    /// Counts down from a change of SDA under a high SCL; at 1 that change is a start or a stop.
    bridging: DFF<Bits<5>>,
    bridge: Constant<Bits<5>>,
    byte_ends: Signal<Local, Bit>,
    /// High in a reset, and for a cycle with each start or stop.
    restarts: Signal<Local, Bit>,
    write_address: Signal<Local, Bits<8>>,
}

impl I2cPort {
    /// A port whose filters and hold time are counted on a system clock of `clock_hz`.
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(I2cPort {
            scl_filter: SpikeFilter::new(clock_hz),
            sda_filter: SpikeFilter::new(clock_hz),
            bridge: Constant::new(bits((BRIDGE_NS * clock_hz).div_ceil(1_000_000_000))),
        })
    }

    /// The same, but it also answers reads. A reset sets their D/C low.
    pub fn with_reads(clock_hz: u64) -> Self {
        I2cPort { answer: vec![Signal::default()], sending: vec![DFF::default()], ..Self::new(clock_hz) }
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

        self.restarts.next = self.reset.val() || (self.scl_filter.level.val() && (self.bridging.q.val() == 1));
        self.access.next.read = false;
        for i in 0..self.sending.len() {
            self.sending[i].clock.next = self.clock.val();
            self.sending[i].d.next = self.sending[i].q.val();
            if self.byte_ends.val() {
                self.access.next.read = self.sending[i].q.val();
                if (self.frame.q.val() == Frame::Address) && (self.shift.q.val() == (self.write_address.val() | 1)) {
                    self.sending[i].d.next = true;
                    self.pulling.d.next = true;
                }
            } else if self.sending[i].q.val() && self.scl_filter.changing.val() {
                if self.scl_filter.level.val() {
                    self.pulling.d.next = !self.shift.q.val().get_bit(7);
                } else if self.count.q.val() == 8 {
                    // The acknowledge of the address is the port's own, and that of a byte is the host's.
                    self.shift.d.next = self.answer[i].val();
                    self.sending[i].d.next = self.pulling.q.val() || !self.sda_filter.level.val();
                }
            }
            if self.restarts.val() {
                self.sending[i].d.next = false;
            }
            if self.reset.val() {
                self.is_data.d.next = false;
            }
        }

        if !self.scl_filter.level.val() {
            self.bridging.d.next = 0.into();
        } else if self.sda_filter.changing.val() {
            self.bridging.d.next = self.bridge.val();
        } else if self.bridging.q.val().any() {
            self.bridging.d.next = self.bridging.q.val() - 1;
        }
        if self.restarts.val() {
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
        self.access.next.is_data = self.is_data.q.val();
        self.access.next.value = self.shift.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::access::Event::{self, *};
    use crate::sim::harness::{Harness, harness};

    /// A host at 1 MHz, and what the port has made of its traffic.
    struct Host {
        port: Harness<I2cPort>,
        events: Vec<Event>,
    }

    impl Host {
        fn new() -> Self {
            Host::of(I2cPort::new(20_000_000))
        }

        fn of(port: I2cPort) -> Self {
            let mut port = harness!(port);
            port.address.next = 0x3C.into();
            Host { port, events: Vec::new() }
        }

        fn lines(&mut self, levels: &[(bool, bool)]) {
            for &(scl, sda) in levels {
                (self.port.scl.next, self.port.sda.next) = (scl, sda);
                self.events.extend(Event::all(self.port.record(10, |port| port.access.val())));
            }
        }

        fn start(&mut self) {
            self.lines(&[(false, true), (true, true), (true, false)]);
        }

        fn bit(&mut self, level: bool) {
            self.lines(&[(false, level), (true, level)]);
        }

        /// A start and `bytes`. Returns whether each was acknowledged.
        fn send(&mut self, bytes: &[u8]) -> Vec<bool> {
            self.start();
            let send = |byte: &u8| {
                (0..8).rev().for_each(|bit| self.bit(byte >> bit & 1 == 1));
                self.bit(false);
                self.port.acknowledge.val()
            };
            bytes.iter().map(send).collect()
        }

        /// Reads a byte, and has the port answer `next` after it.
        fn receive(&mut self, next: u64, acknowledges: bool) -> u8 {
            let byte = (0..8).fold(0, |byte, _| {
                self.bit(true);
                byte << 1 | u8::from(!self.port.acknowledge.val())
            });
            self.port.answer[0].next = next.into();
            self.bit(!acknowledges);
            assert!(!self.port.acknowledge.val());
            byte
        }
    }

    #[test]
    fn co_says_whether_another_control_byte_follows() {
        let mut host = Host::new();
        assert_eq!(host.send(&[0x78, 0x80, 0xAF, 0x40, 0x80, 0x12]), [true; 6]);
        assert_eq!(host.events, [Command(0xAF), Data(0x80), Data(0x12)]);
    }

    #[test]
    fn another_address_or_a_read_is_not_acknowledged() {
        let mut host = Host::new();
        assert_eq!(host.send(&[0x7A, 0x40, 0x12]), [false; 3]);
        assert_eq!(host.send(&[0x79, 0x40, 0x12]), [false; 3]);
        assert_eq!(host.events, []);
    }

    #[test]
    fn a_read_has_the_latest_dc_and_ends_with_the_byte_that_is_not_acknowledged() {
        let mut host = Host::of(I2cPort::with_reads(20_000_000));
        host.port.answer[0].next = 0x35.into();
        assert_eq!(host.send(&[0x7B]), [false]);
        host.send(&[0x78, 0x40]);
        assert_eq!(host.send(&[0x79]), [true]);
        assert_eq!([host.receive(0xA6, true), host.receive(0, false), host.receive(0, true)], [0x35, 0xA6, 0xFF]);
        host.port.pulse(|port| &mut port.reset);
        host.send(&[0x79]);
        host.receive(0, false);
        assert_eq!(host.events, [DataRead, DataRead, StatusRead]);
    }

    #[test]
    fn a_start_drops_an_unfinished_byte() {
        let mut host = Host::new();
        host.send(&[0x78, 0x40]);
        (0..5).for_each(|_| host.bit(true));
        host.send(&[0x78, 0x00, 0xA4]);
        assert_eq!(host.events, [Command(0xA4)]);
    }
}
