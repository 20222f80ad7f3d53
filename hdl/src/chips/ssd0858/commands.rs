//! The command decoder, with the registers that it sets (section 9).

use rust_hdl::prelude::*;

use super::opcodes::{Awaited, Opcode, Opcodes};
use super::settings::{Actions, Basic, Lasting, basic_after_reset, lasting_after_reset};
use crate::bus::Access;
use crate::ram::HostRequest;

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// 96 or 104; static.
    pub columns: Signal<In, Bits<8>>,
    /// Change two cycles after the access.
    pub basic: Signal<Out, Basic>,
    pub lasting: Signal<Out, Lasting>,
    /// In the cycle after the access.
    pub request: Signal<Out, HostRequest>,
    pub actions: Signal<Out, Actions>,
    opcodes: Opcodes,
    taken: DFF<Access>,
    awaited: DFF<Awaited>,
    palette_entry: DFF<Bits<3>>,
    base: DFF<Basic>,
    more: DFF<Lasting>,
    base_reset: Constant<Basic>,
    more_reset: Constant<Lasting>,
    value: Signal<Local, Bits<8>>,
    is: Signal<Local, Opcode>,
    column: Signal<Local, Bits<7>>,
    next_column: Signal<Local, Bits<8>>,
    /// Section 9.30: a locked chip ignores every command but the lock command.
    heard: Signal<Local, Bit>,
}

