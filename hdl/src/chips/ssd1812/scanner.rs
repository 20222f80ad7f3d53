//! From a line's number to its row and its pixels (table 1, figure 5).

use rust_hdl::prelude::*;

use super::settings::{Basic, Extended};
use crate::output::reads::PagedRead;
use crate::scan::LineDrive;

/// Cycles from `fetch` to `on`.
pub const LATENCY: usize = 2;

#[derive(LogicBlock, Fields, Default)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub basic: Signal<In, Basic>,
    pub extended: Signal<In, Extended>,
    /// High in the dark half of the blink period.
    pub pages_hidden: Signal<In, Bit>,
    /// The line within the frame; the icon line follows the others.
    pub line: Signal<In, Bits<7>>,
    pub polarity: Signal<In, Bit>,
    /// High in the first cycle of `line`.
    pub start: Signal<In, Bit>,
    /// Moves on to the next segment.
    pub fetch: Signal<In, Bit>,
    /// The RAM's answer to `fetch`.
    pub stored: Signal<In, Bits<2>>,
    /// Combinational from `line`.
    pub last_line: Signal<Out, Bit>,
    /// Where in RAM the next segment is; from the cycle after `start`.
    pub read: Signal<Out, PagedRead>,
    /// From the cycle after `start`.
    pub drive: Signal<Out, LineDrive>,
    /// Combinational from `stored`.
    pub on: Signal<Out, Bit>,
    line_in_ram: DFF<Bits<6>>,
    is_icon: DFF<Bit>,
    scan_column: DFF<Bits<8>>,
    /// The row of COM0, or with reversed COMs of the last; rows above the glass wrap round to 96 and more.
    top_row: DFF<Bits<7>>,
    row: DFF<Bits<7>>,
    hidden: DFF<Bit>,
    multiplex: Signal<Local, Bits<7>>,
    offset: Signal<Local, Bits<7>>,
    spare_rows: Signal<Local, Bits<7>>,
    blinking_pages: Signal<Local, Bits<8>>,
    page: Signal<Local, Bits<3>>,
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, line_in_ram, is_icon, scan_column, top_row, row, hidden);
        self.multiplex.next = bit_cast::<7, 6>(self.extended.val().multiplex);
        self.last_line.next = self.line.val() > self.multiplex.val();

        // Fewer lines than 54 are centred, and the offset, which is signed, moves them towards ROW0.
        self.offset.next = bit_cast::<7, 6>(self.extended.val().offset);
        if self.offset.val().get_bit(5) {
            self.offset.next = self.offset.val() | 0x40;
        }
        self.spare_rows.next = bits::<7>(53) - self.multiplex.val();
        self.top_row.d.next = (self.spare_rows.val() >> 1) - self.offset.val();

        if self.start.val() {
            self.is_icon.d.next = self.last_line.val();
            self.line_in_ram.d.next = self.basic.val().start_line + bit_cast::<6, 7>(self.line.val());
            if self.last_line.val() {
                self.row.d.next = 54.into();
            } else if self.basic.val().com_reversed {
                self.row.d.next = self.top_row.q.val() + self.multiplex.val() - self.line.val();
            } else {
                self.row.d.next = self.top_row.q.val() + self.line.val();
            }
            if self.basic.val().segment_remap {
                self.scan_column.d.next = 131.into();
            } else {
                self.scan_column.d.next = 0.into();
            }
        } else if self.fetch.val() {
            if self.basic.val().segment_remap {
                self.scan_column.d.next = self.scan_column.q.val() - 1;
            } else {
                self.scan_column.d.next = self.scan_column.q.val() + 1;
            }
        }
        self.read.next.fetch = self.fetch.val();
        self.read.next.line = self.line_in_ram.q.val();
        self.read.next.icon = self.is_icon.q.val();
        self.read.next.column = self.scan_column.q.val();

        self.drive.next.row = self.row.q.val();
        self.drive.next.selected = self.is_icon.q.val() || ((self.row.q.val() < 54) && !self.extended.val().smart_icon);
        self.drive.next.first = self.line.val() == 0;
        self.drive.next.polarity = self.polarity.val();

        self.blinking_pages.next = self.extended.val().blinking_pages;
        self.page.next = self.line_in_ram.q.val().get_bits::<3>(3);
        self.hidden.d.next = self.pages_hidden.val() && self.blinking_pages.val().get_bit(self.page.val().index());
        if self.extended.val().entire_on {
            self.on.next = true;
        } else if self.is_icon.q.val() {
            self.on.next = self.stored.val().get_bit(0);
        } else {
            self.on.next = !self.hidden.q.val() && (self.stored.val().get_bit(0) != self.extended.val().reverse);
        }
    }
}
