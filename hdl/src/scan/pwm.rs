//! Pulse width modulation (SSD0858, section 9.13).

use rust_hdl::prelude::*;

/// Turns a width into a pulse that begins with the line.
#[derive(LogicBlock, Fields, Default)]
pub struct Pwm {
    /// The slot being shifted out; counts from 0 in each line.
    pub slot: Signal<In, Bits<5>>,
    /// The slots in a line.
    pub slots: Signal<In, Bits<5>>,
    /// Slots for which the segment is on. More than the line has give no pulse.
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
