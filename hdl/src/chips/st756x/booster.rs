//! The booster ratio (command 20).

use rust_hdl::prelude::*;

use crate::bus::Access;

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Booster {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// With `access`.
    pub is_opcode: Signal<In, Bit>,
    /// High while the next command byte is the ratio.
    pub waits: Signal<Out, Bit>,
    /// 4, 5 or 6; changes in the cycle after the access.
    pub factor: Signal<Out, Bits<3>>,
    is_waiting: DFF<Bit>,
    /// The factor less 4.
    step: DFF<Bits<2>>,
    code_mask: Constant<Bits<2>>,
    value: Signal<Local, Bits<8>>,
    code: Signal<Local, Bits<2>>,
}

impl Booster {
    /// For a parameter with one or two bits.
    pub fn new(code_bits: usize) -> Self {
        with_defaults!(Booster { code_mask: Constant::new(bits((1 << code_bits) - 1)) })
    }
}

impl Logic for Booster {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, is_waiting, step);
        self.value.next = self.access.val().value;
        self.code.next = self.value.val().get_bits::<2>(0) & self.code_mask.val();
        if self.access.val().write && !self.access.val().is_data {
            self.is_waiting.d.next = self.is_opcode.val() && (self.value.val() == 0xF8);
            if self.is_waiting.q.val() {
                match self.code.val().index() {
                    0 => self.step.d.next = 0.into(),
                    1 => self.step.d.next = 1.into(),
                    3 => self.step.d.next = 2.into(),
                    _ => {}
                }
            }
        }
        if self.reset.val() {
            self.is_waiting.d.next = false;
            self.step.d.next = 0.into();
        }
        self.waits.next = self.is_waiting.q.val();
        self.factor.next = bit_cast::<3, 2>(self.step.q.val()) | 4;
    }
}
