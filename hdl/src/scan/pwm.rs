//! Pulse width modulation.

use rust_hdl::prelude::*;

/// Turns a width into a pulse that begins with the line (SSD0858, section 9.13).
#[derive(LogicBlock, Fields, Default)]
pub struct Pwm {
    /// The slot being shifted out; counts from 0 in each line.
    pub slot: Signal<In, Bits<5>>,
    /// The slots in a line.
    pub slots: Signal<In, Bits<5>>,
    /// The slots for which the segment is on. A width above `slots` gives no pulse.
    pub width: Signal<In, Bits<5>>,
    /// High while the segment is on; combinational.
    pub on: Signal<Out, Bit>,
}

impl Logic for Pwm {
    #[hdl_gen]
    fn update(&mut self) {
        self.on.next = (self.slot.val() < self.width.val()) && (self.width.val() <= self.slots.val());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::settle;

    #[test]
    fn a_pulse_begins_with_the_line_and_one_that_is_too_wide_is_dropped() {
        let mut pwm = Pwm::default();
        pwm.connect_all();
        pwm.slots.next = 9.into();
        for (width, expected) in [(0, 0..0), (4, 0..4), (9, 0..9), (10, 0..0)] {
            let is_on = |&slot: &u64| {
                (pwm.slot.next, pwm.width.next) = (slot.into(), width.into());
                settle(&mut pwm);
                pwm.on.val()
            };
            assert_eq!(Vec::from_iter((0..9).filter(is_on)), Vec::from_iter(expected));
        }
    }
}
