//! The blinking of pages and of the static indicator.

use rust_hdl::prelude::*;

/// Whatever blinks is visible in the first half of its period.
#[derive(LogicBlock, Fields, Default)]
pub struct Blink {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub ms: Signal<In, Bit>,
    /// The pages' period: 1 s, 0.5 s, 0.25 s, or always off.
    pub rate: Signal<In, Bits<2>>,
    /// A bit for each page that blinks.
    pub pages: Signal<In, Bits<8>>,
    /// Off, 1 s, 0.5 s, or always on.
    pub indicator: Signal<In, Bits<2>>,
    /// The outputs are combinational from `rate`, `pages` and `indicator`.
    pub pages_hidden: Signal<Out, Bit>,
    /// Low while a hidden page is due to reappear.
    pub settled: Signal<Out, Bit>,
    pub indicator_lit: Signal<Out, Bit>,
    milliseconds: DFF<Bits<7>>,
    eighths: DFF<Bits<3>>,
}

impl Logic for Blink {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, milliseconds, eighths);
        if self.reset.val() {
            self.milliseconds.d.next = 0.into();
            self.eighths.d.next = 0.into();
        } else if self.ms.val() {
            self.milliseconds.d.next = self.milliseconds.q.val() + 1;
            if self.milliseconds.q.val() == 124 {
                self.milliseconds.d.next = 0.into();
                self.eighths.d.next = self.eighths.q.val() + 1;
            }
        }

        match self.rate.val().index() {
            0 => self.pages_hidden.next = self.eighths.q.val().get_bit(2),
            1 => self.pages_hidden.next = self.eighths.q.val().get_bit(1),
            2 => self.pages_hidden.next = self.eighths.q.val().get_bit(0),
            _ => self.pages_hidden.next = true,
        }
        self.settled.next = !self.pages_hidden.val() || (self.rate.val() == 3) || (self.pages.val() == 0);
        match self.indicator.val().index() {
            0 => self.indicator_lit.next = false,
            1 => self.indicator_lit.next = !self.eighths.q.val().get_bit(2),
            2 => self.indicator_lit.next = !self.eighths.q.val().get_bit(1),
            _ => self.indicator_lit.next = true,
        }
    }
}
