//! The view: a second copy of the rows' mapping, and a second row up to its modulator.

use rust_hdl::prelude::*;

use super::SEGS;
use super::rows::Rows;
use super::settings::Screen;
use super::shades::Shading;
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
    /// To the RAM, as the scanner's.
    pub fetch: Signal<Out, Bit>,
    pub x: Signal<Out, Bits<7>>,
    pub y: Signal<Out, Bits<8>>,
    pub color: Signal<In, Color>,
    finder: RowFinder<SEGS, COLOR_LATENCY>,
    rows: Rows,
    row: ColorRow,
    shading: Shading,
    /// In sixteenths of a slot, of which a line has four.
    shade: DFF<Bits<9>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, finder, rows, row, shade);
        self.finder.ask.next = self.ask.val();
        self.finder.blank.next = self.blank.val();
        self.finder.settled.next = self.settled.val();
        self.finder.stall.next = self.stall.val();
        self.sight.next = self.finder.sight.val();

        self.rows.screen.next = self.screen.val();
        self.rows.line.next = self.finder.line.val();
        self.rows.polarity.next = false;
        self.rows.start.next = self.finder.start.val();
        self.finder.drive.next = self.rows.drive.val();
        self.finder.last_line.next = self.finder.line.val() >= self.rows.last_number.val();
        self.y.next = self.rows.ram_row.val();
        self.row.swaps.next = 3.into();
        if self.screen.val().red_first {
            self.row.swaps.next = 0.into();
        }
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

        self.shading.screen.next = self.screen.val();
        self.shading.level.next = self.row.level.val();
        self.shade.d.next = bit_cast::<9, 8>(self.shading.shade.val());
        self.finder.share.next = self.shade.q.val() << 2;
    }
}
