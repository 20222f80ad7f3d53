//! From a line's number to its row and its page, and from a pixel to its pulses (sections 9.3, 9.4, 9.7 and 9.32).

use rust_hdl::prelude::*;

use super::settings::{Screen, Scroll};
use super::shading::Shading;
use crate::output::reads::ColorRead;
use crate::output::timing::ScanFormat;
use crate::ram::Color;
use crate::scan::{ColorRow, LineDrive, only_in_pairs};

#[derive(LogicBlock, Fields, Default)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub screen: Signal<In, Screen>,
    pub scroll: Signal<In, Scroll>,
    /// The COM that is being scanned.
    pub line: Signal<In, Bits<7>>,
    pub slot: Signal<In, Bits<5>>,
    /// The FRC frame.
    pub frame: Signal<In, Bits<4>>,
    pub polarity: Signal<In, Bit>,
    /// High in the first cycle of each `slot`.
    pub start: Signal<In, Bit>,
    /// Moves on to the next segment.
    pub fetch: Signal<In, Bit>,
    /// The RAM's answer to `read`.
    pub color: Signal<In, Color>,
    /// Combinational from `line`.
    pub last_line: Signal<Out, Bit>,
    /// The line's slots, and the FRC cycle's frames less one; combinational from `screen`.
    pub format: Signal<Out, ScanFormat>,
    pub last_frame: Signal<Out, Bits<4>>,
    /// High while the next segment is a pixel's first.
    pub needs_ram: Signal<Out, Bit>,
    /// Where in RAM the next segment is, and its row; from the cycle after `start`.
    pub read: Signal<Out, ColorRead>,
    pub drive: Signal<Out, LineDrive>,
    /// The segment's mean width in sixteenths of a slot, four cycles after its `fetch`.
    pub shade: Signal<Out, Bits<8>>,
    /// A cycle after `shade`.
    pub on: Signal<Out, Bit>,
    /// The same for the second segment, where they go in pairs.
    pub second_on: Vec<Signal<Out, Bit>>,
    row: ColorRow,
    shading: Shading,
    second_shading: Vec<Shading>,
    /// The RAM block for the next line that scrolls.
    pointer: DFF<Bits<5>>,
    shown_page: DFF<Bits<7>>,
    shown: DFF<LineDrive>,
    screen_block: Signal<Local, Bits<5>>,
    scrolled: Signal<Local, Bits<5>>,
    ram_block: Signal<Local, Bits<5>>,
    arrangement: Signal<Local, Bits<3>>,
    /// Whether blue comes first: bit 0 for the even pixels, bit 1 for the odd.
    swaps: Signal<Local, Bits<2>>,
}

impl Scanner {
    /// The scanner for the panel port. The default is the view's, which takes one segment at a time.
    pub fn new(clock_hz: u64) -> Self {
        let (second_on, second_shading) = (only_in_pairs(clock_hz), only_in_pairs(clock_hz));
        Scanner { row: ColorRow::new(clock_hz), second_on, second_shading, ..Scanner::default() }
    }
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, row);
        dff_setup!(self, clock, pointer, shown_page, shown);
        self.screen_block.next = self.line.val().get_bits::<5>(2);
        self.last_line.next = (self.screen_block.val() >= self.screen.val().duty) && ((self.line.val() & 3) == 3);

        self.scrolled.next = self.pointer.q.val();
        if self.line.val() == 0 {
            self.scrolled.next = self.scroll.val().start;
        }
        self.ram_block.next = self.scrolled.val();
        if self.start.val() && (self.slot.val() == 0) {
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
        self.needs_ram.next = self.row.needs_ram.val();
        self.read.next.fetch = self.fetch.val() && self.row.needs_ram.val();
        self.read.next.x = self.row.x.val();
        self.read.next.y = bit_cast::<8, 7>(self.shown_page.q.val());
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

        self.format.next.in_runs = self.screen.val().n_line != 0;
        self.format.next.across_frames = self.screen.val().across_frames;
        self.format.next.run = bit_cast::<6, 5>(self.screen.val().n_line) - 1;

        self.shading.screen.next = self.screen.val();
        self.shading.level.next = self.row.level.val();
        self.format.next.last_slot = self.shading.last_slot.val();
        self.last_frame.next = self.shading.last_frame.val();
        self.shade.next = self.shading.shade.val();

        self.row.start.next = self.start.val();
        self.row.fetch.next = self.fetch.val();
        self.row.color.next = self.color.val();
        self.row.swaps.next = self.swaps.val();
        // Section 9.12: normal display is for a normally white glass, whose white segments are off.
        self.row.inverse.next = !self.screen.val().inverse;
        self.row.shade.next = self.shade.val();
        self.row.frame.next = self.frame.val();
        self.row.row.next = bit_cast::<2, 7>(self.shown.q.val().row);
        self.row.slot.next = self.slot.val();
        self.row.slots.next = 15.into();
        self.on.next = self.row.on.val();
        for i in 0..self.second_shading.len() {
            self.second_shading[i].screen.next = self.screen.val();
            self.second_shading[i].level.next = self.row.second_level[i].val();
            self.row.second_shade[i].next = self.second_shading[i].shade.val();
            self.second_on[i].next = self.row.second_on[i].val();
        }
    }
}
