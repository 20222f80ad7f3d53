//! The enable that reset, OTP and blink timers count. It also runs while the chip sleeps.

use rust_hdl::prelude::*;

/// Divides the system clock down to 1 kHz.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Millisecond {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High if `external` replaces the divider; static.
    pub use_external: Signal<In, Bit>,
    /// The bench's pulse, high for one cycle in each of its milliseconds.
    pub external: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub pulse: Signal<Out, Bit>,
    count: DFF<Bits<18>>,
    ended: DFF<Bit>,
    last_but_one: Constant<Bits<18>>,
}

impl Millisecond {
    /// A divider for a system clock of `clock_hz`, which is at most 262 MHz.
    pub fn new(clock_hz: u64) -> Self {
        with_defaults!(Millisecond { last_but_one: Constant::new(bits((clock_hz + 500) / 1000 - 2)) })
    }
}

impl Logic for Millisecond {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, ended);
        self.count.d.next = self.count.q.val() + 1;
        // The count rises from 0, so it first has all the 1 bits of the limit when it equals the limit.
        self.ended.d.next = (self.count.q.val() & self.last_but_one.val()) == self.last_but_one.val();
        if self.ended.q.val() {
            self.count.d.next = 0.into();
            self.ended.d.next = false;
        }
        if self.use_external.val() {
            self.pulse.next = self.external.val();
        } else {
            self.pulse.next = self.ended.q.val();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    #[test]
    fn it_pulses_once_in_a_thousandth_of_the_clock() {
        let pulses = harness!(Millisecond::new(100_000)).record(300, |divider| divider.pulse.val());
        assert_eq!(Vec::from_iter((0..300).filter(|&cycle| pulses[cycle])), [99, 199, 299]);
    }

    #[test]
    fn the_external_pulse_replaces_the_divider() {
        let mut divider = harness!(Millisecond::new(10_000));
        divider.use_external.next = true;
        assert_eq!(divider.record(20, |divider| divider.pulse.val()), [false; 20]);
        divider.external.next = true;
        assert_eq!(divider.record(1, |divider| divider.pulse.val()), [true]);
    }
}
