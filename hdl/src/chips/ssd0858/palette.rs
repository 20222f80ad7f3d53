//! The gray scale registers: a pulse width for each level in each frame (section 9.13).

use rust_hdl::prelude::*;

use super::settings::Actions;

/// Section 7.9, as the bytes of the commands 88 to 8F.
const AFTER_RESET: [u64; 8] = [0x00, 0x00, 0x09, 0x00, 0x99, 0x09, 0x99, 0x99];

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Palette {
    pub clock: Signal<In, Clock>,
    pub actions: Signal<In, Actions>,
    /// From white to black.
    pub level: Signal<In, Bits<2>>,
    pub frame: Signal<In, Bits<2>>,
    /// In the cycle after `level` and `frame`.
    pub width: Signal<Out, Bits<4>>,
    entries: [DFF<Bits<8>>; 8],
    after_reset: [Constant<Bits<8>>; 8],
    found: DFF<Bits<4>>,
    wanted: Signal<Local, Bits<3>>,
    pair: Signal<Local, Bits<8>>,
}

impl Default for Palette {
    fn default() -> Self {
        with_defaults!(Palette { after_reset: AFTER_RESET.map(|pair| Constant::new(bits(pair))) })
    }
}

impl Logic for Palette {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, found);
        self.wanted.next =
            (bit_cast::<3, 2>(self.level.val()) << 1) | bit_cast::<3, 1>(self.frame.val().get_bit(1).into());
        self.pair.next = 0.into();
        for i in 0..8 {
            self.entries[i].clock.next = self.clock.val();
            if self.actions.val().reset_palette {
                self.entries[i].d.next = self.after_reset[i].val();
            } else if self.actions.val().write_palette && (self.actions.val().palette_entry.index() == i) {
                self.entries[i].d.next = self.actions.val().value;
            } else {
                self.entries[i].d.next = self.entries[i].q.val();
            }
            if self.wanted.val().index() == i {
                self.pair.next = self.pair.val() | self.entries[i].q.val();
            }
        }
        if self.frame.val().get_bit(0) {
            self.found.d.next = self.pair.val().get_bits::<4>(4);
        } else {
            self.found.d.next = self.pair.val().get_bits::<4>(0);
        }
        self.width.next = self.found.q.val();
    }
}
