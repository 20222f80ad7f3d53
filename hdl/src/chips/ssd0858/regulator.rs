//! The LCD driving voltage generator and regulator, as the codes that its analog circuits would get.

use rust_hdl::prelude::*;

use super::pins::AnalogPins;
use super::settings::{Basic, Persistent};

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Regulator {
    pub basic: Signal<In, Basic>,
    pub persistent: Signal<In, Persistent>,
    /// The OTP's contrast offset, and whether that is permanent.
    pub trim: Signal<In, Bits<4>>,
    pub programmed: Signal<In, Bit>,
    pub analog: AnalogPins,
}

impl Logic for Regulator {
    #[hdl_gen]
    fn update(&mut self) {
        self.analog.booster.next = self.persistent.val().booster && !self.persistent.val().asleep;
        self.analog.divider.next = self.persistent.val().divider && !self.persistent.val().asleep;
        self.analog.booster_factor.next = self.persistent.val().booster_factor;
        self.analog.gain.next = self.basic.val().gain;
        self.analog.contrast.next = self.basic.val().contrast;
        self.analog.trim.next = self.trim.val();
        self.analog.otp_programmed.next = self.programmed.val();
        self.analog.bias.next = self.persistent.val().bias;
        self.analog.temperature_coefficient.next = self.persistent.val().temperature_coefficient;
        self.analog.frame_rate.next = self.persistent.val().frame_rate;
        self.analog.external_clock.next = self.persistent.val().external_clock;
    }
}
