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
    base: DFF<Basic>,
    more: DFF<Extended>,
    saved_column: DFF<Bits<8>>,
    base_reset: Constant<Basic>,
    more_reset: Constant<Extended>,
    value: Signal<Local, Bits<8>>,
    is: Signal<Local, Opcode>,
    column: Signal<Local, Bits<8>>,
}

impl Default for Commands {
    fn default() -> Self {
        with_defaults!(Commands {
            base_reset: Constant::new(basic_after_reset()),
            more_reset: Constant::new(extended_after_reset()),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaited, base, more, saved_column);
        self.value.next = self.access.val().value;
        self.column.next = self.base.q.val().column;
        self.opcodes.code.next = self.value.val();
        self.is.next = self.opcodes.is.val();

        self.request.next.write = self.access.val().write && self.access.val().is_data;
        self.request.next.read = self.access.val().read && self.access.val().is_data;
        self.request.next.page = self.base.q.val().page;
        self.request.next.column = self.column.val();
        self.request.next.high_plane = false;
        self.request.next.value = self.value.val();
        // "Address Increment Table": the column stops behind the last one, and reads do not move it while modifying.
        if (self.request.val().write || (self.request.val().read && !self.base.q.val().modifying))
            && (self.column.val() < 132)
        {
            self.base.d.next.column = self.column.val() + 1;
        }

        if self.access.val().write && !self.access.val().is_data {
            self.awaited.d.next = Awaited::Opcode;
            match self.awaited.q.val() {
                Awaited::Opcode => {
                    self.awaited.d.next = self.opcodes.then.val();
                    if self.is.val().lower_column {
                        self.base.d.next.column = (self.column.val() & 0xF0) | (self.value.val() & 0x0F);
                    }
                    if self.is.val().higher_column {
                        self.base.d.next.column = (self.column.val() & 0x0F) | (self.value.val() << 4);
                    }
                    if self.is.val().gain {
                        self.base.d.next.gain = self.value.val().get_bits::<3>(0);
                    }
                    if self.is.val().power {
                        self.base.d.next.booster = self.value.val().get_bit(2);
                        self.base.d.next.regulator = self.value.val().get_bit(1);
                        self.base.d.next.buffer = self.value.val().get_bit(0);
                    }
                    if self.is.val().start_line {
                        self.base.d.next.start_line = self.value.val().get_bits::<6>(0);
                    }
                    if self.is.val().segment_remap {
                        self.base.d.next.segment_remap = self.value.val().get_bit(0);
                    }
                    if self.is.val().bias {
                        self.base.d.next.second_bias = self.value.val().get_bit(0);
                    }
                    if self.is.val().entire_on {
                        self.more.d.next.entire_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().reverse {
                        self.more.d.next.reverse = self.value.val().get_bit(0);
                    }
                    if self.is.val().quarter_bias {
                        self.base.d.next.quarter_bias = self.value.val().get_bit(0);
                    }
                    if self.is.val().indicator_off {
                        self.base.d.next.indicator = 0.into();
                    }
                    if self.is.val().display_on {
                        self.base.d.next.display_on = self.value.val().get_bit(0);
                    }
                    if self.is.val().page {
                        self.base.d.next.page = self.value.val().get_bits::<4>(0);
                    }
                    if self.is.val().com_direction {
                        self.base.d.next.com_reversed = self.value.val().get_bit(3);
                    }
                    if self.is.val().smart_icon {
                        self.more.d.next.smart_icon = self.value.val().get_bit(0);
                    }
                    if self.is.val().begin_modify {
                        self.base.d.next.modifying = true;
                        self.saved_column.d.next = self.column.val();
                    }
                    if self.is.val().end_modify && self.base.q.val().modifying {
                        self.base.d.next.modifying = false;
                        self.base.d.next.column = self.saved_column.q.val();
                    }
                    if self.is.val().software_reset {
                        self.base.d.next = self.base_reset.val();
                    }
                }
                Awaited::Contrast => self.base.d.next.contrast = self.value.val().get_bits::<6>(0),
                Awaited::Multiplex => {
                    self.more.d.next.blink_rate = self.value.val().get_bits::<2>(6);
                    if self.value.val().get_bits::<6>(0) < 54 {
                        self.more.d.next.multiplex = self.value.val().get_bits::<6>(0);
                    }
                }
                Awaited::BiasPair => {
                    self.more.d.next.temperature_coefficient = self.value.val().get_bits::<3>(2);
                    if self.value.val().get_bits::<2>(0) != 3 {
                        self.base.d.next.bias_pair = self.value.val().get_bits::<2>(0);
                    }
                }
                Awaited::Indicator => self.base.d.next.indicator = self.value.val().get_bits::<2>(0),
                Awaited::Offset => self.more.d.next.offset = self.value.val().get_bits::<6>(0),
                Awaited::BlinkingPages => self.more.d.next.blinking_pages = self.value.val(),
                _ => {}
            }
        }

        if self.reset.val() {
            self.awaited.d.next = Awaited::Opcode;
            self.base.d.next = self.base_reset.val();
            self.more.d.next = self.more_reset.val();
        }
        self.basic.next = self.base.q.val();
        self.extended.next = self.more.q.val();

        if self.base.q.val().quarter_bias {
            self.bias.next = 4.into();
        } else if self.base.q.val().second_bias {
            match self.base.q.val().bias_pair.index() {
                0 => self.bias.next = 6.into(),
                1 => self.bias.next = 5.into(),
                _ => self.bias.next = 7.into(),
            }
        } else {
            match self.base.q.val().bias_pair.index() {
                0 => self.bias.next = 8.into(),
                1 => self.bias.next = 6.into(),
                _ => self.bias.next = 9.into(),
            }
        }
    }
}
