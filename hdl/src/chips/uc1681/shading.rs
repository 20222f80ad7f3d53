//! The shade modulation (the chip's page of the manual).

use rust_hdl::prelude::*;

use super::settings::Screen;

/// From a level to its shade; combinational.
#[derive(LogicBlock, Fields, Default)]
pub struct Shading {
    pub screen: Signal<In, Screen>,
    pub level: Signal<In, Bits<5>>,
    /// The frames of an FRC cycle, less one.
    pub last_frame: Signal<Out, Bits<4>>,
    /// The mean width for `level`, in sixteenths of a slot.
    pub shade: Signal<Out, Bits<8>>,
    /// In sixteenths of a slot: the bits of `level` that show, and what is added to them.
    shown: Signal<Local, Bits<8>>,
    weight: Signal<Local, Bits<8>>,
}

impl Logic for Shading {
    #[hdl_gen]
    fn update(&mut self) {
        self.shown.next = bit_cast::<8, 5>(self.level.val()) << 1;
        if self.screen.val().narrowed {
            self.last_frame.next = 0.into();
            self.shown.next = self.shown.val() & 0x20;
            self.weight.next = 0x20.into();
        } else if self.screen.val().all_shades {
            self.last_frame.next = 7.into();
            self.weight.next = 0x02.into();
        } else {
            self.last_frame.next = 1.into();
            self.shown.next = self.shown.val() & 0x38;
            self.weight.next = 0x08.into();
        }
        // The upper levels move up by one, so that the highest is always on.
        if self.screen.val().all_on {
            self.shown.next = 0.into();
            self.weight.next = 0x40.into();
        } else if !self.level.val().get_bit(4) {
            self.weight.next = 0.into();
        }
        self.shade.next = self.shown.val() + self.weight.val();
    }
}
