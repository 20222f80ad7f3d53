//! The view: a second scanner, and a second row up to its modulator.
//!
//! It gives the picture's values, so each segment's part of the time off. A row that is not driven has the value 1, which
//! no level gives, since on a normally white glass it does not look like a black one.

use rust_hdl::prelude::*;

use super::SEGS;
use super::scanner::Scanner;
use super::settings::{Screen, Scroll};
use crate::output::view::{Ask, RowFinder, Sight};
use crate::ram::Color;
use crate::scan::{COLOR_LATENCY, ColorRow};

#[derive(LogicBlock, Fields, Default)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub ask: Signal<In, Ask>,
    pub sight: Signal<Out, Sight>,
    /// High while the display is off.
    pub blank: Signal<In, Bit>,
    pub settled: Signal<In, Bit>,
    /// High while the RAM is not to be had.
    pub stall: Signal<In, Bit>,
    pub screen: Signal<In, Screen>,
    pub scroll: Signal<In, Scroll>,
    /// To the RAM, as the scanner's.
    pub fetch: Signal<Out, Bit>,
    pub x: Signal<Out, Bits<7>>,
    pub y: Signal<Out, Bits<8>>,
    pub color: Signal<In, Color>,
    finder: RowFinder<SEGS, COLOR_LATENCY>,
    scanner: Scanner,
    row: ColorRow,
    /// In sixteenths of a slot.
    shade: DFF<Bits<9>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, finder, scanner, row, shade);
        self.finder.ask.next = self.ask.val();
        self.finder.blank.next = self.blank.val();
        self.finder.settled.next = self.settled.val();
        self.finder.stall.next = self.stall.val();
        self.sight.next = self.finder.sight.val();
        if self.finder.undriven.val() {
            self.sight.next.value = 1.into();
        }

        self.scanner.screen.next = self.screen.val();
        self.scanner.scroll.next = self.scroll.val();
        self.scanner.line.next = self.finder.line.val();
        self.scanner.start.next = self.finder.start.val();
        self.scanner.polarity.next = false;
        self.scanner.level.next = self.row.level.val().get_bits::<4>(1);
        self.finder.drive.next = self.scanner.drive.val();
        self.finder.last_line.next = self.scanner.last_line.val();
        self.y.next = bit_cast::<8, 7>(self.scanner.page.val());
        self.row.swaps.next = self.scanner.swaps.val();
        self.row.start.next = self.finder.start.val();
        self.row.fetch.next = self.finder.fetch.val();
        self.row.color.next = self.color.val();
        self.row.inverse.next = self.screen.val().inverse;
        self.fetch.next = self.finder.fetch.val() && self.row.needs_ram.val();
        self.x.next = self.row.x.val();
        // The row's modulator is not used.
        self.row.shade.next = 0.into();
        self.row.frame.next = 0.into();
        self.row.row.next = 0.into();
        self.row.slot.next = 0.into();
        self.row.slots.next = 0.into();

        // A line has 15 slots, one or four.
        self.shade.d.next = bit_cast::<9, 8>(self.scanner.shade.val());
        match self.screen.val().gray_method.index() {
            0 => {
                self.finder.share.next =
                    (self.shade.q.val() | (self.shade.q.val() >> 4)) + self.shade.q.val().get_bit(7);
            }
            1 => self.finder.share.next = self.shade.q.val() << 4,
            _ => self.finder.share.next = self.shade.q.val() << 2,
        }
    }
}
