//! The LCD driving voltage generator, with its mask-off period (figure 28) and the OTP (section 9.33).

use rust_hdl::prelude::*;

use super::pins::AnalogPins;
use super::settings::{Actions, Screen, Supply};
use crate::time::Countdown;

/// Flip-flops stand in for the fuses: what is programmed outlasts every reset, but not the FPGA's configuration.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Power {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    pub supply: Signal<In, Supply>,
    pub screen: Signal<In, Screen>,
    /// High while the scan has a clock.
    pub scanning: Signal<In, Bit>,
    /// Programming begins only while this is high.
    pub oscillating: Signal<In, Bit>,
    pub actions: Signal<In, Actions>,
    /// High while the display is off or the scan stands still, and for the 200 ms after the regulator was turned on.
    pub blank: Signal<Out, Bit>,
    /// Low for those 200 ms, and for the 2 s that programming takes.
    pub settled: Signal<Out, Bit>,
    pub analog: AnalogPins,
    /// The timers start in the cycle after their commands.
    powers_up: DFF<Bit>,
    programs: DFF<Bit>,
    mask: Countdown<8>,
    programming: Countdown<11>,
    fuses: DFFWithInit<Bits<4>>,
}

impl Power {
    pub fn new(image: u8) -> Self {
        with_defaults!(Power {
            mask: Countdown::new(200),
            programming: Countdown::new(2000),
            fuses: DFFWithInit::new(bits(u64::from(image & 0x0F))),
        })
    }
}

impl Logic for Power {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, powers_up, programs, mask, programming);
        dff_setup!(self, clock, fuses);
        self.mask.ms.next = self.ms.val();
        self.powers_up.d.next = self.actions.val().power_up;
        self.mask.start.next = self.powers_up.q.val();
        self.mask.cancel.next = self.reset.val();
        self.blank.next = !self.screen.val().display_on || !self.scanning.val() || self.mask.running.val();

        self.programming.ms.next = self.ms.val();
        self.programs.d.next = self.actions.val().program_otp && self.oscillating.val();
        self.programming.start.next = self.programs.q.val() && !self.programming.running.val();
        self.programming.cancel.next = self.reset.val();
        self.settled.next = !self.mask.running.val() && !self.programming.running.val();
        if self.programming.ends.val() {
            self.fuses.d.next = self.fuses.q.val() | self.supply.val().offset;
        }

        self.analog.reference.next = self.supply.val().reference && !self.screen.val().asleep;
        self.analog.regulator.next = self.supply.val().regulator && !self.screen.val().asleep;
        self.analog.booster_factor.next = self.supply.val().booster_factor;
        self.analog.gain.next = self.supply.val().gain;
        self.analog.contrast.next = self.supply.val().contrast;
        self.analog.bias.next = self.supply.val().bias;
        self.analog.temperature_coefficient.next = self.supply.val().temperature_coefficient;
        self.analog.frame_rate.next = self.screen.val().frame_rate;
        self.analog.otp.next = self.fuses.q.val();
        self.analog.trim.next = 0.into();
        if self.supply.val().trims {
            self.analog.trim.next = self.fuses.q.val() | self.supply.val().offset;
        }
    }
}
