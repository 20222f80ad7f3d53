//! From a line's number to its row and its page, and from a level to its shade (sections 9.3, 9.4, 9.7 and 9.32).

use rust_hdl::prelude::*;

use super::settings::{Screen, Scroll};
use crate::scan::LineDrive;

#[derive(LogicBlock, Fields, Default)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub screen: Signal<In, Screen>,
    pub scroll: Signal<In, Scroll>,
    /// The COM that is being scanned.
    pub line: Signal<In, Bits<7>>,
    /// High in the first cycle of `line`.
    pub start: Signal<In, Bit>,
    pub polarity: Signal<In, Bit>,
    /// Combinational from `line`.
    pub last_line: Signal<Out, Bit>,
    /// The gray method's slots and frames, less one.
    pub last_slot: Signal<Out, Bits<5>>,
    pub last_frame: Signal<Out, Bits<4>>,
    /// The line of the RAM, its RGB arrangement, and the row; from the cycle after `start`.
    pub page: Signal<Out, Bits<7>>,
    pub swaps: Signal<Out, Bits<2>>,
    pub drive: Signal<Out, LineDrive>,
    pub level: Signal<In, Bits<4>>,
    /// The mean width for `level`, in sixteenths of a slot; combinational.
    pub shade: Signal<Out, Bits<8>>,
    /// The RAM block for the next line that scrolls.
    pointer: DFF<Bits<5>>,
    shown_page: DFF<Bits<7>>,
    shown: DFF<LineDrive>,
    screen_block: Signal<Local, Bits<5>>,
    scrolled: Signal<Local, Bits<5>>,
    ram_block: Signal<Local, Bits<5>>,
    arrangement: Signal<Local, Bits<3>>,
    stretched: Signal<Local, Bits<8>>,
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pointer, shown_page, shown);
        self.screen_block.next = self.line.val().get_bits::<5>(2);
        self.last_line.next = (self.screen_block.val() >= self.screen.val().duty) && ((self.line.val() & 3) == 3);

        self.scrolled.next = self.pointer.q.val();
        if self.line.val() == 0 {
            self.scrolled.next = self.scroll.val().start;
        }
        self.ram_block.next = self.scrolled.val();
        if self.start.val() {
            self.pointer.d.next = self.scrolled.val();
            if self.screen_block.val() < self.scroll.val().top {
                self.ram_block.next = self.screen_block.val();
            } else if self.screen_block.val() > self.scroll.val().specified {
                // The fixed area at the bottom ends with the RAM's last block, at any duty.
                self.ram_block.next = self.screen_block.val() + 16 - self.screen.val().duty;
            } else if (self.line.val() & 3) == 3 {
                self.pointer.d.next = self.scrolled.val() + 1;
                if self.scrolled.val() >= self.scroll.val().bottom {
                    self.pointer.d.next = self.scroll.val().top;
                }
            }
            self.shown_page.d.next = (bit_cast::<7, 5>(self.ram_block.val()) << 2) | (self.line.val() & 3);

            self.shown.d.next.row = self.line.val();
            if (self.line.val() < 34) && self.screen.val().upper_reversed {
                self.shown.d.next.row = bits::<7>(33) - self.line.val();
            } else if (self.line.val() >= 34) && self.screen.val().lower_reversed {
                self.shown.d.next.row = bits::<7>(101) - self.line.val();
            }
            self.shown.d.next.selected = !self.screen.val().partial
                || ((self.line.val() >= self.screen.val().partial_start)
                    && (self.line.val() <= self.screen.val().partial_end));
            self.shown.d.next.first = self.line.val() == 0;
        }
        self.page.next = self.shown_page.q.val();
        self.drive.next = self.shown.q.val();
        self.drive.next.polarity = self.polarity.val();

        // Table 9.
        self.arrangement.next = self.screen.val().arrangement;
        self.swaps.next = self.arrangement.val().get_bits::<2>(0) & 2;
        if self.arrangement.val().get_bit(0)
            != (self.arrangement.val().get_bit(2) && self.shown_page.q.val().get_bit(0))
        {
            self.swaps.next = self.swaps.val() ^ 3;
        }

        // With FRC a cycle has 16 slots, so the upper levels move up by one and level 15 is always on.
        self.stretched.next = bit_cast::<8, 4>(self.level.val()) + self.level.val().get_bit(3);
        match self.screen.val().gray_method.index() {
            0 => {
                self.last_slot.next = 14.into();
                self.last_frame.next = 0.into();
                self.shade.next = bit_cast::<8, 4>(self.level.val()) << 4;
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
