//! The LCD driving voltage generator and regulator, as the codes that its analog circuits would get.

use rust_hdl::prelude::*;

use super::pins::AnalogPins;
use super::settings::{Basic, Extended};

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Regulator {
    pub basic: Signal<In, Basic>,
    pub extended: Signal<In, Extended>,
    /// The bias ratio's denominator.
    pub bias: Signal<In, Bits<4>>,
    /// The straps IRS and HPM.
    pub irs: Signal<In, Bit>,
    pub hpm: Signal<In, Bit>,
    /// High in sleep mode, in which the oscillator stops too.
    pub asleep: Signal<Out, Bit>,
    pub analog: AnalogPins,
    saves_power: Signal<Local, Bit>,
}

impl Logic for Regulator {
    #[hdl_gen]
    fn update(&mut self) {
        // "Set Power Save Mode": the chip stands by while the indicator is on, and sleeps otherwise.
        self.saves_power.next = self.extended.val().entire_on && !self.basic.val().display_on;
        self.asleep.next = self.saves_power.val() && (self.basic.val().indicator == 0);

        self.analog.booster.next = self.basic.val().booster && !self.saves_power.val();
        self.analog.regulator.next = self.basic.val().regulator && !self.saves_power.val();
        self.analog.buffer.next = self.basic.val().buffer && !self.saves_power.val();
        self.analog.gain.next = self.basic.val().gain;
        self.analog.contrast.next = self.basic.val().contrast;
        self.analog.bias.next = self.bias.val();
        self.analog.temperature_coefficient.next = self.extended.val().temperature_coefficient;
        self.analog.internal_resistors.next = self.irs.val();
        self.analog.high_power.next = !self.hpm.val();
    }
}
