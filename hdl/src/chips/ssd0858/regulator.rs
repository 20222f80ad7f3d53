//! The LCD driving voltage generator and regulator, as the codes that its analog circuits would get.

use rust_hdl::prelude::*;

use super::pins::AnalogPins;
use super::settings::{Basic, Lasting};

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Regulator {
    pub basic: Signal<In, Basic>,
    pub lasting: Signal<In, Lasting>,
    /// The OTP's contrast offset, and whether that is permanent.
    pub trim: Signal<In, Bits<4>>,
    pub programmed: Signal<In, Bit>,
    pub analog: AnalogPins,
}

impl Logic for Regulator {
    #[hdl_gen]
    fn update(&mut self) {
        self.analog.booster.next = self.lasting.val().booster && !self.lasting.val().asleep;
        self.analog.divider.next = self.lasting.val().divider && !self.lasting.val().asleep;
        self.analog.booster_factor.next = self.lasting.val().booster_factor;
        self.analog.gain.next = self.basic.val().gain;
        self.analog.contrast.next = self.basic.val().contrast;
        self.analog.trim.next = self.trim.val();
        self.analog.otp_programmed.next = self.programmed.val();
        self.analog.bias.next = self.lasting.val().bias;
        self.analog.temperature_coefficient.next = self.lasting.val().temperature_coefficient;
        self.analog.frame_rate.next = self.lasting.val().frame_rate;
        self.analog.external_clock.next = self.lasting.val().external_clock;
    }
}
