//! The command decoder, with the registers that it sets (section 9).

use rust_hdl::prelude::*;

use super::opcodes::{Awaited, Opcodes};
use super::settings::{self, Actions, DataOrder, Screen, Scroll, Supply};
use crate::bus::Access;
use crate::ram::Limits;

/// A command takes effect with its last parameter, so one that is cut short changes nothing.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Commands {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// At most one in three cycles.
    pub access: Signal<In, Access>,
    /// While high, RAM and graphic commands are ignored, with their data.
    pub busy: Signal<In, Bit>,
    /// The registers change in the cycle after the access.
    pub screen: Signal<Out, Screen>,
    pub scroll: Signal<Out, Scroll>,
    pub order: Signal<Out, DataOrder>,
    pub limits: Signal<Out, Limits>,
    pub supply: Signal<Out, Supply>,
    /// Combinational from `access`.
    pub actions: Signal<Out, Actions>,
    opcodes: Opcodes,
    awaited: DFF<Awaited>,
    /// How many parameters `awaited` has, a cycle later.
    parameters: DFF<Bits<5>>,
    index: DFF<Bits<5>>,
    /// What the next byte with D/C high is; a cycle behind the three above, which is early enough.
    expects_parameter: DFF<Bit>,
    expects_last: DFF<Bit>,
    expects_operand: DFF<Bit>,
    expects_color: DFF<Bit>,
    expects_write: DFF<Bit>,
    expects_read: DFF<Bit>,
    /// The parameters one, two and three before this one.
    one_back: DFF<Bits<8>>,
    two_back: DFF<Bits<5>>,
    three_back: DFF<Bits<5>>,
    shown: DFF<Screen>,
    scrolled: DFF<Scroll>,
    ordered: DFF<DataOrder>,
    window: DFF<Limits>,
    supplied: DFF<Supply>,
    shown_reset: Constant<Screen>,
    scrolled_reset: Constant<Scroll>,
    ordered_reset: Constant<DataOrder>,
    window_reset: Constant<Limits>,
    supplied_reset: Constant<Supply>,
    value: Signal<Local, Bits<8>>,
    counted: Signal<Local, Bits<5>>,
    is_parameter: Signal<Local, Bit>,
    is_last: Signal<Local, Bit>,
}

impl Default for Commands {
    fn default() -> Self {
        with_defaults!(Commands {
            shown_reset: Constant::new(settings::screen_after_reset()),
            scrolled_reset: Constant::new(settings::scroll_after_reset()),
            ordered_reset: Constant::new(DataOrder::default()),
            window_reset: Constant::new(Limits::default()),
            supplied_reset: Constant::new(settings::supply_after_reset()),
        })
    }
}

