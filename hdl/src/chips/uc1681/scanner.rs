//! From a line's number to its row and its segments' pulses.

use rust_hdl::prelude::*;

use super::rows::Rows;
use super::settings::Screen;
use super::shading::Shading;
use crate::output::reads::ColorRead;
use crate::output::timing::ScanFormat;
use crate::ram::Color;
use crate::scan::{ColorRow, LineDrive, only_in_pairs};

#[derive(LogicBlock, Fields, Default)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub screen: Signal<In, Screen>,
    /// The line within the frame.
    pub line: Signal<In, Bits<7>>,
    pub slot: Signal<In, Bits<5>>,
    /// The FRC frame.
    pub frame: Signal<In, Bits<4>>,
    pub polarity: Signal<In, Bit>,
    /// High in the first cycle of each `slot`.
    pub start: Signal<In, Bit>,
    /// Moves on to the next segment; only after `ready`.
    pub fetch: Signal<In, Bit>,
    /// The RAM's answer to `read`.
    pub color: Signal<In, Color>,
    /// High from the cycle after `ready` until the slot has been shifted out.
    pub shifting: Signal<In, Bit>,
    /// Follows `start` by the four cycles that it takes to find the line's row.
    pub ready: Signal<Out, Bit>,
    /// High from the cycle after `start` until the slot has been shifted out.
    pub busy: Signal<Out, Bit>,
    /// High while the display is off.
    pub blank: Signal<Out, Bit>,
    /// The mux rate, less one; three cycles behind `screen`.
    pub last_number: Signal<Out, Bits<7>>,
    /// Combinational from `line`.
    pub last_line: Signal<Out, Bit>,
    /// The line's slots, and the FRC cycle's frames less one; combinational from `screen`.
    pub format: Signal<Out, ScanFormat>,
    pub last_frame: Signal<Out, Bits<4>>,
    /// High while the next segment is a pixel's first.
    pub needs_ram: Signal<Out, Bit>,
    /// Where in RAM the next segment is, and its row; from `ready`.
    pub read: Signal<Out, ColorRead>,
    pub drive: Signal<Out, LineDrive>,
    /// The segment's mean width in sixteenths of a slot, four cycles after its `fetch`.
    pub shade: Signal<Out, Bits<8>>,
    /// A cycle after `shade`.
    pub on: Signal<Out, Bit>,
    /// The same for the second segment, where they go in pairs.
    pub second_on: Vec<Signal<Out, Bit>>,
    rows: Rows,
    row: ColorRow,
    second_shading: Vec<Shading>,
    shading: Shading,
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
        clock!(self, clock, rows, row);
        self.rows.screen.next = self.screen.val();
        self.rows.line.next = self.line.val();
        self.rows.polarity.next = self.polarity.val();
        self.rows.start.next = self.start.val();
        self.ready.next = self.rows.ready.val();
        self.busy.next = self.rows.busy.val() || self.shifting.val();
        self.blank.next = !self.screen.val().display_on;
        self.last_number.next = self.rows.last_number.val();
        self.last_line.next = self.line.val() >= self.rows.last_number.val();
        self.drive.next = self.rows.drive.val();

        // A line has four slots, and the polarity changes once a frame.
        self.format.next.last_slot = 3.into();
        self.format.next.in_runs = false;
        self.format.next.across_frames = false;
        self.format.next.run = 0.into();

        self.needs_ram.next = self.row.needs_ram.val();
        self.read.next.fetch = self.fetch.val() && self.row.needs_ram.val();
        self.read.next.x = self.row.x.val();
        self.read.next.y = self.rows.ram_row.val();
        self.shading.screen.next = self.screen.val();
        self.shading.level.next = self.row.level.val();
        self.last_frame.next = self.shading.last_frame.val();
        self.shade.next = self.shading.shade.val();

        self.row.start.next = self.rows.ready.val();
        self.row.fetch.next = self.fetch.val();
        self.row.color.next = self.color.val();
        if self.screen.val().red_first {
            self.row.swaps.next = 0.into();
        } else {
            self.row.swaps.next = 3.into();
        }
        self.row.inverse.next = self.screen.val().inverse;
        self.row.shade.next = self.shading.shade.val();
        self.row.frame.next = self.frame.val();
        self.row.row.next = bit_cast::<2, 7>(self.rows.drive.val().row);
        self.row.slot.next = self.slot.val();
        self.row.slots.next = 4.into();
        self.on.next = self.row.on.val();
        for i in 0..self.second_shading.len() {
            self.second_shading[i].screen.next = self.screen.val();
            self.second_shading[i].level.next = self.row.second_level[i].val();
            self.row.second_shade[i].next = self.second_shading[i].shade.val();
            self.second_on[i].next = self.row.second_on[i].val();
        }
    }
}
