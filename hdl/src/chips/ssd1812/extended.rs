//! The commands that the relatives lack, with their registers ("Command Description", "Extended Command Table").

use rust_hdl::prelude::*;

use crate::bus::Access;

/// What the next command byte is.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Awaited {
    Nothing,
    Multiplex,
    BiasPair,
    Indicator,
    Offset,
    BlinkingPages,
    TestByte,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Registers {
    /// The lines scanned beside the icon line, less one.
    pub multiplex: Bits<6>,
    /// Signed.
    pub offset: Bits<6>,
    pub smart_icon: Bit,
    pub blinking_pages: Bits<8>,
    pub blink_rate: Bits<2>,
    pub temperature_coefficient: Bits<3>,
    /// Off, blinking at 1 s, blinking at 0.5 s, or on.
    pub indicator: Bits<2>,
    pub bias_pair: Bits<2>,
    pub quarter_bias: Bit,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Extended {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// These two come with `access`.
    pub is_opcode: Signal<In, Bit>,
    pub software_reset: Signal<In, Bit>,
    /// A3h is in force.
    pub second_bias: Signal<In, Bit>,
    /// High while the next command byte is a parameter.
    pub waits: Signal<Out, Bit>,
    /// They change in the cycle after the access.
    pub registers: Signal<Out, Registers>,
    /// The bias ratio's denominator; with `registers`.
    pub bias: Signal<Out, Bits<4>>,
    /// The row of COM0; a cycle behind `registers`.
    pub top_row: Signal<Out, Bits<7>>,
    awaited: DFF<Awaited>,
    state: DFF<Registers>,
    top: DFF<Bits<7>>,
    after_reset: Constant<Registers>,
    value: Signal<Local, Bits<8>>,
    offset: Signal<Local, Bits<7>>,
    spare_rows: Signal<Local, Bits<7>>,
}

impl Default for Extended {
    fn default() -> Self {
        with_defaults!(Extended {
            after_reset: Constant::new(Registers { multiplex: 53.into(), ..Default::default() })
        })
    }
}

impl Logic for Extended {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awaited, state, top);
        self.value.next = self.access.val().value;
        self.waits.next = self.awaited.q.val() != Awaited::Nothing;
        self.registers.next = self.state.q.val();

        if self.access.val().write && !self.access.val().is_data {
            self.awaited.d.next = Awaited::Nothing;
            match self.awaited.q.val() {
                Awaited::Multiplex => {
                    self.state.d.next.blink_rate = self.value.val().get_bits::<2>(6);
                    if self.value.val().get_bits::<6>(0) < 54 {
                        self.state.d.next.multiplex = self.value.val().get_bits::<6>(0);
                    }
                }
                Awaited::BiasPair => {
                    self.state.d.next.temperature_coefficient = self.value.val().get_bits::<3>(2);
                    if self.value.val().get_bits::<2>(0) != 3 {
                        self.state.d.next.bias_pair = self.value.val().get_bits::<2>(0);
                    }
                }
                Awaited::Indicator => self.state.d.next.indicator = self.value.val().get_bits::<2>(0),
                Awaited::Offset => self.state.d.next.offset = self.value.val().get_bits::<6>(0),
                Awaited::BlinkingPages => self.state.d.next.blinking_pages = self.value.val(),
                _ => {}
            }
        }
        if self.is_opcode.val() {
            if self.value.val() == 0xA8 {
                self.awaited.d.next = Awaited::Multiplex;
            } else if self.value.val() == 0xA9 {
                self.awaited.d.next = Awaited::BiasPair;
            } else if self.value.val() == 0xAD {
                self.awaited.d.next = Awaited::Indicator;
            } else if self.value.val() == 0xD3 {
                self.awaited.d.next = Awaited::Offset;
            } else if self.value.val() == 0xD5 {
                self.awaited.d.next = Awaited::BlinkingPages;
            } else if (self.value.val() == 0xD2) || (self.value.val() == 0xD4) {
                self.awaited.d.next = Awaited::TestByte;
            }
            if (self.value.val() & 0xFE) == 0xAA {
                self.state.d.next.quarter_bias = self.value.val().get_bit(0);
            }
            if self.value.val() == 0xAC {
                self.state.d.next.indicator = 0.into();
            }
            if (self.value.val() & 0xFE) == 0xD0 {
                self.state.d.next.smart_icon = self.value.val().get_bit(0);
            }
        }
        if self.software_reset.val() {
            self.state.d.next.indicator = 0.into();
            self.state.d.next.bias_pair = 0.into();
            self.state.d.next.quarter_bias = false;
        }
        if self.reset.val() {
            self.awaited.d.next = Awaited::Nothing;
            self.state.d.next = self.after_reset.val();
        }

        // Table 1: fewer lines than 54 are centred, and the offset, which is signed, moves them towards ROW0.
        self.offset.next = bit_cast::<7, 6>(self.state.q.val().offset);
        if self.offset.val().get_bit(5) {
            self.offset.next = self.offset.val() | 0x40;
        }
        self.spare_rows.next = bits::<7>(53) - bit_cast::<7, 6>(self.state.q.val().multiplex);
        self.top.d.next = (self.spare_rows.val() >> 1) - self.offset.val();
        self.top_row.next = self.top.q.val();

        if self.state.q.val().quarter_bias {
            self.bias.next = 4.into();
        } else if self.second_bias.val() {
            match self.state.q.val().bias_pair.index() {
                0 => self.bias.next = 6.into(),
                1 => self.bias.next = 5.into(),
                _ => self.bias.next = 7.into(),
            }
        } else {
            match self.state.q.val().bias_pair.index() {
                0 => self.bias.next = 8.into(),
                1 => self.bias.next = 6.into(),
                _ => self.bias.next = 9.into(),
            }
        }
    }
}
