//! From a segment's level to its mean width, for each gray method (section 9.32).

use rust_hdl::prelude::*;

use super::settings::Screen;

/// Combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Shading {
    pub screen: Signal<In, Screen>,
    /// Of 31. The lowest bit has no effect.
    pub level: Signal<In, Bits<5>>,
    /// In sixteenths of a slot.
    pub shade: Signal<Out, Bits<8>>,
    /// The slots in a line and the frames in an FRC cycle, each less one.
    pub last_slot: Signal<Out, Bits<5>>,
    pub last_frame: Signal<Out, Bits<4>>,
    coarse: Signal<Local, Bits<4>>,
    stretched: Signal<Local, Bits<8>>,
}

impl Logic for Shading {
    #[hdl_gen]
    fn update(&mut self) {
        self.coarse.next = self.level.val().get_bits::<4>(1);
        // With FRC a cycle has 16 slots, so the upper levels move up by one and level 15 is always on.
        self.stretched.next = bit_cast::<8, 4>(self.coarse.val()) + self.coarse.val().get_bit(3);
        match self.screen.val().gray_method.index() {
            0 => {
                self.last_slot.next = 14.into();
                self.last_frame.next = 0.into();
                self.shade.next = bit_cast::<8, 4>(self.coarse.val()) << 4;
            }
            1 => {
                self.last_slot.next = 0.into();
                self.last_frame.next = 15.into();
                self.shade.next = self.stretched.val();
            }
            _ => {
                self.last_slot.next = 3.into();
                self.last_frame.next = 3.into();
                self.shade.next = self.stretched.val() << 2;
            }
        }
    }
}
