//! The command decoder, with the registers that it sets ("Command Description").

use rust_hdl::prelude::*;

use super::opcodes::{Awaited, Opcode, Opcodes};
use super::settings::{Basic, Extended, basic_after_reset, extended_after_reset};
use crate::bus::Access;
use crate::ram::HostRequest;

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// Change in the cycle after the access.
    pub basic: Signal<Out, Basic>,
    pub extended: Signal<Out, Extended>,
    /// The bias ratio's denominator; with `basic`.
    pub bias: Signal<Out, Bits<4>>,
    /// Combinational from `access`.
    pub request: Signal<Out, HostRequest>,
    opcodes: Opcodes,
    awaited: DFF<Awaited>,
    basic_state: DFF<Basic>,
    extended_state: DFF<Extended>,
    saved_column: DFF<Bits<8>>,
    basic_reset: Constant<Basic>,
    extended_reset: Constant<Extended>,
    value: Signal<Local, Bits<8>>,
    is: Signal<Local, Opcode>,
    column: Signal<Local, Bits<8>>,
}

impl Default for Commands {
    fn default() -> Self {
        with_defaults!(Commands {
            basic_reset: Constant::new(basic_after_reset()),
            extended_reset: Constant::new(extended_after_reset()),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaited, basic_state, extended_state, saved_column);
        self.value.next = self.access.val().value;
        self.column.next = self.basic_state.q.val().column;
        self.opcodes.code.next = self.value.val();
        self.is.next = self.opcodes.is.val();

        self.request.next.write = self.access.val().write && self.access.val().is_data;
        self.request.next.read = self.access.val().read && self.access.val().is_data;
        self.request.next.page = self.basic_state.q.val().page;
        self.request.next.column = self.column.val();
        self.request.next.high_plane = false;
        self.request.next.value = self.value.val();
        // "Address Increment Table": the column stops behind the last one, and reads do not move it while modifying.
        if (self.request.val().write || (self.request.val().read && !self.basic_state.q.val().modifying))
            && (self.column.val() < 132)
        {
            self.basic_state.d.next.column = self.column.val() + 1;
        }

        if self.access.val().write && !self.access.val().is_data {
            self.awaited.d.next = Awaited::Opcode;
            match self.awaited.q.val() {
                Awaited::Opcode => {
                    self.awaited.d.next = self.opcodes.followed_by.val();
                    if self.is.val().lower_column {
                        self.basic_state.d.next.column = (self.column.val() & 0xF0) | (self.value.val() & 0x0F);
                    }
                    if self.is.val().higher_column {
                        self.basic_state.d.next.column = (self.column.val() & 0x0F) | (self.value.val() << 4);
                    }
                    if self.is.val().gain {
                        self.basic_state.d.next.gain = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().power {
                        self.basic_state.d.next.booster = self.value.val().get_bit(2);
                        self.basic_state.d.next.regulator = self.value.val().get_bit(1);
                        self.basic_state.d.next.buffer = self.value.val().get_bit(0);
                    }
                    if self.is.val().start_line {
                        self.basic_state.d.next.start_line = self.value.val().get_bits::<6>(0);
                    }
                    if self.is.val().segment_remap {
                        self.basic_state.d.next.segment_remap = self.value.val().get_bit(0);
                    }
                    if self.is.val().bias {
                        self.basic_state.d.next.second_bias = self.value.val().get_bit(0);
                    }
                    if self.is.val().entire_on {
                        self.extended_state.d.next.entire_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().reverse {
                        self.extended_state.d.next.reverse = self.value.val().get_bit(0);
                    }
                    if self.is.val().quarter_bias {
                        self.basic_state.d.next.quarter_bias = self.value.val().get_bit(0);
                    }
                    if self.is.val().indicator_off {
                        self.basic_state.d.next.indicator = 0.into();
                    }
                    if self.is.val().display_on {
                        self.basic_state.d.next.display_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().page {
                        self.basic_state.d.next.page = self.value.val().get_bits::<4>(0);
                    }
                    if self.is.val().com_direction {
                        self.basic_state.d.next.com_reversed = self.value.val().get_bit(3);
                    }
                    if self.is.val().smart_icon {
                        self.extended_state.d.next.smart_icon = self.value.val().get_bit(0);
                    }
                    if self.is.val().begin_modify {
                        self.basic_state.d.next.modifying = true;
                        self.saved_column.d.next = self.column.val();
                    }
                    if self.is.val().end_modify && self.basic_state.q.val().modifying {
                        self.basic_state.d.next.modifying = false;
                        self.basic_state.d.next.column = self.saved_column.q.val();
                    }
                    if self.is.val().software_reset {
                        self.basic_state.d.next = self.basic_reset.val();
                    }
                }
                Awaited::Contrast => self.basic_state.d.next.contrast = self.value.val().get_bits::<6>(0),
                Awaited::Multiplex => {
                    self.extended_state.d.next.blink_rate = self.value.val().get_bits::<2>(6);
                    if self.value.val().get_bits::<6>(0) < 54 {
                        self.extended_state.d.next.multiplex = self.value.val().get_bits::<6>(0);
                    }
                }
                Awaited::BiasPair => {
                    self.extended_state.d.next.temperature_coefficient = self.value.val().get_bits::<3>(2);
                    if self.value.val().get_bits::<2>(0) != 3 {
                        self.basic_state.d.next.bias_pair = self.value.val().get_bits::<2>(0);
                    }
                }
                Awaited::Indicator => self.basic_state.d.next.indicator = self.value.val().get_bits::<2>(0),
                Awaited::Offset => self.extended_state.d.next.offset = self.value.val().get_bits::<6>(0),
                Awaited::BlinkingPages => self.extended_state.d.next.blinking_pages = self.value.val(),
                _ => {}
            }
        }

        if self.reset.val() {
            self.awaited.d.next = Awaited::Opcode;
            self.basic_state.d.next = self.basic_reset.val();
            self.extended_state.d.next = self.extended_reset.val();
        }
        self.basic.next = self.basic_state.q.val();
        self.extended.next = self.extended_state.q.val();

        if self.basic_state.q.val().quarter_bias {
            self.bias.next = 4.into();
        } else if self.basic_state.q.val().second_bias {
            match self.basic_state.q.val().bias_pair.index() {
                0 => self.bias.next = 6.into(),
                1 => self.bias.next = 5.into(),
                _ => self.bias.next = 7.into(),
            }
        } else {
            match self.basic_state.q.val().bias_pair.index() {
                0 => self.bias.next = 8.into(),
                1 => self.bias.next = 6.into(),
                _ => self.bias.next = 9.into(),
            }
        }
    }
}
