//! A parallel bus with four data lines.

use rust_hdl::prelude::*;

use super::{Access, SteadyDc};

/// Joins two bus cycles into a byte, the high half first (UC1681, "8-bit & 4-bit bus operation").
///
/// A change of D/C, even without a strobe, or of the direction begins a byte.
#[derive(LogicBlock, Fields, Default)]
pub struct Nibbles {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// While high, a first half is forgotten.
    pub reset: Signal<In, Bit>,
    /// Each bus cycle, with its half in the low four bits.
    pub cycle: Signal<In, Access>,
    /// The whole byte, with every second `cycle`; combinational.
    pub access: Signal<Out, Access>,
    /// The D/C pin; asynchronous.
    pub dc: Signal<In, Bit>,
    /// D/C on the system clock, from a [`DcLevel`](super::DcLevel).
    pub steady_dc: Signal<In, SteadyDc>,
    /// The byte that is being read; holds through both of its cycles.
    pub whole: Signal<In, Bits<8>>,
    /// The half of `whole` for this bus cycle; combinational.
    pub half: Signal<Out, Bits<4>>,
    /// The first cycle of a byte, until the second.
    first: DFF<Access>,
    completes: Signal<Local, Bit>,
}

impl Logic for Nibbles {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, first);
        self.completes.next = (self.first.q.val().is_data == self.cycle.val().is_data)
            && ((self.first.q.val().write && self.cycle.val().write)
                || (self.first.q.val().read && self.cycle.val().read));
        if (self.first.q.val().is_data && self.steady_dc.val().low)
            || (!self.first.q.val().is_data && self.steady_dc.val().high)
        {
            self.first.d.next.write = false;
            self.first.d.next.read = false;
        }
        if self.cycle.val().write || self.cycle.val().read {
            self.first.d.next = self.cycle.val();
        }
        if self.completes.val() || self.reset.val() {
            self.first.d.next.write = false;
            self.first.d.next.read = false;
        }
        self.access.next.write = self.completes.val() && self.cycle.val().write;
        self.access.next.read = self.completes.val() && self.cycle.val().read;
        self.access.next.is_data = self.cycle.val().is_data;
        self.access.next.value = (self.first.q.val().value << 4) | (self.cycle.val().value & 0x0F);

        if self.first.q.val().read && (self.first.q.val().is_data == self.dc.val()) {
            self.half.next = self.whole.val().get_bits::<4>(0);
        } else {
            self.half.next = self.whole.val().get_bits::<4>(4);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bus::access::Event::{self, *};
    use crate::sim::harness::{Harness, harness};

    fn bus_cycle(bus: &mut Harness<Nibbles>, write: bool, half: u64) -> Vec<Event> {
        bus.cycle.next = Access { write, read: !write, is_data: false, value: half.into() };
        let events = Event::all(bus.record(1, |bus| bus.access.val()));
        bus.cycle.next = Access::default();
        events
    }

    #[test]
    fn the_high_half_goes_first_in_both_directions() {
        let mut bus = harness!(Nibbles::default());
        assert_eq!(bus_cycle(&mut bus, true, 0xA), []);
        assert_eq!(bus_cycle(&mut bus, true, 0x5), [Command(0xA5)]);
        bus.whole.next = 0x3C.into();
        for (half, events) in [(0x3, vec![]), (0xC, vec![StatusRead])] {
            bus.settle();
            assert_eq!(bus.half.val().index(), half);
            assert_eq!(bus_cycle(&mut bus, false, 0), events);
        }
    }

    #[test]
    fn a_change_of_dc_without_a_strobe_begins_a_byte() {
        let mut bus = harness!(Nibbles::default());
        bus_cycle(&mut bus, true, 0xF);
        bus.steady_dc.next.high = true;
        bus.cycle();
        bus.steady_dc.next.high = false;
        assert_eq!(bus_cycle(&mut bus, true, 0x1), []);
        assert_eq!(bus_cycle(&mut bus, true, 0x2), [Command(0x12)]);
    }
}
