//! The command decoder, with the registers that it sets ("Command description").

use rust_hdl::prelude::*;

use super::opcodes::{Awaited, Opcode, Opcodes};
use super::settings::{self, Addressing, OtpActions, OtpState, Screen, Supply};
use crate::bus::Access;
use crate::ram::{Limits, Window};

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// At most one in three cycles.
    pub access: Signal<In, Access>,
    /// Moves the address on by a pixel.
    pub advance: Signal<In, Bit>,
    pub otp: Signal<In, OtpState>,
    /// The registers change two cycles after the access.
    pub memory: Signal<Out, Addressing>,
    pub screen: Signal<Out, Screen>,
    pub supply: Signal<Out, Supply>,
    /// In the cycle after the access.
    pub actions: Signal<Out, OtpActions>,
    opcodes: Opcodes,
    window: Window,
    awaited: DFF<Awaited>,
    /// The last cycle's command byte: which one-byte command it is, or which command it is a parameter of.
    is: DFF<Opcode>,
    given: DFF<Awaited>,
    byte_taken: DFF<Bits<8>>,
    address: DFF<Addressing>,
    limits: DFF<Limits>,
    shown: DFF<Screen>,
    supplied: DFF<Supply>,
    no_opcode: Constant<Opcode>,
    address_reset: Constant<Addressing>,
    whole_ram: Constant<Limits>,
    shown_reset: Constant<Screen>,
    supplied_reset: Constant<Supply>,
    value: Signal<Local, Bits<8>>,
    low: Signal<Local, Bits<7>>,
    high: Signal<Local, Bits<7>>,
    com: Signal<Local, Bits<7>>,
}

