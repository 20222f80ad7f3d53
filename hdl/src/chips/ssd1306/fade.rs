//! Fading out and blinking (section 10.3.1, and the chip's page in the manual).

use rust_hdl::prelude::*;

use super::interval::Interval;
use super::parameters::Parameter;
use crate::chips::oled64::HostByte;

#[derive(LogicBlock, Fields, Default)]
pub struct Fade {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub host_byte: Signal<In, HostByte>,
    pub awaited: Signal<In, Parameter>,
    /// High for one cycle as each frame begins.
    pub frame: Signal<In, Bit>,
    /// High in the fade-out and the blinking mode.
    pub active: Signal<Out, Bit>,
    /// From 0 to 15, where the display is dark; changes in the cycle after `frame`.
    pub level: Signal<Out, Bits<4>>,
    /// The parameter of 23h.
    setup: DFF<Bits<6>>,
    /// High in the cycle after it has been set, or in a reset.
    restart: DFF<Bit>,
    interval: Interval<7>,
    count: DFF<Bits<4>>,
    brightens: DFF<Bit>,
    value: Signal<Local, Bits<8>>,
    is_given: Signal<Local, Bit>,
}

impl Logic for Fade {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, restart, interval);
        dff_setup!(self, clock, setup, count, brightens);
        self.value.next = self.host_byte.val().value;
        self.is_given.next = self.host_byte.val().command && self.awaited.val().fade;
        self.restart.d.next = self.is_given.val() || self.reset.val();
        if self.reset.val() {
            self.setup.d.next = 0.into();
        } else if self.is_given.val() {
            self.setup.d.next = self.value.val().get_bits::<6>(0);
        }
        self.active.next = self.setup.q.val().get_bit(5);

        self.interval.restart.next = self.restart.q.val() || !self.active.val();
        self.interval.frame.next = self.frame.val();
        self.interval.last.next = (bit_cast::<7, 4>(self.setup.q.val().get_bits::<4>(0)) << 3) | 7;

        // The direction turns in the cycle after a step, and so before the next frame.
        if self.count.q.val() == 0 {
            self.brightens.d.next = false;
        } else if self.count.q.val() == 15 {
            self.brightens.d.next = true;
        }
        if self.restart.q.val() {
            self.count.d.next = 0.into();
        } else if self.interval.ends.val() {
            if !self.brightens.q.val() {
                self.count.d.next = self.count.q.val() + 1;
            } else if self.setup.q.val().get_bit(4) {
                self.count.d.next = self.count.q.val() - 1;
            }
        }
        self.level.next = self.count.q.val();
    }
}
