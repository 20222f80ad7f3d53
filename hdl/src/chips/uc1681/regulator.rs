//! The VLCD and bias generator, as the codes that its analog circuits would get.

use rust_hdl::prelude::*;

use super::pins::AnalogPins;
use super::settings::{Screen, Supply};

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Regulator {
    pub supply: Signal<In, Supply>,
    pub screen: Signal<In, Screen>,
    /// The content of the OTP, and the trims in force: the line rate's above the potentiometer's.
    pub otp: Signal<In, Bits<8>>,
    pub trims: Signal<In, Bits<8>>,
    /// What a low mux rate divides the line rate by.
    pub divider: Signal<In, Bits<2>>,
    pub analog: AnalogPins,
}

impl Logic for Regulator {
    #[hdl_gen]
    fn update(&mut self) {
        self.analog.pump.next = self.supply.val().pump && self.screen.val().display_on;
        self.analog.drain.next = self.supply.val().drains;
        self.analog.panel_loading.next = self.supply.val().panel_loading;
        self.analog.bias.next = self.supply.val().bias;
        self.analog.potentiometer.next = self.supply.val().potentiometer;
        self.analog.trim.next = self.trims.val().get_bits::<6>(0);
        self.analog.temperature_coefficient.next = self.supply.val().temperature_coefficient;
        self.analog.otp.next = self.otp.val();
        self.analog.line_rate.next = self.screen.val().line_rate;
        self.analog.rate_trim.next = self.trims.val().get_bits::<2>(6);
        self.analog.rate_divider.next = self.divider.val();
        self.analog.eight_shades.next = !self.screen.val().all_shades;
    }
}