impl Default for Commands {
    fn default() -> Self {
        with_defaults!(Commands {
            base_reset: Constant::new(basic_after_reset()),
            more_reset: Constant::new(lasting_after_reset()),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, taken, awaited, palette_entry, base, more);
        self.taken.d.next = self.access.val();
        self.value.next = self.taken.q.val().value;
        self.opcodes.code.next = self.value.val();
        self.is.next = self.opcodes.is.val();
        self.column.next = self.base.q.val().column;
        self.next_column.next = bit_cast::<8, 7>(self.column.val()) + 1;
        self.heard.next = !self.more.q.val().locked
            || (self.awaited.q.val() == Awaited::Lock)
            || (self.opcodes.then.val() == Awaited::Lock);

        self.request.next.write = self.taken.q.val().write && self.taken.q.val().is_data && !self.more.q.val().locked;
        self.request.next.read = false;
        self.request.next.page = self.base.q.val().page;
        self.request.next.column = bit_cast::<8, 7>(self.column.val());
        self.request.next.high_plane = !self.base.q.val().second_byte;
        self.request.next.value = self.value.val();
        if self.request.val().write {
            self.base.d.next.second_byte = !self.base.q.val().second_byte;
            if self.base.q.val().second_byte {
                self.base.d.next.column = bit_cast::<7, 8>(self.next_column.val());
                if self.next_column.val() >= self.columns.val() {
                    self.base.d.next.column = 0.into();
                }
            }
        }

        self.actions.next.reset_palette = self.reset.val();
        self.actions.next.write_palette = false;
        self.actions.next.palette_entry = self.palette_entry.q.val();
        self.actions.next.set_trim = false;
        self.actions.next.program_otp = false;
        self.actions.next.realign = false;
        self.actions.next.value = self.value.val();
        if self.taken.q.val().write && !self.taken.q.val().is_data && self.heard.val() {
            self.awaited.d.next = Awaited::Opcode;
            match self.awaited.q.val() {
                Awaited::Opcode => {
                    self.awaited.d.next = self.opcodes.then.val();
                    self.palette_entry.d.next = self.value.val().get_bits::<3>(0);
                    self.actions.next.program_otp = self.is.val().program_otp;
                    self.actions.next.realign = self.is.val().modulation
                        || self.is.val().icons
                        || self.is.val().exit_n_line
                        || self.is.val().software_reset;
                    if self.is.val().lower_column {
                        self.base.d.next.column =
                            (self.column.val() & 0x70) | (self.value.val().get_bits::<7>(0) & 0x0F);
                        self.base.d.next.second_byte = false;
                    }
                    if self.is.val().upper_column {
                        self.base.d.next.column = (self.column.val() & 0x0F) | (self.value.val().get_bits::<7>(0) << 4);
                        self.base.d.next.second_byte = false;
                    }
                    if self.is.val().gain {
                        self.base.d.next.gain = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().power {
                        self.more.d.next.booster = self.value.val().get_bit(2) || self.value.val().get_bit(1);
                        self.more.d.next.divider = self.value.val().get_bit(0);
                    }
                    if self.is.val().temperature_coefficient {
                        self.more.d.next.temperature_coefficient = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().bias {
                        self.more.d.next.bias = self.value.val().get_bits::<4>(0) + 4;
                        if self.value.val().get_bits::<3>(0) > 5 {
                            self.more.d.next.bias = 9.into();
                        }
                    }
                    if self.is.val().booster_factor {
                        self.more.d.next.booster_factor = bit_cast::<3, 2>(self.value.val().get_bits::<2>(0)) + 3;
                    }
                    if self.is.val().modulation {
                        self.base.d.next.three_frames = self.value.val().get_bit(2);
                        self.base.d.next.pwm = self.value.val().get_bits::<2>(0);
                    }
                    if self.is.val().segment_remap {
                        self.more.d.next.segment_remap = self.value.val().get_bit(0);
                    }
                    if self.is.val().icons {
                        self.more.d.next.icons = self.value.val().get_bit(0);
                    }
                    if self.is.val().entire_on {
                        self.more.d.next.entire_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().inverse {
                        self.more.d.next.inverse = self.value.val().get_bit(0);
                    }
                    if self.is.val().sleep || self.is.val().wake {
                        self.more.d.next.asleep = self.is.val().sleep;
                    }
                    if self.is.val().start_oscillator {
                        self.more.d.next.oscillator = true;
                    }
                    if self.is.val().display_on {
                        self.more.d.next.display_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().page {
                        self.base.d.next.page = self.value.val().get_bits::<4>(0);
                    }
                    if self.is.val().com_direction {
                        self.more.d.next.com_reversed = self.value.val().get_bit(3);
                    }
                    if self.is.val().frame_rate {
                        self.more.d.next.frame_rate = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().exit_n_line {
                        self.more.d.next.n_line = 0.into();
                    }
                    if self.is.val().software_reset {
                        self.base.d.next = self.base_reset.val();
                        self.actions.next.reset_palette = true;
                    }
                }
                Awaited::StartLine => self.base.d.next.start_line = self.value.val().get_bits::<6>(0),
                Awaited::Offset => self.more.d.next.offset = self.value.val().get_bits::<6>(0),
                Awaited::Multiplex => {
                    self.actions.next.realign = true;
                    if (self.value.val().get_bits::<7>(0) >= 16) && (self.value.val().get_bits::<7>(0) <= 64) {
                        self.more.d.next.multiplex = self.value.val().get_bits::<7>(0);
                    }
                }
                Awaited::NLine => {
                    self.actions.next.realign = true;
                    self.more.d.next.n_line = self.value.val().get_bits::<5>(0);
                }
                Awaited::Contrast => self.base.d.next.contrast = self.value.val().get_bits::<6>(0),
                Awaited::Trim => self.actions.next.set_trim = true,
                Awaited::Widths => self.actions.next.write_palette = true,
                Awaited::ClockSource => self.more.d.next.external_clock = self.value.val().get_bit(5),
                _ => {
                    // Section 9.30: any other parameter is reserved, so noise neither locks nor unlocks.
                    if (self.value.val() & 0x0B) == 0x02 {
                        self.more.d.next.locked = self.value.val().get_bit(2);
                    }
                }
            }
        }

        if self.reset.val() {
            self.awaited.d.next = Awaited::Opcode;
            self.base.d.next = self.base_reset.val();
            self.more.d.next = self.more_reset.val();
        }
        self.basic.next = self.base.q.val();
        self.lasting.next = self.more.q.val();
    }
}
