//! The command decoder, with the registers that it sets (section 9).

use rust_hdl::prelude::*;

use super::opcodes::{Awaited, Opcode, Opcodes};
use super::settings::{Actions, Basic, Persistent, basic_after_reset, persistent_after_reset};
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
    pub persistent: Signal<Out, Persistent>,
    /// In the cycle after the access.
    pub request: Signal<Out, HostRequest>,
    pub actions: Signal<Out, Actions>,
    opcodes: Opcodes,
    /// The last byte on the bus, and for one cycle whether it is taken as data or as a command.
    last_byte: DFF<Bits<8>>,
    takes_data: DFF<Bit>,
    takes_command: DFF<Bit>,
    /// The column was the last, or beyond it, a cycle ago.
    wraps: DFF<Bit>,
    awaited: DFF<Awaited>,
    palette_entry: DFF<Bits<3>>,
    basic_state: DFF<Basic>,
    persistent_state: DFF<Persistent>,
    basic_reset: Constant<Basic>,
    persistent_reset: Constant<Persistent>,
    value: Signal<Local, Bits<8>>,
    is: Signal<Local, Opcode>,
    column: Signal<Local, Bits<7>>,
    next_column: Signal<Local, Bits<8>>,
}

impl Default for Commands {
    fn default() -> Self {
        with_defaults!(Commands {
            basic_reset: Constant::new(basic_after_reset()),
            persistent_reset: Constant::new(persistent_after_reset()),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, last_byte, takes_data, takes_command, wraps);
        dff_setup!(self, clock, awaited, palette_entry, basic_state, persistent_state);
        // Section 9.30: a locked chip ignores everything but the lock command.
        self.last_byte.d.next = self.access.val().value;
        self.takes_data.d.next =
            self.access.val().write && self.access.val().is_data && !self.persistent_state.q.val().locked;
        self.takes_command.d.next = self.access.val().write
            && !self.access.val().is_data
            && (!self.persistent_state.q.val().locked
                || (self.awaited.q.val() == Awaited::Lock)
                || (self.access.val().value == 0xFD));
        self.value.next = self.last_byte.q.val();
        self.opcodes.code.next = self.value.val();
        self.is.next = self.opcodes.is.val();
        self.column.next = self.basic_state.q.val().column;
        self.next_column.next = bit_cast::<8, 7>(self.column.val()) + 1;
        self.wraps.d.next = self.next_column.val() >= self.columns.val();

        self.request.next.write = self.takes_data.q.val();
        self.request.next.read = false;
        self.request.next.page = self.basic_state.q.val().page;
        self.request.next.column = bit_cast::<8, 7>(self.column.val());
        self.request.next.high_plane = !self.basic_state.q.val().second_byte;
        self.request.next.value = self.value.val();
        if self.request.val().write {
            self.basic_state.d.next.second_byte = !self.basic_state.q.val().second_byte;
            if self.basic_state.q.val().second_byte {
                self.basic_state.d.next.column = bit_cast::<7, 8>(self.next_column.val());
                if self.wraps.q.val() {
                    self.basic_state.d.next.column = 0.into();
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
        if self.takes_command.q.val() {
            self.awaited.d.next = Awaited::Opcode;
            match self.awaited.q.val() {
                Awaited::Opcode => {
                    self.awaited.d.next = self.opcodes.followed_by.val();
                    self.palette_entry.d.next = self.value.val().get_bits::<3>(0);
                    self.actions.next.program_otp = self.is.val().program_otp;
                    self.actions.next.realign = self.is.val().modulation
                        || self.is.val().icons
                        || self.is.val().exit_n_line
                        || self.is.val().software_reset;
                    if self.is.val().lower_column {
                        self.basic_state.d.next.column =
                            (self.column.val() & 0x70) | (self.value.val().get_bits::<7>(0) & 0x0F);
                        self.basic_state.d.next.second_byte = false;
                    }
                    if self.is.val().upper_column {
                        self.basic_state.d.next.column =
                            (self.column.val() & 0x0F) | (self.value.val().get_bits::<7>(0) << 4);
                        self.basic_state.d.next.second_byte = false;
                    }
                    if self.is.val().gain {
                        self.basic_state.d.next.gain = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().power {
                        self.persistent_state.d.next.booster =
                            self.value.val().get_bit(2) || self.value.val().get_bit(1);
                        self.persistent_state.d.next.divider = self.value.val().get_bit(0);
                    }
                    if self.is.val().temperature_coefficient {
                        self.persistent_state.d.next.temperature_coefficient = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().bias {
                        self.persistent_state.d.next.bias = self.value.val().get_bits::<4>(0) + 4;
                        if self.value.val().get_bits::<3>(0) > 5 {
                            self.persistent_state.d.next.bias = 9.into();
                        }
                    }
                    if self.is.val().booster_factor {
                        self.persistent_state.d.next.booster_factor =
                            bit_cast::<3, 2>(self.value.val().get_bits::<2>(0)) + 3;
                    }
                    if self.is.val().modulation {
                        self.basic_state.d.next.three_frames = self.value.val().get_bit(2);
                        self.basic_state.d.next.pwm = self.value.val().get_bits::<2>(0);
                    }
                    if self.is.val().segment_remap {
                        self.persistent_state.d.next.segment_remap = self.value.val().get_bit(0);
                    }
                    if self.is.val().icons {
                        self.persistent_state.d.next.icons = self.value.val().get_bit(0);
                    }
                    if self.is.val().entire_on {
                        self.persistent_state.d.next.entire_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().inverse {
                        self.persistent_state.d.next.inverse = self.value.val().get_bit(0);
                    }
                    if self.is.val().sleep || self.is.val().wake {
                        self.persistent_state.d.next.asleep = self.is.val().sleep;
                    }
                    if self.is.val().start_oscillator {
                        self.persistent_state.d.next.oscillator = true;
                    }
                    if self.is.val().display_on {
                        self.persistent_state.d.next.display_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().page {
                        self.basic_state.d.next.page = self.value.val().get_bits::<4>(0);
                    }
                    if self.is.val().com_direction {
                        self.persistent_state.d.next.com_reversed = self.value.val().get_bit(3);
                    }
                    if self.is.val().frame_rate {
                        self.persistent_state.d.next.frame_rate = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().exit_n_line {
                        self.persistent_state.d.next.n_line = 0.into();
                    }
                    if self.is.val().software_reset {
                        self.basic_state.d.next = self.basic_reset.val();
                        self.actions.next.reset_palette = true;
                    }
                }
                Awaited::StartLine => self.basic_state.d.next.start_line = self.value.val().get_bits::<6>(0),
                Awaited::Offset => self.persistent_state.d.next.offset = self.value.val().get_bits::<6>(0),
                Awaited::Multiplex => {
                    self.actions.next.realign = true;
                    if (self.value.val().get_bits::<7>(0) >= 16) && (self.value.val().get_bits::<7>(0) <= 64) {
                        self.persistent_state.d.next.multiplex = self.value.val().get_bits::<7>(0);
                    }
                }
                Awaited::NLine => {
                    self.actions.next.realign = true;
                    self.persistent_state.d.next.n_line = self.value.val().get_bits::<5>(0);
                }
                Awaited::Contrast => self.basic_state.d.next.contrast = self.value.val().get_bits::<6>(0),
                Awaited::Trim => self.actions.next.set_trim = true,
                Awaited::Widths => self.actions.next.write_palette = true,
                Awaited::ClockSource => self.persistent_state.d.next.external_clock = self.value.val().get_bit(5),
                _ => {
                    // Section 9.30: any other parameter is reserved, so noise neither locks nor unlocks.
                    if (self.value.val() & 0x0B) == 0x02 {
                        self.persistent_state.d.next.locked = self.value.val().get_bit(2);
                    }
                }
            }
        }

        if self.reset.val() {
            self.awaited.d.next = Awaited::Opcode;
            self.basic_state.d.next = self.basic_reset.val();
            self.persistent_state.d.next = self.persistent_reset.val();
        }
        self.basic.next = self.basic_state.q.val();
        self.persistent.next = self.persistent_state.q.val();
    }
}
