//! The command decoder, with the registers that every chip of the family has ("Command Description", "Reset Circuit").

use rust_hdl::prelude::*;

use super::Variant;
use crate::bus::Access;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Settings {
    pub display_on: Bit,
    pub segment_remap: Bit,
    pub com_reversed: Bit,
    pub reverse: Bit,
    pub entire_on: Bit,
    pub start_line: Bits<6>,
    pub booster: Bit,
    pub regulator: Bit,
    pub buffer: Bit,
    pub gain: Bits<3>,
    pub contrast: Bits<6>,
    pub second_bias: Bit,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// High if a command byte in `access` is the parameter of one of the chip's further commands.
    pub others_wait: Signal<In, Bit>,
    /// High with an `access` that is a command's first byte; combinational.
    pub is_opcode: Signal<Out, Bit>,
    /// High with the `access` of E2h; combinational.
    pub software_reset: Signal<Out, Bit>,
    /// They change in the cycle after the access. The power circuits are off in power save.
    pub settings: Signal<Out, Settings>,
    /// With `settings`.
    pub saves_power: Signal<Out, Bit>,
    awaits_contrast: DFF<Bit>,
    state: DFF<Settings>,
    software_reset_darkens: Constant<Bit>,
    value: Signal<Local, Bits<8>>,
    is_command: Signal<Local, Bit>,
}

impl Commands {
    pub fn new(variant: &Variant) -> Self {
        with_defaults!(Commands { software_reset_darkens: Constant::new(variant.software_reset_darkens) })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaits_contrast, state);
        self.value.next = self.access.val().value;
        self.is_command.next = self.access.val().write && !self.access.val().is_data;
        self.is_opcode.next = self.is_command.val() && !self.awaits_contrast.q.val() && !self.others_wait.val();
        self.software_reset.next = self.is_opcode.val() && (self.value.val() == 0xE2);

        if self.is_command.val() {
            self.awaits_contrast.d.next = self.is_opcode.val() && (self.value.val() == 0x81);
            if self.awaits_contrast.q.val() {
                self.state.d.next.contrast = self.value.val().get_bits::<6>(0);
            }
        }
        if self.is_opcode.val() {
            if (self.value.val() & 0xF8) == 0x20 {
                self.state.d.next.gain = self.value.val().get_bits::<3>(0);
            }
            if (self.value.val() & 0xF8) == 0x28 {
                self.state.d.next.booster = self.value.val().get_bit(2);
                self.state.d.next.regulator = self.value.val().get_bit(1);
                self.state.d.next.buffer = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xC0) == 0x40 {
                self.state.d.next.start_line = self.value.val().get_bits::<6>(0);
            }
            if (self.value.val() & 0xFE) == 0xA0 {
                self.state.d.next.segment_remap = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xA2 {
                self.state.d.next.second_bias = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xA4 {
                self.state.d.next.entire_on = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xA6 {
                self.state.d.next.reverse = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xFE) == 0xAE {
                self.state.d.next.display_on = self.value.val().get_bit(0);
            }
            if (self.value.val() & 0xF0) == 0xC0 {
                self.state.d.next.com_reversed = self.value.val().get_bit(3);
            }
        }

        if self.reset.val() || self.software_reset.val() {
            self.state.d.next.com_reversed = false;
            self.state.d.next.start_line = 0.into();
            self.state.d.next.gain = 4.into();
            self.state.d.next.contrast = 0x20.into();
        }
        if self.reset.val() || (self.software_reset.val() && self.software_reset_darkens.val()) {
            self.state.d.next.display_on = false;
            self.state.d.next.segment_remap = false;
            self.state.d.next.second_bias = false;
            self.state.d.next.booster = false;
            self.state.d.next.regulator = false;
            self.state.d.next.buffer = false;
        }
        if self.reset.val() {
            self.awaits_contrast.d.next = false;
            self.state.d.next.reverse = false;
            self.state.d.next.entire_on = false;
        }

        // "Set Power Save Mode".
        self.saves_power.next = self.state.q.val().entire_on && !self.state.q.val().display_on;
        self.settings.next = self.state.q.val();
        if self.saves_power.val() {
            self.settings.next.booster = false;
            self.settings.next.regulator = false;
            self.settings.next.buffer = false;
        }
    }
}