impl Default for Commands {
    fn default() -> Self {
        with_defaults!(Commands {
            no_opcode: Constant::new(Opcode::default()),
            address_reset: Constant::new(settings::addressing_after_reset()),
            whole_ram: Constant::new(settings::whole_ram()),
            shown_reset: Constant::new(settings::screen_after_reset()),
            supplied_reset: Constant::new(settings::supply_after_reset()),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaited, address, limits, shown, supplied);
        clock!(self, clock, window, is, given, byte_taken);
        self.opcodes.code.next = self.access.val().value;
        self.byte_taken.d.next = self.access.val().value;
        self.is.d.next = self.no_opcode.val();
        self.given.d.next = Awaited::Opcode;
        if self.access.val().write && !self.access.val().is_data {
            self.given.d.next = self.awaited.q.val();
            self.awaited.d.next = Awaited::Opcode;
            if self.awaited.q.val() == Awaited::Opcode {
                self.is.d.next = self.opcodes.is.val();
                self.awaited.d.next = self.opcodes.followed_by.val();
            }
        }

        self.value.next = self.byte_taken.q.val();
        self.low.next = bit_cast::<7, 8>(self.value.val()) & 0x0F;
        self.high.next = bit_cast::<7, 8>(self.value.val()) << 4;
        self.com.next = bit_cast::<7, 8>(self.value.val());
        if self.com.val() > 67 {
            self.com.next = 67.into();
        }

        if self.address.q.val().windowed {
            self.window.limits.next = self.limits.q.val();
        } else {
            self.window.limits.next = self.whole_ram.val();
        }
        self.window.rows_first.next = self.address.q.val().rows_first && !self.address.q.val().cursor_mode;
        self.window.wraps.next = self.address.q.val().wraps && !self.address.q.val().cursor_mode;
        self.window.upwards.next = self.address.q.val().upwards;
        self.window.column.next = bit_cast::<8, 7>(self.address.q.val().column);
        self.window.row.next = bit_cast::<8, 7>(self.address.q.val().row);
        if self.advance.val() {
            self.address.d.next.column = bit_cast::<7, 8>(self.window.next_column.val());
            self.address.d.next.row = bit_cast::<7, 8>(self.window.next_row.val());
        }

        self.actions.next.system_reset = self.is.q.val().system_reset;
        self.actions.next.set_control = false;
        self.actions.next.set_mask = false;
        self.actions.next.value = self.value.val();
        if self.is.q.val().column_low {
            self.address.d.next.column = (self.address.q.val().column & 0x70) | self.low.val();
        }
        if self.is.q.val().column_high {
            self.address.d.next.column = (self.address.q.val().column & 0x0F) | self.high.val();
        }
        if self.is.q.val().row_low {
            self.address.d.next.row = (self.address.q.val().row & 0x70) | self.low.val();
        }
        if self.is.q.val().row_high {
            self.address.d.next.row = (self.address.q.val().row & 0x0F) | self.high.val();
        }
        if self.is.q.val().scroll_low {
            self.shown.d.next.scroll = (self.shown.q.val().scroll & 0x70) | self.low.val();
        }
        if self.is.q.val().scroll_high {
            self.shown.d.next.scroll = (self.shown.q.val().scroll & 0x0F) | self.high.val();
        }
        if self.is.q.val().temperature {
            self.supplied.d.next.temperature_coefficient = self.value.val().get_bits::<2>(0);
        }
        if self.is.q.val().panel_loading {
            self.supplied.d.next.panel_loading = self.value.val().get_bits::<2>(0);
        }
        if self.is.q.val().pump {
            self.supplied.d.next.pump = (self.value.val() & 3) == 3;
        }
        if self.is.q.val().partial {
            self.shown.d.next.partial = self.value.val().get_bit(1);
            self.shown.d.next.narrowed = (self.value.val() & 3) == 3;
        }
        if self.is.q.val().address_control {
            self.address.d.next.upwards = self.value.val().get_bit(2);
            self.address.d.next.rows_first = self.value.val().get_bit(1);
            self.address.d.next.wraps = self.value.val().get_bit(0);
        }
        if self.is.q.val().line_rate {
            self.shown.d.next.line_rate = self.value.val().get_bits::<2>(0);
        }
        if self.is.q.val().all_on {
            self.shown.d.next.all_on = self.value.val().get_bit(0);
        }
        if self.is.q.val().inverse {
            self.shown.d.next.inverse = self.value.val().get_bit(0);
        }
        if self.is.q.val().display_enable {
            self.supplied.d.next.drains = false;
            self.address.d.next.dithers = self.value.val().get_bit(2);
            self.shown.d.next.all_shades = self.value.val().get_bit(1);
            self.shown.d.next.display_on =
                self.value.val().get_bit(0) && !self.otp.val().enabled && !self.otp.val().running;
        }
        if self.is.q.val().color_mask {
            self.address.d.next.mask = self.value.val().get_bits::<3>(0);
        }
        if self.is.q.val().mapping {
            self.shown.d.next.mirror_y = self.value.val().get_bit(2);
            self.address.d.next.mirror_x = self.value.val().get_bit(1);
            self.shown.d.next.shows_fixed = self.value.val().get_bit(0);
        }
        if self.is.q.val().color_pattern {
            self.shown.d.next.red_first = self.value.val().get_bit(0);
        }
        if self.is.q.val().color_mode {
            self.address.d.next.format = self.value.val().get_bits::<2>(0);
        }
        if self.is.q.val().bias {
            self.supplied.d.next.bias = bit_cast::<4, 2>(self.value.val().get_bits::<2>(0)) + 6;
            if (self.value.val() & 3) == 0 {
                self.supplied.d.next.bias = 5.into();
            }
        }
        if self.is.q.val().cursor_mode {
            self.address.d.next.cursor_mode = self.value.val().get_bit(0);
            if self.value.val().get_bit(0) {
                self.address.d.next.return_column = self.address.q.val().column;
            } else {
                self.address.d.next.column = self.address.q.val().return_column;
            }
        }
        if self.is.q.val().window_enable {
            self.address.d.next.windowed = self.value.val().get_bit(0);
        }
        match self.given.q.val() {
            Awaited::Potentiometer => {
                if !self.otp.val().enabled {
                    self.supplied.d.next.potentiometer = self.value.val();
                }
            }
            Awaited::OtpMask => {
                self.actions.next.set_mask = true;
                if self.otp.val().enabled {
                    self.supplied.d.next.potentiometer = self.value.val();
                }
            }
            Awaited::OtpControl => self.actions.next.set_control = true,
            Awaited::FixedLines => {
                self.shown.d.next.fixed_top = self.value.val().get_bits::<4>(4);
                self.shown.d.next.fixed_bottom = self.value.val().get_bits::<4>(0);
            }
            Awaited::ComEnd => self.shown.d.next.com_end = self.com.val(),
            Awaited::PartialStart => self.shown.d.next.partial_start = self.com.val(),
            Awaited::PartialEnd => self.shown.d.next.partial_end = self.com.val(),
            Awaited::FirstColumn => self.limits.d.next.first_column = self.value.val(),
            Awaited::FirstRow => self.limits.d.next.first_row = self.value.val(),
            Awaited::LastColumn => self.limits.d.next.last_column = self.value.val(),
            Awaited::LastRow => self.limits.d.next.last_row = self.value.val(),
            _ => {}
        }

        if self.reset.val() || self.actions.val().system_reset {
            self.awaited.d.next = Awaited::Opcode;
            self.address.d.next = self.address_reset.val();
            self.limits.d.next = self.whole_ram.val();
            self.shown.d.next = self.shown_reset.val();
            self.supplied.d.next = self.supplied_reset.val();
        }
        self.memory.next = self.address.q.val();
        self.screen.next = self.shown.q.val();
        self.supply.next = self.supplied.q.val();
    }
}
