//! From a line's number to its row and its pixels (table 1, figure 5).

use rust_hdl::prelude::*;

use super::{Settings, Variant};
use crate::output::reads::PagedRead;
use crate::scan::LineDrive;

/// Cycles from `fetch` to `on`.
pub const LATENCY: usize = 2;

/// Where a chip puts its lines, and which of them it hides.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Rows {
    /// The lines scanned beside the icon line, less one.
    pub multiplex: Bits<6>,
    /// The row of COM0, or with reversed COMs of the last; rows above the glass wrap round to 96 and more.
    pub top: Bits<7>,
    /// The rows that are left out between the two halves of the lines.
    pub gap: Bits<6>,
    /// High if only the icon line selects a row.
    pub only_icons: Bit,
    /// A bit for each page that blinks, and whether those are dark for now.
    pub blinking_pages: Bits<8>,
    pub pages_hidden: Bit,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, Settings>,
    pub rows: Signal<In, Rows>,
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
    /// The row, but for the gap, and whether it lies beyond that.
    row: DFF<Bits<7>>,
    is_beyond_gap: DFF<Bit>,
    hidden: DFF<Bit>,
    icon_row: Constant<Bits<7>>,
    reverses_icons: Constant<Bit>,
    remaps_scan: Constant<Bit>,
    multiplex: Signal<Local, Bits<7>>,
    middle_line: Signal<Local, Bits<7>>,
    is_remapped: Signal<Local, Bit>,
    blinking_pages: Signal<Local, Bits<8>>,
    page: Signal<Local, Bits<3>>,
}

impl Scanner {
    pub fn new(variant: &Variant) -> Self {
        with_defaults!(Scanner {
            icon_row: Constant::new(variant.icon_row.to_bits()),
            reverses_icons: Constant::new(variant.reverses_icons),
            remaps_scan: Constant::new(!variant.remaps_accesses),
        })
    }
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, line_in_ram, is_icon, scan_column, row, is_beyond_gap, hidden);
        self.multiplex.next = bit_cast::<7, 6>(self.rows.val().multiplex);
        self.middle_line.next = self.multiplex.val() >> 1;
        self.last_line.next = self.line.val() > self.multiplex.val();
        self.is_remapped.next = self.settings.val().segment_remap && self.remaps_scan.val();

        if self.start.val() {
            self.is_icon.d.next = self.last_line.val();
            self.line_in_ram.d.next = self.settings.val().start_line + bit_cast::<6, 7>(self.line.val());
            self.is_beyond_gap.d.next = (self.line.val() > self.middle_line.val()) != self.settings.val().com_reversed;
            if self.last_line.val() {
                self.row.d.next = self.icon_row.val();
                self.is_beyond_gap.d.next = false;
            } else if self.settings.val().com_reversed {
                self.row.d.next = self.rows.val().top + self.multiplex.val() - self.line.val();
            } else {
                self.row.d.next = self.rows.val().top + self.line.val();
            }
            if self.is_remapped.val() {
                self.scan_column.d.next = 131.into();
            } else {
                self.scan_column.d.next = 0.into();
            }
        } else if self.fetch.val() {
            if self.is_remapped.val() {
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
        if self.is_beyond_gap.q.val() {
            self.drive.next.row = self.row.q.val() + bit_cast::<7, 6>(self.rows.val().gap);
        }
        self.drive.next.selected =
            self.is_icon.q.val() || ((self.row.q.val() < self.icon_row.val()) && !self.rows.val().only_icons);
        self.drive.next.first = self.line.val() == 0;
        self.drive.next.polarity = self.polarity.val();

        self.blinking_pages.next = self.rows.val().blinking_pages;
        self.page.next = self.line_in_ram.q.val().get_bits::<3>(3);
        self.hidden.d.next = self.rows.val().pages_hidden && self.blinking_pages.val().get_bit(self.page.val().index());
        if self.settings.val().entire_on {
            self.on.next = true;
        } else if self.is_icon.q.val() {
            self.on.next = self.stored.val().get_bit(0) != (self.settings.val().reverse && self.reverses_icons.val());
        } else {
            self.on.next = !self.hidden.q.val() && (self.stored.val().get_bit(0) != self.settings.val().reverse);
        }
    }
}