impl Logic for Commands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaited, parameters, index, one_back, two_back, three_back);
        clock!(
            self,
            clock,
            expects_parameter,
            expects_last,
            expects_operand,
            expects_color,
            expects_write,
            expects_read
        );
        dff_setup!(self, clock, shown, scrolled, ordered, window, supplied);
        self.value.next = self.access.val().value;
        self.opcodes.code.next = self.value.val();
        self.opcodes.awaited.next = self.awaited.q.val();
        self.parameters.d.next = self.opcodes.parameters.val();
        self.counted.next = self.index.q.val() + 1;
        self.expects_parameter.d.next = self.parameters.q.val().any();
        self.expects_last.d.next = self.parameters.q.val().any() && (self.counted.val() == self.parameters.q.val());
        self.expects_color.d.next = self.awaited.q.val() == Awaited::ColorTable;
        self.expects_write.d.next = (self.awaited.q.val() == Awaited::WriteRam) && !self.reset.val();
        self.expects_read.d.next = (self.awaited.q.val() == Awaited::ReadRam) && !self.reset.val();
        self.is_parameter.next = self.access.val().write && self.access.val().is_data && self.expects_parameter.q.val();
        self.is_last.next = self.access.val().write && self.access.val().is_data && self.expects_last.q.val();

        self.actions.next.opcode = self.access.val().write && !self.access.val().is_data;
        self.actions.next.write_ram =
            self.access.val().write && self.access.val().is_data && self.expects_write.q.val();
        self.actions.next.read_ram = self.access.val().read && self.access.val().is_data && self.expects_read.q.val();
        self.actions.next.write_color_table =
            self.access.val().write && self.access.val().is_data && self.expects_color.q.val();
        self.actions.next.operand =
            self.access.val().write && self.access.val().is_data && self.expects_operand.q.val();
        self.expects_operand.d.next = true;
        self.actions.next.figure = 0.into();
        match self.awaited.q.val() {
            Awaited::Line => {}
            Awaited::Rectangle => self.actions.next.figure = 1.into(),
            Awaited::Copy => self.actions.next.figure = 2.into(),
            Awaited::Dim => self.actions.next.figure = 3.into(),
            Awaited::Clear => self.actions.next.figure = 4.into(),
            _ => self.expects_operand.d.next = false,
        }
        self.actions.next.draw = self.actions.val().operand && self.is_last.val();
        self.actions.next.program_otp = self.actions.val().opcode && self.opcodes.is.val().program_otp;
        self.actions.next.power_up = false;
        self.actions.next.realign = false;
        self.actions.next.value = self.value.val();
        self.actions.next.index = self.index.q.val();

        if self.actions.val().opcode {
            self.awaited.d.next = self.opcodes.followed_by.val();
            self.index.d.next = 0.into();
            if self.busy.val() && self.opcodes.needs_ram.val() {
                self.awaited.d.next = Awaited::Nothing;
            }
            if self.opcodes.is.val().sleep {
                self.shown.d.next.asleep = self.value.val().get_bit(0);
            }
            if self.opcodes.is.val().inverse {
                self.shown.d.next.inverse = self.value.val().get_bit(0);
            }
            if self.opcodes.is.val().exit_partial {
                self.shown.d.next.partial = false;
            }
            if self.opcodes.is.val().display_on {
                self.shown.d.next.display_on = self.value.val().get_bit(0);
            }
            if self.opcodes.is.val().oscillator {
                self.shown.d.next.oscillator = self.value.val().get_bit(0);
            }
            if self.opcodes.is.val().step_contrast {
                if self.value.val().get_bit(0) && (self.supplied.q.val().contrast != 0) {
                    self.supplied.d.next.contrast = self.supplied.q.val().contrast - 1;
                } else if !self.value.val().get_bit(0) && (self.supplied.q.val().contrast != 63) {
                    self.supplied.d.next.contrast = self.supplied.q.val().contrast + 1;
                }
            }
        }
        if self.is_parameter.val() {
            self.index.d.next = self.counted.val();
            self.one_back.d.next = self.value.val();
            self.two_back.d.next = bit_cast::<5, 8>(self.one_back.q.val());
            self.three_back.d.next = self.two_back.q.val();
        }

        if self.is_last.val() {
            self.awaited.d.next = Awaited::Nothing;
            match self.awaited.q.val() {
                Awaited::Columns => {
                    self.window.d.next.first_column = self.one_back.q.val();
                    self.window.d.next.last_column = self.value.val();
                }
                Awaited::Pages => {
                    self.window.d.next.first_row = self.one_back.q.val();
                    self.window.d.next.last_row = self.value.val();
                }
                Awaited::Power => {
                    self.actions.next.power_up = self.value.val().get_bit(1) && !self.supplied.q.val().regulator;
                    self.supplied.d.next.reference = self.value.val().get_bit(0);
                    self.supplied.d.next.regulator = self.value.val().get_bit(1);
                    self.supplied.d.next.booster_factor = bit_cast::<3, 2>(self.value.val().get_bits::<2>(2)) + 3;
                }
                Awaited::Contrast => {
                    self.supplied.d.next.contrast = self.one_back.q.val().get_bits::<6>(0);
                    self.supplied.d.next.gain = self.value.val().get_bits::<3>(0);
                }
                Awaited::Temperature => {
                    self.supplied.d.next.temperature_coefficient = self.value.val().get_bits::<2>(0)
                }
                Awaited::Fill => self.ordered.d.next.fills = self.value.val().get_bit(0),
                Awaited::Partial => {
                    self.shown.d.next.partial = true;
                    self.shown.d.next.partial_start = self.one_back.q.val().get_bits::<7>(0);
                    self.shown.d.next.partial_end = self.value.val().get_bits::<7>(0);
                }
                Awaited::ScrollArea => {
                    self.shown.d.next.scroll_mode = self.value.val().get_bits::<2>(0);
                    self.scrolled.d.next.top = self.three_back.q.val();
                    self.scrolled.d.next.start = self.three_back.q.val();
                    self.scrolled.d.next.bottom = self.two_back.q.val();
                    self.scrolled.d.next.specified = self.one_back.q.val().get_bits::<5>(0);
                    if self.value.val().get_bit(0) {
                        self.scrolled.d.next.top = 0.into();
                        self.scrolled.d.next.start = 0.into();
                    }
                    if self.value.val().get_bit(1) {
                        self.scrolled.d.next.bottom = 16.into();
                        self.scrolled.d.next.specified = 16.into();
                    }
                }
                Awaited::ScrollStart => self.scrolled.d.next.start = self.value.val().get_bits::<5>(0),
                Awaited::ComOrder => {
                    self.shown.d.next.upper_reversed = self.value.val().get_bit(1);
                    self.shown.d.next.lower_reversed = self.value.val().get_bit(0);
                }
                Awaited::ScanDirection => {
                    self.ordered.d.next.pages_first = self.two_back.q.val().get_bit(2);
                    self.ordered.d.next.mirror_x = self.two_back.q.val().get_bit(1);
                    self.ordered.d.next.mirror_y = self.two_back.q.val().get_bit(0);
                    self.shown.d.next.arrangement = self.one_back.q.val().get_bits::<3>(0);
                    if ((self.value.val() & 7) == 1) || ((self.value.val() & 7) == 2) {
                        self.ordered.d.next.in_pairs = self.value.val().get_bit(1);
                    }
                }
                Awaited::Duty => {
                    self.actions.next.realign = true;
                    if (self.one_back.q.val().get_bits::<5>(0) != 0) && (self.one_back.q.val().get_bits::<5>(0) <= 16) {
                        self.shown.d.next.duty = self.one_back.q.val().get_bits::<5>(0);
                    }
                }
                Awaited::FrameRate => {
                    self.actions.next.realign = true;
                    self.shown.d.next.frame_rate = self.one_back.q.val().get_bits::<4>(0);
                    self.shown.d.next.n_line = self.value.val().get_bits::<5>(0);
                    self.shown.d.next.across_frames = self.value.val().get_bit(5);
                }
                Awaited::Trim => {
                    self.supplied.d.next.offset = self.one_back.q.val().get_bits::<4>(0);
                    self.supplied.d.next.trims = self.value.val().get_bit(3);
                }
                Awaited::GrayMethod => {
                    self.actions.next.realign = true;
                    if self.one_back.q.val().get_bits::<2>(0) != 3 {
                        self.shown.d.next.gray_method = self.one_back.q.val().get_bits::<2>(0);
                    }
                }
                Awaited::Bias => {
                    if self.value.val().get_bits::<3>(0) <= 4 {
                        self.supplied.d.next.bias = bit_cast::<4, 3>(self.value.val().get_bits::<3>(0)) + 4;
                    }
                }
                _ => {}
            }
        }

        if self.reset.val() {
            self.awaited.d.next = Awaited::Nothing;
            self.shown.d.next = self.shown_reset.val();
            self.scrolled.d.next = self.scrolled_reset.val();
            self.ordered.d.next = self.ordered_reset.val();
            self.window.d.next = self.window_reset.val();
            self.supplied.d.next = self.supplied_reset.val();
        }
        self.screen.next = self.shown.q.val();
        self.scroll.next = self.scrolled.q.val();
        self.order.next = self.ordered.q.val();
        self.limits.next = self.window.q.val();
        self.supply.next = self.supplied.q.val();
    }
}
