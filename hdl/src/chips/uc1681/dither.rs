//! One channel of the dither engine (the chip's page of the manual).

use rust_hdl::prelude::*;

/// Rounds a level with two bits of fraction up or down by the pixel's place. Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Dither {
    /// In quarters of a level.
    pub value: Signal<In, Bits<7>>,
    /// The top two bits of `value`, which are taken off it so that its largest is the top level exactly.
    pub top: Signal<In, Bits<2>>,
    /// The bits of the fraction that the input format has; with none, nothing is dithered.
    pub fraction: Signal<In, Bits<2>>,
    pub threshold: Signal<In, Bits<2>>,
    pub level: Signal<Out, Bits<5>>,
    sum: Signal<Local, Bits<7>>,
}

impl Logic for Dither {
    #[hdl_gen]
    fn update(&mut self) {
        self.sum.next = self.value.val();
        if self.fraction.val().any() {
            self.sum.next = self.value.val() - bit_cast::<7, 2>(self.top.val() & self.fraction.val())
                + bit_cast::<7, 2>(self.threshold.val());
        }
        self.level.next = self.sum.val().get_bits::<5>(2);
    }
}
