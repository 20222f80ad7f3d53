//! What the pins RES#, CS# and BS1 mean for the serial port and the decoder (section 6.1).

use rust_hdl::prelude::*;

use crate::bus::Framing;

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct ControlPins {
    /// These three are the chip's pins, and asynchronous.
    pub res_n: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub bs1: Signal<In, Bit>,
    /// `res_n` in the system clock's domain.
    pub released: Signal<In, Bit>,
    pub framing: Signal<Out, Framing>,
    /// Low during a reset too, which so drops a byte that has begun.
    pub selected: Signal<Out, Bit>,
    /// In the system clock's domain.
    pub reset: Signal<Out, Bit>,
}

impl Logic for ControlPins {
    #[hdl_gen]
    fn update(&mut self) {
        self.framing.next = Framing::FourWire;
        if self.bs1.val() {
            self.framing.next = Framing::NineBits;
        }
        self.selected.next = !self.cs_n.val() && self.res_n.val();
        self.reset.next = !self.released.val();
    }
}
